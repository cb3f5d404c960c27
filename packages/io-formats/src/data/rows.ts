import { fault, MAX_FILE_BYTES, ModelError, isModelError } from "@hypetri/core";
import Papa from "papaparse";
import { decodeText } from "../decode/encoding.ts";

/** The most rows that a data file may have. */
export const MAX_DATA_ROWS = 5_000_000;

/** A row that is not empty. Its cells have no blanks around them, and it has no empty ones at its end. */
export interface DataRow {
  /** Where it is in the file, counted from 1. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** How a data file is cut into cells. */
export interface RowOptions {
  /** Found from the file when absent. */
  readonly separator?: string;
  /** The largest file, before and after unzipping. */
  readonly maxBytes?: number;
}

/** One way to see a file: a sheet of a workbook, or a text under one separator. */
export interface Reading {
  readonly separator?: string;
  readonly sheet?: string;
  rows(most?: number): DataRow[];
}

/** A comma comes last, because the other files have it in their numbers. */
const SEPARATORS = ["\t", ";", ",", "|"];
const STATED_SEPARATOR = /^"?sep=(.)"?[^\S\n]*(?=\n)/i;

export function refuseFile(name: string, message: string, hint?: string): never {
  throw new ModelError(fault(`${name}: ${message}`, { code: "read/data", hint }));
}

export function tooManyRows(name: string): never {
  return refuseFile(name, `it has more rows than the limit of ${MAX_DATA_ROWS.toLocaleString("en")}`, "Thin it out.");
}

/** Adds a row unless it is empty. */
export function addRow(rows: DataRow[], number: number, cells: string[]): void {
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i]?.trim() ?? "";
  while (cells.at(-1) === "") cells.pop();
  if (cells.length > 0) rows.push({ number, cells });
}

function textRows(name: string, text: string, separator: string, most = 0): DataRow[] {
  // A quote only opens a cell straight after the separator.
  const padded = new RegExp(`(^|[${separator}]) +(?=")`, "gm");
  const { data, errors } = Papa.parse<string[]>(text.includes(' "') ? text.replace(padded, "$1") : text, {
    delimiter: separator,
    newline: "\n",
    preview: most,
  });
  if (most === 0 && errors.length > 0) {
    const hint = 'Close it, and write a quote within a quoted cell as "".';
    refuseFile(name, `row ${(errors[0].row ?? 0) + 1} has a quote that is not closed where its cell ends`, hint);
  }
  const rows: DataRow[] = [];
  data.forEach((cells, index) => addRow(rows, index + 1, cells));
  return rows;
}

function textReadings(name: string, bytes: Uint8Array, separator: string | undefined): Reading[] {
  const whole = decodeText(bytes).replace(/\r+\n?/g, "\n");
  if (whole.includes("\0")) refuseFile(name, "this is neither text nor an .xlsx workbook", "Save it as CSV or .xlsx.");
  for (let lines = 0, at = 0; (at = whole.indexOf("\n", at) + 1) > 0;) if (++lines > MAX_DATA_ROWS) tooManyRows(name);
  const stated = STATED_SEPARATOR.exec(whole)?.[1];
  // Old programs end a file with the character SUB.
  const text = whole.replace(STATED_SEPARATOR, "").slice(0, whole.endsWith("\x1a") ? -1 : undefined);
  const fixed = separator ?? SEPARATORS.find((one) => one === stated);
  return (fixed ? [fixed] : SEPARATORS).map((one) => ({
    separator: one,
    rows: (most) => textRows(name, text, one, most),
  }));
}

export async function readingsOf(name: string, content: Uint8Array | string, options: RowOptions): Promise<Reading[]> {
  const { separator, maxBytes = MAX_FILE_BYTES } = options;
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (bytes.length > maxBytes) refuseFile(name, `it is larger than the limit of ${maxBytes} bytes`, "Thin it out.");
  const start = bytes.subarray(0, 4).join();
  if (start === "208,207,17,224")
    refuseFile(name, "this is an old .xls workbook, or one with a password", "Save it as .xlsx or CSV.");
  try {
    if (start === "80,75,3,4") return (await import("./workbook.ts")).sheetsOf(name, bytes, maxBytes);
    const isPacked = start.startsWith("31,139,");
    const plain = isPacked ? (await import("../decode/archive.ts")).gunzip(bytes, maxBytes) : bytes;
    return textReadings(name, plain, separator);
  } catch (error) {
    if (!isModelError(error) || error.diagnostics[0].code === "read/data") throw error;
    return refuseFile(name, error.diagnostics[0].message, error.diagnostics[0].hint);
  }
}

/** How many rows are looked at to find the separator and the header. */
export const PREVIEW_ROWS = 200;

/** The first reading under which most rows have several cells. */
export function likeliest(readings: readonly Reading[]): Reading {
  const splits = (reading: Reading): boolean => {
    const rows = reading.rows(PREVIEW_ROWS);
    return 2 * rows.filter(({ cells }) => cells.length > 1).length > rows.length;
  };
  return readings.length === 1 ? readings[0] : (readings.find(splits) ?? readings[0]);
}

/** The cells of a CSV file or of a workbook's first table, as text. Rejects with a ModelError that names the file. */
export async function readDataRows(
  name: string,
  content: Uint8Array | string,
  options: RowOptions = {},
): Promise<DataRow[]> {
  return likeliest(await readingsOf(name, content, options)).rows();
}
