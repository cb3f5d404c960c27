/** One step of Coleman and Li's reflective trust-region method for bounds (SIAM J. Optim. 6, 1996). */
import { Cholesky, diagonalOf, dot, norm, plus, scaled, times, type Vector } from "./matrix.ts";

export interface Box {
  readonly lower: Vector;
  readonly upper: Vector;
}

export interface TrustStep {
  readonly step: Vector;
  /** Its length in the region's own metric. */
  readonly length: number;
  /** The fall of the quadratic model, with the term that keeps it off the bounds. */
  readonly promised: number;
  /** That term. */
  readonly barrier: number;
}

/** A step goes at least this share of the way to a bound that it would cross. */
const LEAST_APPROACH = 0.95;
const MOST_APPROACH = 1 - 1e-6;
const MOST_SHIFTS = 50;

/** The minimiser of gᵀs + sᵀBs/2 in a ball, for any symmetric B: s = -(B + shift)⁻¹ g (Moré and Sorensen 1983). */
function withinBall(gradient: Vector, curvature: Vector, radius: number): Vector {
  // Rounding errors in a flat direction must not draw the step along it.
  const least = 1e-15 * Math.max(...diagonalOf(curvature), 1e-100);
  const size = curvature.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) * gradient.length;
  let [low, high, shift] = [least, norm(gradient) / radius + size + least, least];
  let inside: Vector = new Float64Array(gradient.length);
  for (let round = 0; round < MOST_SHIFTS && high > 1.0001 * low; round++) {
    const factor = Cholesky.of(curvature, shift);
    let next = NaN;
    if (factor) {
      const step = plus(new Float64Array(gradient.length), factor.backward(factor.forward(gradient)), -1);
      const length = norm(step);
      if (length <= 1.01 * radius && (round === 0 || length >= 0.99 * radius)) return step;
      if (length < radius) [inside, high] = [step, shift];
      else low = shift;
      // Newton's method on 1 / length.
      next = shift + (length / radius - 1) * (length / norm(factor.forward(step))) ** 2;
    } else low = shift;
    shift = next > low && next < high ? next : Math.sqrt(low) * Math.sqrt(high);
  }
  return inside;
}

/** How many times `direction` fits between `from` and the box's wall, and which wall that is. */
function reach(from: Vector, direction: Vector, { lower, upper }: Box): { share: number; wall: number } {
  let [share, wall] = [Infinity, -1];
  for (const [i, speed] of direction.entries()) {
    const room = speed === 0 ? Infinity : ((speed > 0 ? upper[i] : lower[i]) - from[i]) / speed;
    if (room < share) [share, wall] = [Math.max(room, 0), i];
  }
  return { share, wall };
}

/** The best of the step that is cut off at the bounds, bent along them or reflected by them, and of steepest descent. */
export function trustStep(x: Vector, gradient: Vector, curvature: Vector, box: Box, radius: number): TrustStep {
  const n = x.length;
  const scales = x.map((at, i) => Math.sqrt(gradient[i] < 0 ? box.upper[i] - at : at - box.lower[i]));
  const g = gradient.map((slope, i) => slope * scales[i]);
  const b = scaled(curvature, scales);
  for (let i = 0; i < n; i++) b[i * n + i] += Math.abs(gradient[i]);
  const model = (s: Vector): number => dot(g, s) + dot(s, times(b, s)) / 2;

  const approach = Math.min(Math.max(LEAST_APPROACH, 1 - Math.max(...g.map(Math.abs))), MOST_APPROACH);
  const wallsAt = (bounds: Vector): Vector => x.map((at, i) => (approach * (bounds[i] - at)) / scales[i] || 0);
  const room = { lower: wallsAt(box.lower), upper: wallsAt(box.upper) };
  /** The model's least point on a ray, within the ball and the box. */
  const along = (from: Vector, direction: Vector): { point: Vector; wall: number } => {
    const [square, cross] = [dot(direction, direction), dot(from, direction)];
    const toBall = (Math.sqrt(Math.max(cross ** 2 + square * (radius ** 2 - dot(from, from)), 0)) - cross) / square;
    const bent = times(b, direction);
    const [slope, bend] = [dot(g, direction) + dot(from, bent), dot(direction, bent)];
    const free = Math.max(0, Math.min(toBall, bend > 0 ? -slope / bend : Infinity)) || 0;
    const { share, wall } = reach(from, direction, room);
    return { point: plus(from, direction, Math.min(free, share)), wall: share < free ? wall : -1 };
  };

  const origin = new Float64Array(n);
  const full = withinBall(g, b, radius);
  const candidates = [full.map((part, i) => Math.min(Math.max(part, room.lower[i]), room.upper[i]))];
  if (reach(origin, full, room).share < 1) {
    const direction = full.slice();
    for (let bounce = 0, from: Vector = origin; bounce <= n; bounce++) {
      const { point, wall } = along(from, direction);
      candidates.push((from = point) as typeof origin);
      if (wall < 0) break;
      direction[wall] *= -1;
    }
    candidates.push(along(origin, plus(origin, g, -1)).point as typeof origin);
  }
  const best = candidates.reduce((one, other) => (model(other) < model(one) ? other : one));
  return {
    step: best.map((part, i) => part * scales[i]),
    length: norm(best),
    promised: -model(best),
    barrier: best.reduce((sum, part, i) => sum + (Math.abs(gradient[i]) * part * part) / 2, 0),
  };
}
