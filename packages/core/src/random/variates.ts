// Exact samplers. They use core's own `exp` and `log`, so one stream gives the same bits in every engine.
import { exp } from "../math/exponential.ts";
import { log } from "../math/logarithm.ts";

/** Gives independent numbers that are uniform on (0, 1), with neither end. */
export type Uniform = () => number;

/** Up to this mean or number of trials, counting is quicker than splitting. */
const LONGEST_COUNT = 24;

/** Marsaglia's polar method. The second value is dropped, so that a draw leaves no state behind. */
export function normal(uniform: Uniform): number {
  for (;;) {
    const x = 2 * uniform() - 1;
    const y = 2 * uniform() - 1;
    const square = x * x + y * y;
    if (square < 1 && square > 0) return x * Math.sqrt((-2 * log(square)) / square);
  }
}

/** With scale 1. Marsaglia and Tsang, "A simple method for generating gamma variables", 2000. */
export function gamma(uniform: Uniform, shape: number): number {
  if (shape < 1) return gamma(uniform, shape + 1) * exp(log(uniform()) / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const x = normal(uniform);
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = uniform();
    if (u < 1 - 0.0331 * x * x * x * x || log(u) < (x * x) / 2 + d * (1 - v + log(v))) return d * v;
  }
}

/** Halves the trials at their median, which has a beta law (Knuth, volume 2, 3.4.1 F). */
export function binomial(uniform: Uniform, trials: number, chance: number): number {
  let [n, p, count] = [trials, chance, 0];
  while (n > LONGEST_COUNT) {
    const rank = Math.floor(n / 2) + 1;
    const below = gamma(uniform, rank);
    const median = below / (below + gamma(uniform, n + 1 - rank));
    if (median >= p) [n, p] = [rank - 1, p / median];
    else [n, p, count] = [n - rank, (p - median) / (1 - median), count + rank];
  }
  for (; n > 0; n--) if (uniform() < p) count++;
  return count;
}

/** Skips most arrivals of a Poisson process at once, since their time has a gamma law (Knuth, as above). */
export function poisson(uniform: Uniform, mean: number): number {
  let [left, count] = [mean, 0];
  while (left > LONGEST_COUNT) {
    const arrivals = Math.floor(0.875 * left);
    const time = gamma(uniform, arrivals);
    if (time >= left) return count + binomial(uniform, arrivals - 1, left / time);
    count += arrivals;
    left -= time;
  }
  const least = exp(-left);
  for (let product = uniform(); product > least; product *= uniform()) count++;
  return count;
}
