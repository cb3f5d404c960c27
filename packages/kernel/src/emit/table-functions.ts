// The same steps as `applyTableOperator`, so the results are the same to the last bit.
import type { FlatNet, FlatTable, TableOperator } from "@hypetri/core";
import { KEY_ROUNDING, TableColumn } from "@hypetri/core/languages";
import { FIRST_ADDRESS, type ProgramMemory } from "../memory.ts";
import { F64, I32, type ModuleBuilder, select, type WasmFunction } from "../wasm/index.ts";

const { KEY, WIDTH, INDEX, VALUE } = TableColumn;

/** A table, and where it begins among the numbers of all tables, which come first in a program's memory. */
interface Placed {
  readonly table: FlatTable;
  readonly value: number;
}

export function tableBytes({ tables = [] }: FlatNet): number {
  return tables.reduce((sum, { data }) => sum + data.byteLength, 0);
}

/** Copies the tables into a memory that holds nothing yet. */
export function placeTables(net: FlatNet, memory: ProgramMemory): void {
  const all = memory.float64(tableBytes(net) / 8);
  net.tables?.reduce((at, { data }) => (all.set(data, at), at + data.length), 0);
}

function entryOf({ table, value }: Placed): (row: I32, column: number) => F64 {
  return (row, column) => F64.load(row.mul(8 * table.stride), FIRST_ADDRESS + 8 * (value + column));
}

function rowFinder(module: ModuleBuilder, placed: Placed): WasmFunction<[I32, F64], I32> {
  const entry = entryOf(placed);
  return module.once(`row ${placed.value}`, () =>
    module.function({ parameters: [I32, F64], result: I32 }, (body, head, x) => {
      const [first, count] = [body.let(entry(head, KEY)), body.let(entry(head, INDEX))];
      body.if(count.eq(0).or(x.ge(first).not()), () => body.return(head));
      const last = body.let(head.add(count.toI32()));
      body.if(x.ge(entry(last, KEY)), () => body.return(last));
      const scaled = x.sub(first).div(entry(head, WIDTH)).mul(count.sub(1));
      const bucket = body.let(head.add(1).add(scaled.min(count.sub(2)).toI32()));
      const [low, high] = [body.let(entry(bucket, INDEX).toI32()), body.let(entry(bucket.add(1), INDEX).toI32())];
      body.while(low.lt(high), () => {
        const middle = body.let(low.add(high).add(1).shrU(1));
        body.if(
          entry(middle, KEY).le(x),
          () => low.set(middle),
          () => high.set(middle.sub(1)),
        );
      });
      return low;
    }),
  );
}

function curveFunction(module: ModuleBuilder, op: TableOperator, placed: Placed): WasmFunction<[I32, F64], F64> {
  const [entry, rowAt] = [entryOf(placed), rowFinder(module, placed)];
  const { form, stride, notNegative } = placed.table;
  return module.function({ parameters: [I32, F64], result: F64, name: op }, (body, head, x) => {
    const rounding = body.let(x.abs().mul(KEY_ROUNDING));
    const row = body.let(rowAt(head, op === "table" ? x.add(rounding) : x));
    const distance = body.let(x.sub(entry(row, KEY)));
    if (op === "position") {
      const [count, width] = [body.let(entry(head, INDEX).toI32()), body.let(entry(row, WIDTH))];
      const isOutside = row.eq(head).or(row.eq(head.add(count)));
      const part = distance.div(select(isOutside, width.add(distance.abs().mul(3)), width));
      return select(count.ne(0), row.sub(head).toF64().max(1).add(part), 0.25);
    }
    if (form === "exact") return entry(select<I32>(distance.le(rounding), row, head), VALUE);
    let value = entry(row, stride - 1);
    for (let column = stride - 2; column >= VALUE; column--) value = value.mul(distance.max(0)).add(entry(row, column));
    return notNegative ? value.max(0) : value;
  });
}

/** The code of an operator on a table. An entry's column is a plain number. */
export function tableCode(module: ModuleBuilder, op: TableOperator, placed: Placed, row: F64, x: F64 | number): F64 {
  if (op === "entry") return entryOf(placed)(row.toI32(), x as number);
  return module.once(`${op} ${placed.value}`, () => curveFunction(module, op, placed))(row.toI32(), x);
}
