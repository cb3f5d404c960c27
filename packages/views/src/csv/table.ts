import { headingOf, type ResultTable, type ScanData, type Statistic } from "@hypetri/core";
import { type Parts, partsOf } from "../tables/parts.ts";
import { cellsOf, suffixesOf, timeAt } from "../tables/statistics.ts";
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
export const CHUNK_LENGTH = 1 << 16;
export const OWN_COLUMNS = ["Time"];

function* header(leading: readonly string[], names: Iterable<string>, options: CsvOptions): Generator<string> {
  const mark = SEPARATORS[options.separator ?? "comma"];
  const suffixes = suffixesOf(options.stats);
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
  const statistics = cellsOf(result, stats);
  const count = columns?.length ?? result.columnCount;
  let chunk = "";
  for (let row = 0; row < result.times.length; row++) {
    chunk += prefix + numberCell(timeAt(result, row));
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

export function* wideCsv({ axes, parts, names }: Parts, options: CsvOptions): Generator<string> {
  yield* header(
    axes.map(({ name }) => name),
    names(),
    options,
  );
  for (const { lead, table, columns } of parts) {
    const prefix = csvRecord([...lead, ""], options.separator).slice(0, -1);
    yield* rows(table, prefix, { ...options, columns: columns() });
  }
}

/** A result as CSV under the header `Time,NAME,...`, in pieces of bounded size that need not end with a line. */
export function* csvChunks(result: ResultTable, options: CsvOptions = {}): Generator<string> {
  yield* wideCsv(partsOf(result.data, options), options);
}

/** A result as CSV in one string. */
export function toCsv(result: ResultTable, options: CsvOptions = {}): string {
  return [...csvChunks(result, options)].join("");
}

/**
 * A scan as one tidy table, with the varied names before `Time`. It has the columns of all points, or those in `names`;
 * a cell stays empty where a point's net lacks the node. A failed point gives the rows that it has.
 */
export function* scanCsvChunks(
  scan: ScanData,
  options: Omit<CsvOptions, "columns"> & { readonly names?: readonly string[] } = {},
): Generator<string> {
  yield* wideCsv(partsOf(scan, options), options);
}
