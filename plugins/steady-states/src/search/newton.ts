// Damped Newton with the natural monotonicity test (Deuflhard 2004), and pseudo-transient continuation (Kelley and
// Keyes 1998). Neither lets a marking go negative.
import { type Balance, NEGLIGIBLE } from "../balance.ts";
import type { ScaledSolver } from "../linear/solver.ts";
import { largest } from "../linear/vectors.ts";

const MOST_ITERATIONS = 120;
const LEAST_DAMPING = 1e-4;
/** A root has its last step and its imbalance within these. */
const STEP = 1e-10;
const IMBALANCE = 1e-9;
/** In an ill-conditioned system the steps stall at rounding, and then these have to do. */
const STALLED_STEP = 1e-6;
const STALLED_IMBALANCE = 1e-12;
/** A step that would take a marking below 0 leaves this part of it. */
const LEFT_OVER = 1e-4;
/** Markings below this part of their scale are tried at exactly 0. */
const NEARLY_EMPTY = 1e-13;
/** Steps whose relative lengths agree this well converge only linearly. */
const SAME_PART = 0.05;
const MOST_PSEUDO_STEPS = 300;

export interface NewtonOptions {
  /** Above 0, it keeps the steps from wandering along a continuum of steady states. */
  readonly shift?: number;
  /** Gives up once the state is further than this from the start. */
  readonly within?: number;
  /** The Jacobian is the same everywhere. */
  readonly linear?: boolean;
}

function moved({ signed }: Balance, state: Float64Array, step: Float64Array, damping: number): Float64Array {
  return state.map((value, i) => {
    const next = value + damping * step[i];
    return next >= 0 || signed[i] ? next : LEFT_OVER * Math.max(value, 0);
  });
}

/** Empties the places below a part of their scale that then stay so. */
function emptied(balance: Balance, state: Float64Array, part: number): Float64Array {
  const { scale, equations, time } = balance;
  const trial = state.map((value, i) => (Math.abs(value) < part * scale[i] ? 0 : value));
  const slopes = new Float64Array(state.length);
  for (let pass = 0; pass < 30 && trial.some((value, i) => value !== state[i]); pass++) {
    equations.derivative(time, trial, slopes);
    const fed = [...slopes.keys()].filter((i) => trial[i] !== state[i] && slopes[i] !== 0);
    if (fed.length === 0) return trial;
    for (const i of fed) trial[i] = state[i];
  }
  return state;
}

function tidied(balance: Balance, root: Float64Array): Float64Array {
  const trial = emptied(balance, root, NEARLY_EMPTY);
  return trial === root || isBalanced(balance, trial) ? trial : root;
}

export function isBalanced(balance: Balance, state: Float64Array): boolean {
  balance.linearise(state);
  return balance.imbalance(state, balance.residual(state)) <= IMBALANCE;
}

/** The root that Newton's method reaches from a state, if it does. */
export async function newton(
  balance: Balance,
  start: Float64Array,
  pause: () => Promise<void>,
  { shift = 0, within = Infinity, linear = false }: NewtonOptions = {},
): Promise<Float64Array | undefined> {
  const { size, scale } = balance;
  let [state, residual, lastLength] = [start, balance.residual(start), Infinity];
  let solver: ScaledSolver | undefined;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    await pause();
    if (!(linear && solver)) balance.linearise(state);
    const imbalance = balance.imbalance(state, residual);
    if (imbalance === 0 && !linear) return tidied(balance, state);
    // The last steps are so short that the Jacobian stays as it is.
    if (!(solver && (linear || lastLength < STALLED_STEP))) solver = balance.factor(state, shift);
    const step = residual.slice();
    if (!solver?.solve(step)) return imbalance <= STALLED_IMBALANCE && !linear ? tidied(balance, state) : undefined;
    const from = state;
    const sizes = from.map((value, i) => Math.max(Math.abs(value), Math.abs(value + step[i])));
    const length = largest(size, (i) => Math.abs(step[i]) / (sizes[i] + (NEGLIGIBLE / STEP) * scale[i]));
    if (length <= STEP && imbalance <= IMBALANCE) return tidied(balance, moved(balance, state, step, 1));
    if (length <= STALLED_STEP && length > 0.9 * lastLength && imbalance <= STALLED_IMBALANCE)
      return tidied(balance, state);
    // Towards a multiple root at 0 each step takes the same part of the markings, and none ever arrives.
    if (length > STALLED_STEP && Math.abs(length - lastLength) < SAME_PART * length) {
      const empty = tidied(balance, state);
      if (empty !== state) return empty;
    }
    lastLength = length;

    const norm = (vector: Float64Array): number =>
      Math.sqrt(vector.reduce((sum, value, i) => sum + (value / (sizes[i] + 1e-6 * scale[i])) ** 2, 0));
    const full = norm(step);
    for (let damping = 1; ; damping /= 3) {
      if (damping < LEAST_DAMPING) return undefined;
      state = moved(balance, from, step, damping);
      residual = balance.residual(state);
      if (linear || full <= STALLED_STEP) break;
      const simplified = residual.slice();
      if (solver.solve(simplified) && norm(simplified) <= (shift > 0 ? 1.01 : 1 - damping / 10) * full) break;
    }
    if (within < Infinity && !(balance.distance(state, start, 1e-3) <= within)) return undefined;
    if (linear && iteration > 5) return undefined;
  }
  return undefined;
}

/** The root next to a state that has been at rest for about this time, where the Jacobian may be singular. */
export async function onContinuum(
  balance: Balance,
  state: Float64Array,
  pause: () => Promise<void>,
  time: number,
  within: number,
): Promise<Float64Array | undefined> {
  const { rowStart, column } = balance.jacobian;
  balance.linearise(state);
  const quickest = largest(balance.size, (i) => Math.abs(balance.entries[column.indexOf(i, rowStart[i])]));
  // Too small a shift lets rounding move the state, and a place that empties as 1 / t would never get there.
  for (const start of new Set([emptied(balance, state, 1e-3 * within), state, emptied(balance, state, within)])) {
    for (const shift of [1e-3 / time, 1e-6 * quickest]) {
      const root = await newton(balance, start, pause, { shift, within });
      if (root) return root;
    }
  }
  return undefined;
}

/** Takes implicit Euler steps that lengthen while the state changes little, and hands over to Newton when they are long. */
export async function pseudoTransient(
  balance: Balance,
  start: Float64Array,
  pause: () => Promise<void>,
): Promise<Float64Array | undefined> {
  const { size, scale, sums } = balance;
  let [state, residual] = [start, balance.residual(start)];
  let shift = 10 * largest(size, (i) => (sums.has(i) ? 0 : Math.abs(residual[i]) / (Math.abs(start[i]) + scale[i])));
  for (let count = 0; count < MOST_PSEUDO_STEPS && shift > 0 && shift < Infinity; count++) {
    await pause();
    balance.linearise(state);
    const step = residual.slice();
    const next = balance.factor(state, shift)?.solve(step) ? moved(balance, state, step, 1) : undefined;
    const nextResidual = next && balance.residual(next);
    const change = next ? balance.distance(state, next, 0.1) : Infinity;
    if (!next || !nextResidual?.every(Number.isFinite) || (change > 0.7 && count > 0)) {
      shift *= 4;
      continue;
    }
    [state, residual] = [next, nextResidual];
    shift *= Math.min(2, Math.max(0.1, change / 0.3));
    const root = change < 1e-3 && count % 4 === 0 ? await newton(balance, state, pause) : undefined;
    if (root) return root;
  }
  return newton(balance, state, pause);
}
