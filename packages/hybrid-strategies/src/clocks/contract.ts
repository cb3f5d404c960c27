import type { Counters, SimulationTask } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import type { RandomStream } from "@hypetri/ssa";

/** What a clock sees of the run that it serves. */
export interface HybridEngine {
  /** Its values hold the current marking of every place that does not flow. */
  readonly program: Program;
  readonly task: SimulationTask;
  /** A clock has to draw from this alone. */
  readonly random: RandomStream;
  /**
   * Puts a time within the stretch that `Clock.advance` was given into the program, with the markings that flow. Given
   * indices of the program's values, such as a transition's `bindingsOf`, it renews only those, which is quicker.
   */
  load(time: number, indices?: ArrayLike<number>): void;
  /** Fires a stochastic transition. When this returns true, `Clock.advance` has to return that time at once. */
  fireAt(time: number, transition: number): boolean;
}

/**
 * Decides when the stochastic transitions fire; hybrid methods differ in this alone. The engine solves the ODEs a step
 * ahead, and hands the clock stretches of time in which the markings' paths are known and no threshold is crossed.
 */
export interface Clock {
  /** How it works, for the report. */
  readonly name?: string;
  /** The solver need not go beyond this time. */
  readonly limit?: number;
  /** The work of the last `advance` beside its firings, in units of some 20 ns. It keeps the run's slices short. */
  readonly work?: number;
  /** Its own counts for the report, over all runs. The engine counts what goes through `fireAt`. */
  counters?(): Counters;
  /** Begins a run. Nothing of an earlier one may influence it. */
  start(): void;
  /** Takes note of a jump in one of the program's values, by any firing or at a threshold. */
  changed(index: number): void;
  /** Takes note that the solver starts anew from the program's values, so that the paths it gave ahead are void. */
  restart?(): void;
  /** Fires from `from` on, and returns the time reached: `until`, or less after a firing or a slice of work. */
  advance(from: number, until: number): number;
}
