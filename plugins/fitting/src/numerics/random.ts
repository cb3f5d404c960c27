/** A seeded stream of random numbers (Doty-Humphrey's sfc32). Each list of whole numbers has a stream of its own. */
export class Random {
  #a = 0x9e3779b9;
  #b = 0x243f6a88;
  #c = 0xb7e15162;
  #counter = 1;

  constructor(...keys: readonly number[]) {
    for (const key of keys) {
      this.#a ^= key >>> 0;
      this.#b ^= Math.floor(key / 2 ** 32);
      for (let round = 0; round < 15; round++) this.#next();
    }
  }

  /** Uniform on (0, 1), with neither end. */
  uniform(): number {
    return (this.#next() + 0.5) / 2 ** 32;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  normals(count: number): Float64Array {
    return new Float64Array(count).map(() => this.normal());
  }

  /** A whole number from 0 up to `count`. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** The index of a run that no other draw is likely to have. */
  runIndex(): number {
    return (this.#next() >>> 12) * 2 ** 32 + this.#next();
  }

  /** An index, with the chances whose running sums are given. */
  among(sums: ArrayLike<number>): number {
    const target = this.uniform() * sums[sums.length - 1];
    let [low, high] = [0, sums.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sums[middle] < target) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #next(): number {
    const result = (this.#a + this.#b + this.#counter++) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}
