import type { Term } from "@hypetri/core";
import { TermEmitter } from "../emit/term-emitter.ts";
import type { Program } from "../program.ts";
import { slotsOf } from "../terms/walk.ts";
import { F64, type FunctionBody, I32, ModuleBuilder } from "../wasm/index.ts";
import type { FlowGroup } from "./flow-groups.ts";

/** Something that each flow of a group adds to an array: to the entry in one of its slots, or to `entries[flow]`. */
export type Summand = { readonly term: Term } & ({ readonly slot: number } | { readonly entries: Int32Array });

export interface GroupWork {
  readonly group: FlowGroup;
  readonly summands: readonly Summand[];
}

/** The values that a group's bindings point into. A program is one. */
export interface Source extends Pick<Program, "memory" | "values"> {
  readonly layout: { readonly time: number };
}

/** Engines optimise small functions quickly and huge ones never. */
const SUMMANDS_PER_FUNCTION = 200;

/** An index for each flow of a group: `items[first + flow * stride]`. */
export interface Column {
  readonly items: Int32Array;
  readonly first: number;
  readonly stride: number;
}

export function flowCount({ bindings, flags }: FlowGroup): number {
  return bindings.length / flags.length;
}

function isConstant({ items, first, stride }: Column, count: number): boolean {
  for (let flow = 1; flow < count; flow++) if (items[first + flow * stride] !== items[first]) return false;
  return true;
}

/** Emits a loop over the flows that gives `write` each column's index as a byte offset. Constant ones go into the code. */
export function forEachFlow(
  { memory }: Source,
  body: FunctionBody,
  count: number,
  columns: readonly Column[],
  write: (offsets: readonly (I32 | number)[]) => void,
): void {
  const varying = columns.filter((column) => !isConstant(column, count));
  const table = memory.int32(count * varying.length);
  varying.forEach(({ items, first, stride }, position) => {
    for (let flow = 0; flow < count; flow++) table[flow * varying.length + position] = 8 * items[first + flow * stride];
  });
  const writeAt = (row: I32): void => {
    const loaded = new Map(varying.map((column, position) => [column, body.let(I32.load(row, 4 * position))]));
    write(columns.map((column) => loaded.get(column) ?? 8 * column.items[column.first]));
  };
  if (count === 1) writeAt(I32.of(0));
  else if (varying.length === 0) body.for(0, count, writeAt);
  else body.for(table.byteOffset, table.byteOffset + table.byteLength, writeAt, 4 * varying.length);
}

function emitGroup(
  source: Source,
  module: ModuleBuilder,
  body: FunctionBody,
  { group, summands }: GroupWork,
  target: number,
): void {
  const { values, layout } = source;
  const terms = summands.map(({ term }) => term);
  const slots = [
    ...new Set([...slotsOf(terms), ...summands.flatMap((summand) => ("slot" in summand ? summand.slot : []))]),
  ];
  const columnOfSlot = new Map(slots.map((slot, column) => [slot, column]));
  const columns: Column[] = slots.map((slot) => ({
    items: group.bindings.items,
    first: slot,
    stride: group.flags.length,
  }));
  const targets = summands.map((summand) =>
    "slot" in summand
      ? (columnOfSlot.get(summand.slot) as number)
      : columns.push({ items: summand.entries, first: 0, stride: 1 }) - 1,
  );
  forEachFlow(source, body, flowCount(group), columns, (offsets) => {
    const emitter = new TermEmitter(module, body, {
      slot: (slot) => F64.load(offsets[columnOfSlot.get(slot) as number], values.byteOffset),
      time: () => F64.load(values.byteOffset + 8 * layout.time),
    });
    emitter.emitAll(terms).forEach((value, index) => {
      const offset = offsets[targets[index]];
      body.store(offset, F64.load(offset, target).add(value), target);
    });
  });
}

/** Divides work among functions. */
export function inParts<Work extends { readonly summands: readonly unknown[] }>(work: readonly Work[]): Work[][] {
  const parts: Work[][] = [];
  let size = Infinity;
  for (const item of work) {
    if (size > SUMMANDS_PER_FUNCTION) {
      parts.push([]);
      size = 0;
    }
    parts[parts.length - 1].push(item);
    size += item.summands.length;
  }
  return parts;
}

/** Emits code that adds up all the summands in `target`, which lies in the source's memory. */
export function emitSums(
  source: Source,
  module: ModuleBuilder,
  body: FunctionBody,
  work: readonly GroupWork[],
  target: Float64Array,
): void {
  if (target.length > 32) body.fill(target.byteOffset, 0, target.byteLength);
  else target.forEach((_, index) => body.store(target.byteOffset + 8 * index, F64.of(0)));
  for (const part of inParts(work)) {
    module.procedure({ parameters: [] }, (inner) =>
      part.forEach((item) => emitGroup(source, module, inner, item, target.byteOffset)),
    )(body);
  }
}

/** Compiles `emitSums` as a function of its own. */
export function compileSums(
  program: Program,
  name: string,
  work: readonly GroupWork[],
  target: Float64Array,
): () => void {
  const module = new ModuleBuilder();
  module.procedure({ parameters: [], name, exported: true }, (body) => emitSums(program, module, body, work, target));
  return module.instantiate<Record<string, () => void>>(program.memory.wasm)[name];
}
