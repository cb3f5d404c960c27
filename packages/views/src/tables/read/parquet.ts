import { fault, isModelError, ModelError } from "@hypetri/core";
import { gunzipSync } from "fflate";
import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema, type RowGroup } from "hyparquet";
import { type Description, DESCRIPTION_KEY } from "../description.ts";
import { type SavedResult, TableReader } from "./saved.ts";

const COLUMNS_AT_ONCE = 200;
const compressors = { GZIP: (input: Uint8Array): Uint8Array => gunzipSync(input) };

function descriptionIn(text: string | undefined): Description | undefined {
  const description = text === undefined ? undefined : (JSON.parse(text) as Description);
  if (description && description.version !== 1) throw new Error("a later version of Hypetri wrote it");
  return description;
}

/** The library looks each column up among all the others, so it is shown a few at a time as if they were the file. */
async function rowsOf(file: ArrayBuffer, whole: FileMetaData, group: RowGroup): Promise<unknown[][]> {
  let rows: unknown[][] = [];
  for (let first = 0; first < group.columns.length; first += COLUMNS_AT_ONCE) {
    const columns = group.columns.slice(first, first + COLUMNS_AT_ONCE);
    const root = { ...whole.schema[0], num_children: columns.length };
    const schema = [root, ...whole.schema.slice(first + 1, first + 1 + columns.length)];
    const metadata = {
      ...whole,
      schema,
      num_rows: group.num_rows,
      row_groups: [{ ...group, columns }],
      key_value_metadata: [],
    };
    const onComplete = (part: unknown[][]): void => {
      if (first === 0) rows = part;
      else part.forEach((cells, row) => rows[row].push(...cells));
    };
    await parquetRead({ file, metadata, compressors, onComplete });
  }
  return rows;
}

async function readTable(file: ArrayBuffer, name: string): Promise<SavedResult> {
  const metadata = parquetMetadata(file);
  const description = descriptionIn(metadata.key_value_metadata?.find(({ key }) => key === DESCRIPTION_KEY)?.value);
  const headings = parquetSchema(metadata).children.map(({ element }) => element.name);
  const reader = new TableReader({ file: name, description }, headings);
  if (headings.length !== metadata.schema.length - 1) throw new Error("it has a column of lists or structures");
  for (const group of metadata.row_groups) for (const row of await rowsOf(file, metadata, group)) reader.add(row);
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
