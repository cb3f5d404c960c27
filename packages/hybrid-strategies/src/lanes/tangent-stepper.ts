import type { Counters, Tolerances } from "@hypetri/core";

/** How the tolerances of a marking's derivatives follow from its own. The general solver is held to the same. */
export const EFFECTS = {
  /** A derivative is followed to `rtol` of its own size, down to this part of what is typical for its place. */
  faint: 0.1,
  /** Until a direction has shown an effect, it is taken to have at least this part of a proportional one. */
  least: 1e-9,
  /** The part of a proportional effect that is rounding. */
  rounding: 16 * Number.EPSILON,
};

/**
 * Integrates the moving places together with their derivatives along some directions, in compiled code and under one
 * error control. It knows nothing of sliding, and gives up where a general solver would try harder.
 */
export interface TangentStepper {
  /** The end of the last step, and the markings there. */
  readonly time: number;
  readonly state: Float64Array;
  /** Begins a run. `scales` are the sizes of what the directions are by, none of them 0. It adds to `counters`. */
  start(tolerances: Tolerances, scales: readonly number[], counters: Counters): void;
  /** Goes on from these markings, with the program's other values and the directions as they are. */
  restart(time: number, state: Float64Array): void;
  /** Takes one step, up to `limit` at most. Returns false if it cannot, and then stays where it was. */
  step(limit: number): boolean;
  /** One marking at a time within the last step. */
  interpolateOne(time: number, component: number): number;
  /** Writes the moving places' derivatives at a time within the last step into the directions. */
  writeDirections(time: number): void;
}
