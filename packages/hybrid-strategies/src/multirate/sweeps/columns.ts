import type { ProgramMemory } from "@hypetri/kernel";
import { F64, type FunctionBody, I32, V128 } from "@hypetri/kernel/wasm";

/** Where an instance finds its entry in an array of doubles. */
export class Entry {
  private readonly base: I32 | number;
  private readonly offset: number;

  constructor(base: I32 | number, offset: number) {
    this.base = base;
    this.offset = offset;
  }

  in(array: Float64Array): F64 {
    return F64.load(...this.addressIn(array));
  }

  set(body: FunctionBody, array: Float64Array, value: F64): void {
    const [address, offset] = this.addressIn(array);
    body.store(address, value, offset);
  }

  add(body: FunctionBody, array: Float64Array, amount: F64): void {
    this.set(body, array, this.in(array).add(amount));
  }

  addressIn({ byteOffset }: Float64Array): [address: I32 | number, offset: number] {
    const offset = byteOffset + this.offset;
    return offset >= 0 ? [this.base, offset] : [I32.of(this.base).add(offset), 0];
  }
}

/** Two instances that are worked on at once. Where a range has an odd number, its last one stands for both. */
export interface Couple {
  readonly row: I32;
  readonly isSingle: boolean;
  /** Their entries in an array, by a column. */
  read(column: number, array: Float64Array): V128;
  /** Their entries in an array that has one for each row, from an address on. */
  load(address: number): V128;
  store(address: number, value: V128): void;
}

/** How a column follows from the row: it is fixed, counts with the rows, or keeps its distance to a stored column. */
const [FIXED, COUNTING] = [-1, -2];
/** A column is compared with only so many stored ones, lest a wide table take the square of its width. */
const MOST_COMPARED = 16;

/**
 * A table of indices with a row for each instance of a template. The instances of a coloured node lie in the order of
 * their colours, so most columns need no memory.
 */
export class Columns {
  private readonly sources: number[] = [];
  private readonly offsets: number[] = [];
  private readonly tables: Int32Array[] = [];

  constructor(memory: ProgramMemory, rows: number, width: number, indexAt: (row: number, column: number) => number) {
    const stored: number[] = [];
    const keepsDistance = (column: number, other: (row: number) => number): boolean => {
      const distance = indexAt(0, column) - other(0);
      for (let row = 1; row < rows; row++) if (indexAt(row, column) - other(row) !== distance) return false;
      return true;
    };
    for (let column = 0; column < width; column++) {
      const first = indexAt(0, column);
      if (keepsDistance(column, () => 0)) this.describe(FIXED, first);
      else if (keepsDistance(column, (row) => row)) this.describe(COUNTING, first);
      else {
        let source = stored
          .slice(0, MOST_COMPARED)
          .findIndex((other) => keepsDistance(column, (row) => indexAt(row, other)));
        if (source < 0) {
          source = stored.push(column) - 1;
          this.tables.push(memory.int32(rows));
          for (let row = 0; row < rows; row++) this.tables[source][row] = 8 * indexAt(row, column);
        }
        this.describe(source, first - indexAt(0, stored[source]));
      }
    }
  }

  /** The entries of one row. Those of the columns in `used` are looked up here, and the others wherever they are read. */
  of(body: FunctionBody, row: I32, used: Iterable<number>): (column: number) => Entry {
    const { sources, offsets, tables } = this;
    const baseOf = (source: number): I32 =>
      source === COUNTING ? row.shl(3) : I32.load(row.shl(2), tables[source].byteOffset);
    const bases = new Map<number, I32 | number>([[FIXED, 0]]);
    for (const column of used)
      if (!bases.has(sources[column])) bases.set(sources[column], body.let(baseOf(sources[column])));
    return (column) => new Entry(bases.get(sources[column]) ?? baseOf(sources[column]), 8 * offsets[column]);
  }

  /** Emits a loop over some rows, two at a time. */
  forEachCouple(
    body: FunctionBody,
    from: I32,
    to: I32,
    used: readonly number[],
    write: (couple: Couple) => void,
  ): void {
    const writeFor = (row: I32, isSingle: boolean): void => {
      const first = this.of(body, row, used);
      const second = isSingle ? first : this.of(body, row.add(1), used);
      const at = body.let(row.shl(3));
      write({
        row,
        isSingle,
        read: (column, array) => {
          const source = isSingle ? FIXED : this.sources[column];
          if (source === FIXED) return V128.loadSplat(...first(column).addressIn(array));
          if (source === COUNTING) return V128.load(...first(column).addressIn(array));
          return V128.pair(first(column).in(array), second(column).in(array));
        },
        load: (address) => (isSingle ? V128.loadSplat(at, address) : V128.load(at, address)),
        store: (address, value) => body.store(at, isSingle ? value.lane(0) : value, address),
      });
    };
    const isOdd = to.sub(from).and(1);
    body.for(from, to.sub(isOdd), (row) => writeFor(row, false), 2);
    body.if(isOdd, () => writeFor(to.sub(1), true));
  }

  private describe(source: number, offset: number): void {
    this.sources.push(source);
    this.offsets.push(offset);
  }
}
