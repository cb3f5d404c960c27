import { ArcCode, type FlatDraws, type FlatNet, TransitionCode } from "@hypetri/core";

/** Tells which draws a net's formulas bind. */
export class DrawIndex {
  /** For each parameter its draw, or -1. */
  readonly drawOf: Int32Array;
  private readonly net: FlatNet;
  private readonly draws: FlatDraws;

  constructor(net: FlatNet, draws: FlatDraws) {
    this.net = net;
    this.draws = draws;
    this.drawOf = new Int32Array(net.valuation.parameters.length).fill(-1);
    draws.parameter.forEach((parameter, draw) => (this.drawOf[parameter] = draw));
  }

  slotsOf(formula: number): Int32Array {
    const { slotStart, slots } = this.net.formulas;
    return slots.subarray(slotStart[formula], slotStart[formula + 1]);
  }

  /** The draws that a formula binds, and those in their arguments. */
  within(formula: number, found = new Set<number>()): Set<number> {
    for (const slot of formula < 0 ? [] : this.slotsOf(formula)) {
      const draw = slot < 0 ? this.drawOf[~slot] : -1;
      if (draw < 0 || found.has(draw)) continue;
      found.add(draw);
      for (const argument of this.argumentsOf(draw)) this.within(argument, found);
    }
    return found;
  }

  isRandom(formula: number): boolean {
    return this.slotsOf(formula).some((slot) => slot < 0 && this.drawOf[~slot] >= 0);
  }

  argumentsOf(draw: number): number[] {
    return Array.from({ length: this.draws.count[draw] }, (_, i) => this.draws.first[draw] + i);
  }

  /** The places that a formula's draws read. */
  placesUnder(formula: number): number[] {
    const formulas = [...this.within(formula)].flatMap((draw) => this.argumentsOf(draw));
    return formulas.flatMap((argument) => [...this.slotsOf(argument)].filter((slot) => slot >= 0));
  }
}

/** A random weight. @internal */
export interface Burst {
  readonly place: number;
  readonly formula: number;
}

/** A net's `FlatDraws`, with the numbers that `Program.formula` takes. @internal */
export interface LoweredDraws extends FlatDraws {
  /** For each parameter its draw, or -1. */
  readonly drawOf: Int32Array;
  /** By transition. The shape of one with a random delay has the delay 1. */
  readonly delays: ReadonlyMap<number, number>;
  readonly bursts: ReadonlyMap<number, readonly Burst[]>;
  /** The arguments of the events' draws. */
  readonly ofEvents: readonly number[];
}

export function lowerDraws(net: FlatNet, draws: FlatDraws, lower: (formula: number) => number): LoweredDraws {
  const { transitions, arcs, events } = net;
  const index = new DrawIndex(net, draws);
  const first = draws.first.map((_, draw) => index.argumentsOf(draw).map(lower)[0]);
  const [delays, bursts] = [new Map<number, number>(), new Map<number, Burst[]>()];
  for (let transition = 0; transition < transitions.count; transition++) {
    const timing = transitions.timing[transition];
    if (transitions.kind[transition] === TransitionCode.deterministic && index.isRandom(timing))
      delays.set(transition, lower(timing));
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      const weight = arcs.weight[arc];
      if (arcs.kind[arc] !== ArcCode.output || weight >= 0 || !index.isRandom(~weight)) continue;
      if (!bursts.has(transition)) bursts.set(transition, []);
      bursts.get(transition)?.push({ place: arcs.place[arc], formula: lower(~weight) });
    }
  }
  const ofEvents = events
    .flatMap(({ delay, priority, assignments }) => [
      delay,
      priority,
      ...assignments.flatMap(({ value, scale }) => [value, scale]),
    ])
    .flatMap((formula) => [...index.within(formula)])
    .flatMap((draw) => index.argumentsOf(draw).map((_, i) => first[draw] + i));
  return { ...draws, first, drawOf: index.drawOf, delays, bursts, ofEvents };
}
