import { fault, isModelError, ModelError } from "@hypetri/core";
import { gunzipSync } from "fflate";
import { parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { type Description, DESCRIPTION_KEY } from "../description.ts";
import { type SavedResult, TableReader } from "./saved.ts";

const compressors = { GZIP: (input: Uint8Array): Uint8Array => gunzipSync(input) };

function descriptionIn(text: string | undefined): Description | undefined {
  const description = text === undefined ? undefined : (JSON.parse(text) as Description);
  if (description && description.version !== 1) throw new Error("a later version of Hypetri wrote it");
  return description;
}

async function readTable(file: ArrayBuffer, name: string): Promise<SavedResult> {
  const metadata = parquetMetadata(file);
  const description = descriptionIn(metadata.key_value_metadata?.find(({ key }) => key === DESCRIPTION_KEY)?.value);
  const headings = parquetSchema(metadata).children.map(({ element }) => element.name);
  const reader = new TableReader({ file: name, description }, headings);
  let rowEnd = 0;
  for (const { num_rows: count } of metadata.row_groups) {
    const rowStart = rowEnd;
    rowEnd += Number(count);
    let rows: unknown[][] = [];
    await parquetRead({ file, metadata, compressors, rowStart, rowEnd, onComplete: (all) => void (rows = all) });
    for (const row of rows) reader.add(row);
  }
  return reader.finish();
}

export async function read(bytes: Uint8Array, name: string): Promise<SavedResult> {
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  try {
    return await readTable((isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer, name);
  } catch (error) {
    if (isModelError(error) || !(error instanceof Error)) throw error;
    const hint = /codec/.test(error.message) ? "Save it with Snappy, with gzip or without compression." : undefined;
    throw new ModelError(fault(`"${name}" cannot be read as Parquet: ${error.message}`, { code: "read/result", hint }));
  }
}
