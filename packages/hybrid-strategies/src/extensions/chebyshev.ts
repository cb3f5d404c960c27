// Polynomials through Chebyshev points, in the barycentric form (Berrut and Trefethen, SIAM Review 46, 2004).
import { applyOperator } from "@hypetri/core/languages";

const DEGREE = 7;
export const POINTS = DEGREE + 1;

/** The kernel's cosine, so that every engine has the same points. */
function cosine(multiple: number): number {
  return applyOperator("cos", [(Math.PI * multiple) / DEGREE]);
}

const NODES = Float64Array.from({ length: POINTS }, (_, i) => (i === DEGREE ? 1 : (1 - cosine(i)) / 2));
const WEIGHTS = NODES.map((_, i) => (i % 2 === 0 ? 1 : -1) * (i % DEGREE === 0 ? 0.5 : 1));
const NEXT_TO_LAST = WEIGHTS.map((weight, i) => 2 * weight * cosine(i));

export function pointIn(from: number, to: number, point: number): number {
  return point === DEGREE ? to : from + (to - from) * NODES[point];
}

/** The polynomial through the samples from `first` on, at a part of the way from 0 to 1. */
export function polynomialAt(samples: ArrayLike<number>, first: number, part: number): number {
  let [above, below] = [0, 0];
  for (let i = 0; i < POINTS; i++) {
    if (part === NODES[i]) return samples[first + i];
    const weight = WEIGHTS[i] / (part - NODES[i]);
    // Relative to the first sample, so that a constant stays exact.
    above += weight * (samples[first + i] - samples[first]);
    below += weight;
  }
  return samples[first] + above / below;
}

/** The size of its last two Chebyshev coefficients, which bounds what it misses of a smooth curve. */
export function tailOf(samples: ArrayLike<number>, first: number): number {
  let [last, nextToLast] = [0, 0];
  for (let i = 0; i < POINTS; i++) {
    last += WEIGHTS[i] * (samples[first + i] - samples[first]);
    nextToLast += NEXT_TO_LAST[i] * (samples[first + i] - samples[first]);
  }
  return (Math.abs(last) + Math.abs(nextToLast)) / DEGREE;
}
