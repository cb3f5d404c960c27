import type { Counters } from "@hypetri/core";
import type { InstantRules } from "@hypetri/ssa";
import type { Firer } from "../engine/firer.ts";
import type { Clock, HybridEngine } from "./contract.ts";
import type { Flow } from "../flow/flow.ts";

/** What the clocks that reach into the solver or fire in compiled code see beside the published engine. */
export interface ClockHost extends HybridEngine {
  readonly flow: Flow;
  /** See `LoopSetup`. */
  readonly wakes: Uint8Array;
  readonly countsEach: boolean;
  /** Tells of a waking transition that the clock has fired itself, in a program that `firesApart`. */
  firedAt(time: number, transition: number): void;
}

/** What a shortcut needs to move a run on by itself. */
export interface ShortcutHost extends ClockHost {
  readonly rules: InstantRules;
  readonly clock: Clock;
  readonly firer: Firer;
  now: number;
  /** Like `wakes`, for other places that matter. */
  wakingTransitions(matters: (place: number) => boolean): Uint8Array;
  /** The time of the next row, or `stop` if that comes first. */
  nextHalt(stop: number): number;
  /** Does what is due there. */
  halt(stop: number): void;
  beginInstant(): void;
}

/** A quicker way than the solver and the clock to get through some stretches. */
export interface Shortcut {
  counters(): Counters;
  start(): void;
  /** Asked before each restart of the solver. Returns whether it has done this move in their place. */
  move(horizon: number): boolean;
}

export interface ClockKind {
  /** Whether the solver has to integrate the propensities, from the clock's `hazard` at each restart. */
  readonly integratesHazard?: boolean;
  create(host: ClockHost): Clock & { readonly hazard?: number };
  shortcut?(host: ShortcutHost): Shortcut | undefined;
}
