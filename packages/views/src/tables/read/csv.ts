import Papa from "papaparse";
import { SEPARATORS, withoutGuard } from "../../csv/record.ts";
import { isTime } from "./header.ts";
import { type SavedResult, TableReader } from "./saved.ts";

/** A file may be longer than the longest string. */
const PIECE_BYTES = 1 << 22;
const [QUOTE, NEWLINE] = [34, 10];

/** The end of the first line that ends at or after `least`, for a piece that begins at `start`. */
function endOfPiece(bytes: Uint8Array, start: number, least: number): number {
  let isQuoted = false;
  for (let at = start; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (bytes[at] === NEWLINE && at >= least && !isQuoted) return at + 1;
  }
  return bytes.length;
}

export function read(bytes: Uint8Array, file: string): SavedResult {
  const decoder = new TextDecoder();
  const rowsIn = (from: number, to: number, delimiter: string): string[][] => {
    const text = decoder.decode(bytes.subarray(from, to)).replace(/\r?\n$/, "");
    return Papa.parse<string[]>(text, { delimiter }).data;
  };
  let start = endOfPiece(bytes, 0, 0);
  const headerWith = (mark: string): string[] => rowsIn(0, start, mark).at(0) ?? [];
  const delimiter = Object.values(SEPARATORS).find((mark) => headerWith(mark).some(isTime)) ?? ",";
  const reader = new TableReader({ file, lines: true, text: withoutGuard }, headerWith(delimiter));
  while (start < bytes.length) {
    const end = endOfPiece(bytes, start, start + PIECE_BYTES);
    for (const row of rowsIn(start, end, delimiter)) reader.add(row);
    start = end;
  }
  return reader.finish();
}
