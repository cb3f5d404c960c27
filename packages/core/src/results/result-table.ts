import { UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { columnName, groupOf } from "./columns.ts";
import { findInstance } from "./find-instance.ts";
import type { ColumnKind, Histogram, ResultData } from "./result-data.ts";

/** What can be read of a column: a moment, an extreme, or the quantile of a level between 0 and 1. */
export type Statistic = "mean" | "sd" | "min" | "max" | number;

/** One column's statistics across runs, each with a value for every row. */
export interface ResultColumn {
  readonly name: string;
  readonly kind: ColumnKind;
  readonly mean: Float64Array;
  readonly sd: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** Throws unless the experiment asked for this level. */
  quantile(level: number): Float64Array;
  /** Undefined unless the experiment asked for histograms. */
  histogram(row: number): Histogram | undefined;
}

/** Reads a result by column. Only `data` crosses a worker boundary; wrapping it again costs nothing. */
export class ResultTable {
  readonly data: ResultData;
  readonly times: Float64Array;
  readonly columnCount: number;
  readonly runs: number;

  constructor(data: ResultData) {
    this.data = data;
    this.times = data.times;
    this.columnCount = data.columnCount;
    this.runs = data.runs;
  }

  nameOf(column: number): string {
    return columnName(groupOf(this.data.groups, column), column);
  }

  *names(): Generator<string> {
    for (const group of this.data.groups) {
      for (let i = 0; i < group.count; i++) yield columnName(group, group.first + i);
    }
  }

  /** The index of the first column of this name, or -1. */
  indexOf(name: string): number {
    for (const group of this.data.groups) {
      const instance = group.family ? findInstance(group.family, name) : group.name === name ? 0 : undefined;
      const offset = instance === undefined ? -1 : (group.instances?.indexOf(instance) ?? instance);
      if (offset >= 0) return group.first + offset;
    }
    return -1;
  }

  /** All cells of a statistic, row by row. */
  cells(statistic: Statistic): Float64Array {
    const { data } = this;
    if (typeof statistic !== "number") {
      return data[statistic] ?? (statistic === "sd" ? new Float64Array(data.mean.length) : data.mean);
    }
    const quantile = data.quantiles?.find(({ level }) => level === statistic);
    if (!quantile) throw new UsageError(`the result has no ${statistic} quantile`, "Ask for it when simulating.");
    return quantile.values;
  }

  /** One statistic of one column, for every row. */
  series(column: number, statistic: Statistic = "mean"): Float64Array {
    const series = new Float64Array(this.times.length);
    if (statistic === "sd" && !this.data.sd) return series;
    const cells = this.cells(statistic);
    for (let row = 0; row < series.length; row++) series[row] = cells[row * this.columnCount + column];
    return series;
  }

  /** The column with this name or index. Throws a UsageError when there is none. */
  column(which: string | number): ResultColumn {
    const index = typeof which === "number" ? which : this.indexOf(which);
    if (!(Number.isInteger(index) && index >= 0 && index < this.columnCount)) {
      throw new UsageError(`the result has no column "${which}"`, didYouMean(String(which), this.names()));
    }
    return {
      name: this.nameOf(index),
      kind: groupOf(this.data.groups, index).kind,
      mean: this.series(index, "mean"),
      sd: this.series(index, "sd"),
      min: this.series(index, "min"),
      max: this.series(index, "max"),
      quantile: (level) => this.series(index, level),
      histogram: (row) => this.histogram(index, row),
    };
  }

  /** The distribution of one cell across runs, if the experiment asked for histograms. */
  histogram(column: number, row: number): Histogram | undefined {
    if (!this.data.histograms) return undefined;
    const { bins, low, width, counts } = this.data.histograms;
    const cell = row * this.columnCount + column;
    return { low: low[cell], width: width[cell], counts: counts.subarray(cell * bins, (cell + 1) * bins) };
  }
}
