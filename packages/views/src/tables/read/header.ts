import type { Statistic } from "@hypetri/core";
import { LONG } from "../long.ts";
import { findStatistic } from "../statistics.ts";

/** A column of numbers: whose, and which statistic. */
export interface ValueColumn {
  readonly index: number;
  readonly name: string;
  readonly statistic: Statistic;
}

/** What each column of a table holds, by its index. */
export interface Header {
  readonly time: number;
  readonly varied: readonly { readonly index: number; readonly name: string }[];
  /** Only a long table has these. */
  readonly keys?: { readonly node: number; readonly colours: readonly number[] };
  readonly values: readonly ValueColumn[];
  /** Whether any heading names its statistic. */
  readonly hasStats: boolean;
}

export function isTime(heading: string): boolean {
  return heading.trim().toLowerCase() === "time";
}

/** pandas and R write their row numbers under these. */
function isRowNumber(heading: string): boolean {
  return heading === "" || /^__index_level_\d+__$/.test(heading);
}

function withoutEscape(heading: string): string {
  return heading.replace(/^(Time|Run|Node|Value|Colour\d+) \(net\)$/, "$1");
}

function valueColumn(heading: string, index: number): ValueColumn {
  const [, name, suffix = ""] = /^(.+?)\.([a-z]+|q[\d.]+)$/s.exec(heading) ?? [];
  const statistic = findStatistic(suffix);
  return statistic === undefined
    ? { index, name: withoutEscape(heading), statistic: "mean" }
    : { index, name, statistic };
}

/** Undefined for a table without times. In a wide table, what stands before them was varied; in a long one, all else. */
export function headerOf(headings: readonly string[]): Header | undefined {
  const time = headings.includes("Time") ? headings.indexOf("Time") : headings.findIndex(isTime);
  if (time < 0) return undefined;
  const others = headings.map(valueColumn).filter(({ index }) => index !== time && !isRowNumber(headings[index]));
  const node = headings.indexOf(LONG.node);
  const isValue = ({ index, name }: ValueColumn): boolean => name === LONG.value && !headings[index].endsWith("(net)");
  const isLong = node >= 0 && others.some(isValue);
  const colours = others.flatMap(({ index, name }) =>
    isLong && name === headings[index] && /^Colour\d+$/.test(name) ? index : [],
  );
  const values = others.filter((column) => (isLong ? isValue(column) : column.index > time));
  const varied = others
    .filter((column) =>
      isLong ? !isValue(column) && column.index !== node && !colours.includes(column.index) : column.index < time,
    )
    .map(({ index }) => ({ index, name: withoutEscape(headings[index]) }));
  const hasStats = values.some(({ index, name }) => name !== withoutEscape(headings[index]));
  return { time, varied, values, hasStats, keys: isLong ? { node, colours } : undefined };
}
