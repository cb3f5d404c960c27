import { UsageError, type LinearSolver, type SparsePattern } from "@hypetri/core";
import { sizeOf } from "./pattern.ts";

/** The largest full matrix that we build: 200 MB. */
export const MAX_DENSE_SIZE = 5000;

/** Gaussian elimination with partial pivoting on the full matrix. The fastest for a handful of equations. */
export class DenseLu implements LinearSolver {
  private readonly pattern: SparsePattern;
  private readonly size: number;
  /** L and U by rows, with the reciprocals of the pivots on the diagonal. */
  private readonly factors: Float64Array;
  private readonly pivotRow: Int32Array;
  /** Pivots are compared in tolerances, or a row of large markings would drown a tiny one in its rounding. */
  private readonly rowWeights: Float64Array;

  constructor(pattern: SparsePattern) {
    const size = sizeOf(pattern);
    if (size > MAX_DENSE_SIZE) {
      throw new UsageError(
        `the linear solver "dense" takes at most ${MAX_DENSE_SIZE} equations, and this system has ${size}`,
        'Use the linear solver "auto".',
      );
    }
    this.pattern = pattern;
    this.size = size;
    this.factors = new Float64Array(size * size);
    this.pivotRow = new Int32Array(size);
    this.rowWeights = new Float64Array(size);
  }

  factor(jacobian: Float64Array, gamma: number, weights: Float64Array): boolean {
    const { size, factors: a } = this;
    const { rowStart, column } = this.pattern;
    for (let k = 0; k < a.length; k++) a[k] = 0;
    for (let i = 0; i < size; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) a[i * size + column[k]] = -gamma * jacobian[k];
      a[i * size + i] += 1;
      this.rowWeights[i] = weights[i];
    }
    for (let k = 0; k < size; k++) {
      this.pivot(k);
      const reciprocal = 1 / a[k * size + k];
      if (!Number.isFinite(reciprocal)) return false;
      a[k * size + k] = reciprocal;
      for (let i = k + 1; i < size; i++) {
        const multiplier = (a[i * size + k] *= reciprocal);
        if (multiplier !== 0) for (let j = k + 1; j < size; j++) a[i * size + j] -= multiplier * a[k * size + j];
      }
    }
    return true;
  }

  solve(b: Float64Array): boolean {
    const { size, factors: a, pivotRow } = this;
    for (let i = 0; i < size; i++) {
      let sum = b[pivotRow[i]];
      b[pivotRow[i]] = b[i];
      for (let j = 0; j < i; j++) sum -= a[i * size + j] * b[j];
      b[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = b[i];
      for (let j = i + 1; j < size; j++) sum -= a[i * size + j] * b[j];
      b[i] = sum * a[i * size + i];
    }
    return true;
  }

  private pivot(k: number): void {
    const { size, factors: a, rowWeights } = this;
    let best = k;
    for (let i = k + 1; i < size; i++)
      if (Math.abs(a[i * size + k]) * rowWeights[i] > Math.abs(a[best * size + k]) * rowWeights[best]) best = i;
    this.pivotRow[k] = best;
    if (best === k) return;
    rowWeights[best] = rowWeights[k];
    for (let j = 0; j < size; j++) {
      const entry = a[k * size + j];
      a[k * size + j] = a[best * size + j];
      a[best * size + j] = entry;
    }
  }
}
