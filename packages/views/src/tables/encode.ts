import { type Diagnostic, type ResultData, type ScanData, type Statistic, warning } from "@hypetri/core";
import { csvRecord, type Separator } from "../csv/record.ts";
import { wideCsv } from "../csv/table.ts";
import { longCsv } from "./long.ts";
import { type ColumnChoice, partsOf } from "./parts.ts";

/** How a table is stored. */
export type TableFormat = "csv" | "parquet";

/** What to write of a result, and how. */
export interface TableOptions extends ColumnChoice {
  /** `csv` by default. */
  readonly format?: TableFormat;
  /** One row for each time, node and colour, in place of a column for each instance. */
  readonly long?: boolean;
  /** A column for each of these. Without it, the values are the means. */
  readonly stats?: readonly Statistic[];
  /** For CSV; `comma` by default. */
  readonly separator?: Separator;
  /** What a Parquet file keeps as the title of its figures. */
  readonly title?: string;
  readonly warn?: (warning: Diagnostic) => void;
}

/** Each column of a Parquet file has an entry in its footer, which readers take whole and refuse when it is huge. */
const MOST_WIDE_COLUMNS = 100_000;

/** Parquet for a name that ends with `.parquet`, and CSV for any other and for none. */
export function tableFormatOf(fileName = ""): TableFormat {
  return /\.parquet$/i.test(fileName) ? "parquet" : "csv";
}

/** A result or a scan as a file's content, in pieces that are made as they are asked for. */
export async function encodeTable(
  source: ResultData | ScanData,
  options: TableOptions = {},
): Promise<Iterable<string | Uint8Array>> {
  const { format, long, stats, title, warn } = options;
  const parts = partsOf(source, options);
  if (format !== "parquet") return (long ? longCsv : wideCsv)(parts, options);
  const { longParquet, wideParquet } = await import("./parquet.ts");
  if (long) return longParquet(parts, stats, title);
  const width = [...parts.names()].length * (stats?.length || 1);
  if (width <= MOST_WIDE_COLUMNS) return wideParquet(parts, stats, title);
  const message = `${width.toLocaleString("en-GB")} columns are too many for a Parquet file, so the table is a long one`;
  warn?.(warning(message, { code: "view/table", hint: "Ask for a long table, for fewer columns, or for CSV." }));
  return longParquet(parts, stats, title);
}

/** Any table, such as an analysis's, with its header first. */
export async function encodeRecords(
  records: readonly (readonly (string | number)[])[],
  { format, separator }: Pick<TableOptions, "format" | "separator"> = {},
): Promise<Iterable<string | Uint8Array>> {
  if (format === "parquet") return (await import("./parquet.ts")).recordsParquet(records);
  return [records.map((record) => csvRecord(record, separator)).join("")];
}
