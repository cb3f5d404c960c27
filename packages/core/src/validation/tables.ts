import { fault, ModelError, type Span } from "../diagnostics/diagnostic.ts";
import { BUILT_INS } from "../expression/built-ins.ts";
import type { Expr } from "../expression/expr.ts";
import { chosenSet } from "../meaning/value-sets.ts";
import type { Net } from "../net/net.ts";
import type { Table, TableRows } from "../net/table.ts";
import { IndexedTable, isCurve } from "../tables/indexed-table.ts";
import type { Formula } from "./checked-net.ts";
import { abandon, refuse, type Findings } from "./findings.ts";
import type { Names } from "./names.ts";
import { wrongArgumentCount } from "./argument-count.ts";

const NO_HEAD: Formula = { op: "number", value: 1 };

function indexed(table: Table, rows: TableRows | undefined): IndexedTable {
  const { name, file } = table;
  const broken = (problem: string, hint = "Read its file again."): never =>
    refuse(`table "${name}" ${problem}`, undefined, hint, "check/table");
  if (!rows) return broken(`has no rows, since "${file}" has not been read`, "Open the model together with that file.");
  const { keys, values } = rows;
  if (keys.length === 0 || keys.some(({ length }) => length !== values.length))
    broken("has columns of different lengths");
  const isSound = (column: readonly unknown[], mayName: boolean): boolean =>
    column.every(Number.isFinite) || (mayName && column.every((key) => typeof key === "string"));
  if (!isSound(values, false) || !keys.every((column, i) => isSound(column, i < keys.length - 1 || !isCurve(table))))
    broken("has something other than a number where one is needed");
  const result = new IndexedTable(table, rows);
  const [twin] = result.tree.repeated ?? [];
  return twin === undefined ? result : broken(`has two rows for ${keys.map((column) => column[twin]).join(", ")}`);
}

/** Enters the net's tables among its names. One that is at fault has no index. */
export function declareTables(net: Net, names: Names, findings: Findings, sets?: ReadonlyMap<string, string>): void {
  for (const table of net.tables ?? []) {
    const { id, name, alternatives } = table;
    const isFunction =
      BUILT_INS.has(name) || names.functions.has(name) || net.colours?.functions.some((one) => one.name === name);
    const other = names.tables.has(name) ? "table" : isFunction ? "function" : names.values.get(name)?.kind;
    if (other) {
      const details = { code: "check/name", subject: { id, field: "name" }, hint: "Rename one of the two." };
      findings.add(fault(`table "${name}" has the name of a ${other}`, details));
      continue;
    }
    const set = chosenSet(net, name, sets);
    const rows = alternatives?.find((alternative) => alternative.set === set)?.value ?? table.rows;
    names.tables.set(
      name,
      findings.within(id, "name", () => indexed(table, rows)),
    );
  }
}

/** The table that a call names, once the number of its arguments is found right. */
export function calledTable(names: Names, name: string, given: number, span?: Span): IndexedTable {
  const table = names.tables.get(name) ?? abandon();
  if (given === table.keyCount) return table;
  const { kind, columns } = table.element;
  const keys = table.columns.map((_, i) => (kind === "matrix" ? ["row", "column"][i] : (columns[i] ?? "key")));
  throw new ModelError(wrongArgumentCount(name, keys, given, span));
}

/** Looks up the last keys, which are numbers. `head` is what the colours before them have found. */
export function withNumericKeys(table: IndexedTable, keys: readonly Formula[], span?: Span, head = NO_HEAD): Formula {
  return keys.reduce((found, key, i): Formula => {
    const level = table.keyCount - keys.length + i;
    const example = table.names[level]?.[0];
    if (example === undefined) return { op: "table", table, level, args: [found, key] };
    const hint = "Give a colour there. Colours have to come before the keys that change in a run.";
    return refuse(`key ${level + 1} of table "${table.element.name}" is a name, such as "${example}"`, span, hint);
  }, head);
}

/** For a schedule that is a table's name, with any keys but the last, the call that has the time for that one. */
export function scheduleCall({ tables }: Names, expr: Expr): Expr | undefined {
  if (expr.op !== "name" && expr.op !== "call") return undefined;
  const [table, args] = [tables.get(expr.name), "args" in expr ? expr.args : []];
  if (!table || args.length >= table.keyCount) return undefined;
  if (args.length === table.keyCount - 1)
    return { ...expr, op: "call", args: [...args, { op: "name", name: "_SimTime" }] };
  return refuse(`table "${expr.name}" has several keys`, expr.span, `Give all but the time, as in ${expr.name}(x).`);
}
