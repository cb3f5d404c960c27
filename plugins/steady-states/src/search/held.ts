// A state that a threshold or an empty place holds is no root of the equations. Short runs of the net tell about it.
import {
  ArcCode,
  type FlatNet,
  PlaceFlag,
  type PreparedModel,
  type Probes,
  refreshSums,
  TransitionCode,
} from "@hypetri/core";
import type { Balance } from "../balance.ts";
import { denseEigenvalues, type Eigenvalue, rightmostFirst } from "../linear/dense-eigenvalues.ts";
import { addMultiple, largest, orthogonalise } from "../linear/vectors.ts";
import { modulus, MOST_IN_FULL } from "../spectrum.ts";
import { frozenAt, probesOf } from "./runs.ts";

const JUMPING = new Set("if not and or lt le gt ge eq ne floor ceil trunc rem min max abs".split(" "));
/** How far a place is pushed, as a part of its size. */
const PUSH = 1e-6;
/** A push of which less than this is left after a moment was undone by the hold. */
const UNDONE = 1e-3;

/** Whether some rate may jump or bend. */
export function hasThresholds({ arcs, formulas }: FlatNet): boolean {
  const terms = new Set(formulas.templates);
  for (const term of terms) {
    if (JUMPING.has(term.op)) return true;
    if ("args" in term) for (const arg of term.args) terms.add(arg);
  }
  return arcs.kind.some((kind) => kind >= ArcCode.read && kind <= ArcCode.equal);
}

/** Whether the equations have a transition take from an empty place, which the net would not let it. */
export function drainsEmptyPlace({ task }: PreparedModel, balance: Balance, state: Float64Array): boolean {
  const { arcs, places, transitions, valuation } = task.net;
  const marking = valuation.marking.slice();
  balance.equations.places.forEach((place, i) => (marking[place] = state[i]));
  if (task.semantics !== "adaptive" || !marking.includes(0)) return false;
  const rates = new Float64Array(transitions.count);
  balance.equations.rates(balance.time, state, rates);
  const exempt = PlaceFlag.FIXED | PlaceFlag.SIGNED | PlaceFlag.SUM;
  return rates.some((rate, t) => {
    if (rate === 0 || transitions.kind[t] !== TransitionCode.continuous) return false;
    const taking = rate > 0 ? ArcCode.input : ArcCode.output;
    for (let arc = arcs.start[t]; arc < arcs.start[t + 1]; arc++) {
      const place = arcs.place[arc];
      if (arcs.kind[arc] === taking && marking[place] === 0 && !(places.flags[place] & exempt)) return true;
    }
    return false;
  });
}

export class HeldState {
  private readonly model: PreparedModel;
  private readonly balance: Balance;
  private readonly net: FlatNet;
  private readonly state: Float64Array;
  /** Short for every mode, and long for a hold to undo a push. */
  private readonly moment: number;

  /** The model has to have the state as its marking. */
  constructor(model: PreparedModel, balance: Balance) {
    const { rowStart, column } = balance.jacobian;
    const { size, entries, scale, sums } = balance;
    [this.model, this.balance] = [model, balance];
    this.net = { ...frozenAt(model.task.net, balance.time), events: [], stopCondition: undefined };
    this.state = balance.equations.initialState();
    let pace = 0;
    // Either side of a threshold may be the quick one.
    for (const factor of [1 - PUSH, 1 + PUSH]) {
      const beside = this.state.map((value) => factor * value);
      const slopes = balance.residual(beside);
      balance.linearise(beside);
      const paceOf = (i: number): number =>
        Math.abs(entries[column.indexOf(i, rowStart[i])]) +
        (sums.has(i) ? 0 : Math.abs(slopes[i]) / (Math.abs(beside[i]) + scale[i]));
      pace = Math.max(pace, largest(size, paceOf));
    }
    this.moment = 0.1 / (pace || 1);
  }

  /** What a run shows in these columns. */
  observe(probes: Probes): Float64Array {
    return this.runner(probes)(this.net.valuation.marking)[1];
  }

  /**
   * Those of the motion that the holds leave free, or nothing for a large net. Pushes in all directions are looked at
   * after one moment and after two, and the map between the two is exp(J moment).
   */
  async eigenvalues(pause: () => Promise<void>): Promise<Eigenvalue[] | undefined> {
    const { balance, state, net, moment } = this;
    const { size, sums, scale, signed } = balance;
    const { places } = balance.equations;
    if (size > MOST_IN_FULL) return undefined;
    const run = this.runner(probesOf("places", net.places.count));
    const units = state.map((value, i) => Math.abs(value) + 1e-2 * scale[i]);
    const rest = run(net.valuation.marking);
    const [basis, images]: Float64Array[][] = [[], []];
    for (let i = 0; i < size; i++) {
      if (sums.has(i)) continue;
      await pause();
      const direction = new Float64Array(size);
      direction[i] = 1;
      for (const [dependent, sum] of sums) direction[dependent] = -(sum.find(([j]) => j === i)?.[1] ?? 0);
      const length = PUSH / largest(size, (j) => Math.abs(direction[j]) / units[j]);
      const pushed = [length, -length]
        .map((push) => state.map((value, j) => value + push * direction[j]))
        .find((trial) => trial.every((value, j) => value >= 0 || signed[j]));
      if (!pushed) continue;
      const marking = net.valuation.marking.slice();
      places.forEach((place, j) => (marking[place] = pushed[j]));
      refreshSums(net, marking);
      const [early, late] = run(marking).map((row, k) =>
        units.map((unit, j) => (row[places[j]] - rest[k][places[j]]) / (PUSH * unit)),
      );
      const parts = orthogonalise(early, basis);
      const left = parts[basis.length];
      if (left < UNDONE) continue;
      images.forEach((image, k) => addMultiple(late, -parts[k], image));
      basis.push(early.map((value) => value / left));
      images.push(late.map((value) => value / left));
    }
    const columns = images.map((image) => orthogonalise(image, basis));
    const rate = (logarithm: number): number => (Math.abs(logarithm) < 1e-8 ? 0 : logarithm / moment);
    return denseEigenvalues(basis.map((_, i) => Float64Array.from(columns, (column) => column[i])))
      .filter((factor) => modulus(factor) > UNDONE)
      .map((factor) => ({ re: rate(Math.log(modulus(factor))), im: rate(Math.atan2(factor.im, factor.re)) }))
      .sort(rightmostFirst);
  }

  /** Gives what runs from a marking, and has the rows after one moment and after two. */
  private runner(probes: Probes): (marking: Float64Array) => Float64Array[] {
    const { model, net, moment } = this;
    const times = Float64Array.of(moment, 2 * moment);
    const simulator = model.simulatorFor({ net, times, probes, rtol: 1e-11, warn: () => undefined });
    const { length } = probes.kind;
    return (marking) => {
      const table = new Float64Array(2 * length);
      simulator.setValuation({ ...net.valuation, marking });
      for (const run = simulator.start(model.seed, 0, table); !run.advance(););
      return [table.subarray(0, length), table.subarray(length)];
    };
  }
}
