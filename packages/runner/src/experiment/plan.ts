import type { Net, ScanAxis, Task } from "@hypetri/core";
import type { RecordKind, Settings } from "./options.ts";

/** All that a worker has to know. It travels as JSON. */
export interface Experiment {
  readonly net: Net;
  readonly settings: Settings;
  /** Empty for a plain simulation. */
  readonly axes: readonly ScanAxis[];
  readonly record: readonly RecordKind[];
  readonly refresh?: number;
  readonly sharesRows?: boolean;
}

/** How an experiment's runs are grouped. Block b belongs to point floor(b / blocksPerPoint). */
export interface Plan {
  readonly settings: Settings;
  readonly axes: readonly ScanAxis[];
  readonly times: Float64Array;
  readonly points: number;
  readonly runsPerBlock: number;
  readonly blocksPerPoint: number;
  readonly blocks: number;
}

/** Enough blocks to keep a large machine busy, and few enough runs in one that partial results come often. */
const WANTED_BLOCKS = 128;
const MAX_RUNS_PER_BLOCK = 32;

function timesOf({ start, end, points, times }: Settings): Float64Array {
  if (times) return Float64Array.from(times);
  return Float64Array.from({ length: points + 1 }, (_, row) =>
    row === points ? end : start + (row * (end - start)) / points,
  );
}

/** The blocks depend on the number of runs alone. Changing this rule changes the last digits of every ensemble. */
export function planOf(settings: Settings, axes: readonly ScanAxis[]): Plan {
  const { runs } = settings;
  const times = timesOf(settings);
  const points = axes.reduce((count, { values }) => count * values.length, 1);
  const runsPerBlock = Math.min(MAX_RUNS_PER_BLOCK, Math.ceil(runs / WANTED_BLOCKS));
  const blocksPerPoint = Math.ceil(runs / runsPerBlock);
  return { settings, axes, times, points, runsPerBlock, blocksPerPoint, blocks: points * blocksPerPoint };
}

export function blocksOfPoint({ blocksPerPoint }: Plan, point: number): Task {
  return { first: point * blocksPerPoint, count: blocksPerPoint };
}
