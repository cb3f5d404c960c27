import { type Analyse, type AnalysisContext, counted, fault, ModelError, UsageError, warning } from "@hypetri/core";
import { csvRecord } from "@hypetri/views/csv";
import { errorFindings, findingsIn } from "../findings.ts";
import { momentsOf, quantiles } from "../numerics/cloud.ts";
import { readTableProblem, requireErrors, type TableProblem } from "../tables/problem.ts";
import { listed, rounded } from "../words.ts";
import { Abc } from "./abc.ts";
import { sampleByChains } from "./mcmc.ts";
import { memoryOf } from "./particle-filter.ts";
import { sampleByParticles } from "./particles.ts";
import type { Effort, InferData, Marginal, Posterior } from "./posterior.ts";
import { RandomProblem } from "./random-problem.ts";

const SAMPLES = { mcmc: 1000, random: 400 };
/** A posterior reaches a bound that lies within this share of its central 90 % from their end. */
const NEAR_BOUND = 0.1;

function requireCounts(prepared: RandomProblem): void {
  const { problem, counts, paths } = prepared;
  requireErrors(problem, counts);
  const odd = paths
    .flatMap(({ measurements }) => measurements)
    .find((one) => prepared.isExact(one) && !(Number.isInteger(one.value) && one.value >= 0));
  if (!odd) return;
  const { name } = problem.observables[odd.observable];
  const hint = `Counts are taken as exact, unless a column "${name}.sd" gives their errors.`;
  throw new ModelError(
    fault(`${odd.source}: "${name}" is discrete, and ${odd.value} is no count`, { code: "analysis/bad-data", hint }),
  );
}

async function sampleRandomNet(prepared: RandomProblem, context: AnalysisContext, effort: Effort): Promise<Posterior> {
  const { sampler } = context.options;
  const memory = memoryOf(prepared.paths[0].condition.model);
  if (memory && sampler === "particles")
    throw new UsageError(`a particle filter cannot apply, since ${memory}`, "Use --sampler abc.");
  requireCounts(prepared);
  const abc = new Abc(prepared, context, effort);
  const approached = await abc.approach();
  const insist = sampler === "particles";
  const outcome =
    sampler === "abc"
      ? "it was asked for"
      : (memory ?? (await sampleByParticles(prepared, approached, context, { ...effort, insist })));
  if (typeof outcome !== "string") return { ...outcome, simulations: outcome.simulations + abc.simulations };
  if (insist) throw new ModelError(fault(outcome, { hint: "Give the counts errors, or use --sampler abc." }));
  return abc.conclude(approached, outcome);
}

function marginalsOf({ parameters }: TableProblem, posterior: Posterior): Record<string, Marginal> {
  const { mean, covariance } = momentsOf(posterior);
  const marginals = parameters.map(({ name }, i) => {
    const sd = Math.sqrt(covariance[i * (parameters.length + 1)]);
    const [q5, median, q95] = quantiles(
      posterior.points.map((values) => values[i]),
      posterior.weights,
      [0.05, 0.5, 0.95],
    );
    const { ess, rhat } = posterior.diagnostics[i];
    return [name, { mean: mean[i], sd, q5, median, q95, ess, meanError: sd / Math.sqrt(ess), ...(rhat && { rhat }) }];
  });
  return Object.fromEntries(marginals);
}

function warnOfDoubts({ parameters }: TableProblem, data: InferData, { warn }: AnalysisContext): void {
  if (!data.converged) {
    const least = Math.min(...Object.values(data.parameters).map(({ ess }) => ess));
    const message = `the sampler has not converged: its sample is worth ${counted(Math.floor(least), "draw")}`;
    const hint = "Give it more time, narrow the ranges, or fix parameters that cannot be told apart.";
    warn(warning(message, { code: "analysis/not-converged", hint }));
  }
  const shaped = parameters.filter(({ name, lower, upper, log }) => {
    const { q5, q95 } = data.parameters[name];
    const share = (value: number): number =>
      log ? Math.log(value / lower) / Math.log(upper / lower) : (value - lower) / (upper - lower);
    // A range that begins at 0 has a bound of nature's there.
    const [low, high] = [share(q5), share(q95)];
    return Math.min(1 - high, lower === 0 ? 1 : low) < NEAR_BOUND * (high - low);
  });
  if (shaped.length > 0) {
    const message = `the posterior of ${listed(shaped.map(({ name }) => name))} reaches a bound, so it depends on the range`;
    warn(warning(message, { code: "analysis/on-bound", hint: "Widen the range if values beyond it make sense." }));
  }
}

function rowsOf({ parameters }: InferData): string[][] {
  const rows = Object.entries(parameters).map(([name, { mean, sd, q5, median, q95, ess }]) => [
    ...[name, rounded(mean, 4), rounded(sd, 2)],
    ...[q5, median, q95].map((value) => rounded(value, 4)),
    String(Math.round(ess)),
  ]);
  return [["", "mean", "sd", "5 %", "median", "95 %", "effective draws"], ...rows];
}

export const analyseInfer: Analyse = async (net, context) => {
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const {
    samples,
    sampler,
    timeLimit = Infinity,
  } = context.options as { samples?: number; sampler: string; timeLimit?: number };
  const problem = await readTableProblem(net, context);
  const prepared = await RandomProblem.open(net, problem, context);
  const isRandom = prepared.paths.some(({ condition }) => condition.model.random);
  const byChains = sampler === "mcmc" || (sampler === "auto" && !isRandom);
  const effort = {
    samples: samples ?? SAMPLES[byChains ? "mcmc" : "random"],
    secondsLeft: () => timeLimit - seconds(),
  };
  if (byChains) {
    requireErrors(problem);
    if (isRandom)
      throw new UsageError("MCMC needs a net whose runs are all alike", "Add --method continuous for its ODEs.");
  }
  const posterior = await (byChains
    ? sampleByChains(net, problem, context, effort)
    : sampleRandomNet(prepared, context, effort));

  const { method = net.settings.method } = context.experiment;
  const isRough = context.methods.find(({ name }) => name === method)?.exact === false;
  const errors = problem.observables.flatMap(({ name }, i) =>
    Number.isNaN(posterior.errors[i]) ? [] : [[name, posterior.errors[i]]],
  );
  const data: InferData = {
    parameters: marginalsOf(problem, posterior),
    errors: Object.fromEntries(errors),
    ...{ sampler: posterior.sampler, converged: posterior.converged },
    approximation:
      posterior.approximation + (isRough ? ` Beyond that, the method "${method}" approximates the net.` : ""),
    ...(posterior.tolerance !== undefined && { tolerance: posterior.tolerance }),
    ...{ simulations: posterior.simulations, seconds: seconds() },
  };
  posterior.doubts.forEach(context.warn);
  warnOfDoubts(problem, data, context);
  const { draws: path } = context.options;
  const header = [...problem.parameters.map(({ name }) => name), "weight"];
  const rows = (): (string | number)[][] => [
    header,
    ...posterior.points.map((values, i) => [...values, posterior.weights[i]]),
  ];
  return {
    summary: data.approximation,
    findings: [...findingsIn(net, "Posterior", rowsOf(data)), ...errorFindings(net, data.errors)],
    data,
    tables: [{ title: "Posterior", rows: rowsOf(data) }],
    values: Object.fromEntries(Object.entries(data.parameters).map(([name, { median }]) => [name, median])),
    figures: ["marginals", ...(problem.parameters.length > 1 ? ["pairs"] : []), "predictive"],
    outputs:
      path === undefined
        ? []
        : [
            {
              path: String(path),
              content: rows()
                .map((row) => csvRecord(row))
                .join(""),
            },
          ],
    async draw(name, canvas) {
      const { drawPosterior } = await import("../plots/posterior.ts");
      return drawPosterior(name, canvas, {
        parameters: problem.parameters,
        posterior,
        predict: async () => (await import("./predictive.ts")).predict(net, problem, posterior, context),
      });
    },
  };
};
