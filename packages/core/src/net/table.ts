import type { Alternative, Element } from "./net.ts";

/**
 * How a table answers. In `linear`, `steps` and `spline` the last key is any number, and the first and the last row
 * hold beyond the ends. A `matrix` is a `lookup` whose two keys head the rows and the columns of its file.
 */
export type TableKind = "linear" | "steps" | "spline" | "lookup" | "matrix";

/** A table's data, by columns of equal length. No two rows have the same keys. */
export interface TableRows {
  readonly keys: readonly (readonly number[] | readonly string[])[];
  readonly values: readonly number[];
}

/** A function whose values come from a file. */
export interface Table extends Element {
  readonly name: string;
  readonly kind: TableKind;
  /** The path that the rows came from, from the model's folder. */
  readonly file?: string;
  /** The names of the keys' columns, and last that of the values. A matrix has none. */
  readonly columns: readonly string[];
  /** The ISO date from which the file's dates count as days. */
  readonly from?: string;
  /** The value for keys that no row has. Without it they are a fault. */
  readonly otherwise?: number;
  /** Absent while the file has not been read. */
  readonly rows?: TableRows;
  /** The rows in other sets of the group of value sets that has the table's name. */
  readonly alternatives?: readonly Alternative<TableRows>[];
}
