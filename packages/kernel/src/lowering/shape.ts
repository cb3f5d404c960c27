import type { Term } from "@hypetri/core";

/** What lowering knows about a value. It includes core's `PlaceFlag`. */
export const ValueFlag = {
  CONTINUOUS: 1,
  FIXED: 2,
  /** It may be below 0. */
  SIGNED: 4,
  PLACE: 8,
  /** A continuous transition changes it. */
  MOVING: 16,
  /** It is a parameter that the run draws. */
  DRAWN: 64,
  /** It is a sum of other places, which only follows them. */
  SUM: 128,
} as const;

/** What a transition does to the place in one slot. */
export interface Effect {
  readonly slot: number;
  /** Output weight minus input weight: a number, unless a weight is in a slot or depends on the marking. */
  readonly change: Term;
  /** The marking after a discrete firing, as a term over the marking before it. */
  readonly update: Term;
  /** True when `update` is just the marking plus `change`. */
  readonly additive: boolean;
}

/**
 * What transitions have in common when they differ only in the values that their slots are bound to. Distinct slots of
 * one transition are distinct values.
 */
export interface Shape {
  /** A `TransitionCode`. */
  readonly kind: number;
  /** A `ValueFlag` set for each slot. */
  readonly flags: readonly number[];
  /** 1 or 0; for a continuous transition, the fraction at which it runs. */
  readonly enabled: Term;
  /** The rate, weight or delay, and 0 while disabled. It may be negative or not finite: see `Program.checkedRate`. */
  readonly rate: Term;
  /** Only places that can change. */
  readonly effects: readonly Effect[];
  /** The slots that `enabled` and `rate` read. */
  readonly reads: readonly number[];
  /** Whether `rate` changes between firings, with the time or with a moving place. */
  readonly varies: boolean;
  /** Whether an effect's size does. */
  readonly effectsVary: boolean;
  /** Whether a weight is random. Its `effects` then change nothing, and the time loop has to be woken to apply them. */
  readonly bursts?: boolean;
}

/** Rows that each bind the slots of one of a few templates: slot i of row r is `values[bindings[start[r] + i]]`. */
export interface BoundTable<Template> {
  readonly count: number;
  readonly templates: readonly Template[];
  readonly template: Int32Array;
  readonly start: Int32Array;
  readonly bindings: Int32Array;
}
