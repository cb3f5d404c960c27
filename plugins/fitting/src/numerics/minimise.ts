import { addOuter, dot, plus, times, type Vector } from "./matrix.ts";
import { type Box, trustStep } from "./trust-step.ts";

/** A function's value at a point, with its gradient and Gauss-Newton curvature. */
export interface Point {
  readonly x: Vector;
  readonly cost: number;
  readonly gradient: Vector;
  readonly curvature: Vector;
}

export interface Minimum {
  readonly point: Point;
  /** False when it was cut short. */
  readonly converged: boolean;
}

/** When a search ends, short of its most iterations. Costs are log-likelihoods, so these are absolute. */
export interface Ending {
  readonly iterations: number;
  /** It is cut short when the function has failed at more points than this. */
  readonly failures?: number;
  /** It ends when a step promises less than this, */
  readonly promise: number;
  /** or when a step that fails promised less than this, which is the integration's noise, */
  readonly noise: number;
  /** or when so many iterations together gain less than that. */
  readonly stall: { readonly iterations: number; readonly gain: number };
}

export const THOROUGH: Ending = {
  iterations: 1000,
  promise: 1e-10,
  noise: 1e-7,
  stall: { iterations: 20, gain: 1e-4 },
};
const LEAST_RADIUS = 1e-12;

/**
 * What Gauss-Newton leaves out of the curvature, learnt from the steps so far, as in NL2SOL (Dennis, Gay and Welsch
 * 1981). It matters where the residuals are large, and where the errors are estimated too.
 */
function updatedCorrection(correction: Vector, from: Point, to: Point): Vector {
  const [step, change] = [plus(to.x, from.x, -1), plus(to.gradient, from.gradient, -1)];
  const missing = plus(change, times(to.curvature, step), -1);
  const size = Math.min(1, Math.abs(dot(step, missing) / dot(step, times(correction, step)))) || 0;
  const sized = correction.map((entry) => size * entry);
  const bend = dot(change, step);
  if (!(bend > 0)) return sized;
  const [error, weight] = [plus(missing, times(sized, step), -1), change.map((part) => part / bend)];
  const n = step.length;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) sized[i * n + j] += error[i] * weight[j] + weight[i] * error[j];
  addOuter(sized, weight, -dot(error, step));
  return sized.every(Number.isFinite) ? sized : sized.fill(0);
}

/**
 * Finds a local minimum within a box. `evaluate` may give a better point nearby. It gives nothing where the function
 * fails, and the step is then shortened.
 */
export async function minimise(
  evaluate: (x: Vector) => Promise<Point | undefined>,
  start: Point,
  box: Box,
  { iterations, failures = Infinity, promise, noise, stall }: Ending = THOROUGH,
): Promise<Minimum> {
  let [point, radius, corrects, failed] = [start, 1, false, 0];
  let correction: Vector = new Float64Array(start.curvature.length);
  const costs: number[] = [];
  for (let iteration = 0; iteration < iterations && failed <= failures; iteration++) {
    const { x, cost, gradient, curvature } = point;
    const used = corrects ? plus(curvature, correction) : curvature;
    const { step, length, promised, barrier } = trustStep(x, gradient, used, box, radius);
    const stalled = costs.push(cost) > stall.iterations && costs[iteration - stall.iterations] - cost < stall.gain;
    if (!(promised > promise) || radius < LEAST_RADIUS || (stalled && promised < stall.gain)) {
      return { point, converged: true };
    }
    const next = await evaluate(x.map((at, i) => Math.min(Math.max(at + step[i], box.lower[i]), box.upper[i])));
    if (!next) failed++;
    const gain = next ? cost - next.cost : -Infinity;
    const agreement = (gain - barrier) / promised;
    if (agreement < 0.25) radius = Math.min(radius / 2, length / (gain > 0 ? 2 : 4));
    else if (agreement > 0.75 && length > 0.9 * radius) radius *= 2;
    if (next) {
      // The next step takes the model that foretold this one better.
      const plainMiss = gain + dot(gradient, step) + dot(step, times(curvature, step)) / 2;
      corrects = Math.abs(plainMiss + dot(step, times(correction, step)) / 2) < 0.5 * Math.abs(plainMiss);
    }
    if (next && gain > 0) [correction, point] = [updatedCorrection(correction, point, next), next];
    else if (promised < noise) return { point, converged: true };
  }
  return { point, converged: false };
}
