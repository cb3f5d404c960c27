/** The product of `count` entries of two arrays, from `i` in the one and `j` in the other. */
export function dot(a: Float64Array, b: Float64Array, count = a.length, i = 0, j = 0): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < count; k += 2) {
    even += a[i + k] * b[j + k];
    odd += a[i + k + 1] * b[j + k + 1];
  }
  return even + odd + (k < count ? a[i + k] * b[j + k] : 0);
}

/** Adds a multiple of `count` entries of `source`, from `first` on, to the start of `target`. */
export function addMultiple(
  target: Float64Array,
  factor: number,
  source: Float64Array,
  count = target.length,
  first = 0,
): void {
  for (let k = 0; k < count; k++) target[k] += factor * source[first + k];
}

/** Takes from a vector its parts along orthonormal ones, and gives these and then the length that is left. */
export function orthogonalise(vector: Float64Array, basis: readonly Float64Array[]): number[] {
  const parts = basis.map(() => 0);
  let length = Math.sqrt(dot(vector, vector));
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((other, i) => {
      const part = dot(vector, other);
      addMultiple(vector, -part, other);
      parts[i] += part;
    });
    const before = length;
    length = Math.sqrt(dot(vector, vector));
    if (length > 0.01 * before) break;
  }
  return [...parts, length];
}

/** The largest of some numbers, and 0 of none. One that is NaN makes it NaN. */
export function largest(count: number, numberAt: (index: number) => number): number {
  let most = 0;
  for (let i = 0; i < count; i++) most = Math.max(most, numberAt(i));
  return most;
}

/** Uniform numbers between 0 and 1, from a Weyl sequence with the finaliser of MurmurHash3. */
export function uniformNumbers(seed: number): () => number {
  let state = (seed % 2 ** 32) ^ Math.floor(seed / 2 ** 32);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}
