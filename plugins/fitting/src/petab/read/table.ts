import {
  type Diagnostic,
  didYouMean,
  type Expr,
  fault,
  locateDiagnostics,
  type Location,
  ModelError,
  warning,
} from "@hypetri/core";
import { readDataRows } from "@hypetri/io-formats/data";
import type { ProblemFile } from "../study.ts";
import { parseFormula } from "./formula.ts";

export type Warn = (warning: Diagnostic) => void;

/** The columns that a kind of table has to have, and the others that mean something in it. */
export interface Layout {
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

const NUMBER = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|(inf|infinity))$/i;
const EMPTY = /^(?:|nan|NA|N\/A|None|null)$/;

export function isId(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** One row of a table, whose faults name the file, the row and the column. */
export class Row {
  readonly table: Table;
  readonly line: number;
  readonly cells: readonly string[];

  constructor(table: Table, line: number, cells: readonly string[]) {
    [this.table, this.line, this.cells] = [table, line, cells];
  }

  text(column: string): string {
    const text = this.cells[this.table.columns.get(column) ?? -1] ?? "";
    return EMPTY.test(text) || text.toLowerCase() === "nan" ? "" : text;
  }

  isEmpty(column: string): boolean {
    return this.text(column) === "";
  }

  required(column: string): string {
    return (
      this.text(column) || this.fail(column, this.table.columns.has(column) ? "a value is missing" : "it is missing")
    );
  }

  id(column: string): string {
    const id = this.required(column);
    if (!isId(id)) this.fail(column, `"${id}" is no id`, "Use letters, digits and _, and no digit first.");
    return id;
  }

  newId(column: string, taken: { has(id: string): boolean }): string {
    const id = this.id(column);
    if (taken.has(id)) this.fail(column, `"${id}" is listed twice`, "Keep one of the two.");
    return id;
  }

  /** What the id in this cell stands for among the `known`, which are each a `kind`. */
  lookUp<T>(column: string, kind: string, known: ReadonlyMap<string, T>): T {
    const id = this.required(column);
    return known.get(id) ?? this.fail(column, `there is no ${kind} "${id}"`, didYouMean(id, known.keys()));
  }

  number(column: string, text = this.required(column)): number {
    const match = NUMBER.exec(text);
    if (!match) this.fail(column, `"${text}" is no number`, /\d,\d/.test(text) ? "Write a decimal point." : undefined);
    return match[1] ? (text.startsWith("-") ? -Infinity : Infinity) : Number(text);
  }

  finite(column: string): number {
    const value = this.number(column);
    return Number.isFinite(value) ? value : this.fail(column, "the number has to be finite");
  }

  list(column: string): string[] {
    const text = this.text(column);
    return text ? text.split(";").map((entry) => entry.trim()) : [];
  }

  choice<Choice extends string>(column: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(column);
    if (!text) return undefined;
    const found = choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
    return found ?? this.fail(column, `"${text}" is not known`, `Use one of ${choices.join(", ")}.`);
  }

  formula(column: string): Expr {
    return parseFormula(this.required(column), (message, hint) => this.fail(column, message, hint));
  }

  warning(column: string, kind: string, message: string, hint?: string): Diagnostic {
    return warning(`column "${column}": ${message}`, { code: `read/petab-${kind}`, hint, location: this.#at(column) });
  }

  fail(column: string, message: string, hint?: string): never {
    const details = { code: "read/petab", hint, location: this.#at(column) };
    throw new ModelError(fault(`column "${column}": ${message}`, details));
  }

  #at(column: string): Location | undefined {
    const index = this.table.columns.get(column) ?? 0;
    const cells = this.cells.map((cell) => cell.replaceAll("\n", " "));
    const start = cells.slice(0, index).reduce((length, cell) => length + cell.length + 1, 0);
    const span = { start, end: start + (cells[index]?.length ?? 0) };
    const [{ location }] = locateDiagnostics([fault("", { span })], { name: this.table.name, text: cells.join(" ") });
    return location && { ...location, line: this.line };
  }
}

/** A file of tab-separated cells under a header. */
export class Table {
  readonly name: string;
  readonly header: Row;
  readonly columns = new Map<string, number>();
  readonly rows: readonly Row[];

  private constructor(name: string, lines: Awaited<ReturnType<typeof readDataRows>>) {
    this.name = name;
    const [header = new Row(this, 1, []), ...rows] = lines.map(({ number, cells }) => new Row(this, number, cells));
    [this.header, this.rows] = [header, rows];
    header.cells.forEach((column, index) => {
      if (this.columns.has(column)) header.fail(column, "it stands twice in the header", "Keep one of the two.");
      if (column) this.columns.set(column, index);
    });
    for (const row of rows) {
      if (row.cells.slice(header.cells.length).some(Boolean))
        row.fail(header.cells[header.cells.length - 1], "more cells follow this last column", "Look for a stray tab.");
    }
  }

  static async of({ name, text }: ProblemFile): Promise<Table> {
    return new Table(name, await readDataRows(name, text, { separator: "\t" }));
  }

  /** Tables may have columns of their own, so only what looks like a slip of the pen gets a warning. */
  check({ required, optional }: Layout, warn: Warn): this {
    const others = [...this.columns.keys()].filter((column) => ![...required, ...optional].includes(column));
    for (const column of required.filter((one) => !this.columns.has(one))) {
      const hint = this.columns.size === 1 ? "The cells have to be separated by tabs." : "Add it to the header.";
      this.header.fail(column, "it is missing", hint);
    }
    const absent = optional.filter((column) => !this.columns.has(column));
    for (const column of others) {
      const hint = didYouMean(column, absent);
      if (hint) warn(this.header.warning(column, "unread", "it is not read", hint));
    }
    return this;
  }
}
