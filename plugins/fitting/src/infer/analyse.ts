import { type Analyse, type AnalysisContext, counted, warning } from "@hypetri/core";
import { csvRecord } from "@hypetri/views/csv";
import { errorFindings, findingsIn } from "../findings.ts";
import { withEstimates } from "../fit/value-set.ts";
import { momentsOf, quantiles } from "../numerics/cloud.ts";
import { kindOf } from "../problem/kinds.ts";
import { listed, rounded } from "../words.ts";
import type { InferData, Marginal, Sample } from "./posterior.ts";

/** A posterior reaches a bound that lies within this share of its central 90 % from their end. */
const NEAR_BOUND = 0.1;

function marginalsOf({ parameters, posterior }: Sample): Record<string, Marginal> {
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

function warnOfDoubts({ parameters }: Sample, data: InferData, { warn }: AnalysisContext): void {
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
  const { timeLimit = Infinity } = context.options as { timeLimit?: number };
  const { sample } = await ((await kindOf(context.files)) === "petab"
    ? import("./of-petab.ts")
    : import("./of-tables.ts"));
  const sampled = await sample(net, context, () => timeLimit - seconds());
  const { parameters, posterior } = sampled;

  const { method = net.settings.method } = context.experiment;
  const isRough = context.methods.find(({ name }) => name === method)?.exact === false;
  const data: InferData = {
    parameters: marginalsOf(sampled),
    errors: sampled.errors,
    ...{ sampler: posterior.sampler, converged: posterior.converged },
    approximation:
      posterior.approximation + (isRough ? ` Beyond that, the method "${method}" approximates the net.` : ""),
    ...(posterior.tolerance !== undefined && { tolerance: posterior.tolerance }),
    ...{ simulations: posterior.simulations, seconds: seconds() },
  };
  posterior.doubts.forEach(context.warn);
  warnOfDoubts(sampled, data, context);
  const medians = Object.fromEntries(sampled.ofNet.map((name) => [name, data.parameters[name].median]));
  const { draws: path } = context.options;
  const header = [...parameters.map(({ name }) => name), "weight"];
  const rows = (): (string | number)[][] => [
    header,
    ...posterior.points.map((values, i) => [...values, posterior.weights[i]]),
  ];
  return {
    summary: data.approximation,
    findings: [...findingsIn(net, "Posterior", rowsOf(data)), ...errorFindings(net, data.errors)],
    data,
    tables: [{ title: "Posterior", rows: rowsOf(data) }],
    values: medians,
    advised: withEstimates(net, medians, context.experiment, "posterior").net,
    figures: ["marginals", ...(parameters.length > 1 ? ["pairs"] : []), "predictive"],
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
      return drawPosterior(name, canvas, sampled);
    },
  };
};
