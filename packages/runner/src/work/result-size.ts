import { UsageError } from "@hypetri/core";
import type { Settings } from "../experiment/options.ts";
import type { Plan } from "../experiment/plan.ts";

/** Merging needs a few copies of what is counted here. */
const MAX_RESULT_BYTES = 2 ** 31;

/** The bins that each cell needs for its quantiles and its histogram; 0 when neither is wanted. */
export function tallyBinsOf({ quantiles, quantileBins, histogramBins }: Settings, runs: number): number {
  return Math.max(quantiles.length > 0 && runs > 1 ? quantileBins : 0, histogramBins);
}

/** Refuses, before anything runs, results that would not fit in memory. `runs` is 1 where all runs are alike. */
export function checkResultSize({ times, settings, points }: Plan, columns: number, runs: number): void {
  const { quantiles, histogramBins, limits } = settings;
  const kept = 8 * ((runs > 1 ? 4 + quantiles.length : 1) + histogramBins);
  const tallied = 4 * tallyBinsOf(settings, runs);
  const bytes = times.length * columns * (points * kept + tallied);
  const limit = limits.resultBytes ?? MAX_RESULT_BYTES;
  if (bytes <= limit) return;
  const [needed, allowed] = [bytes, limit].map((size) => Math.ceil(size / 2 ** 20));
  throw new UsageError(
    `${times.length} rows of ${columns} columns${points > 1 ? ` at ${points} points` : ""} would take ${needed} MiB, ` +
      `and the limit is ${allowed} MiB`,
    `Record fewer rows or columns${tallied > 0 ? ", use fewer bins" : ""}, or raise the limit resultBytes.`,
  );
}
