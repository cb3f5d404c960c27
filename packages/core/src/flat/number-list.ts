/** @internal */
export type NumberArray = Uint8Array | Int32Array | Float64Array;

/** The finished array may keep this much unused room, to save a copy. */
const TOLERATED_SLACK = 1.125;

/** A list of numbers whose length is not known ahead. @internal */
export abstract class NumberList<Items extends NumberArray> {
  /** Replaced when the list grows. */
  items: Items;
  length = 0;

  constructor(capacity = 64) {
    this.items = this.create(Math.max(capacity, 4));
  }

  /** Each kind of list has its own, so that the engine compiles it for one kind of array. */
  abstract push(value: number): void;

  protected abstract create(length: number): Items;

  /** Makes room for this many items, which saves copying on the way there. */
  expect(length: number): void {
    if (length > this.items.length) this.resize(Math.max(Math.ceil(length), 2 * this.length));
  }

  view(): Items {
    return this.items.subarray(0, this.length) as Items;
  }

  /** A view that holds on to little unused room. */
  toArray(): Items {
    if (this.items.length > TOLERATED_SLACK * this.length + 4) this.resize(this.length + 4);
    return this.view();
  }

  protected resize(capacity: number): void {
    const before = this.view();
    (this.items = this.create(capacity)).set(before);
  }
}

/** @internal */
export class ByteList extends NumberList<Uint8Array> {
  push(value: number): void {
    if (this.length === this.items.length) this.resize(2 * this.length);
    this.items[this.length++] = value;
  }

  protected create(length: number): Uint8Array {
    return new Uint8Array(length);
  }
}

/** @internal */
export class IntList extends NumberList<Int32Array> {
  push(value: number): void {
    if (this.length === this.items.length) this.resize(2 * this.length);
    this.items[this.length++] = value;
  }

  protected create(length: number): Int32Array {
    return new Int32Array(length);
  }
}

/** @internal */
export class RealList extends NumberList<Float64Array> {
  push(value: number): void {
    if (this.length === this.items.length) this.resize(2 * this.length);
    this.items[this.length++] = value;
  }

  protected create(length: number): Float64Array {
    return new Float64Array(length);
  }
}
