// The eigenvalues of a state within its conserved sums: all of a small net's, and the rightmost few of a large one's.
import type { Balance } from "./balance.ts";
import { denseEigenvalues, type Eigenvalue, type Matrix, rightmostFirst } from "./linear/dense-eigenvalues.ts";
import type { ScaledSolver } from "./linear/solver.ts";
import { dot, orthogonalise, uniformNumbers } from "./linear/vectors.ts";

/** `neutral` when the rightmost eigenvalue lies on the imaginary axis, so that it decides nothing. */
export type Stability = "stable" | "neutral" | "unstable";

/** With more free directions than this, only `FEW` eigenvalues are found. */
export const MOST_IN_FULL = 400;
const FEW = 6;
/** A real part below this part of its eigenvalue is within the error of the state. */
const ON_THE_AXIS = 1e-10;
/** Arnoldi's basis grows by so many vectors between two looks at its Ritz values. */
const ROUND = 10;
const MOST_VECTORS = 100;
const CONVERGED = 1e-7;
/** In a crowd of growing modes no single one converges, but the crowd's edge is known this well. */
const ROUGHLY = 1e-2;
const MOST_SHIFTS = 5;

export function modulus({ re, im }: Eigenvalue): number {
  return Math.hypot(re, im);
}

export function stabilityOf([rightmost]: readonly Eigenvalue[]): Stability {
  if (!rightmost || rightmost.re < 0) return "stable";
  return rightmost.re > 0 ? "unstable" : "neutral";
}

function isNear(a: Eigenvalue, b: Eigenvalue, tolerance: number): boolean {
  return Math.hypot(a.re - b.re, a.im - b.im) <= tolerance * modulus(a);
}

/** The Jacobian of the independent places, with the dependents following them. */
function reducedJacobian({ size, sums, entries, jacobian: { rowStart, column } }: Balance): Matrix {
  const free = Array.from({ length: size }, (_, i) => i).filter((i) => !sums.has(i));
  return free.map((i) => {
    const [row, gross] = [new Float64Array(size), new Float64Array(size)];
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) {
      for (const [j, weight] of sums.get(column[at]) ?? [[column[at], -1]]) {
        row[j] -= weight * entries[at];
        gross[j] += Math.abs(weight * entries[at]);
      }
    }
    return Float64Array.from(free, (j) => (Math.abs(row[j]) > 4 * Number.EPSILON * gross[j] ? row[j] : 0));
  });
}

/** By Gershgorin's discs, of rows or of columns: how far from 0 a growing mode can lie, and any mode. */
function reachOf({ size, entries, jacobian: { rowStart, column } }: Balance): { growing: number; any: number } {
  const [centre, byRow, byColumn] = [0, 1, 2].map(() => new Float64Array(size));
  for (let i = 0; i < size; i++) {
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) {
      if (column[at] === i) centre[i] = entries[at];
      else {
        byRow[i] += Math.abs(entries[at]);
        byColumn[column[at]] += Math.abs(entries[at]);
      }
    }
  }
  const reach = (radii: Float64Array, all: boolean): number =>
    radii.reduce(
      (most, r, i) => (all || centre[i] + r > 1e-12 * r ? Math.max(most, Math.abs(centre[i]) + r) : most),
      0,
    );
  const [growing, any] = [false, true].map((all) => Math.min(reach(byRow, all), reach(byColumn, all)));
  return { growing, any };
}

/**
 * Arnoldi's method on (shift - J)⁻¹. For a positive shift that is the Cayley transform too, under which the growing
 * modes are the outermost (Meerbergen, Spence and Roose 1994).
 */
async function nearShift(
  balance: Balance,
  solver: ScaledSolver,
  shift: number,
  pause: () => Promise<void>,
): Promise<Eigenvalue[]> {
  const { size, sums, scale } = balance;
  // Lengths are taken in the places' own units, but a front's faint tail must not outweigh the rest.
  const floor = 1e-6 * scale.reduce((most, value) => Math.max(most, value));
  const units = scale.map((value) => value + floor);
  const apply = (vector: Float64Array): Float64Array | undefined => {
    const image = vector.map((value, i) => value * units[i]);
    for (const dependent of sums.keys()) image[dependent] = 0;
    if (!solver.solve(image)) return undefined;
    for (let i = 0; i < size; i++) image[i] = sums.size > 0 && sums.has(i) ? 0 : image[i] / units[i];
    return image;
  };
  const outwards = ({ re, im }: Eigenvalue): number =>
    shift > 0 ? Math.hypot(re + shift, im) / Math.hypot(re - shift, im) : 1 / Math.hypot(re, im);
  const random = uniformNumbers(1);
  const [basis, columns]: [Float64Array[], number[][]] = [[], []];
  let next = apply(units.map(() => random() - 0.5));
  let [earlier, kept]: Eigenvalue[][] = [[], []];
  for (let length = next ? Math.sqrt(dot(next, next)) : 0; next && basis.length < MOST_VECTORS;) {
    for (let i = 0; i < size; i++) next[i] /= length;
    basis.push(next);
    await pause();
    next = apply(next);
    if (!next) break;
    const parts = orthogonalise(next, basis);
    columns.push(parts);
    length = parts[basis.length];
    const isExhausted = length <= 1e-11 * Math.hypot(...parts);
    if (!isExhausted && basis.length % ROUND !== 0) continue;
    const ritz = denseEigenvalues(columns.map((_, i) => Float64Array.from(columns, (column) => column[i] ?? 0)))
      .filter((value) => modulus(value) > 0)
      .map((value) => ({ re: shift - value.re / modulus(value) ** 2, im: value.im / modulus(value) ** 2 }))
      .sort((a, b) => outwards(b) - outwards(a));
    if (isExhausted) return ritz;
    const before = earlier;
    const stays = (value: Eigenvalue, tolerance: number): boolean =>
      before.some((other) => isNear(value, other, tolerance));
    kept = ritz.filter(
      (value, i) => stays(value, CONVERGED) || ((value.re > 0 || (i < 2 && shift === 0)) && stays(value, ROUGHLY)),
    );
    const wanted = ritz.slice(0, FEW).filter(({ re }) => shift === 0 || re > 0);
    if (basis.length >= (wanted.length > 0 ? 2 : 4) * ROUND && wanted.every((value) => stays(value, CONVERGED))) break;
    earlier = ritz;
  }
  return kept;
}

async function rightmostFew(balance: Balance, state: Float64Array, pause: () => Promise<void>): Promise<Eigenvalue[]> {
  const { growing, any } = reachOf(balance);
  const found: Eigenvalue[] = [];
  const search = async (shift: number): Promise<boolean> => {
    const solver = balance.factor(state, shift);
    const known = found.slice();
    for (const value of solver ? await nearShift(balance, solver, shift, pause) : []) {
      if (!known.some((other) => isNear(value, other, 1e-5))) found.push(value);
    }
    return solver !== undefined;
  };
  if (!(await search(0))) {
    await search(-1e-7 * any);
    found.splice(0, Infinity, { re: 0, im: 0 }, ...found.filter((value) => modulus(value) > 1e-11 * any));
  }
  // The slowest modes are the rightmost only if none can grow.
  const slowest = Math.max(Math.min(growing, ...found.map(modulus)), 1e-9 * growing);
  const shifts = growing > 0 ? Math.min(MOST_SHIFTS, 1 + Math.floor(Math.log10(growing / slowest))) : 0;
  for (let k = 0; k < shifts; k++) await search(growing * (slowest / growing) ** ((k + 0.5) / shifts));
  const distinct = found.sort(rightmostFirst).filter((value, i) => i === 0 || !isNear(value, found[i - 1], 1e-6));
  return distinct.slice(0, distinct[FEW - 1]?.im > 0 ? FEW + 1 : FEW);
}

/** The rightmost first. */
export async function eigenvaluesAt(
  balance: Balance,
  state: Float64Array,
  pause: () => Promise<void>,
): Promise<Eigenvalue[]> {
  balance.linearise(state);
  const isSmall = balance.size - balance.sums.size <= MOST_IN_FULL;
  const values = isSmall ? denseEigenvalues(reducedJacobian(balance)) : await rightmostFew(balance, state, pause);
  return values.map(({ re, im }) => ({ re: Math.abs(re) <= ON_THE_AXIS * Math.abs(im) ? 0 : re, im: im || 0 }));
}
