/** Whole keys that span no more than this many times the rows are their own ranks. */
const DENSE = 4;

/** One key of a tree. Group g has the entries from `start[g]` to `start[g + 1]`; an entry is a group of the next key. */
interface KeyLevel {
  readonly start: Int32Array;
  /** Ascending within each group. */
  readonly keys: Float64Array;
  /** For each entry, a row that has it. */
  readonly rows: Int32Array;
}

function firstAtLeast(sorted: Float64Array, key: number, from: number, to: number): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Small whole numbers in the order of the keys, and a bound on them. */
function ranksOf(column: Float64Array): { ranks: Int32Array; bound: number } {
  const { length } = column;
  const ranks = new Int32Array(length);
  let [least, most, whole] = [Infinity, -Infinity, true];
  for (let row = 0; row < length; row++) {
    least = Math.min(least, column[row]);
    most = Math.max(most, column[row]);
    whole &&= Number.isInteger(column[row]);
  }
  if (whole && most - least <= DENSE * length) {
    for (let row = 0; row < length; row++) ranks[row] = column[row] - least;
    return { ranks, bound: Math.max(most - least + 1, 0) };
  }
  const sorted = column.toSorted();
  for (let row = 0; row < length; row++) ranks[row] = firstAtLeast(sorted, column[row], 0, length);
  return { ranks, bound: length };
}

/** A counting sort, which keeps the order of rows with one key. */
function sortedBy(column: Float64Array, order: Int32Array): Int32Array {
  const { ranks, bound } = ranksOf(column);
  const [next, sorted] = [new Int32Array(bound + 1), new Int32Array(order.length)];
  for (let row = 0; row < ranks.length; row++) next[ranks[row] + 1]++;
  for (let rank = 1; rank < bound; rank++) next[rank] += next[rank - 1];
  for (let i = 0; i < order.length; i++) sorted[next[ranks[order[i]]]++] = order[i];
  return sorted;
}

/** The rows of a table sorted by their keys, one level for each. @internal */
export class KeyTree {
  readonly levels: readonly KeyLevel[];
  /** Two rows that have the same keys, the earlier first. */
  readonly repeated: readonly [number, number] | undefined;

  constructor(columns: readonly Float64Array[]) {
    const { length } = columns[0];
    const rows = new Int32Array(length);
    for (let row = 0; row < length; row++) rows[row] = row;
    const order = columns.reduceRight<Int32Array>((sofar, column) => sortedBy(column, sofar), rows);
    /** Whether a row differs from the one before it in the keys so far. */
    const opens = new Uint8Array(length).fill(1, 0, 1);
    this.levels = columns.map((column) => {
      const [start, keys, first] = [new Int32Array(length + 2), new Float64Array(length), new Int32Array(length)];
      let [groups, entries] = [0, 0];
      for (let i = 0; i < length; i++) {
        const key = column[order[i]];
        if (opens[i]) start[groups++] = entries;
        else if (key === keys[entries - 1]) continue;
        opens[i] = 1;
        first[entries] = order[i];
        keys[entries++] = key;
      }
      start[(groups ||= 1)] = entries;
      return { start: start.slice(0, groups + 1), keys: keys.subarray(0, entries), rows: first.subarray(0, entries) };
    });
    const twin = opens.indexOf(0);
    this.repeated = twin < 0 ? undefined : [order[twin - 1], order[twin]];
  }

  /** The entry of a group that has this key, or -1. */
  find(level: number, group: number, key: number): number {
    const { start, keys } = this.levels[level];
    const [from, to] = [start[group], start[group + 1]];
    // Where keys are consecutive numbers, as names always are at first, no search is needed.
    const guess = from + key - keys[from];
    if (guess >= from && guess < to && Number.isInteger(guess) && keys[guess] === key) return guess;
    const found = firstAtLeast(keys, key, from, to);
    return found < to && keys[found] === key ? found : -1;
  }
}
