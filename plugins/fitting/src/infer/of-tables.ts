import { type AnalysisContext, fault, ModelError, type Net, UsageError } from "@hypetri/core";
import { TableObjective } from "../tables/objective.ts";
import { readTableProblem, requireErrors, type TableProblem } from "../tables/problem.ts";
import { Abc } from "./abc.ts";
import { sampleByChains } from "./mcmc.ts";
import { memoryOf } from "./particle-filter.ts";
import { sampleByParticles } from "./particles.ts";
import { type Effort, type Posterior, type Sampler, SAMPLES } from "./posterior.ts";
import { RandomProblem } from "./random-problem.ts";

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

async function sampleAlikeRuns(
  net: Net,
  problem: TableProblem,
  context: AnalysisContext,
  effort: Effort,
): Promise<Posterior> {
  const objective = await TableObjective.open(net, problem, context);
  const { best, ...posterior } = await sampleByChains({ kind: "tables", problem }, objective, context, effort);
  return { ...posterior, errors: Float64Array.from((await objective.sum(best)).errors()) };
}

export const sample: Sampler = async (net, context, secondsLeft) => {
  const { samples, sampler } = context.options as { samples?: number; sampler: string };
  const problem = await readTableProblem(net, context);
  const prepared = await RandomProblem.open(net, problem, context);
  const isRandom = prepared.paths.some(({ condition }) => condition.model.random);
  const byChains = sampler === "mcmc" || (sampler === "auto" && !isRandom);
  const effort = { samples: samples ?? SAMPLES[byChains ? "mcmc" : "random"], secondsLeft };
  if (byChains) {
    requireErrors(problem);
    if (isRandom)
      throw new UsageError("MCMC needs a net whose runs are all alike", "Add --method continuous for its ODEs.");
  }
  const posterior = await (byChains
    ? sampleAlikeRuns(net, problem, context, effort)
    : sampleRandomNet(prepared, context, effort));
  const errors = problem.observables.flatMap(({ name }, i) =>
    Number.isNaN(posterior.errors[i]) ? [] : [[name, posterior.errors[i]]],
  );
  const { parameters } = problem;
  return {
    ...{ parameters, posterior, errors: Object.fromEntries(errors), ofNet: parameters.map(({ name }) => name) },
    predict: async () => (await import("./predictive.ts")).predict(net, problem, posterior, context),
  };
};
