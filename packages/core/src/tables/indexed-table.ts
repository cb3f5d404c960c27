import { fault, ModelError } from "../diagnostics/diagnostic.ts";
import { bucketOf, TableColumn, type FlatTable } from "../flat/flat-table.ts";
import type { Table, TableRows } from "../net/table.ts";
import { KeyTree } from "./key-tree.ts";
import { higherCoefficients } from "./pieces.ts";

const { KEY, WIDTH, INDEX, VALUE } = TableColumn;

/** Whether a table's last key may be any number. @internal */
export function isCurve({ kind }: Pick<Table, "kind">): boolean {
  return kind !== "lookup" && kind !== "matrix";
}

/** @internal */
export function missingKey({ id, name }: Pick<Table, "id" | "name">, keys: readonly (string | number)[]): ModelError {
  return new ModelError(
    fault(`table "${name}" has no row for ${keys.join(", ")}`, {
      code: "unfold/missing-key",
      subject: { id },
      hint: 'Add the row, or give a value for all that are missing: write "else 0" after the table.',
    }),
  );
}

/** A table's rows, sorted for looking up. A name among the keys stands as its position in `names`. @internal */
export class IndexedTable {
  readonly element: Table;
  readonly rows: TableRows;
  readonly columns: readonly Float64Array[];
  /** For each key that is no number, its different values. */
  readonly names: readonly (readonly string[] | undefined)[];
  readonly tree: KeyTree;
  private readonly flats: FlatTable[] = [];

  constructor(element: Table, rows: TableRows) {
    const names: (string[] | undefined)[] = rows.keys.map(() => undefined);
    this.columns = rows.keys.map((keys, level) => {
      if (typeof keys[0] !== "string") return new Float64Array(keys as readonly number[]);
      const codes = new Map<string, number>();
      const column = new Float64Array(keys.length);
      (keys as readonly string[]).forEach((key, row) => {
        if (!codes.has(key)) codes.set(key, codes.size);
        column[row] = codes.get(key) as number;
      });
      names[level] = [...codes.keys()];
      return column;
    });
    [this.element, this.rows, this.names, this.tree] = [element, rows, names, new KeyTree(this.columns)];
  }

  get keyCount(): number {
    return this.columns.length;
  }

  /** The head, in `flat(level)`, of the curve of a group. */
  headOf(level: number, group: number): number {
    return group < 0 ? 0 : this.tree.levels[level].start[group] + group + 1;
  }

  /** The rows that have the earlier keys of the curve with this head, without those keys. */
  rowsUnder(level: number, head: number): TableRows {
    const { levels } = this.tree;
    const { start } = levels[level];
    let [from, to] = [0, start.length - 1];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (this.headOf(level, middle) < head) from = middle + 1;
      else to = middle;
    }
    to = head > 0 ? from + 1 : from;
    for (const { start: below } of levels.slice(level)) [from, to] = [below[from], below[to]];
    const chosen = Array.from(levels[levels.length - 1].rows.subarray(from, to));
    const pick = <T>(column: readonly T[]): T[] => chosen.map((row) => column[row]);
    return {
      keys: this.rows.keys.slice(level).map(pick<unknown>) as TableRows["keys"],
      values: pick(this.rows.values),
    };
  }

  /** One key as a run reads it. The values of all but the last are heads of the next. */
  flat(level: number): FlatTable {
    return (this.flats[level] ??= this.flatten(level));
  }

  private flatten(level: number): FlatTable {
    const { id, name, otherwise = NaN } = this.element;
    const { start, keys, rows } = this.tree.levels[level];
    const isLast = level === this.keyCount - 1;
    const kind = isLast ? this.element.kind : "lookup";
    const form = !isCurve({ kind }) ? "exact" : kind === "steps" ? kind : "continuous";
    const missing = isLast || Number.isNaN(otherwise) ? otherwise : 0;
    const values = keys.map((_, entry) => (isLast ? this.rows.values[rows[entry]] : this.headOf(level + 1, entry)));
    const stride = VALUE + (kind === "spline" ? 4 : 2);
    const data = new Float64Array((keys.length + start.length) * stride);
    [data[WIDTH], data[VALUE]] = [1, missing];
    for (let group = 0; group + 1 < start.length; group++) {
      const [own, heights] = [keys, values].map((all) => all.subarray(start[group], start[group + 1]));
      const [head, count] = [this.headOf(level, group), own.length];
      const span = own[count - 1] - own[0] || 1;
      const put = (i: number, column: number, value: number): void =>
        void (data[(head + 1 + i) * stride + column] = value);
      data.set([own[0] ?? 0, span, count, form === "exact" || count === 0 ? missing : heights[0]], head * stride + KEY);
      for (let i = 0, earliest = 0; i < count; i++) {
        while (earliest + 1 < count && bucketOf(own[earliest + 1] - own[0], span, count) < i) earliest++;
        put(i, KEY, own[i]);
        put(i, WIDTH, i + 1 < count ? own[i + 1] - own[i] : span);
        put(i, INDEX, head + 1 + earliest);
        put(i, VALUE, heights[i]);
      }
      higherCoefficients(kind, own, heights).forEach((all, power) =>
        all.forEach((one, i) => put(i, VALUE + 1 + power, one)),
      );
    }
    return { id, name, level, form, notNegative: !(missing < 0) && values.every((value) => value >= 0), stride, data };
  }
}
