import type { Span } from "../diagnostics/diagnostic.ts";
import { isCurve, type IndexedTable } from "../tables/indexed-table.ts";
import { refuse } from "../validation/findings.ts";
import { calledTable, withNumericKeys } from "../validation/tables.ts";
import type { ColourChecker } from "./check-colour.ts";
import type { Lookup } from "./scope.ts";
import { somePart, type ColourExpr } from "./syntax.ts";
import type { TypedColour } from "./typed.ts";
import { describeType, REAL } from "./types.ts";

/** Looks up a table's first keys by colours. With all its keys that gives the value, and with fewer a curve's head. */
export function checkColourKeys(checker: ColourChecker, table: IndexedTable, keys: readonly ColourExpr[]): TypedColour {
  const args = keys.map((key) => {
    const colour = checker.infer(key);
    if (colour.type.kind === "union") return checker.number(key);
    if (colour.type.kind !== "tuple") return colour;
    return refuse(`a key cannot be ${describeType(colour.type)}`, key.span, "Give each component as a key of its own.");
  });
  return { op: "table", table, args, type: REAL };
}

/** How many of a call's first keys are looked up as colours. `keys` ends before the first that changes in a run. */
export function countColourKeys(lookup: Lookup, table: IndexedTable, keys: readonly ColourExpr[]): number {
  const isColour = (part: ColourExpr): boolean =>
    part.op === "string" || (part.op === "name" && lookup.names.values.get(part.name)?.kind !== "constant");
  const exact = keys.slice(0, table.keyCount - Number(isCurve(table.element)));
  const count = exact.findLastIndex((key) => somePart(key, isColour)) + 1;
  return count > 0 ? exact.length : 0;
}

/** A call of a table in a guard or a colour expression. */
export function checkTableCall(
  { names }: Lookup,
  checker: ColourChecker,
  { name, span, args }: { readonly name: string; readonly span?: Span; readonly args: readonly ColourExpr[] },
): TypedColour {
  const table = calledTable(names, name, args.length, span);
  if (!isCurve(table.element)) return checkColourKeys(checker, table, args);
  const formula = withNumericKeys(table, [{ op: "argument", index: 1 }], span, { op: "argument", index: 0 });
  const head = checkColourKeys(checker, table, args.slice(0, -1));
  return { op: "formula", formula, args: [head, checker.count(args[args.length - 1])], type: REAL };
}
