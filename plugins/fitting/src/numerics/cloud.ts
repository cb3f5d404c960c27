import { addOuter, diagonalOf, dot, eigensystem, plus, scaled, type Vector } from "./matrix.ts";
import type { Random } from "./random.ts";

/** Points with weights that add up to 1. */
export interface Cloud {
  readonly points: readonly Vector[];
  readonly weights: Vector;
}

/** A normal law's covariance, as the maps to and from independent standard coordinates. */
export interface Shape {
  readonly axes: readonly Vector[];
  readonly duals: readonly Vector[];
  /** Half the logarithm of the determinant. */
  readonly logVolume: number;
}

const LEAST_EIGENVALUE = 1e-12;

export function evenCloud(points: readonly Vector[]): Cloud {
  return { points, weights: new Float64Array(points.length).fill(1 / points.length) };
}

export function weightsOf(logs: Vector): Vector {
  const most = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((log) => Math.exp(log - most));
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}

/** How many independent points some weights are worth (Kish). */
export function effectiveSize(weights: Vector): number {
  return 1 / dot(weights, weights);
}

function runningSums(weights: ArrayLike<number>): Vector {
  let sum = 0;
  return Float64Array.from(weights, (weight) => (sum += weight));
}

/** Points of equal weight, by systematic resampling. */
export function resampled({ points, weights }: Cloud, count: number): Vector[] {
  const sums = runningSums(weights);
  let at = 0;
  return Array.from({ length: count }, (_, i) => {
    while (at < points.length - 1 && sums[at] < (i + 0.5) / count) at++;
    return points[at];
  });
}

export function momentsOf({ points, weights }: Cloud): { mean: Vector; covariance: Vector } {
  const mean = points.reduce((sum, point, i) => plus(sum, point, weights[i]), new Float64Array(points[0].length));
  const covariance = new Float64Array(mean.length ** 2);
  points.forEach((point, i) => addOuter(covariance, plus(point, mean, -1), weights[i]));
  return { mean, covariance };
}

export function shapeOf(covariance: Vector): Shape {
  const spreads = diagonalOf(covariance).map((variance) => Math.sqrt(variance) || Number.EPSILON);
  // Rounding on the diagonal would choose the axes' order, and a seed would give another sample in another engine.
  const correlation = scaled(
    covariance,
    spreads.map((spread) => 1 / spread),
  ).map((entry, i) => (i % (spreads.length + 1) === 0 && entry > 0 ? 1 : entry));
  const { values, vectors } = eigensystem(correlation);
  const lengths = values.map((value) => Math.sqrt(Math.max(value, LEAST_EIGENVALUE)));
  return {
    axes: vectors.map((vector, k) => vector.map((part, i) => part * spreads[i] * lengths[k])),
    duals: vectors.map((vector, k) => vector.map((part, i) => part / spreads[i] / lengths[k])),
    logVolume: [...spreads, ...lengths].reduce((sum, length) => sum + Math.log(length), 0),
  };
}

/** A draw from the normal law around `centre` whose deviations are `scale` times the shape's. */
export function scattered(centre: Vector, { axes }: Shape, scale: number, random: Random): Vector {
  return axes.reduce((sum, axis) => plus(sum, axis, scale * random.normal()), centre);
}

export function standardised(x: Vector, { duals }: Shape): Vector {
  return Float64Array.from(duals, (dual) => dot(dual, x));
}

/** The weighted quantiles of some numbers. */
export function quantiles(values: ArrayLike<number>, weights: ArrayLike<number>, levels: readonly number[]): number[] {
  const order = Array.from(values, (_, i) => i).sort((a, b) => values[a] - values[b] || 0);
  const sums = runningSums(order.map((i) => weights[i]));
  return levels.map((level) => values[order[sums.findIndex((sum) => sum >= level * sums[sums.length - 1])]]);
}
