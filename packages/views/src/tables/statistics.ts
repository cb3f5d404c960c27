import { type ResultTable, type Statistic, UsageError } from "@hypetri/core";

export function statisticLabel(statistic: Statistic): string {
  return typeof statistic === "number" ? `q${Number((statistic * 100).toPrecision(12))}` : statistic;
}

export function findStatistic(name: string): Statistic | undefined {
  if (name === "mean" || name === "sd" || name === "min" || name === "max") return name;
  const percent = name === "median" ? 50 : Number(/^q(\d+(?:\.\d+)?)$/.exec(name)?.[1]);
  return percent <= 100 ? Number((percent / 100).toPrecision(15)) : undefined;
}

/** The statistic that `mean`, `sd`, `min`, `max`, `median` or a quantile such as `q95` names. Throws a UsageError. */
export function statisticOf(name: string): Statistic {
  const statistic = findStatistic(name);
  if (statistic !== undefined) return statistic;
  throw new UsageError(`"${name}" is none of mean, sd, min, max, median, or a quantile such as q95`);
}

/** What follows a column's name in each of its headings. */
export function suffixesOf(stats: readonly Statistic[] = []): string[] {
  return stats.length > 0 ? stats.map((statistic) => `.${statisticLabel(statistic)}`) : [""];
}

/** The cells of each statistic. One run has no spread, and a table of zeros would take as much memory as the run. */
export function cellsOf(table: ResultTable, stats: readonly Statistic[] = []): (Float64Array | undefined)[] {
  return (stats.length > 0 ? stats : (["mean"] as const)).map((statistic) =>
    statistic === "sd" ? table.data.sd : table.cells(statistic),
  );
}

/** Fifteen digits hide the rounding in a row's time, so that 3 * 0.1 reads 0.3. */
export function timeAt({ times }: ResultTable, row: number): number {
  return Number(times[row].toPrecision(15));
}
