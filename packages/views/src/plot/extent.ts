/** Near the ends of the doubles, the arithmetic of an axis would overflow. */
export const LARGEST = 1e290;

/** The range of the values that an axis can show: finite ones, and on a logarithmic axis only positive ones. */
export class Extent {
  low = Infinity;
  high = -Infinity;
  readonly #floor: number;

  constructor(log = false) {
    this.#floor = log ? 1 / LARGEST : -LARGEST;
  }

  add(value: number): this {
    if (value > this.#floor && value < LARGEST) {
      if (value < this.low) this.low = value;
      if (value > this.high) this.high = value;
    }
    return this;
  }

  /** The values at these indices, of which a negative one stands for none. It is quick enough for a tissue's every row. */
  addAt(values: Float64Array, indices: Int32Array): this {
    const floor = this.#floor;
    let { low, high } = this;
    for (let i = 0; i < indices.length; i++) {
      if (indices[i] < 0) continue;
      const value = values[indices[i]];
      if (value < low && value > floor && value < LARGEST) low = value;
      if (value > high && value > floor && value < LARGEST) high = value;
    }
    return this.add(low).add(high);
  }

  addAll(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.add(values[i]);
    return this;
  }
}
