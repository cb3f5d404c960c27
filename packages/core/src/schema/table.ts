import type { Alternative } from "../net/net.ts";
import type { Table, TableRows } from "../net/table.ts";
import { choice, list, number, object, optional, text, type Definitions, type Schema } from "./builders.ts";
import { named } from "./element.ts";

export function defineTable(definitions: Definitions): Schema<Table> {
  const column: Schema<TableRows["keys"][number]> = { json: { anyOf: [list(number).json, list(text).json] } };
  const rows = definitions.add(
    "tableRows",
    "A table's data, by columns of equal length",
    object<TableRows>({ keys: list(column), values: list(number) }),
  );
  return definitions.add(
    "table",
    "A function whose values came from a file",
    object<Table>({
      ...named,
      kind: choice("linear", "steps", "spline", "lookup", "matrix"),
      file: optional(text),
      columns: list(text),
      from: optional(text),
      otherwise: optional(number),
      rows: optional(rows),
      alternatives: optional(list(object<Alternative<TableRows>>({ set: text, value: rows }))),
    }),
  );
}
