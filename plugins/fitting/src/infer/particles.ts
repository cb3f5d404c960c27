/**
 * Adaptive importance sampling (Cornuet et al. 2012) with a particle filter's likelihood. Since that is unbiased, the
 * weighted sample tends to the exact posterior (Tran et al. 2013).
 */
import { type AnalysisContext, warning } from "@hypetri/core";
import { type Cloud, effectiveSize, momentsOf, weightsOf } from "../numerics/cloud.ts";
import type { Vector } from "../numerics/matrix.ts";
import { Random } from "../numerics/random.ts";
import type { Generation } from "./abc.ts";
import { type Estimate, ParticleFilter } from "./particle-filter.ts";
import type { Effort, Posterior } from "./posterior.ts";
import { densityOf, type Proposal, proposalAround, propose } from "./proposal.ts";
import type { RandomProblem } from "./random-problem.ts";

/** A generation's points have a further coordinate for each unknown error, in shares of the data's size. */
export interface Batch {
  readonly number: number;
  readonly proposal: Proposal;
  readonly slices: number;
}

interface Particle extends Estimate {
  readonly x: Vector;
}

/** An unknown error has a flat prior between these shares of the data's size. */
const ERRORS = { least: 1e-4, most: 2 };
const PILOT = 48;
/** The filter is used if its estimates keep within these where the likelihood is high. */
const MOST_VARIANCE = 4;
const MOST_TRIES = 200_000;
const TOO_FEW = "too few runs meet the data for a particle filter";
const GENERATION = 150;
const MOST_GENERATIONS = 40;
/** Weights are tempered until they are worth this many points, before a proposal is learnt from them. */
const LEARNING_SIZE = 30;
const BANDWIDTH = 0.5;

function errorsAt({ sizes, noisy, space }: RandomProblem, x: Vector): Vector {
  return Float64Array.from(sizes, (size, i) =>
    noisy.includes(i) ? size * x[space.widths.length + noisy.indexOf(i)] : NaN,
  );
}

export function createWeigher(
  prepared: RandomProblem,
  { proposal, slices }: Batch,
): (random: Random) => Promise<Particle> {
  const filter = new ParticleFilter(prepared, slices);
  const size = prepared.space.widths.length;
  return async (random) => {
    const x = propose(proposal, random);
    const isPossible =
      prepared.space.holds(x.subarray(0, size)) &&
      x.subarray(size).every((at) => at >= ERRORS.least && at <= ERRORS.most);
    if (!isPossible) return { x, logLikelihood: -Infinity, variance: Infinity, tries: 0, lost: 0 };
    return { x, ...(await filter.estimate(prepared.valuesOf(x), errorsAt(prepared, x), random)) };
  };
}

function tempered(points: readonly Vector[], logs: Vector): Cloud {
  for (let power = 1; ; power *= 0.7) {
    const weights = weightsOf(logs.map((log) => power * log));
    if (effectiveSize(weights) >= Math.min(LEARNING_SIZE, points.length / 2)) return { points, weights };
  }
}

function firstProposal(
  { noisy, sizes }: RandomProblem,
  { points, weights, gate }: Generation,
  random: Random,
): Proposal {
  const errorOf = (i: number): number =>
    Math.max((1.5 * random.uniform() * gate.errors[i]) / sizes[i], 3 * ERRORS.least * random.uniform());
  return proposalAround(
    { weights, points: points.map((x) => Float64Array.of(...x, ...noisy.map(errorOf))) },
    2 * BANDWIDTH,
  );
}

/** The pilot only has to meet the data somewhere, since ABC may have left off beside the posterior. */
function obstacleIn(particles: readonly Particle[], generation: number): string | undefined {
  const [, second] = particles.toSorted((a, b) => b.logLikelihood - a.logLikelihood || 0);
  if (!(second?.variance < (generation === 0 ? Infinity : MOST_VARIANCE))) return TOO_FEW;
  return second.tries > MOST_TRIES ? "a particle filter would take too long (--sampler particles insists)" : undefined;
}

/** The posterior, beginning where ABC has got to; or why the filter cannot give it. With `insist` it tries regardless. */
export async function sampleByParticles(
  prepared: RandomProblem,
  approached: Generation,
  context: AnalysisContext,
  { samples, secondsLeft, insist }: Effort & { readonly insist: boolean },
): Promise<Posterior | string> {
  const { problem } = prepared;
  const { slices } = approached.gate;
  const found: Particle[] = [];
  const laws: { density(x: Vector): number; count: number }[] = [];
  /** For each point found, the density of all generations together, as far as they have been added. */
  const mixture: number[] = [];
  let proposal = firstProposal(prepared, approached, new Random(context.seed, -1));
  let [simulations, drawn, lost, failure] = [0, 0, 0, undefined as string | undefined];
  let cloud: Cloud | undefined;
  for (let number = 0, count = PILOT; number < MOST_GENERATIONS && secondsLeft() > 0; number++) {
    const input = { task: "particles", problem, batch: { number, proposal, slices } };
    const particles = await context.distribute<Particle>(count, input, { seconds: secondsLeft() });
    const [law, tried] = [
      { density: densityOf(proposal), count: particles.length },
      particles.filter((one) => one.tries + one.lost > 0),
    ];
    for (const particle of tried) {
      [simulations, drawn, lost] = [simulations + particle.tries, drawn + 1, lost + particle.lost];
      failure ??= particle.failure;
    }
    const obstacle = insist || number > 1 ? undefined : obstacleIn(tried, number);
    if (obstacle) return obstacle;
    found.forEach(({ x }, i) => (mixture[i] += law.count * law.density(x)));
    laws.push(law);
    for (const particle of tried.filter(({ logLikelihood }) => logLikelihood > -Infinity)) {
      found.push(particle);
      mixture.push(laws.reduce((sum, one) => sum + one.count * one.density(particle.x), 0));
    }
    count = GENERATION;
    if (found.length < LEARNING_SIZE) {
      if (number < 4) continue;
      break;
    }
    const points = found.map(({ x }) => x);
    const logs = Float64Array.from(found, ({ logLikelihood }, i) => logLikelihood - Math.log(mixture[i]));
    cloud = { points, weights: weightsOf(logs) };
    const ess = effectiveSize(cloud.weights);
    if (ess >= samples || drawn > 40 * samples || (!insist && number >= 8 && ess < LEARNING_SIZE / 3)) break;
    proposal = proposalAround(tempered(points, logs), BANDWIDTH);
    if (ess > 2 * LEARNING_SIZE) count = Math.max(GENERATION, Math.ceil(drawn * Math.min(samples / ess - 1, 2) * 0.8));
  }
  const ess = cloud ? effectiveSize(cloud.weights) : 0;
  if (!cloud || (!insist && ess < Math.min(LEARNING_SIZE, samples))) {
    return secondsLeft() > 0 ? TOO_FEW : "the time was up before the particle filter was done";
  }
  const message = `${Math.round((100 * lost) / drawn)} % of the values count as impossible, since ${failure}`;
  return {
    points: cloud.points.map((x) => prepared.valuesOf(x)),
    ...{ weights: cloud.weights, sampler: "particles", converged: ess >= samples, simulations },
    approximation: "Sequential Monte Carlo with a particle filter. Its only error is that of sampling.",
    diagnostics: problem.parameters.map(() => ({ ess })),
    errors: errorsAt(prepared, momentsOf(cloud).mean),
    doubts: lost >= 0.01 * drawn ? [warning(message, { code: "analysis/failed-runs" })] : [],
  };
}
