/**
 * One key of a table, as a run reads it: curves of polynomial pieces, in rows of `stride` numbers. A curve is known by
 * its *head*, the row that holds before its first key; a row for each key follows. Row 0 is a curve without keys.
 */
export interface FlatTable {
  /** The drawn table's id and name, and which of its keys this is. */
  readonly id: string;
  readonly name: string;
  readonly level: number;
  /** An `exact` table has its head's value wherever no key is. */
  readonly form: "exact" | "steps" | "continuous";
  readonly notNegative: boolean;
  readonly stride: number;
  readonly data: Float64Array;
}

/** The columns of a `FlatTable`'s rows. @internal */
export const TableColumn = {
  /** The row's key; a head has the first key. */
  KEY: 0,
  /** The distance to the next key; at both ends, that from the first key to the last, or 1. */
  WIDTH: 1,
  /** A head has the number of keys. Row `head + 1 + b` has the earliest row that holds in bucket b. */
  INDEX: 2,
  /** The coefficients of the powers of the distance from `KEY` begin here. */
  VALUE: 3,
} as const;

const { KEY, WIDTH, INDEX, VALUE } = TableColumn;

/** A key counts as reached this little before it, as an instant does. @internal */
export const KEY_ROUNDING = 1e-12;

/** A curve's range is cut into equal buckets, as many as it has pieces, so finding a row takes no longer in a long one. */
export function bucketOf(distance: number, span: number, count: number): number {
  return Math.max(Math.min(Math.trunc((distance / span) * (count - 1)), count - 2), 0);
}

function rowAt({ data, stride }: FlatTable, head: number, x: number): number {
  const [first, span, count] = [KEY, WIDTH, INDEX].map((column) => data[head * stride + column]);
  if (count === 0 || !(x >= first)) return head;
  if (x >= data[(head + count) * stride + KEY]) return head + count;
  const bucket = (head + 1 + bucketOf(x - first, span, count)) * stride + INDEX;
  let [low, high] = [data[bucket], data[bucket + stride]];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (data[middle * stride + KEY] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

function valueAt(table: FlatTable, head: number, x: number): number {
  const { data, stride } = table;
  const rounding = Math.abs(x) * KEY_ROUNDING;
  const at = rowAt(table, head, x + rounding) * stride;
  const distance = x - data[at + KEY];
  if (table.form === "exact") return data[(distance <= rounding ? at : head * stride) + VALUE];
  let value = data[at + stride - 1];
  for (let column = stride - 2; column >= VALUE; column--) value = value * Math.max(distance, 0) + data[at + column];
  return table.notNegative ? Math.max(value, 0) : value;
}

/** Rises with x, and is k at the k-th key. Beyond the ends it stays short of the next whole number. */
function positionAt(table: FlatTable, head: number, x: number): number {
  const { data, stride } = table;
  const [row, count] = [rowAt(table, head, x), data[head * stride + INDEX]];
  if (count === 0) return 0.25;
  const [distance, width] = [x - data[row * stride + KEY], data[row * stride + WIDTH]];
  const isOutside = row === head || row === head + count;
  return Math.max(row - head, 1) + distance / (isOutside ? width + 3 * Math.abs(distance) : width);
}

/**
 * The operators on a table, which is their first argument. `table(t, head, x)` is a curve's value. Only compiled
 * programs have the others: `entry(t, row, column)` is a number of the data, and `position(t, head, x)` counts keys.
 */
export type TableOperator = "table" | "entry" | "position";

/** @internal */
export function isTableOperator(op: string): op is TableOperator {
  return op === "table" || op === "entry" || op === "position";
}

/** The meaning of a `TableOperator`: compiled code gives the same bits. */
export function applyTableOperator(op: TableOperator, table: FlatTable, row: number, x: number): number {
  if (op === "entry") return table.data[(row | 0) * table.stride + x];
  return (op === "table" ? valueAt : positionAt)(table, row | 0, x);
}

/** The derivative of a curve, from the right. @internal */
export function tableSlope(table: FlatTable, head: number, x: number): number {
  const { data, stride } = table;
  const at = rowAt(table, head | 0, x) * stride;
  let slope = 0;
  for (let column = stride - 1; column > VALUE; column--)
    slope = slope * (x - data[at + KEY]) + (column - VALUE) * data[at + column];
  return slope;
}
