/** A pivot that cancellation has brought down to this part of what went into it is rounding. */
const CANCELLED = 1e-14;

/** Solves small dense systems, and tells a singular one from one that is merely badly scaled. */
export class DenseLu {
  /** The matrix in rows, which `factor` overwrites. */
  readonly entries: Float64Array;
  private readonly size: number;
  private readonly magnitudes: Float64Array;
  private readonly scales: Float64Array;
  private readonly swaps: Int32Array;

  constructor(size: number) {
    this.size = size;
    [this.entries, this.magnitudes] = [0, 1].map(() => new Float64Array(size * size));
    this.scales = new Float64Array(size);
    this.swaps = new Int32Array(size);
  }

  /** Returns false when the matrix is singular or not finite. */
  factor(): boolean {
    const { size: n, entries, magnitudes, scales, swaps } = this;
    for (let i = 0; i < n; i++) {
      scales[i] = 0;
      for (let j = i * n; j < (i + 1) * n; j++) scales[i] = Math.max(scales[i], Math.abs(entries[j]));
      if (!(scales[i] > 0 && scales[i] < Infinity)) return false;
      for (let j = i * n; j < (i + 1) * n; j++) magnitudes[j] = Math.abs((entries[j] /= scales[i]));
    }
    for (let k = 0; k < n; k++) {
      let best = k;
      for (let i = k; i < n; i++) {
        if (Math.abs(entries[i * n + k]) <= CANCELLED * magnitudes[i * n + k]) entries[i * n + k] = 0;
        if (Math.abs(entries[i * n + k]) > Math.abs(entries[best * n + k])) best = i;
      }
      if (entries[best * n + k] === 0) return false;
      swaps[k] = best;
      for (const matrix of best === k ? [] : [entries, magnitudes]) {
        const row = matrix.slice(k * n, (k + 1) * n);
        matrix.copyWithin(k * n, best * n, (best + 1) * n).set(row, best * n);
      }
      for (let i = k + 1; i < n; i++) {
        const factor = (entries[i * n + k] /= entries[k * n + k]);
        for (let j = k + 1; factor !== 0 && j < n; j++) {
          entries[i * n + j] -= factor * entries[k * n + j];
          magnitudes[i * n + j] += Math.abs(factor * entries[k * n + j]);
        }
      }
    }
    return true;
  }

  /** Replaces the right-hand side by the solution. */
  solve(b: Float64Array): void {
    const { size: n, entries, scales, swaps } = this;
    for (let i = 0; i < n; i++) b[i] /= scales[i];
    for (let i = 0; i < n; i++) {
      const own = b[swaps[i]];
      b[swaps[i]] = b[i];
      b[i] = own;
      for (let j = 0; j < i; j++) b[i] -= entries[i * n + j] * b[j];
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) b[i] -= entries[i * n + j] * b[j];
      b[i] /= entries[i * n + i];
    }
  }
}
