import type { Expr, Table } from "@hypetri/core";
import type { IndexedTable } from "@hypetri/core/languages";
import type { Model } from "../model.ts";

/** The tables of an unfolded net. Where colours have chosen among a table's rows, those make a table of their own. */
export class TableCalls {
  private readonly model: Model;
  private readonly made = new Map<string, Table>();

  constructor(model: Model) {
    this.model = model;
  }

  get tables(): Table[] {
    return [...this.made.values()];
  }

  /** The call that looks up one more key. `head` is a number, or the call so far. */
  call(name: string, level: number, head: Expr, key?: Expr): Expr {
    const keys = key ? [key] : [];
    if (head.op === "call") return { ...head, args: [...head.args, ...keys] };
    const table = this.model.checked.tables.get(name) as IndexedTable;
    const at = head.op === "number" ? head.value : 0;
    const id = `${table.element.id}/${level}/${at}`;
    if (!this.made.has(id)) this.made.set(id, this.part(table, level, at, id));
    return { op: "call", name: this.made.get(id)?.name ?? name, args: keys };
  }

  private part(table: IndexedTable, level: number, head: number, id: string): Table {
    const { alternatives: _alternatives, ...whole } = table.element;
    if (level === 0) return { ...whole, rows: table.rows };
    const { constants, functions, rules, places, tables = [] } = this.model.net;
    const drawn = [constants, functions, rules, places, tables].flat();
    let stem = `${whole.name}_part`;
    while (drawn.some(({ name }) => name.startsWith(stem))) stem = `_${stem}`;
    const { kind, columns, otherwise } = whole;
    return {
      id,
      name: `${stem}${this.made.size + 1}`,
      kind: kind === "matrix" ? "lookup" : kind,
      columns: kind === "matrix" ? ["column", "value"] : columns.slice(level),
      ...(otherwise !== undefined && { otherwise }),
      rows: table.rowsUnder(level, head),
    };
  }
}
