import { type ColumnGroup, headingOf, ResultTable, type ScanData, scanValues, type Statistic } from "@hypetri/core";
import { csvRecord, numberCell, type Separator, SEPARATORS, textCell } from "./record.ts";

/** What to write of a result, and how. */
export interface CsvOptions {
  /** `comma` by default. */
  readonly separator?: Separator;
  /** Turns each column `X` into `X.mean`, `X.sd`, `X.q95` and so on. Without it, a column is the mean. */
  readonly stats?: readonly Statistic[];
  /** The indices of the columns to write, in order; all by default. */
  readonly columns?: readonly number[];
}

/** Characters in a chunk. A row of a million columns spans many. */
const CHUNK_LENGTH = 1 << 16;
const OWN_COLUMNS = ["Time"];

export function statisticLabel(statistic: Statistic): string {
  return typeof statistic === "number" ? `q${Number((statistic * 100).toPrecision(12))}` : statistic;
}

function* header(leading: readonly string[], names: Iterable<string>, options: CsvOptions): Generator<string> {
  const mark = SEPARATORS[options.separator ?? "comma"];
  const suffixes = options.stats?.length ? options.stats.map((statistic) => `.${statisticLabel(statistic)}`) : [""];
  let chunk = [...leading.map((name) => headingOf(name, OWN_COLUMNS)), ...OWN_COLUMNS]
    .map((name) => textCell(name, mark))
    .join(mark);
  for (const name of names) {
    for (const suffix of suffixes) chunk += mark + textCell(headingOf(name + suffix, OWN_COLUMNS), mark);
    if (chunk.length >= CHUNK_LENGTH) {
      yield chunk;
      chunk = "";
    }
  }
  yield `${chunk}\n`;
}

/** Each row after `prefix`. A column of -1 gives empty cells. */
function* rows(result: ResultTable, prefix: string, { separator, stats, columns }: CsvOptions): Generator<string> {
  const mark = SEPARATORS[separator ?? "comma"];
  // One run has no spread, and a table of zeros would take as much memory as the run.
  const statistics = (stats?.length ? stats : (["mean"] as const)).map((statistic) =>
    statistic === "sd" ? result.data.sd : result.cells(statistic),
  );
  const count = columns?.length ?? result.columnCount;
  let chunk = "";
  for (let row = 0; row < result.times.length; row++) {
    // Fifteen digits hide the rounding in a row's time, so that 3 * 0.1 reads 0.3.
    chunk += prefix + numberCell(Number(result.times[row].toPrecision(15)));
    for (let i = 0; i < count; i++) {
      const column = columns ? columns[i] : i;
      for (const cells of statistics) {
        chunk += column < 0 ? mark : mark + numberCell(cells ? cells[row * result.columnCount + column] : 0);
      }
      if (chunk.length >= CHUNK_LENGTH) {
        yield chunk;
        chunk = "";
      }
    }
    chunk += "\n";
  }
  if (chunk) yield chunk;
}

/** A result as CSV under the header `Time,NAME,...`, in pieces of bounded size that need not end with a line. */
export function* csvChunks(result: ResultTable, options: CsvOptions = {}): Generator<string> {
  yield* header([], options.columns?.map((column) => result.nameOf(column)) ?? result.names(), options);
  yield* rows(result, "", options);
}

/** A result as CSV in one string. */
export function toCsv(result: ResultTable, options: CsvOptions = {}): string {
  return [...csvChunks(result, options)].join("");
}

function areEqual(one: Int32Array | undefined, other: Int32Array | undefined): boolean {
  return one === other || (one?.length === other?.length && Boolean(one?.every((entry, i) => entry === other?.[i])));
}

function haveSameColumns(one: readonly ColumnGroup[], other: readonly ColumnGroup[]): boolean {
  const isSame = ({ name, count, family, instances }: ColumnGroup, i: number): boolean =>
    name === other[i].name &&
    count === other[i].count &&
    JSON.stringify(family?.axes) === JSON.stringify(other[i].family?.axes) &&
    areEqual(family?.positions, other[i].family?.positions) &&
    areEqual(instances, other[i].instances);
  return one === other || (one.length === other.length && one.every(isSame));
}

/** Where each of a table's columns goes in `union`, which gains the new ones. A repeated name keeps its repeats. */
function placeInUnion(table: ResultTable, union: string[], spots: Map<string, number[]>): number[] {
  const seen = new Map<string, number>();
  return Array.from(table.names(), (name) => {
    const repeat = seen.get(name) ?? 0;
    seen.set(name, repeat + 1);
    const known = spots.get(name) ?? [];
    spots.set(name, known);
    return (known[repeat] ??= union.push(name) - 1);
  });
}

/**
 * A scan as one tidy table, with the varied names before `Time`. It has the columns of all points, or those in `names`;
 * a cell stays empty where a point's net lacks the node. A failed point gives the rows that it has.
 */
export function* scanCsvChunks(
  scan: ScanData,
  options: Omit<CsvOptions, "columns"> & { readonly names?: readonly string[] } = {},
): Generator<string> {
  const union: string[] = [];
  const spots = new Map<string, number[]>();
  const points = scan.points.flatMap(({ result }, index) =>
    result ? [{ index, table: new ResultTable(result) }] : [],
  );
  const varied = scan.axes.map(({ name }) => name);
  const prefixOf = (index: number): string =>
    csvRecord([...scanValues(scan.axes, index), ""], options.separator).slice(0, -1);
  const [first] = points;
  // Matching columns by name is costly for a million of them, and mostly needless.
  if (
    first &&
    !options.names &&
    points.every(({ table }) => haveSameColumns(table.data.groups, first.table.data.groups))
  ) {
    yield* header(varied, first.table.names(), options);
    for (const { index, table } of points) yield* rows(table, prefixOf(index), options);
    return;
  }
  for (const { table } of points) placeInUnion(table, union, spots);
  const names = options.names ?? union;
  const wanted = options.names?.map((name) => spots.get(name)?.[0] ?? -1) ?? [...union.keys()];

  yield* header(varied, names, options);
  for (const { index, table } of points) {
    const columnAt = new Map(placeInUnion(table, union, spots).map((spot, column) => [spot, column]));
    yield* rows(table, prefixOf(index), { ...options, columns: wanted.map((spot) => columnAt.get(spot) ?? -1) });
  }
}
