// All eigenvalues of a real matrix, by Francis's QR steps (Golub and Van Loan, Matrix Computations, 7.4 and 7.5).
import { fault, ModelError } from "@hypetri/core";
import { largest } from "./vectors.ts";

/** A rate of growth, which is negative for decay, and an angular frequency. */
export interface Eigenvalue {
  readonly re: number;
  readonly im: number;
}

/** By rows. */
export type Matrix = Float64Array[];

/** A real part below this part of its block's norm is rounding, and is given as 0. */
const ROUNDING = 2e-14;
const MOST_STEPS = 300;

/** The strongly connected parts of a matrix's graph (Tarjan 1972). Its eigenvalues are those of these blocks. */
function blocksOf(a: Matrix): number[][] {
  const [blocks, stack]: [number[][], number[]] = [[], []];
  const depth = a.map(() => -1);
  const visit = (node: number): number => {
    let low = (depth[node] = stack.push(node) - 1);
    a[node].forEach((entry, other) => {
      if (entry !== 0) low = Math.min(low, depth[other] < 0 ? visit(other) : depth[other]);
    });
    if (low < depth[node]) return low;
    blocks.push(stack.splice(low));
    for (const member of blocks[blocks.length - 1]) depth[member] = Infinity;
    return Infinity;
  };
  for (let node = 0; node < a.length; node++) if (depth[node] < 0) visit(node);
  return blocks;
}

/** Evens out rows and columns by powers of 2, which takes the places' units out (Parlett and Reinsch 1969). */
function balance(a: Matrix): void {
  for (let sweep = 0, changed = a.length > 1; changed && sweep < 100; sweep++) {
    changed = false;
    for (let i = 0; i < a.length; i++) {
      let [row, column] = [0, 0];
      for (let j = 0; j < a.length; j++) {
        if (j !== i) row += Math.abs(a[i][j]);
        if (j !== i) column += Math.abs(a[j][i]);
      }
      const factor = 2 ** Math.round((Math.log2(row) - Math.log2(column)) / 2);
      if (!(column * factor + row / factor < 0.9 * (column + row))) continue;
      changed = true;
      for (let j = 0; j < a.length; j++) {
        if (j !== i) a[i][j] /= factor;
        if (j !== i) a[j][i] *= factor;
      }
    }
  }
}

/** Applies the reflection that maps `v`, which stands at `first`, onto its first axis, within rows and columns. */
function reflect(
  a: Matrix,
  v: number[],
  first: number,
  left: number,
  right: number,
  top: number,
  bottom: number,
): void {
  const length = Math.hypot(...v) * (v[0] < 0 ? -1 : 1);
  if (length === 0) return;
  const count = v.length;
  const head = v[0] + length;
  const weight = head / length;
  for (let k = 0; k < count; k++) v[k] = k === 0 ? 1 : v[k] / head;
  for (let j = left; j <= right; j++) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += v[k] * a[first + k][j];
    for (let k = 0; k < count; k++) a[first + k][j] -= weight * sum * v[k];
  }
  for (let i = top; i <= bottom; i++) {
    const row = a[i];
    let sum = 0;
    for (let k = 0; k < count; k++) sum += v[k] * row[first + k];
    for (let k = 0; k < count; k++) row[first + k] -= weight * sum * v[k];
  }
}

function pairAt(a: Matrix, i: number): Eigenvalue[] {
  const [p, q, r, s] = [a[i][i], a[i][i + 1], a[i + 1][i], a[i + 1][i + 1]];
  const [mean, square] = [(p + s) / 2, ((p - s) / 2) ** 2 + q * r];
  const root = Math.sqrt(Math.abs(square));
  if (square < 0) return [root, -root].map((im) => ({ re: mean, im }));
  return [mean + root, mean - root].map((re) => ({ re, im: 0 }));
}

function francisStep(a: Matrix, low: number, high: number, step: number): void {
  let [p, s, product] = [a[high - 1][high - 1], a[high][high], a[high - 1][high] * a[high][high - 1]];
  if (step % 10 === 0) {
    // An odd shift breaks the cycles that symmetric nets cause.
    const size = Math.abs(a[high][high - 1]) + Math.abs(a[high - 1][high - 2]);
    [p, s, product] = [s + 0.7 * size, s + 0.7 * size, -0.4 * size * size];
  }
  const [corner, below] = [a[low][low], a[low + 1][low]];
  let v = [
    ((corner - p) * (corner - s) - product) / below + a[low][low + 1],
    corner - p + (a[low + 1][low + 1] - s),
    a[low + 2][low + 1],
  ];
  for (let k = low; k < high; k++) {
    if (k > low) v = k + 2 <= high ? [a[k][k - 1], a[k + 1][k - 1], a[k + 2][k - 1]] : [a[k][k - 1], a[k + 1][k - 1]];
    reflect(a, v, k, Math.max(low, k - 1), high, low, Math.min(k + 3, high));
    if (k > low) for (let i = 1; i < v.length; i++) a[k + i][k - 1] = 0;
  }
}

function eigenvaluesOfBlock(a: Matrix): Eigenvalue[] {
  const last = a.length - 1;
  balance(a);
  const norm = largest(a.length, (i) => a[i].reduce((sum, entry) => sum + Math.abs(entry), 0));
  for (let j = 0; j + 2 <= last; j++) {
    const column = a.slice(j + 1).map((row) => row[j]);
    if (column.some((entry, i) => i > 0 && entry !== 0)) reflect(a, column, j + 1, j, last, 0, last);
    for (let i = j + 2; i <= last; i++) a[i][j] = 0;
  }
  const found: Eigenvalue[] = [];
  for (let high = last, step = 1; high >= 0; step++) {
    const beside = (i: number): number =>
      step > 30 ? step * norm : Math.abs(a[i][i]) + Math.abs(a[i - 1][i - 1]) || norm;
    let low = high;
    while (low > 0 && Math.abs(a[low][low - 1]) > Number.EPSILON * beside(low)) low--;
    if (low > 0) a[low][low - 1] = 0;
    if (high - low < 2) {
      found.push(...(low === high ? [{ re: a[low][low], im: 0 }] : pairAt(a, low)));
      [high, step] = [low - 1, 0];
    } else if (step <= MOST_STEPS) francisStep(a, low, high, step);
    else throw new ModelError(fault("the eigenvalues of the Jacobian do not converge"));
  }
  const rounded = (part: number): number => (Math.abs(part) <= ROUNDING * norm ? 0 : part);
  return found.map(({ re, im }) => ({ re: rounded(re), im: rounded(im) }));
}

export function rightmostFirst(a: Eigenvalue, b: Eigenvalue): number {
  return b.re - a.re || b.im - a.im;
}

export function denseEigenvalues(a: Matrix): Eigenvalue[] {
  return blocksOf(a)
    .flatMap((block) => eigenvaluesOfBlock(block.map((i) => Float64Array.from(block, (j) => a[i][j]))))
    .sort(rightmostFirst);
}
