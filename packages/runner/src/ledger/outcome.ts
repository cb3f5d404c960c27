import type { ColumnGroup, Counters, Diagnostic, Parcel, ResultData, ScanPoint, Task } from "@hypetri/core";
import type { ErrorData } from "../failure.ts";
import type { Tally } from "../statistics/tally.ts";
import type { Subtree } from "./merge-tree.ts";

/** Why a point has no whole result. */
export interface Failure extends ErrorData {
  /** The block, counted within the point, where it happened. Of several failures the earliest counts. */
  readonly block: number;
  /** The failed run's rows so far. A mean over the runs that survived would be biased. */
  readonly rows?: ResultData;
}

/** What some blocks give to one point of an experiment. A plain simulation has the single point 0. */
export interface Share {
  readonly point: number;
  groups?: readonly ColumnGroup[];
  readonly subtrees: Subtree[];
  tally?: Tally;
  stopTally?: Tally;
  /** All runs of the point are alike, so that only the first is done. */
  alike?: boolean;
  failure?: Failure;
  /** Takes the place of the statistics once all of the point's blocks are in. */
  finished?: ScanPoint;
}

/** What work has cost, summed over workers. */
export interface Effort {
  /** What ran, as the simulators name it. */
  readonly methods: string[];
  readonly counters: Counters;
  readonly seconds: { unfold: number; compile: number; simulate: number };
  runs: number;
}

/** The result of a task; or of many, in a shard or a checkpoint. */
export interface Outcome {
  readonly covered: readonly Task[];
  readonly shares: readonly Share[];
  readonly effort: Effort;
}

/** What a worker sends while it is at a task. */
export type Notice =
  | { readonly type: "progress"; readonly phase: Phase; readonly blocks: number }
  | { readonly type: "warning"; readonly diagnostic: Diagnostic }
  /** What the work of an analysis tells on its way. */
  | { readonly type: "news"; readonly news: Parcel }
  | { readonly type: "alike"; readonly point: number }
  /** The rows so far of an experiment's only run, or only those `from` one on. */
  | { readonly type: "rows"; readonly rows: ResultData; readonly from?: number }
  | { readonly type: "record"; readonly record: RunRecord };

/** What a worker is busy with. */
export type Phase = "unfolding" | "compiling" | "simulating";

/** Consecutive entries of one run's log. */
export interface LogEntries {
  /** The point of a scan; otherwise 0. */
  readonly point: number;
  /** Counted from 0. */
  readonly run: number;
  readonly times: readonly number[];
  /** The names of unfolded transitions. */
  readonly transitions: readonly string[];
}

export type RunRecord =
  | ({ readonly type: "firings" } & LogEntries)
  | ({ readonly type: "repartitions"; readonly sides: readonly ("stochastic" | "continuous")[] } & LogEntries)
  | {
      readonly type: "run";
      readonly point: number;
      readonly run: number;
      readonly rows: ResultData;
      readonly stoppedAt?: number;
    };

export function noEffort(): Effort {
  return { methods: [], counters: { firings: 0, steps: 0 }, seconds: { unfold: 0, compile: 0, simulate: 0 }, runs: 0 };
}

export function addCounters(total: Counters, counters: Counters): void {
  for (const [name, count] of Object.entries(counters)) total[name] = (total[name] ?? 0) + count;
}

export function addEffort(total: Effort, { methods, counters, seconds, runs }: Effort): void {
  for (const method of methods) if (!total.methods.includes(method)) total.methods.push(method);
  addCounters(total.counters, counters);
  for (const phase of ["unfold", "compile", "simulate"] as const) total.seconds[phase] += seconds[phase];
  total.runs += runs;
}
