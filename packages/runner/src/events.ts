import type { Counters, Diagnostic, ResultTable, ScanData, ScanPoint } from "@hypetri/core";
import { filter, lastValueFrom, type Observable, tap } from "rxjs";
import type { Settings } from "./experiment/options.ts";
import { tellProgrammer } from "./experiment/unknown-options.ts";
import type { Phase, RunRecord } from "./ledger/outcome.ts";

/** What was run and what it cost. */
export interface RunReport {
  /** The method that was asked for. */
  readonly method: string;
  /** What actually ran: the method that `auto` chose, with its variant in brackets. */
  readonly algorithm: string;
  readonly solver: string;
  readonly seed: number;
  /** Whether the seed mattered. */
  readonly random: boolean;
  /** The runs that were computed: one for each point of a net without randomness. */
  readonly runs: number;
  /** Of discrete transitions, over all runs. */
  readonly firings: number;
  readonly steps: number;
  /** All that the method and the solver count. */
  readonly counters: Counters;
  readonly threads: number;
  /** Summed over the workers, except for `wall`. */
  readonly seconds: {
    readonly unfold: number;
    readonly compile: number;
    readonly simulate: number;
    readonly wall: number;
  };
}

/** How far an experiment has got. */
export interface Progress {
  readonly type: "progress";
  readonly phase: Phase;
  /** From 0 to 1. */
  readonly fraction: number;
  /** Runs done, of `totalRuns` over all points. */
  readonly runs: number;
  readonly totalRuns: number;
  readonly seconds: number;
  readonly secondsLeft?: number;
}

/** What every kind of experiment emits. */
export type CommonEvent =
  | {
      readonly type: "start";
      readonly settings: Settings;
      /** The work done so far, at any later moment, for the `resume` option. */
      checkpoint(): Uint8Array;
    }
  | Progress
  | { readonly type: "warning"; readonly diagnostic: Diagnostic }
  | Exclude<RunRecord, { type: "run" }>
  | {
      readonly type: "run";
      readonly point: number;
      readonly run: number;
      readonly result: ResultTable;
      readonly stoppedAt?: number;
    };

/** The last event of an experiment that succeeds. */
export interface ResultEvent<Result> {
  readonly type: "result";
  readonly result: Result;
  readonly report: RunReport;
}

/** What `simulate` emits. */
export type SimulationEvent =
  | CommonEvent
  /** The runs so far, or the rows so far of a single run. `failed` marks the rows of a run that failed. */
  | { readonly type: "partial"; readonly result: ResultTable; readonly failed?: boolean }
  | ResultEvent<ResultTable>;

/** What `scan` emits. */
export type ScanEvent =
  | CommonEvent
  | { readonly type: "point"; readonly index: number; readonly point: ScanPoint }
  | { readonly type: "partial"; readonly scan: ScanData }
  | ResultEvent<ScanData>;

function heedWarning(event: { readonly type: string; readonly diagnostic?: Diagnostic }): void {
  if (event.type === "warning" && event.diagnostic) tellProgrammer(event.diagnostic);
}

/**
 * Runs an experiment to its end, and resolves with its last event, which holds the result and the report. A warning of
 * an unknown option goes to the console.
 */
export function lastEvent<Event extends { readonly type: string }>(
  events: Observable<Event>,
): Promise<Extract<Event, { type: "result" }>> {
  return lastValueFrom(
    events.pipe(
      tap(heedWarning),
      filter((event): event is Extract<Event, { type: "result" }> => event.type === "result"),
    ),
  );
}

/** Runs an experiment to its end, and resolves with its result. */
export async function lastResult<Event extends { readonly type: string }>(
  events: Observable<Event>,
): Promise<Event extends ResultEvent<infer Result> ? Result : never> {
  const { result } = (await lastEvent(events)) as unknown as ResultEvent<never>;
  return result;
}
