import {
  warning,
  type ColourSet,
  type ColourSetDefinition,
  type Diagnostic,
  type Table,
  type TableRows,
} from "@hypetri/core";
import { IndexedTable, isCurve } from "@hypetri/core/languages";
import { DataFile } from "./data-file.ts";
import { refuseFile } from "./rows.ts";

type Column = Float64Array | string[];

/** What a table or a colour set is read with. */
export interface Setting {
  /** Whether the net has a colour of this name. */
  isColour(name: string): boolean;
  warn(found: Diagnostic): void;
}

/** Spreadsheets count days from 1900, and these are the years from 1954 to 2119. */
const SERIAL_DATES = [20_000, 80_000];

const isGap = (cell: string | number): boolean => cell === "" || Number.isNaN(cell);

/** A code such as 01001 would not be itself as a number. */
const hasCodes = (texts: readonly string[]): boolean => texts.some((text) => text[0] === "0" && /^0\d+$/.test(text));

function timesIn(file: DataFile, column: number, from: string | undefined): Float64Array {
  const numbers = file.numbers(column, { from });
  const first = numbers.findIndex((number) => !isGap(number));
  const text = file.rows[first]?.cells[column] ?? "";
  const isSerial = numbers[first] >= SERIAL_DATES[0] && numbers[first] <= SERIAL_DATES[1];
  if (
    from === undefined ||
    !(/^(19|20)\d{6}$/.test(text) || (isSerial && /^[\d.,]{5,}$/.test(text) && !/\..*\./.test(text)))
  )
    return numbers;
  const hint = 'Write dates as in 2020-03-01. If it is a number of days, leave out "from".';
  throw file.faultAt(first, column, `"${text}" may be a date or a number of days`, hint);
}

/** Text among numbers is a fault, unless it is a colour, as "85+" may be among ages. */
function keysIn(file: DataFile, column: number, from: string | undefined, { isColour }: Setting): Column {
  const [share, texts] = [file.numericShare(column), file.texts(column)];
  const hasNames = share < 1 && (share <= 0.5 || texts.some((text) => Number.isNaN(Number(text)) && isColour(text)));
  return hasNames || hasCodes(texts) ? texts : timesIn(file, column, from);
}

function warnOfGaps(file: DataFile, rows: readonly number[], what: string, { warn }: Setting): void {
  if (rows.length === 0) return;
  const more = rows.length > 1 ? `, as are ${rows.length - 1} more` : "";
  const message = `${file.name}: row ${file.rows[rows[0]].number} has no ${what} and is left out${more}`;
  warn(warning(message, { code: "read/data-gap", hint: "A cell that is empty, NA or NaN counts as missing." }));
}

/** The columns as one list of cells each, with the spot in the file of each entry. */
interface Cells {
  readonly keys: readonly Column[];
  readonly values: Float64Array;
  spotOf(entry: number): readonly [row: number, column: number];
}

function listCells(file: DataFile, table: Table, setting: Setting): Cells {
  const columns = table.columns.map((name) => file.column(name));
  const last = columns.length - 2;
  const keys = columns
    .slice(0, -1)
    .map((column, i) => (i === last && isCurve(table) ? timesIn : keysIn)(file, column, table.from, setting));
  return { keys, values: file.numbers(columns[last + 1]), spotOf: (row) => [row, columns[last]] };
}

function matrixCells(file: DataFile, { from }: Table, setting: Setting): Cells {
  const { name, header, headerRow: number } = file;
  const heads = header.slice(1).map((cell) => ({ number, cells: [cell] }));
  const across = keysIn(new DataFile(name, { number, cells: ["header"] }, heads), 0, from, setting);
  const down = keysIn(file, 0, from, setting);
  const columns = heads.map((_, i) => file.numbers(i + 1));
  const entries = <T>(at: (row: number, column: number) => T): T[] =>
    Array.from({ length: down.length * heads.length }, (_, i) => at(Math.floor(i / heads.length), i % heads.length));
  return {
    keys: [entries((row) => down[row]), entries((_, column) => across[column])] as Column[],
    values: Float64Array.from(entries((row, column) => columns[column][row])),
    spotOf: (entry) => [Math.floor(entry / heads.length), 1 + (entry % heads.length)],
  };
}

/** A table's rows from a file. Throws a ModelError that names the file, the row and the column. */
export function tableRows(file: DataFile, table: Table, setting: Setting): TableRows {
  const { keys, values, spotOf } = (table.kind === "matrix" ? matrixCells : listCells)(file, table, setting);
  const [kept, keyless]: number[][] = [[], []];
  values.forEach((value, entry) => {
    if (isGap(value)) return;
    if (keys.some((column) => isGap(column[entry]))) keyless.push(spotOf(entry)[0]);
    else kept.push(entry);
  });
  warnOfGaps(file, [...new Set(keyless)], "key", setting);
  if (kept.length === 0 && table.otherwise === undefined)
    refuseFile(file.name, "no row has a value", 'Add rows, or write "else 0" after the table.');
  const rows = {
    keys: keys.map((column) => kept.map((entry) => column[entry])) as TableRows["keys"],
    values: kept.map((entry) => values[entry]),
  };
  const { repeated } = new IndexedTable(table, rows).tree;
  if (!repeated) return rows;
  const [[earlier], [row, column]] = repeated.map((entry) => spotOf(kept[entry]));
  const key =
    table.kind === "matrix"
      ? rows.keys.map((all) => all[repeated[0]])
      : table.columns.slice(0, -1).map((name) => file.rows[row].cells[file.column(name)]);
  const message = `the key ${key.join(", ")} is already in row ${file.rows[earlier].number}`;
  throw file.faultAt(row, column, message, "Keep one of the two, or name the column that tells them apart as a key.");
}

function rangesOf(numbers: Float64Array): { from: string; to?: string }[] {
  const sorted = numbers.filter((number) => !isGap(number)).sort();
  const ranges: [number, number][] = [];
  for (const number of sorted) {
    const last = ranges.at(-1);
    if (last && number <= last[1] + 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([from, to]) => (from === to ? { from: String(from) } : { from: String(from), to: String(to) }));
}

/** The colours in a column: integers if it has whole numbers and the set is no enum, and else names as they first appear. */
export function columnColours(
  file: DataFile,
  { definition, source }: ColourSet,
  setting: Setting,
): ColourSetDefinition {
  const column = file.column(source?.column ?? "");
  const [texts, share] = [file.texts(column), file.numericShare(column)];
  const gaps = texts.flatMap((text, row) => (text === "" ? row : []));
  if (gaps.length === texts.length) refuseFile(file.name, `column "${file.header[column]}" is empty`, "Add rows.");
  warnOfGaps(file, gaps, `"${file.header[column]}"`, setting);
  if (definition.type === "int" && share > 0.5) {
    const hint = 'To make names of such values, put "enum" before the colour set.';
    const odd = texts.findIndex((text) => text !== "" && !/^[-+−]?\d[\d\s.,'’]*(e\+?\d+)?$/i.test(text));
    const numbers = odd < 0 ? file.numbers(column) : undefined;
    const row = numbers?.findIndex((number) => !isGap(number) && !Number.isSafeInteger(number)) ?? odd;
    if (!numbers || row >= 0) throw file.faultAt(row, column, `"${texts[row]}" is no whole number`, hint);
    return { type: "int", items: rangesOf(numbers) };
  }
  // A table takes such a column for numbers, so 1.50 has to be named like the key 1.5.
  const isNumeric = share === 1 && !hasCodes(texts) && !texts.some((text) => /\d[-/]\d|\..*\./.test(text));
  const names = isNumeric ? Array.from(file.numbers(column), (number) => (isGap(number) ? "" : String(number))) : texts;
  const items = [...new Set(names)]
    .filter(Boolean)
    .map((name) => ({ from: /^[A-Za-z_]\w*$/.test(name) ? name : `"${name}"` }));
  return { type: "enum", items };
}
