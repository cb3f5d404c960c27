import { didYouMean, fault, ModelError } from "@hypetri/core";
import { canBe, dateMeanings, isMissing, numberMeanings, originOf, type Meanings } from "./cells.ts";
import {
  likeliest,
  PREVIEW_ROWS,
  readingsOf,
  refuseFile,
  type DataRow,
  type Reading,
  type RowOptions,
} from "./rows.ts";

/** How a data file is read. */
export interface DataOptions extends RowOptions {
  /** Names that the header has. They tell it from a title above it, and choose among a workbook's sheets. */
  readonly columns?: readonly string[];
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  /** Takes what looks like the header for the first row, and calls the columns `column 1` and so on. */
  readonly headless?: boolean;
}

/** Two ways to read a column, of which its cells have to settle one. */
interface Conventions {
  meanings(cell: string): Meanings;
  /** The one that holds where the column does not tell. */
  fallback(): number | undefined;
  readonly noun: string;
  readonly hint: string;
}

const WHOLE = /^\d{1,15}$/;

function folded(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
}

const isNumber = (cell: string): boolean => WHOLE.test(cell) || canBe(numberMeanings(cell));
const isDate = (cell: string): boolean => /\d{4}/.test(cell) && canBe(dateMeanings(cell));

const sheetNames = (readings: readonly Reading[]): string[] => readings.flatMap(({ sheet }) => sheet ?? []);

/** The rows of a data file under their header. Rows and columns count from 0; faults give the file's own numbers. */
export class DataFile {
  readonly name: string;
  readonly header: readonly string[];
  /** Where the header is in the file, counted from 1. */
  readonly headerRow: number;
  /** The rows below the header that are not empty. */
  readonly rows: readonly DataRow[];
  /** In a workbook, the sheet that the rows are on, and all sheets that are not hidden. */
  readonly sheet: string | undefined;
  readonly sheets: readonly string[];
  private readonly separator: string | undefined;

  /** @internal */
  constructor(
    name: string,
    header: DataRow,
    rows: readonly DataRow[],
    reading?: Reading,
    all: readonly Reading[] = [],
  ) {
    [this.name, this.header, this.rows, this.separator] = [name, header.cells, rows, reading?.separator];
    [this.headerRow, this.sheet, this.sheets] = [header.number, reading?.sheet, sheetNames(all)];
  }

  /** The column of this name, in whatever letter case, or -1. */
  find(name: string): number {
    const matching = (isSame: (cell: string) => boolean): number[] =>
      this.header.flatMap((cell, column) => (isSame(cell) ? column : []));
    const exact = matching((cell) => cell === name);
    const found = exact.length > 0 ? exact : matching((cell) => folded(cell) === folded(name));
    if (found.length > 1) refuseFile(this.name, `it has ${found.length} columns "${name}"`, "Rename all but one.");
    return found[0] ?? -1;
  }

  /** Like `find`, but throws a ModelError where there is none. */
  column(name: string): number {
    const column = this.find(name);
    if (column >= 0) return column;
    const hint = didYouMean(name, this.header) ?? `Its header is: ${this.header.slice(0, 20).join(", ").slice(0, 200)}`;
    return refuseFile(this.name, `it has no column "${name}"`, hint);
  }

  /** A column's cells. One that is empty, `NA` or `NaN` is the empty text. */
  texts(column: number): string[] {
    return this.rows.map(({ cells }) => (isMissing(cells[column] ?? "") ? "" : cells[column]));
  }

  /**
   * A column's numbers, with NaN for a cell that is empty, `NA` or `NaN`. With `from`, an ISO date, dates count as days
   * since then. Throws a ModelError at text, and at what the rest of the column does not settle.
   */
  numbers(column: number, { from }: { readonly from?: string } = {}): Float64Array {
    const cells = this.texts(column);
    const first = cells.findIndex((cell) => cell !== "");
    if (first < 0 || !canBe(dateMeanings(cells[first]))) {
      const hint = "Write numbers with a decimal point and no separator of thousands.";
      const fallback = (): number | undefined => this.decimalMark(cells);
      return this.settled(column, cells, { meanings: numberMeanings, fallback, noun: "number", hint });
    }
    if (from === undefined) {
      const hint = 'Say which day is time 0, as in from "2020-03-01" after the table.';
      throw this.faultAt(first, column, `"${cells[first]}" is a date, and dates need "from"`, hint);
    }
    const origin = originOf(from);
    if (Number.isNaN(origin)) refuseFile(this.name, `from "${from}" is no date`, 'Write it as in "2020-03-01".');
    const meanings = (cell: string): Meanings => dateMeanings(cell, origin);
    const hint = "Write dates as in 2020-03-01.";
    return this.settled(column, cells, { meanings, fallback: () => undefined, noun: "date", hint });
  }

  /** The part of a column's filled cells that are numbers or dates. @internal */
  numericShare(column: number): number {
    let [filled, numeric] = [0, 0];
    for (const cell of this.texts(column)) {
      if (cell !== "") filled++;
      if (isNumber(cell) || isDate(cell)) numeric++;
    }
    return filled === 0 ? 1 : numeric / filled;
  }

  /** What most of a column's first filled cells are. @internal */
  holds(column: number): "numbers" | "dates" | "names" | "nothing" {
    const filled: string[] = [];
    for (const { cells } of this.rows)
      if (!isMissing(cells[column] ?? "") && filled.push(cells[column]) >= PREVIEW_ROWS) break;
    const most = (test: (cell: string) => boolean): boolean => 2 * filled.filter(test).length > filled.length;
    if (filled.length === 0) return "nothing";
    return most(isDate) ? "dates" : most(isNumber) ? "numbers" : "names";
  }

  /** Whether the header looks like any other row: it begins with a cell, and has numbers above all numbers. @internal */
  lacksHeader(): boolean {
    const numeric = this.header.filter((_, column) => ["numbers", "dates"].includes(this.holds(column)));
    const isMatrix =
      this.header.length > 2 && this.header.slice(1, 3).every((cell, i) => cell === this.rows[i]?.cells[0]);
    return (
      !isMatrix &&
      this.header[0] !== "" &&
      numeric.length > 0 &&
      numeric.every((cell) => isNumber(cell) || isDate(cell))
    );
  }

  /** A fault that names the file, the row and the column. */
  faultAt(row: number, column: number, message: string, hint?: string): ModelError {
    const where = `row ${this.rows[row].number}, column ${this.header[column] ? `"${this.header[column]}"` : column + 1}`;
    return new ModelError(fault(`${this.name}, ${where}: ${message}`, { code: "read/data", hint }));
  }

  /** `1.234` is what it seems, except among semicolons. There, as for `1,234`, the other columns may tell. */
  private decimalMark(own: readonly string[]): number | undefined {
    if (this.separator !== ";" && !own.some((cell) => cell.includes(","))) return 0;
    const seen = new Set<number>();
    for (const { cells } of this.rows.slice(0, PREVIEW_ROWS)) {
      for (const [point, comma] of cells.map(numberMeanings))
        if (Number.isNaN(point) !== Number.isNaN(comma)) seen.add(Number.isNaN(point) ? 1 : 0);
    }
    const [mark] = seen;
    return seen.size === 1 && own.every((cell) => !cell.includes(mark === 0 ? "," : ".")) ? mark : undefined;
  }

  private settled(column: number, cells: readonly string[], conventions: Conventions): Float64Array {
    const { meanings, fallback, noun, hint } = conventions;
    const readings = [0, 1].map(() => new Float64Array(cells.length).fill(NaN));
    /** For each convention, the first row that needs it. */
    const needs = [-1, -1];
    let doubtful = -1;
    cells.forEach((cell, row) => {
      if (cell === "") return;
      if (noun === "number" && WHOLE.test(cell)) return void (readings[0][row] = readings[1][row] = Number(cell));
      const both = meanings(cell);
      if (!canBe(both))
        throw this.faultAt(row, column, `"${cell.slice(0, 60)}" is no ${noun}`, `${hint} Leave a gap empty.`);
      [readings[0][row], readings[1][row]] = both;
      const only = Number.isNaN(both[1]) ? 0 : Number.isNaN(both[0]) ? 1 : -1;
      if (only >= 0 && needs[1 - only] >= 0) {
        const other = `"${cells[needs[1 - only]]}" in row ${this.rows[needs[1 - only]].number}`;
        throw this.faultAt(row, column, `"${cell}" is not written like ${other}`, hint);
      }
      if (only >= 0 && needs[only] < 0) needs[only] = row;
      else if (only < 0 && doubtful < 0 && both[0] !== both[1]) doubtful = row;
    });
    const convention = needs[1] >= 0 ? 1 : needs[0] >= 0 || doubtful < 0 ? 0 : fallback();
    if (convention !== undefined) return readings[convention];
    throw this.faultAt(doubtful, column, `the ${noun} "${cells[doubtful]}" is ambiguous`, hint);
  }
}

/** The first row that is as wide as the table, unless the next one looks more like a header. */
function headerIn(rows: readonly DataRow[]): number {
  const width = Math.max(...rows.slice(rows.length >> 1).map(({ cells }) => cells.length));
  const hasNumbers = ({ cells }: DataRow): boolean => cells.slice(Math.min(1, width - 1)).some(isNumber);
  const firstData = rows.findIndex(hasNumbers);
  let at = rows.findIndex(({ cells }) => cells.length >= width);
  const isBetter = (next: number): boolean =>
    rows[next].cells.length >= width &&
    !isNumber(rows[next].cells[0]) &&
    !isDate(rows[next].cells[0]) &&
    (next < firstData ? rows[next].cells.every((cell, i) => i === 0 || !isMissing(cell)) : rows[next].cells[0] === "");
  while (at < firstData && isBetter(at + 1)) at++;
  return at;
}

/**
 * Reads a CSV file as people save it, or an `.xlsx` workbook. It finds the encoding, the separator and the header, and
 * rejects with a ModelError that names the file. A column of `columns` that is missing shows when it is asked for.
 */
export async function readDataFile(
  name: string,
  content: Uint8Array | string,
  options: DataOptions = {},
): Promise<DataFile> {
  const offered = await readingsOf(name, content, options);
  const readings = offered.filter(({ sheet }) => sheet === (options.sheet ?? sheet));
  if (readings.length === 0)
    refuseFile(name, `it has no sheet "${options.sheet}"`, didYouMean(options.sheet ?? "", sheetNames(offered)));
  const wanted = options.columns?.map(folded) ?? [];
  const matches = ({ cells }: DataRow): number =>
    wanted.filter((one) => cells.some((cell) => folded(cell) === one)).length;
  let best = { reading: readings[0], at: -1, matches: 0 };
  for (const reading of readings) {
    if (best.matches === wanted.length) break;
    const rows = reading.rows(PREVIEW_ROWS);
    rows.forEach((row, at) => {
      const count = matches(row);
      // A title may be the name of one column, too.
      const isWider = count === best.matches && reading === best.reading && best.at >= 0 && at === best.at + 1;
      if (count > best.matches || (isWider && row.cells.length > rows[best.at].cells.length))
        best = { reading, at, matches: count };
    });
  }
  const reading = best.at >= 0 ? best.reading : likeliest(readings);
  const all = reading.rows();
  if (all.length === 0) refuseFile(name, "it is empty", "It needs a header, and rows below that.");
  const at = best.at >= 0 ? best.at : headerIn(all.slice(0, PREVIEW_ROWS));
  const header = options.headless ? { number: 0, cells: all[at].cells.map((_, i) => `column ${i + 1}`) } : all[at];
  const file = new DataFile(name, header, all.slice(options.headless ? at : at + 1), reading, offered);
  const long = reading.separator ? file.rows.findIndex(({ cells }) => cells.length > file.header.length) : -1;
  if (long < 0) return file;
  const hint = `Put a cell that holds "${reading.separator}" in quotes, and give each column a name.`;
  throw file.faultAt(long, file.header.length, "the row has more cells than the header", hint);
}
