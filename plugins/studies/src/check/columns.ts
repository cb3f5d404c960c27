import { isModelError, isUsageError } from "@hypetri/core";
import { readDataRows } from "@hypetri/io-formats/data";
import { bytesOf } from "../steps/files.ts";

export type Cell = number | string;

/** What a file of results holds: a table's columns, or each leaf of some JSON as a column of one cell. */
export interface Columns extends ReadonlyMap<string, readonly Cell[]> {
  /** For JSON: the list or object that holds each leaf. Only the leaves of one are of a kind. */
  readonly holders?: ReadonlyMap<string, string>;
}

const NOT_NUMBERS = /\.(svg|png|apng|jpe?g|gif|bmp|pdf|xml|sbml|ya?ml)$/i;
/** These keys tell how long the work took. */
const OF_TIME = ["seconds", "threads"];
/** These tell how much work it was, which is no result. */
const OF_EFFORT = ["evaluations", "starts", "startsAtBest", "startsFailed", "reports"];
const SPECIAL: ReadonlyMap<string, number> = new Map([
  ...["inf", "+inf", "infinity"].map((word) => [word, Infinity] as const),
  ...["-inf", "-infinity"].map((word) => [word, -Infinity] as const),
  ["nan", NaN],
]);

function cellOf(text = ""): Cell {
  return text === "" || Number.isNaN(Number(text)) ? (SPECIAL.get(text.toLowerCase()) ?? text) : Number(text);
}

function leavesOf(data: unknown, ignored: readonly string[]): Columns {
  const [leaves, holders] = [new Map<string, Cell[]>(), new Map<string, string>()];
  const walk = (value: unknown, path: string, holder: string): void => {
    if (Array.isArray(value)) {
      leaves.set(`the length of ${path}`, [String(value.length)]);
      value.forEach((item, i) => walk(item, `${path}[${i}]`, path));
    } else if (typeof value === "object" && value !== null) {
      // Further down, a key may be the name of a place or a constant.
      const left = path === "" || holder === "reports" ? ignored : [];
      for (const [key, item] of Object.entries(value))
        if (!left.includes(key)) walk(item, path ? `${path}.${key}` : key, path);
    } else {
      leaves.set(path, [typeof value === "number" ? value : String(value)]);
      holders.set(path, holder);
    }
  };
  walk(data, "", "");
  return Object.assign(leaves, { holders });
}

/** Undefined unless the rows are a table with a column of numbers. A repeated heading gets a number. */
function byHeading([header = [], ...rows]: readonly (readonly string[])[]): Columns | undefined {
  if (rows.some(({ length }) => length > header.length)) return undefined;
  const columns = new Map<string, Cell[]>();
  for (const [i, heading] of header.entries()) {
    const cells = rows.map((row) => cellOf(row[i]));
    columns.set(columns.has(heading) ? `${heading} (${i + 1})` : heading, cells);
  }
  const isNumeric = (cells: Cell[]): boolean =>
    cells.some((cell) => cell !== "") && cells.every((cell) => cell === "" || typeof cell === "number");
  return [...columns.values()].some(isNumeric) ? columns : undefined;
}

/** Single runs are written as they finish, which on several threads is in any order. */
function inOrderOfRuns([header = [], ...rows]: readonly (readonly string[])[]): (readonly string[])[] {
  const leading = header.findIndex((heading, i) => heading === "Run" && header[i + 1] === "Time") + 1;
  const keyed = rows.map((row) => ({
    row,
    key: row
      .slice(0, leading)
      .map((cell) => cell.padStart(12))
      .join(),
  }));
  if (leading > 0) keyed.sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key));
  return [header, ...keyed.map(({ row }) => row)];
}

async function asText(path: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (!/\.parquet$/i.test(path)) return bytes;
  const { encodeTable, readResult } = await import("@hypetri/views/tables");
  const { source, stats } = await readResult(bytes, path);
  return bytesOf(await encodeTable(source, { stats }));
}

/** Undefined for a figure, a model, a report or prose. With `withEffort`, the counts of an analysis's work are kept. */
export async function columnsOf(path: string, stored: Uint8Array, withEffort: boolean): Promise<Columns | undefined> {
  if (NOT_NUMBERS.test(path)) return undefined;
  try {
    const bytes = await asText(path, stored);
    const start = new TextDecoder().decode(bytes.subarray(0, 4096));
    if (/^\s*(\{|\[\s*\n)/.test(start)) {
      const data = JSON.parse(new TextDecoder().decode(bytes));
      return "version" in data ? undefined : leavesOf(data, withEffort ? OF_TIME : [...OF_TIME, ...OF_EFFORT]);
    }
    const separator = /^[^\n]*\bTime:[^\n,;\t]*(\n|$)/.test(start) ? ":" : undefined;
    const rows = (await readDataRows(path, bytes, { separator, maxBytes: bytes.length })).map(({ cells }) => cells);
    // BioSimulators writes a row for each data set, with its label first.
    const liesDown =
      rows.length > 0 &&
      rows.every(([label, first]) => typeof cellOf(label) === "string" && typeof cellOf(first) === "number");
    return byHeading(liesDown ? rows[0].map((_, i) => rows.map((row) => row[i])) : inOrderOfRuns(rows));
  } catch (error) {
    if (isModelError(error) || isUsageError(error) || error instanceof SyntaxError) return undefined;
    throw error;
  }
}
