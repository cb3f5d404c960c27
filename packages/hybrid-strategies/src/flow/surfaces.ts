import { TransitionCode } from "@hypetri/core";
import { bindingsOf, Latch, type Program, type Switch, type TransitionsByValue, writersOf } from "@hypetri/kernel";
import { balance } from "./balance.ts";
import type { Layer } from "./chatter.ts";
import { locate } from "./locate.ts";
import { connectedParts, leapAhead } from "./loops.ts";

/** Switches that lie on the same edge of the same level, and so move as one. */
export interface Surface {
  readonly members: readonly number[];
  /** The first member's switch. */
  readonly leader: Switch;
  /** A wall has no other side to fall to. */
  isWall: boolean;
  /** It stays on its edge by itself, and the flows take it literally. */
  rests: boolean;
  /** The share of the flows above the edge in the blend. */
  fraction: number;
  /** The level's slope with the flows below the edge, and with those above. */
  below: number;
  above: number;
  /** Positive while it can go on sliding. */
  grip: number;
  /** The change of `fraction` that the last sweep asked for, and the part of such a change that is made. */
  wish: number;
  pace: number;
  /** Holds a level that its flows reach only with a lag. */
  layer?: Layer;
}

/** Fractions have settled when a sweep asks for no larger change. */
const SETTLED = 1e-13;
/** An empty place may pass on a tiny part of what its consumers ask for, so its fraction counts down to this. */
const LEAST_FRACTION = 1e-20;
const MOST_SWEEPS = 2000;
/** Fractions that still creep after so many sweeps are in a loop. Loops up to this size are solved at once. */
const SWEEPS_PER_LEAP = 4;
const LARGEST_LOOP = 2000;
/** How far a fraction is followed beyond 0 and 1. */
const OVERRUN = 1;
/** A fraction that has had to slow down this much is being thrown from side to side, and will not settle. */
const SLOWEST_PACE = 1e-6;
/** The most surfaces that are balanced all at once. */
const LARGEST_CORNER = 40;
/** A slope this small beside those of the two sides is rounding. */
const BALANCED = 1e-12;

function precisionOf({ isWall, fraction }: Surface): number {
  return isWall ? SETTLED * Math.max(Math.abs(fraction), LEAST_FRACTION) : SETTLED;
}

/**
 * Filippov's sliding motion: where the flows on both sides push a level onto an edge, they are blended so that it stays
 * there. Surfaces that share transitions are solved in turn until they agree (Gauss-Seidel). In a corner, where levels
 * are held by each other's flows rather than by their own, they are solved all at once.
 */
export class Surfaces {
  /** The surfaces that slide now. */
  sliding: Surface[] = [];
  inCorner = false;
  /** Gives the slope of a place that its transitions alone do not decide. */
  dependentSlope: ((place: number) => number | undefined) | undefined;
  private readonly program: Program;
  private writers: TransitionsByValue | undefined;

  constructor(program: Program) {
    this.program = program;
  }

  /** A place's slope at the current values. */
  inflowOf(place: number): number {
    return this.dependentSlope?.(place) ?? this.netFlowInto(place);
  }

  /** The sum over just the transitions that move a place. */
  netFlowInto(place: number): number {
    const { program } = this;
    const { start, transition } = this.movers();
    let sum = 0;
    for (let i = start[place]; i < start[place + 1]; i++) sum += program.inflow(transition[i], place);
    return sum;
  }

  /** A level's slope at the current values. */
  slopeOf({ places, slope }: Switch): number {
    const { program } = this;
    for (const place of places) program.values[program.layout.slopes + place] = this.inflowOf(place);
    return program.formula(slope);
  }

  /** Sets what the continuous transitions take for "at least" and "above". */
  blend({ members }: Surface, atLeast: number, above: number): void {
    const { values, switches } = this.program;
    for (const member of members) {
      values[switches[member].latch + Latch.AT_LEAST] = atLeast;
      values[switches[member].latch + Latch.ABOVE] = above;
    }
  }

  slopeWith(surface: Surface, atLeast: number, above = atLeast): number {
    this.blend(surface, atLeast, above);
    return this.slopeOf(surface.leader);
  }

  measure(surface: Surface): void {
    surface.below = this.slopeWith(surface, 0);
    surface.above = this.slopeWith(surface, 1);
  }

  /** The fraction that holds a measured surface in place, or the nearest that there is. */
  holdingFraction(surface: Surface): number {
    const { below, above } = surface;
    if (!(below > 0 && above < 0)) return below <= 0 && above >= 0 ? surface.fraction : below > 0 ? 1 : 0;
    const fraction = below / (below - above);
    const residual = this.slopeWith(surface, fraction);
    if (Math.abs(residual) <= BALANCED * (below - above)) return fraction;
    // A flow that depends on the surface twice is not linear in the fraction.
    return locate((share) => this.slopeWith(surface, share), 0, below, 1, above, true);
  }

  /**
   * Moves each fraction in turn to where `target` wants it, until none wants to move. One that overshoots slows down.
   * Returns whether they have settled. `overrun` is how far `target` follows a fraction beyond 0 and 1.
   */
  settle(all: readonly Surface[], target: (surface: Surface, index: number) => number, overrun = 0): boolean {
    for (const surface of all) [surface.wish, surface.pace] = [0, 1];
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      let moves = false;
      if (sweep > 0 && sweep % SWEEPS_PER_LEAP === 0) this.solveLoops(all, overrun);
      for (let i = 0; i < all.length; i++) {
        const index = sweep % 2 === 0 ? i : all.length - 1 - i;
        const surface = all[index];
        const rested = surface.rests;
        const fraction = target(surface, index);
        const wish = fraction - surface.fraction;
        const isSettled = Math.abs(wish) <= precisionOf(surface);
        moves ||= !isSettled || surface.rests !== rested;
        if (!isSettled) {
          surface.pace = wish * surface.wish < 0 ? surface.pace / 2 : Math.min(1, 1.2 * surface.pace);
          surface.wish = wish;
        }
        if (surface.pace < SLOWEST_PACE) return false;
        surface.fraction = surface.pace === 1 || isSettled ? fraction : surface.fraction + surface.pace * wish;
        this.blend(surface, surface.rests ? 1 : surface.fraction, surface.fraction);
      }
      if (all.length === 1 || (!moves && sweep > 0)) return true;
    }
    return false;
  }

  /** Looks for fractions that hold all these surfaces at once. Returns whether there are such between 0 and 1. */
  balanceCorner(all: readonly Surface[]): boolean {
    if (all.length > LARGEST_CORNER) return false;
    const slopesAt = (fractions: readonly number[]): number[] => {
      all.forEach((surface, i) => this.blend(surface, fractions[i], fractions[i]));
      return all.map(({ leader }) => this.slopeOf(leader));
    };
    const fractions = all.map(({ fraction }) => Math.min(Math.max(fraction, 0.01), 0.99));
    const sensitivity = balance(slopesAt, fractions, BALANCED);
    all.forEach((surface, i) => {
      if (sensitivity !== undefined)
        [surface.fraction, surface.below, surface.above] = [fractions[i], sensitivity, -sensitivity];
      surface.grip = sensitivity === undefined ? -1 : Math.min(fractions[i], 1 - fractions[i]) + BALANCED;
      this.blend(surface, surface.fraction, surface.fraction);
    });
    return all.every(({ grip }) => grip > BALANCED);
  }

  /** Finds the fractions of all sliding surfaces at the current values. */
  solve(): void {
    const { sliding } = this;
    if (!this.inCorner && this.settle(sliding, this.holdingTarget, OVERRUN)) return;
    const corner = sliding.filter(({ layer }) => !layer);
    for (const surface of sliding) if (surface.layer) this.follow(surface);
    // Without a balance the grip is lost, so that nothing is held by fractions that do not hold it.
    for (const surface of corner) surface.grip = -1;
    this.balanceCorner(corner);
  }

  /** Sets the fraction of a surface in a layer, if it is still within that. Returns whether it is. */
  follow(surface: Surface): boolean {
    const fraction = this.holdingTarget(surface);
    if (surface.grip > 0) surface.fraction = fraction;
    this.blend(surface, surface.fraction, surface.fraction);
    return surface.grip > 0;
  }

  private movers(): TransitionsByValue {
    const { kind } = this.program.net.transitions;
    return (this.writers ??= writersOf(this.program, (t) => kind[t] === TransitionCode.continuous));
  }

  private solveLoops(all: readonly Surface[], overrun: number): void {
    const isFree = ({ below, above, fraction, pace, rests }: Surface): boolean =>
      below > above && pace === 1 && !rests && fraction > -overrun && fraction < 1 + overrun;
    const free = all.filter(isFree);
    const readers = this.readersAmong(free);
    for (const part of connectedParts(readers)) {
      const loop = part.map((index) => free[index]);
      if (part.length === 1 || part.length > LARGEST_LOOP || loop.every(({ wish }) => wish === 0)) continue;
      const positions = new Map(part.map((index, position) => [index, position]));
      const set = (member: number, fraction: number): void => this.blend(loop[member], fraction, fraction);
      const ahead = leapAhead(
        {
          fractions: loop.map(({ fraction }) => fraction),
          readers: part.map((index) => readers[index].map((reader) => positions.get(reader) as number)),
          wishes: loop.map(({ wish }) => wish),
          set,
          slopeOf: (member) => this.slopeOf(loop[member].leader),
        },
        -overrun,
        1 + overrun,
      );
      ahead?.forEach((fraction, member) => {
        [loop[member].fraction, loop[member].wish] = [fraction, 0];
        set(member, fraction);
      });
    }
  }

  /** For each of some surfaces, those among them whose slopes read its fraction. */
  private readersAmong(some: readonly Surface[]): number[][] {
    const { program } = this;
    const { start, transition } = this.movers();
    const owners = new Map<number, number>();
    some.forEach(({ members }, index) => {
      for (const { latch } of members.map((member) => program.switches[member]))
        owners.set(latch + Latch.AT_LEAST, index).set(latch + Latch.ABOVE, index);
    });
    const readers = some.map(() => new Set<number>());
    some.forEach(({ leader }, reader) => {
      for (const mover of leader.places.flatMap((place) => [...transition.subarray(start[place], start[place + 1])]))
        for (const value of bindingsOf(program, mover)) readers[owners.get(value) ?? -1]?.add(reader);
    });
    return readers.map((own) => [...own]);
  }

  private layerTarget(surface: Surface, { duty, width, lead }: Layer): number {
    const { level, latch } = surface.leader;
    const offset = this.program.formula(level) - this.program.values[latch + Latch.EDGE];
    const fraction = duty + (offset + lead * this.slopeWith(surface, duty)) / width;
    surface.grip = Math.min(fraction, 1 - fraction);
    return fraction;
  }

  private readonly holdingTarget = (surface: Surface): number => {
    if (surface.layer) return this.layerTarget(surface, surface.layer);
    this.measure(surface);
    const { below, above, isWall } = surface;
    surface.grip = (isWall ? -above : Math.min(below, -above)) + BALANCED * (Math.abs(below) + Math.abs(above));
    // Going on smoothly beyond the end of the sliding spares the solver a kink, and keeps the level on its edge up to there.
    if (surface.grip < 0 && below > above) return Math.min(Math.max(below / (below - above), -OVERRUN), 1 + OVERRUN);
    return this.holdingFraction(surface);
  };

  /** Clears the rounding from the slopes of sliding markings, so that they stay exactly on their edges. */
  hold(slopes: Float64Array): void {
    for (const { leader, below, above } of this.sliding) {
      const [place] = leader.places;
      if (leader.onMarking && Math.abs(slopes[place]) <= 4 * BALANCED * (below - above)) slopes[place] = 0;
    }
  }
}
