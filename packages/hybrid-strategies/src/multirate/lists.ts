/** Key k has the items from `start[k]` to `start[k + 1]`. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Sorts items into a list for each key. `visit` is called twice, and has to give the same pairs both times. */
export function listsOf(keys: number, visit: (add: (key: number, item: number) => void) => void): Lists {
  const start = new Int32Array(keys + 2);
  visit((key) => start[key + 2]++);
  for (let key = 2; key < start.length; key++) start[key] += start[key - 1];
  const items = new Int32Array(start[keys + 1]);
  visit((key, item) => (items[start[key + 1]++] = item));
  return { start, items };
}

export function lengthOf({ start }: Lists, key: number): number {
  return start[key + 1] - start[key];
}

export function listOf({ start, items }: Lists, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1]);
}
