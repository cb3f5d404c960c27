import type { FlatTable, TableOperator, Term } from "@hypetri/core";
import { applyTableOperator, type Interval, TableColumn } from "@hypetri/core/languages";
import type { Operand, TermPool } from "./pool.ts";

const { KEY, WIDTH, VALUE } = TableColumn;

/** How far a cubic is continued beyond its piece, in widths. Further out it may turn back, and hide the piece from a step. */
const REACH = 0.25;

/** The table that a `TableOperator` takes as its first argument. */
export function tableOf(first: Term): FlatTable {
  return (first as { readonly table: FlatTable }).table;
}

/** The polynomial of a row at x, or its derivative. */
export function pieceOf(pool: TermPool, table: Term, row: Term, x: Term, derivative = false): Term {
  const { form, stride } = tableOf(table);
  const entry = (column: number): Term => pool.of("entry", table, row, column);
  if (form !== "continuous") return derivative ? pool.number(0) : entry(VALUE);
  let distance = pool.subtract(x, entry(KEY));
  if (stride - VALUE > 2 && !derivative) {
    const [least, most] = [-REACH, 1 + REACH].map((widths) => pool.multiply(widths, entry(WIDTH)));
    distance = pool.of("min", pool.of("max", distance, least), most);
  }
  let sum = pool.number(0);
  for (let power = stride - 1 - VALUE; power >= Number(derivative); power--)
    sum = pool.add(pool.multiply(sum, distance), pool.multiply(derivative ? power : 1, entry(VALUE + power)));
  return sum;
}

/** The derivative by the last argument. That of a position is exact up to the ends, which is where its edges are. */
export function tablePartial(pool: TermPool, op: TableOperator, [table, head, x]: readonly Term[]): Operand {
  if (op === "entry") return 0;
  const row = pool.add(head, pool.of("floor", pool.of("position", table, head, x)));
  return op === "table" ? pieceOf(pool, table, row, x, true) : pool.of("div", 1, pool.of("entry", table, row, WIDTH));
}

/** Encloses an operator's values for the rows and the x between these bounds. */
export function boundTable(out: Interval, op: TableOperator, table: FlatTable, bounds: readonly number[]): void {
  const [row, lastRow, from, to] = bounds;
  if (row !== lastRow) return out.span(op === "table" && table.notNegative ? 0 : -Infinity, Infinity);
  out.span(applyTableOperator(op, table, row, from), applyTableOperator(op, table, row, to));
  if (op !== "table" || from === to) return;
  // Each piece is monotone, so the extremes are at the ends or at keys.
  const [first, last] = [from, to].map((x) => applyTableOperator("position", table, row, x));
  if (Number.isNaN(first + last)) return out.span(table.notNegative ? 0 : -Infinity, Infinity);
  const include = (at: number): void => {
    const value = table.data[at * table.stride + VALUE];
    out.span(Math.min(out.low, value), Math.max(out.high, value));
  };
  for (let key = Math.ceil(first); key <= last; key++) include(row + key);
  if (table.form === "exact") include(row);
}
