import { type FlatNet, ArcCode, IntList, TransitionCode } from "@hypetri/core";
import { ValueFlag } from "./shape.ts";

/** The flag of a parameter that the run draws. */
const DRAWN = 64;

/** Whether a parameter's value is one that lowering may not take for an ordinary non-negative number. */
function isSigned(parameter: number): boolean {
  return !(parameter >= 0 && parameter < Infinity);
}

/** Marks the places whose standard arcs to and from some continuous transition do not cancel. */
function markMoving({ transitions, arcs }: FlatNet, flags: Uint8Array): void {
  const balance = new Float64Array(flags.length);
  for (let transition = 0; transition < transitions.count; transition++) {
    if (transitions.kind[transition] !== TransitionCode.continuous) continue;
    const [first, end] = [arcs.start[transition], arcs.start[transition + 1]];
    for (let arc = first; arc < end; arc++) {
      const weight = arcs.weight[arc] < 0 ? NaN : arcs.weight[arc];
      if (arcs.kind[arc] === ArcCode.input) balance[arcs.place[arc]] -= weight;
      else if (arcs.kind[arc] === ArcCode.output) balance[arcs.place[arc]] += weight;
    }
    for (let arc = first; arc < end; arc++) {
      const place = arcs.place[arc];
      if (balance[place] !== 0 && !(flags[place] & ValueFlag.FIXED)) flags[place] |= ValueFlag.MOVING;
      balance[place] = 0;
    }
  }
}

/**
 * Where everything that a formula can read lies in `Program.values`: the marking from 0, then the places' slopes and
 * the hazard's, the parameters, the time, and whatever lowering adds.
 */
export class ValueLayout {
  readonly slopes: number;
  readonly parameters: number;
  readonly time: number;
  /** Holds the size below which a negative marking is round-off. @internal */
  readonly noise: number;
  /** Numbers that lowering keeps out of the code, and the index of each. @internal */
  readonly numbers = new Map<number, number>();
  /** In a net that draws: 1 while a transition with random weights takes effect, and otherwise 0. @internal */
  readonly bursting: number;
  size: number;
  readonly placeFlags: Uint8Array;
  private readonly parameterFlags: Uint8Array;
  private readonly eitherSign: ReadonlySet<number>;

  constructor(net: FlatNet) {
    const { count } = net.places;
    this.slopes = count;
    this.parameters = 2 * count + 1;
    this.time = this.parameters + net.valuation.parameters.length;
    this.noise = this.time + 1;
    this.size = this.noise + 1;
    this.placeFlags = net.places.flags.map((flags) => flags | ValueFlag.PLACE);
    markMoving(net, this.placeFlags);
    this.parameterFlags = Uint8Array.from(net.valuation.parameters, (value) =>
      isSigned(value) ? ValueFlag.SIGNED : 0,
    );
    this.eitherSign = new Set(net.eitherSign);
    for (const index of this.eitherSign) this.parameterFlags[index] = ValueFlag.SIGNED;
    for (const index of net.draws?.parameter ?? []) this.parameterFlags[index] |= DRAWN;
    this.bursting = net.draws ? this.reserve(1) : -1;
  }

  /** The index of what a FlatNet's formula binds to a slot. */
  indexOf(slot: number): number {
    return slot >= 0 ? slot : this.parameters + ~slot;
  }

  flagsOf(index: number): number {
    if (index < this.slopes) return this.placeFlags[index];
    return index >= this.parameters && index < this.time ? this.parameterFlags[index - this.parameters] : 0;
  }

  /** The places that have the one `ValueFlag` and lack the other, in order. */
  placesWith(flag: number, lacking = 0): Int32Array {
    const places = new IntList();
    this.placeFlags.forEach((flags, place) => flags & flag && !(flags & lacking) && places.push(place));
    return places.view();
  }

  /** Whether these parameters would give the same code as the net's own. @internal */
  accepts(parameters: Float64Array): boolean {
    return parameters.every(
      (value, index) => isSigned(value) === (this.parameterFlags[index] !== 0) || this.eitherSign.has(index),
    );
  }

  /** @internal */
  reserve(count: number): number {
    this.size += count;
    return this.size - count;
  }

  /** @internal */
  numberIndex(value: number): number {
    let index = this.numbers.get(value);
    if (index === undefined) this.numbers.set(value, (index = this.reserve(1)));
    return index;
  }
}
