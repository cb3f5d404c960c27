/** Split R-hat and the effective sample size, on ranks (Vehtari et al. 2021). */
import type { Vector } from "../numerics/matrix.ts";

function meanOf(values: Vector): number {
  return values.reduce((a, b) => a + b) / values.length;
}

/** Each draw's rank among those of all chains, from 0 to 1. */
function ranked(chains: readonly Vector[]): Vector[] {
  const sorted = Float64Array.from(chains.flatMap((chain) => [...chain])).sort();
  const ranks = new Map(Array.from(sorted, (value, i) => [value, i / sorted.length]));
  return chains.map((chain) => chain.map((value) => ranks.get(value) as number));
}

function mixingOf(chains: readonly Vector[]): { rhat: number; ess: number } {
  const length = chains[0].length >> 1;
  const halves = chains.flatMap((chain) => [chain.subarray(0, length), chain.subarray(-length)]);
  const means = Float64Array.from(halves, meanOf);
  const centred = halves.map((half, k) => half.map((value) => value - means[k]));
  function covarianceAt(lag: number): number {
    let sum = 0;
    for (const half of centred) for (let i = lag; i < length; i++) sum += half[i] * half[i - lag];
    return sum / halves.length / (length - 1);
  }
  const [within, centre] = [covarianceAt(0), meanOf(means)];
  const between = means.reduce((sum, mean) => sum + (mean - centre) ** 2, 0) / (halves.length - 1);
  const pooled = (within * (length - 1)) / length + between;
  if (!(within > 0)) return { rhat: Infinity, ess: 1 };
  const correlationAt = (lag: number): number => 1 - (within - covarianceAt(lag)) / pooled;
  // Geyer's initial monotone sequence.
  let time = -1;
  for (let lag = 0, pair = Infinity; lag + 1 < length; lag += 2) {
    pair = Math.min(pair, correlationAt(lag) + correlationAt(lag + 1));
    if (pair <= 0) break;
    time += 2 * pair;
  }
  return { rhat: Math.sqrt(pooled / within), ess: (halves.length * length) / Math.max(time, 1) };
}

/** The worse of the figures for the draws and for their distances from the median, which shows unequal spreads. */
export function convergenceOf(chains: readonly Vector[]): { rhat: number; ess: number } {
  const ranks = ranked(chains);
  const [bulk, tails] = [mixingOf(ranks), mixingOf(ranks.map((chain) => chain.map((rank) => Math.abs(rank - 0.5))))];
  return { rhat: Math.max(bulk.rhat, tails.rhat), ess: Math.min(bulk.ess, tails.ess) };
}
