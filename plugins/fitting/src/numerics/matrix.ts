/** Small dense vectors and symmetric matrices. A matrix is stored row by row. */
export type Vector = Float64Array;

const MOST_SWEEPS = 50;

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

/** a + factor · b */
export function plus(a: Vector, b: Vector, factor = 1): Vector {
  const sum = a.slice();
  for (let i = 0; i < sum.length; i++) sum[i] += factor * b[i];
  return sum;
}

export function times(matrix: Vector, x: Vector): Vector {
  const n = x.length;
  const result = new Float64Array(matrix.length / n);
  for (let i = 0; i < result.length; i++) for (let j = 0; j < n; j++) result[i] += matrix[i * n + j] * x[j];
  return result;
}

/** Adds factor · x xᵀ. */
export function addOuter(matrix: Vector, x: Vector, factor: number): void {
  const n = x.length;
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) matrix[i * n + j] += factor * x[i] * x[j];
}

/** D M D, for the diagonal matrix D. */
export function scaled(matrix: Vector, diagonal: Vector): Vector {
  const n = diagonal.length;
  const result = matrix.slice();
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) result[i * n + j] = matrix[i * n + j] * diagonal[i] * diagonal[j];
  return result;
}

/** The rows and columns with these numbers. */
export function submatrix(matrix: Vector, kept: readonly number[]): Vector {
  const [n, m] = [Math.sqrt(matrix.length), kept.length];
  const part = new Float64Array(m * m);
  for (let i = 0; i < m; i++) for (let j = 0; j < m; j++) part[i * m + j] = matrix[kept[i] * n + kept[j]];
  return part;
}

export function allFinite(a: Vector): boolean {
  for (let i = 0; i < a.length; i++) if (!Number.isFinite(a[i])) return false;
  return true;
}

export function diagonalOf(matrix: Vector): Vector {
  const n = Math.sqrt(matrix.length);
  return new Float64Array(n).map((_, i) => matrix[i * n + i]);
}

/** L, where L Lᵀ is a symmetric matrix with a number added along its diagonal. */
export class Cholesky {
  readonly #lower: Vector;

  /** Gives nothing unless the sum is positive definite. */
  static of(matrix: Vector, shift: number): Cholesky | undefined {
    const n = Math.sqrt(matrix.length) | 0;
    const lower = matrix.slice();
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = lower[i * n + j];
        for (let k = 0; k < j; k++) sum -= lower[i * n + k] * lower[j * n + k];
        lower[i * n + j] = j < i ? sum / lower[j * n + j] : Math.sqrt(sum + shift);
      }
      if (!(lower[i * n + i] > 0)) return undefined;
    }
    return new Cholesky(lower);
  }

  private constructor(lower: Vector) {
    this.#lower = lower;
  }

  /** L⁻¹ b */
  forward(b: Vector): Vector {
    const [lower, x, n] = [this.#lower, b.slice(), b.length];
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) x[i] -= lower[i * n + k] * x[k];
      x[i] /= lower[i * n + i];
    }
    return x;
  }

  /** L⁻ᵀ b */
  backward(b: Vector): Vector {
    const [lower, x, n] = [this.#lower, b.slice(), b.length];
    for (let i = n - 1; i >= 0; i--) {
      x[i] /= lower[i * n + i];
      for (let k = 0; k < i; k++) x[k] -= lower[i * n + k] * x[i];
    }
    return x;
  }
}

export interface Eigensystem {
  readonly values: Vector;
  readonly vectors: readonly Vector[];
}

/** By Jacobi's rotations, which keep the small eigenvalues of a badly scaled matrix accurate. */
export function eigensystem(matrix: Vector): Eigensystem {
  const n = Math.sqrt(matrix.length);
  const a = matrix.slice();
  const vectors = Array.from({ length: n }, (_, i) => new Float64Array(n).fill(1, i, i + 1));
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const [pp, qq, pq] = [a[p * n + p], a[q * n + q], a[p * n + q]];
        if (!(Math.abs(pq) > Number.EPSILON * Math.sqrt(Math.abs(pp * qq)))) continue;
        rotated = true;
        const ratio = (qq - pp) / (2 * pq);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cosine = 1 / Math.sqrt(tangent * tangent + 1);
        const sine = tangent * cosine;
        const [u, v] = [vectors[p], vectors[q]];
        for (let k = 0; k < n; k++) {
          const kp = a[p * n + k];
          const kq = a[q * n + k];
          a[k * n + p] = a[p * n + k] = cosine * kp - sine * kq;
          a[k * n + q] = a[q * n + k] = sine * kp + cosine * kq;
          const uk = u[k];
          u[k] = cosine * uk - sine * v[k];
          v[k] = sine * uk + cosine * v[k];
        }
        a[p * n + p] = pp - tangent * pq;
        a[q * n + q] = qq + tangent * pq;
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  return { values: diagonalOf(a), vectors };
}

/** The inverse of a positive semi-definite matrix. Scaled to a unit diagonal, no eigenvalue counts as less than `least`. */
export function inverse(matrix: Vector, least: number): Vector {
  const scales = diagonalOf(matrix).map((entry) => (entry > 0 ? 1 / Math.sqrt(entry) : 0));
  const { values, vectors } = eigensystem(scaled(matrix, scales));
  const result = new Float64Array(matrix.length);
  vectors.forEach((vector, k) => addOuter(result, vector, 1 / Math.max(values[k], least)));
  return scaled(result, scales);
}
