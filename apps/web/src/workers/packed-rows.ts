/** A long table's rows travel as blobs too. They never change, so each side writes and reads them once. */
import type { TableRows } from "@hypetri/core";

const PIECE_LENGTH = 20_000;

export interface PackedRows {
  /** The same on every side, so that rows which come back from a worker are the ones that were sent. */
  readonly identity: string;
  /** The pieces of each key's column, and last those of the values. */
  readonly packedColumns: readonly (readonly Blob[])[];
}

const packed = new WeakMap<TableRows, PackedRows>();
const unpacked = new Map<string, WeakRef<TableRows>>();

export function isRows(value: object): value is TableRows | PackedRows {
  const { keys, values } = value as Partial<TableRows>;
  return "packedColumns" in value || (Array.isArray(keys) && Array.isArray(values) && values.length > PIECE_LENGTH);
}

function remember(rows: TableRows, identity: string, packedColumns: PackedRows["packedColumns"]): PackedRows {
  const result = { identity, packedColumns };
  packed.set(rows, result);
  unpacked.set(identity, new WeakRef(rows));
  return result;
}

export function packRows(rows: TableRows | PackedRows): PackedRows {
  if ("identity" in rows) return rows;
  const piecesOf = (column: readonly unknown[]): Blob[] =>
    Array.from(
      { length: Math.ceil(column.length / PIECE_LENGTH) },
      (_, i) => new Blob([JSON.stringify(column.slice(i * PIECE_LENGTH, (i + 1) * PIECE_LENGTH))]),
    );
  const identity = (): string => crypto.getRandomValues(new Uint32Array(4)).join();
  return packed.get(rows) ?? remember(rows, identity(), [...rows.keys, rows.values].map(piecesOf));
}

export async function unpackRows({ identity, packedColumns }: PackedRows): Promise<TableRows> {
  const known = unpacked.get(identity)?.deref();
  if (known) return known;
  const [columns, blobs]: [unknown[][], Blob[][]] = [[], []];
  for (const pieces of packedColumns) {
    const [parts, own]: [unknown[][], Blob[]] = [[], []];
    for (const piece of pieces) {
      const json = await piece.text();
      parts.push(JSON.parse(json) as unknown[]);
      // A new blob, because this one may not outlive the worker or the draft that it came from.
      own.push(new Blob([json]));
    }
    columns.push(([] as unknown[]).concat(...parts));
    blobs.push(own);
  }
  const rows = { keys: columns.slice(0, -1), values: columns.at(-1) } as TableRows;
  remember(rows, identity, blobs);
  return rows;
}
