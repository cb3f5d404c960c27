/**
 * One stretch of a Metropolis chain. It mixes a random walk (Haario et al. 2001), independent draws from a t law, and
 * differences of earlier points (ter Braak and Vrugt 2008), which carry it between separate optima.
 */
import { scattered, type Shape, standardised } from "../numerics/cloud.ts";
import { dot, plus, type Vector } from "../numerics/matrix.ts";
import type { Random } from "../numerics/random.ts";
import type { Landscape } from "../problem/landscape.ts";

/** What the chains of a round share, all learnt from the round before. */
export interface Round {
  readonly number: number;
  readonly steps: number;
  readonly origins: readonly Vector[];
  readonly mean: Vector;
  readonly shape: Shape;
  readonly archive: readonly Vector[];
}

export interface Stretch {
  readonly draws: readonly Vector[];
  readonly simulations: number;
  readonly failures: number;
  readonly failure: string;
}

const FREEDOM = 5;
const ACCEPTANCE = 0.3;
/** The share of a stretch that tunes the walk's scale and is not kept. */
const TUNING = 0.15;
const MOST_DRAWS = 2000;

export async function runStretch(landscape: Landscape, round: Round, chain: number, random: Random): Promise<Stretch> {
  const { steps, mean, shape, archive } = round;
  const size = mean.length;
  const tuning = Math.ceil(TUNING * steps);
  const every = Math.ceil(steps / MOST_DRAWS);
  const draws: Vector[] = [];
  let [x, scale, simulations, failures] = [round.origins[chain], 2.38 / Math.sqrt(size), 1, 0];
  let cost = await landscape.cost(x);

  function logDensityOfT(at: Vector): number {
    const z = standardised(plus(at, mean, -1), shape);
    return (-(FREEDOM + size) / 2) * Math.log1p(dot(z, z) / FREEDOM);
  }
  async function offer(next: Vector, logOdds = 0): Promise<boolean> {
    if (!landscape.space.holds(next)) return false;
    const nextCost = await landscape.cost(next);
    simulations++;
    if (nextCost === Infinity) failures++;
    if (!(Math.log(random.uniform()) < cost - nextCost + logOdds)) return false;
    [x, cost] = [next, nextCost];
    return true;
  }
  for (let step = -tuning; step < steps; step++) {
    const move = random.uniform();
    if (move < 0.35) {
      const accepted = await offer(scattered(x, shape, scale, random));
      if (step < 0) scale *= Math.exp((3 * (Number(accepted) - ACCEPTANCE)) / Math.sqrt(step + tuning + 10));
    } else if (move < 0.7) {
      const normals = random.normals(FREEDOM);
      const next = scattered(mean, shape, Math.sqrt(FREEDOM / dot(normals, normals)), random);
      await offer(next, logDensityOfT(x) - logDensityOfT(next));
    } else {
      const difference = plus(archive[random.below(archive.length)], archive[random.below(archive.length)], -1);
      await offer(plus(x, difference, move < 0.85 ? 1 : (2.38 / Math.sqrt(2 * size)) * random.uniform()));
    }
    if (step >= 0 && step % every === 0) draws.push(x);
  }
  return { draws, simulations, failures, failure: landscape.failure };
}
