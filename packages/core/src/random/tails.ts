// Exact draws between bounds that plain rejection would hardly ever hit.
import { log } from "../math/logarithm.ts";
import type { Uniform } from "./variates.ts";

/** A weight below this part of the largest is lost in the sum. */
const NEGLIGIBLE = 1e-18;
const MOST_TRIES = 10_000;

/** The distance from the peak, up to `room`, at which the density has fallen by a factor of e or somewhat more. */
function reach(fall: (distance: number) => number, room: number): number {
  let distance = Math.min(1, room);
  while (distance > 0 && fall(distance / 2) >= 1) distance /= 2;
  while (distance < room && fall(distance) < 1) distance = Math.min(2 * distance, room);
  return distance;
}

/**
 * Draws from a density with a concave logarithm, by rejection under a flat top with two exponential tails (Devroye,
 * "Non-uniform random variate generation", VII.2). Not a number when the bounds are beyond what doubles resolve.
 */
export function logConcave(
  uniform: Uniform,
  logDensity: (x: number) => number,
  mode: number,
  low: number,
  high: number,
): number {
  const peak = Math.min(Math.max(mode, low), high);
  const top = logDensity(peak);
  if (!Number.isFinite(top)) return NaN;
  const [left, right] = [-1, 1].map((sign) => {
    const room = sign < 0 ? peak - low : high - peak;
    const fall = (distance: number): number => top - logDensity(peak + sign * distance);
    const flat = reach(fall, room);
    const tail = flat < room ? flat / fall(flat) : 0;
    return { sign, room, fall, flat, tail, area: flat + tail };
  });
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const { sign, room, fall, flat, tail, area } = uniform() * (left.area + right.area) < left.area ? left : right;
    const at = uniform() * area;
    const beyond = at > flat ? -log(uniform()) : 0;
    const distance = at > flat ? flat + beyond * tail : at;
    if (distance <= room && -log(uniform()) >= fall(distance) - beyond) return peak + sign * distance;
  }
  return NaN;
}

/** Draws a whole number by listing the weights around the likeliest. `ratio(k)` is the weight of k + 1 over that of k. */
export function listed(
  uniform: Uniform,
  ratio: (k: number) => number,
  mode: number,
  low: number,
  high: number,
): number {
  const peak = Math.min(Math.max(mode, low), high);
  const visit = (stops: (weight: number) => boolean): number => {
    for (let k = peak, weight = 1; k <= high && weight > NEGLIGIBLE; weight *= ratio(k++)) if (stops(weight)) return k;
    for (let k = peak - 1, weight = 1; k >= low && weight > NEGLIGIBLE; k--) if (stops((weight /= ratio(k)))) return k;
    return peak;
  };
  let total = 0;
  visit((weight) => (total += weight) < 0);
  let left = total * uniform();
  return visit((weight) => (left -= weight) <= 0);
}
