/**
 * Cloning a net of 100,000 arcs, for a worker or for IndexedDB, stops the page for a quarter of a second. So the long
 * lists of a large net travel as blobs of JSON, which cost nothing to clone. Each such piece is written once, and an
 * edit spoils only those that it touches.
 */
import type { TableRows } from "@hypetri/core";
import { Pacer } from "@hypetri/runner";
import { isRows, type PackedRows, packRows, unpackRows } from "./packed-rows.ts";

const PIECE_LENGTH = 2000;
const LISTS = ["places", "transitions", "arcs"];

/** A net's list, or the pieces of one. */
type List = readonly object[] | { readonly pieces: readonly Blob[] };

interface Piece {
  readonly blob: Blob;
  readonly elements: readonly object[];
}

/** By their first element. */
const known = new WeakMap<object, Piece>();

function remember(elements: readonly object[], json: string): Piece {
  const piece = { blob: new Blob([json]), elements };
  known.set(elements[0], piece);
  return piece;
}

function knownAt(list: readonly object[], start: number): Piece | undefined {
  const piece = known.get(list[start]);
  return piece?.elements.every((element, i) => element === list[start + i]) ? piece : undefined;
}

function isLong(list: List): list is readonly object[] {
  return !("pieces" in list) && list.length > PIECE_LENGTH;
}

function* piecesOf(list: readonly object[]): Generator<Blob, void> {
  for (let start = 0; start < list.length;) {
    let piece = knownAt(list, start);
    if (!piece) {
      // Ending where a known piece begins keeps an insertion or a deletion from shifting all later ones.
      let end = start + 1;
      while (end < Math.min(list.length, start + PIECE_LENGTH) && !knownAt(list, end)) end++;
      const elements = list.slice(start, end);
      piece = remember(elements, JSON.stringify(elements));
    }
    yield piece.blob;
    start += piece.elements.length;
  }
}

type Rows = TableRows | PackedRows;

/** Changes the lists of each net, and long tables, within plain objects and short arrays. What was one object stays one. */
function changeLists<Value>(root: Value, change: (list: List) => List, changeRows = (rows: Rows): Rows => rows): Value {
  const changed = new Map<unknown, unknown>();
  function visit(value: unknown, isList = false): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (!changed.has(value)) changed.set(value, isList ? change(value as List) : visitFields(value));
    return changed.get(value);
  }
  function visitFields(value: object): object {
    const isArray = Array.isArray(value);
    if (isArray ? value.length > PIECE_LENGTH : Object.getPrototypeOf(value) !== Object.prototype) return value;
    if (!isArray && isRows(value)) return changeRows(value);
    const fields = value as Record<string, unknown>;
    const isNet = LISTS.every((list) => typeof fields[list] === "object");
    let result = fields;
    for (const key of isNet ? [...LISTS, "tables"] : Object.keys(fields)) {
      const field = visit(fields[key], isNet && key !== "tables");
      if (!Object.is(field, fields[key])) result = Object.assign(isArray ? [] : {}, result, { [key]: field });
    }
    return result;
  }
  return visit(root) as Value;
}

function listsIn(value: unknown): List[] {
  const lists: List[] = [];
  changeLists(value, (list) => (lists.push(list), list));
  return lists;
}

/** A value whose large nets are cheap to clone, and of no use before `unpack`. */
export function pack<Value>(value: Value): Value {
  return changeLists(value, (list) => (isLong(list) ? { pieces: [...piecesOf(list)] } : list), packRows);
}

/** `pack`, with pauses for the page. */
export async function packInSlices<Value>(value: Value): Promise<Value> {
  for (const list of listsIn(value).filter(isLong)) await new Pacer().finish(piecesOf(list));
  return pack(value);
}

/** Undoes `pack`. Nets that shared their elements share them again, and a value that was never packed stays as it is. */
export async function unpack<Value>(value: Value): Promise<Value> {
  const read = new Map<Blob, readonly object[]>();
  for (const blob of new Set(listsIn(value).flatMap((list) => ("pieces" in list ? list.pieces : [])))) {
    const json = await blob.text();
    // A new blob, because this one may not outlive the worker or the draft that it came from.
    read.set(blob, remember(JSON.parse(json) as object[], json).elements);
  }
  const tables = new Map<Rows, Rows>();
  changeLists(
    value,
    (list) => list,
    (rows) => (tables.set(rows, rows), rows),
  );
  for (const rows of tables.keys()) if ("identity" in rows) tables.set(rows, await unpackRows(rows));
  return changeLists(
    value,
    (list) => ("pieces" in list ? list.pieces.flatMap((blob) => read.get(blob) ?? []) : list),
    (rows) => tables.get(rows) ?? rows,
  );
}
