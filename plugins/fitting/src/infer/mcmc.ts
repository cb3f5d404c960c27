/** Adaptive MCMC in rounds of doubling length. It adapts only between rounds, so each round is a valid chain. */
import { type AnalysisContext, warning } from "@hypetri/core";
import { covarianceAt } from "../fit/determinacy.ts";
import { type SearchInput, searchStarts } from "../fit/search.ts";
import type { Start } from "../fit/starts.ts";
import { evenCloud, momentsOf, resampled, scattered, shapeOf } from "../numerics/cloud.ts";
import { plus, type Vector } from "../numerics/matrix.ts";
import type { Point } from "../numerics/minimise.ts";
import { Random } from "../numerics/random.ts";
import { Landscape } from "../problem/landscape.ts";
import type { Objective } from "../problem/objective.ts";
import type { Round, Stretch } from "./chain.ts";
import { convergenceOf } from "./convergence.ts";
import type { Effort, Posterior } from "./posterior.ts";

const CHAINS = 4;
const STEPS_PER_PARAMETER = 150;
const MOST_ROUNDS = 8;
const GOOD_RHAT = 1.01;
/** An optimum whose cost is higher by more than this gets no chain. */
const NEGLIGIBLE = 10;
const ARCHIVE = 200;
/** The share of the last round's covariance that the next one keeps, in case that no chain has moved. */
const INERTIA = 0.01;

/** The chains begin spread over the good optima, so that they disagree until they have mixed. */
async function firstRound(
  starts: readonly Start[],
  landscape: Landscape,
  random: Random,
): Promise<Round & { covariance: Vector }> {
  const { space } = landscape;
  const { x: mean, curvature } = (await landscape.point(starts[0].x)) as Point;
  const covariance = covarianceAt(curvature, space, 1 / Math.sqrt(12));
  const shape = shapeOf(covariance);
  const good = starts.filter(({ cost }) => cost < starts[0].cost + NEGLIGIBLE).map(({ x }) => x);
  const origins = [];
  for (let chain = 0; chain < CHAINS; chain++) {
    const optimum = good[Math.round((chain * (good.length - 1)) / (CHAINS - 1))];
    const near = space.clamped(scattered(optimum, shape, 1.5, random));
    origins.push((await landscape.cost(near)) < starts[0].cost + 5 * NEGLIGIBLE ? near : optimum);
  }
  const archive = Array.from({ length: ARCHIVE }, (_, i) => scattered(good[i % good.length], shape, 0.3, random));
  return { number: 0, steps: STEPS_PER_PARAMETER * mean.length, origins, mean, shape, archive, covariance };
}

/** The posterior, and the best values that the searches before it found. */
export async function sampleByChains(
  input: SearchInput,
  objective: Objective,
  context: AnalysisContext,
  effort: Effort,
): Promise<Omit<Posterior, "errors"> & { readonly best: Vector }> {
  const landscape = new Landscape(objective, context);
  const { space } = landscape;
  const starts = await searchStarts(input, space.widths.length, context, {
    starts: context.options.starts as number | undefined,
    seconds: effort.secondsLeft() / 4,
  });
  let { covariance, ...round } = await firstRound(starts, landscape, new Random(context.seed, -1));
  let simulations = starts.reduce((sum, { evaluations }) => sum + evaluations, 0);
  // Checkpoints know the rounds of a table problem without its kind.
  const source = input.kind === "tables" ? { problem: input.problem } : input;
  for (let earlier: Stretch[] = []; ;) {
    const left = effort.secondsLeft();
    const stretches = await context.distribute<Stretch>(CHAINS, { ...source, task: "chains", round });
    simulations += stretches.reduce((sum, stretch) => sum + stretch.simulations, 0);
    const chains = stretches.map(({ draws }, i) => [...(earlier[i]?.draws ?? []), ...draws]);
    const diagnostics = space.parameters.map((_, i) =>
      convergenceOf(chains.map((chain) => Float64Array.from(chain, (x) => x[i]))),
    );
    const converged =
      round.number > 0 && diagnostics.every(({ rhat, ess }) => rhat <= GOOD_RHAT && ess >= effort.samples);
    const cloud = evenCloud(chains.flat());
    const isLate = effort.secondsLeft() < 2 * (left - effort.secondsLeft());
    if (converged || isLate || round.number + 1 >= MOST_ROUNDS + Math.max(0, Math.log2(effort.samples / 1000))) {
      const sum = (part: "failures" | "simulations"): number => stretches.reduce((total, one) => total + one[part], 0);
      const failed = sum("failures") / sum("simulations");
      const reason = stretches.find(({ failures }) => failures > 0)?.failure;
      const message = `${Math.round(100 * failed)} % of the proposals count as impossible, since ${reason}`;
      const worst = Math.max(...diagnostics.map(({ rhat }) => rhat));
      return {
        ...{
          ...evenCloud(cloud.points.map((x) => space.valuesOf(x))),
          sampler: "mcmc",
          converged,
          diagnostics,
          simulations,
        },
        approximation: `Adaptive MCMC on ${CHAINS} chains, with R-hat at most ${worst.toFixed(3)}. Its only error is that of sampling.`,
        best: space.valuesOf(starts[0].x),
        doubts: failed >= 0.01 ? [warning(message, { code: "analysis/failed-runs" })] : [],
      };
    }
    const moments = momentsOf(cloud);
    covariance = plus(moments.covariance, covariance, INERTIA);
    // The first round is burn-in.
    earlier = round.number > 0 ? stretches : [];
    round = {
      ...{ number: round.number + 1, steps: 2 * round.steps, mean: moments.mean, shape: shapeOf(covariance) },
      origins: stretches.map(({ draws }) => draws[draws.length - 1]),
      archive: [...resampled(cloud, ARCHIVE), ...round.archive.filter((_, i) => i % 9 === 0)],
    };
  }
}
