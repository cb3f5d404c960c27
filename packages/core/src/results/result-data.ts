import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Condition } from "../experiment/experiment.ts";
import type { Family } from "../flat/flat-net.ts";

/** What a result column stands for. */
export type ColumnKind = "place" | "transition" | "observer" | "rule" | "constant";

/** Consecutive columns: one with a name of its own, or instances of one coloured node, named on demand. */
export interface ColumnGroup {
  readonly kind: ColumnKind;
  /** The one column's name, or the coloured node's. */
  readonly name: string;
  /** The index of its first column in the table. */
  readonly first: number;
  readonly count: number;
  /** The node whose instances the columns are. */
  readonly family?: Family;
  /** Which instances, counted from the family's first. Absent when they are all there, in order. */
  readonly instances?: Int32Array;
  /** Each column is a sum over a coloured node's instances. With a `family`, that names the colours it is folded by. */
  readonly folded?: boolean;
  /** For a transition, or for each one that an observer reads: whether it gives its rate or counts its firings. */
  readonly activities?: readonly ("rate" | "firings")[];
}

/** How often values fell into equal bins. Bin b reaches from `low + b * width` up to the next, which it excludes. */
export interface Histogram {
  readonly low: number;
  readonly width: number;
  readonly counts: Float64Array;
}

/** A histogram across runs for each cell of a table. Cell i has `low[i]`, `width[i]` and the counts from `i * bins`. */
export interface CellHistograms {
  readonly bins: number;
  readonly low: Float64Array;
  readonly width: Float64Array;
  readonly counts: Float64Array;
}

/** When the stop condition first held, across runs. */
export interface StopTimes {
  /** The number of runs in which it held; the other figures describe these runs alone. */
  readonly stopped: number;
  /** Their share of all runs, with its 95 % confidence interval. */
  readonly share?: { readonly value: number; readonly low: number; readonly high: number };
  readonly mean: number;
  readonly sd: number;
  readonly min: number;
  readonly max: number;
  readonly histogram?: Histogram;
  readonly quantiles?: readonly { readonly level: number; readonly value: number }[];
}

/**
 * The statistics of an experiment as plain data, which can be posted to or from a worker. Row r of column c is cell
 * `r * columnCount + c` of each array.
 */
export interface ResultData {
  /** The times of the rows that are there: fewer than asked for while a single run goes on, or after it failed. */
  readonly times: Float64Array;
  readonly columnCount: number;
  /** In order of `first`, without gaps. */
  readonly groups: readonly ColumnGroup[];
  readonly runs: number;
  readonly mean: Float64Array;
  /** The sample standard deviation. Absent, like `min` and `max`, when all runs are alike. */
  readonly sd?: Float64Array;
  readonly min?: Float64Array;
  readonly max?: Float64Array;
  /** In ascending order of `level`, which lies between 0 and 1. */
  readonly quantiles?: readonly { readonly level: number; readonly values: Float64Array }[];
  readonly histograms?: CellHistograms;
  readonly stopTimes?: StopTimes;
}

/** One thing that a scan varies: a constant or an initial marking over numbers, or a group over its value sets. */
export interface ScanAxis {
  readonly name: string;
  readonly values: readonly (number | string)[];
  readonly log?: boolean;
  /** Makes it the axis of an experiment's conditions, whose names are its values. */
  readonly conditions?: readonly Condition[];
}

/** One point of a scan. It has neither field before it has run, and both when a run failed after some rows. */
export interface ScanPoint {
  readonly result?: ResultData;
  readonly failure?: readonly Diagnostic[];
}

/** The results over a grid, as plain data. Columns may differ between points, where a constant shapes the net. */
export interface ScanData {
  readonly axes: readonly ScanAxis[];
  /** One for each combination of the axes' values, with the last axis running fastest. */
  readonly points: readonly ScanPoint[];
}

/** The value of each axis at a scan's point. */
export function scanValues(axes: readonly ScanAxis[], point: number): (number | string)[] {
  const values: (number | string)[] = [];
  for (let axis = axes.length - 1, rest = point; axis >= 0; axis--) {
    const choices = axes[axis].values;
    values[axis] = choices[rest % choices.length];
    rest = Math.floor(rest / choices.length);
  }
  return values;
}

/** What went wrong in a scan, with each message led by its point's values. */
export function scanFailures({ axes, points }: ScanData): Diagnostic[] {
  return points.flatMap(({ failure }, point) => {
    if (!failure) return [];
    const where = scanValues(axes, point).map((value, axis) => `${axes[axis].name} = ${value}`);
    return failure.map((one) => ({ ...one, message: `at ${where.join(", ")}: ${one.message}` }));
  });
}

/** The index of the time that lies nearest to this one; the first of two that are equally near. */
export function nearestRow(times: ArrayLike<number>, time: number): number {
  let best = 0;
  for (let row = 1; row < times.length; row++)
    if (Math.abs(times[row] - time) < Math.abs(times[best] - time)) best = row;
  return best;
}
