import { UsageError } from "@hypetri/core";
import { petabPosterior } from "../petab/posterior.ts";
import { sampleByChains } from "./mcmc.ts";
import { type Sampler, SAMPLES } from "./posterior.ts";

export const sample: Sampler = async (net, context, secondsLeft) => {
  const { samples = SAMPLES.mcmc, sampler } = context.options as { samples?: number; sampler: string };
  if (sampler !== "auto" && sampler !== "mcmc") {
    throw new UsageError("a PEtab problem is one of ODEs, which only mcmc samples", "Leave --sampler out.");
  }
  const problem = await petabPosterior.read(net, context);
  const objective = await petabPosterior.open(net, problem, context);
  const effort = { samples, secondsLeft };
  const posterior = await sampleByChains({ kind: "petab-posterior", problem }, objective, context, effort);
  const { parameters } = objective;
  return {
    ...{ parameters, posterior, errors: {} },
    ofNet: parameters.map(({ name }) => name).filter((name) => net.constants.some((own) => own.name === name)),
    predict: async () => (await import("./predictive.ts")).predictSeries(objective, posterior, context),
  };
};
