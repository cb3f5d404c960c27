// Results as files for other programs, and back.
import type { SavedResult } from "./read/saved.ts";

export { encodeRecords, encodeTable, type TableFormat, tableFormatOf, type TableOptions } from "./encode.ts";
export type { ColumnChoice } from "./parts.ts";
export type { SavedResult } from "./read/saved.ts";
export { statisticOf } from "./statistics.ts";

/** Reads what `encodeTable` wrote, in either format and layout. Throws a ModelError that names the place of a fault. */
export async function readResult(bytes: Uint8Array, fileName: string): Promise<SavedResult> {
  const isParquet = String.fromCharCode(...bytes.subarray(0, 4)) === "PAR1";
  const { read } = await (isParquet ? import("./read/parquet.ts") : import("./read/csv.ts"));
  return read(bytes, fileName);
}
