import type { Counters } from "@hypetri/core";

/** Why `advance` returned: it reached the limit, did a slice of work, or fired a transition that wakes the caller. */
export type Pause = "limit" | "budget" | "woke";

/** In `LoopSetup.wakes`: the loop has to return only if the net's stop condition holds after the firing. */
export const WAKES_IF_STOPPED = 2;

/** What the caller of a stochastic loop needs from it. */
export interface LoopSetup {
  /**
   * 1 for each stochastic transition after whose firing the loop has to return; 2 where it need do so only if
   * the stop condition then holds.
   */
  readonly wakes: Uint8Array;
  /** Whether `Program.firings` has to be kept for each transition. */
  readonly countsEach: boolean;
  /** `auto`, the default, goes by the size of the net. */
  readonly method?: "auto" | "direct" | "rssa-cr";
}

/**
 * An exact method for those stochastic transitions of a program whose rates change only when something fires. It reads
 * and writes the marking and the time in `Program.values`, which are up to date whenever it returns. No rate is looked
 * at before `advance`, so the caller may pass through markings in which one is not finite.
 */
export interface StochasticLoop {
  /** Its name in the report. */
  readonly name: string;
  /** `firings` and the method's own counts, over all runs. */
  counters(): Counters;
  /** The transition that woke the caller. */
  readonly lastFired: number;
  /** Begins a run from the current marking, parameters and time. Nothing of an earlier run may influence it. */
  start(): void;
  /** Takes note that something else changed a place's marking. */
  markingChanged(place: number): void;
  /**
   * Fires at most `budget` times, up to the time `limit`. At the limit the time is exactly `limit`, and pausing does
   * not change the trajectory. A negative or non-finite rate goes through `Program.checkedRate`.
   */
  advance(limit: number, budget: number): Pause;
}
