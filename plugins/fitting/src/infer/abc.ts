/**
 * Approximate Bayesian computation by sequential Monte Carlo (Toni et al. 2009). The distance from the data shrinks
 * first. What is left of the effort goes into summaries that regression learns (Fearnhead and Prangle 2012).
 */
import { type AnalysisContext, type Diagnostic, fault, ModelError, warning } from "@hypetri/core";
import { type Cloud, effectiveSize, evenCloud, momentsOf, weightsOf } from "../numerics/cloud.ts";
import { dot, inverse, times, type Vector } from "../numerics/matrix.ts";
import { rounded } from "../words.ts";
import { type Accepted, type Draw, type Gate, summaryDistance } from "./abc-draw.ts";
import type { Effort, Posterior } from "./posterior.ts";
import { densityOf, proposalAround } from "./proposal.ts";
import { type RandomProblem, TOO_LONG } from "./random-problem.ts";

export interface Generation extends Cloud {
  readonly gate: Gate;
  readonly accepted: readonly Accepted[];
  readonly acceptance: number;
  readonly doubts: readonly Diagnostic[];
}

const POPULATION = 300;
const MOST_GENERATIONS = 60;
/** A tolerance is this quantile of the last generation's distances. */
const KEPT = 0.4;
/** The shares of accepted runs at which the distance, and then the summaries, shrink no further. */
const LEAST_ACCEPTANCE = { distance: 0.06, summary: 0.006 };
/** In posterior deviations. A summary that is this close widens the posterior by a few per cent at most. */
const GOOD_SUMMARY = 0.3;
const COARSE_SUMMARY = 1;
/** A tight distance favours values that give little noise, so it is eased by this factor for the summaries. */
const SLACK = 1.6;
const SLICES = { first: 4, growth: 8, most: 2048 };
const LEAST_POPULATION = 20;

/** The next tolerance. Counts have ties, so it is at most the largest distance below the last tolerance. */
function tighter(distances: readonly number[], last: number): number | undefined {
  const sorted = distances.toSorted((a, b) => a - b);
  return sorted.slice(0, Math.ceil(KEPT * sorted.length)).findLast((distance) => distance < last);
}

/** Regresses the parameters on the features, and scales each row by what it leaves unexplained. */
function summaryMap(accepted: readonly Accepted[]): Vector {
  const [size, count] = [accepted[0].x.length, accepted[0].features.length];
  const { covariance } = momentsOf(evenCloud(accepted.map(({ x, features }) => Float64Array.of(...features, ...x))));
  const rowOf = (i: number): Vector => covariance.subarray(i * (size + count)).slice(0, count);
  const precision = inverse(Float64Array.from(Array.from({ length: count }, (_, i) => [...rowOf(i)]).flat()), 1e-8);
  const rows = Array.from({ length: size }, (_, i) => {
    const [cross, variance] = [rowOf(count + i), covariance[(count + i) * (size + count + 1)]];
    const slopes = times(precision, cross);
    const left = Math.sqrt(Math.max(variance - dot(slopes, cross), 1e-6 * variance));
    return [...slopes.map((slope) => slope / left)];
  });
  return Float64Array.from(rows.flat());
}

export class Abc {
  simulations = 0;
  readonly #prepared: RandomProblem;
  readonly #context: AnalysisContext;
  readonly #effort: Effort;
  #generations = 0;

  constructor(prepared: RandomProblem, context: AnalysisContext, effort: Effort) {
    [this.#prepared, this.#context, this.#effort] = [prepared, context, effort];
  }

  /** Moves from the prior to the values whose runs lie near the data. */
  async approach(): Promise<Generation> {
    let last = await this.#fromPrior();
    while (last.acceptance > LEAST_ACCEPTANCE.distance || !last.gate.proposal) {
      const distances = last.accepted.map(({ distance }) => distance);
      const tolerance = tighter(distances, last.gate.tolerance);
      const closest = last.accepted[distances.indexOf(Math.min(...distances))];
      const errors = last.gate.errors.map((error, i) => (Number.isNaN(error) ? error : closest.deviations[i]));
      const next = tolerance === undefined ? undefined : await this.#after(last, { tolerance, errors }, POPULATION);
      if (!next) break;
      last = next;
    }
    return last;
  }

  /** Goes on to the closest answer that ABC can give. `reason` says why there is no better way. */
  async conclude(approached: Generation, reason: string): Promise<Posterior> {
    const { samples } = this.#effort;
    let last = approached;
    const isExact = last.gate.tolerance === 0;
    for (const count of isExact ? [] : [POPULATION, 3 * POPULATION]) {
      last = (await this.#after(last, { tolerance: SLACK * approached.gate.tolerance }, count)) ?? last;
    }
    const map = summaryMap(last.accepted);
    for (let reached = Infinity; !isExact && reached > GOOD_SUMMARY && last.acceptance > LEAST_ACCEPTANCE.summary;) {
      const tolerance = tighter(
        last.accepted.map(({ features }) => summaryDistance(map, features)),
        reached,
      );
      const next =
        tolerance === undefined ? undefined : await this.#after(last, { summary: { map, tolerance } }, POPULATION);
      if (!next) break;
      [last, reached] = [next, tolerance as number];
    }
    for (let round = 0; round < 2 && effectiveSize(last.weights) < samples; round++) {
      const needed = (1.25 * samples * last.points.length) / effectiveSize(last.weights);
      last = (await this.#after(last, {}, Math.ceil(Math.min(needed, 10 * samples)))) ?? last;
    }
    const { tolerance, summary, errors } = last.gate;
    const ess = effectiveSize(last.weights);
    const isCoarse = !isExact && !(summary && summary.tolerance <= COARSE_SUMMARY);
    const hint = "Check the predictive plot. Fewer parameters, or errors for the counts, may give a closer answer.";
    const coarse = warning("ABC stayed far from the data, so this posterior is rough", {
      code: "analysis/rough",
      hint,
    });
    const doubts = [...last.doubts, ...(isCoarse ? [coarse] : [])];
    const closeness = [
      `Runs within ${rounded(100 * tolerance, 2)} % of the data count as matches`,
      summary && `, if what they suggest of the parameters is within ${rounded(summary.tolerance, 2)} deviations too`,
      ". So the posterior is approximate: as a rule too wide, and shifted for parameters that show only in the noise.",
      this.#prepared.noisy.length > 0 && " Unknown errors are taken from the closest run, which overstates them.",
    ];
    const verdict = isExact
      ? "The runs match the data exactly, so its only error is that of sampling."
      : closeness.filter(Boolean).join("");
    return {
      points: last.points.map((x) => this.#prepared.valuesOf(x)),
      ...{ weights: last.weights, sampler: "abc", converged: ess >= samples, tolerance, errors, doubts },
      approximation: `ABC, since ${reason}. ${verdict}`,
      diagnostics: this.#prepared.problem.parameters.map(() => ({ ess })),
      simulations: this.simulations,
    };
  }

  async #fromPrior(): Promise<Generation> {
    const { sizes, noisy } = this.#prepared;
    const errors = Float64Array.from(sizes, (_, i) => (noisy.includes(i) ? 0 : NaN));
    for (let slices = SLICES.first; ; slices *= SLICES.growth) {
      const { generation, failure } = await this.#draw({ tolerance: Infinity, errors, slices, tries: 3 }, POPULATION);
      if (generation) return generation;
      if (failure === TOO_LONG && slices < SLICES.most) continue;
      const why = failure ?? "they reach 0 where the data are on a logarithmic scale";
      const hint = "Check that the model runs, and narrow the ranges.";
      throw new ModelError(fault(`nearly all runs failed: ${why}`, { code: "analysis/no-start", hint }));
    }
  }

  /** The next generation; nothing once the effort is spent, or when too few runs get through. */
  async #after(last: Generation, changes: Partial<Gate>, count: number): Promise<Generation | undefined> {
    if (this.#effort.secondsLeft() <= 0 || this.#generations >= MOST_GENERATIONS) return undefined;
    const slices = SLICES.growth * last.accepted.reduce((most, one) => Math.max(most, one.slices), 1);
    const gate = {
      ...last.gate,
      ...changes,
      proposal: proposalAround(last, 1),
      slices,
      tries: Math.ceil(10 / last.acceptance),
    };
    return (await this.#draw(gate, count)).generation;
  }

  async #draw(asked: Omit<Gate, "number">, count: number): Promise<{ generation?: Generation; failure?: string }> {
    const gate = { ...asked, number: this.#generations++ };
    const { problem, paths } = this.#prepared;
    const seconds = gate.proposal ? this.#effort.secondsLeft() : Infinity;
    const draws = await this.#context.distribute<Draw>(count, { task: "abc", problem, gate }, { seconds });
    const [tries, lost] = (["tries", "lost"] as const).map((part) => draws.reduce((sum, draw) => sum + draw[part], 0));
    const failure = draws.find((draw) => draw.failure)?.failure;
    const accepted = draws.flatMap((draw) => draw.accepted ?? []);
    this.simulations += tries * paths.length;
    if (accepted.length < LEAST_POPULATION || draws.length < Math.min(count, POPULATION)) return { failure };
    const density = gate.proposal ? densityOf(gate.proposal) : () => 1;
    const weights = weightsOf(Float64Array.from(accepted, ({ x }) => -Math.log(density(x))));
    const message = `${Math.round((100 * lost) / tries)} % of the runs count as impossible, since ${failure}`;
    const doubts = lost >= 0.01 * tries ? [warning(message, { code: "analysis/failed-runs" })] : [];
    const points = accepted.map(({ x }) => x);
    return { generation: { gate, accepted, points, weights, acceptance: accepted.length / tries, doubts } };
  }
}
