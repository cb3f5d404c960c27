import { type AnalysisContext, type Net, UsageError, type WorkContext } from "@hypetri/core";
import type { Objective, ProblemKind, Score } from "../problem/objective.ts";
import { listed } from "../words.ts";
import { petab } from "./problem.ts";
import type { PetabProblem } from "./study.ts";

/** `stretched` are the parameters that move by their logarithms, while their priors are densities of the values. */
export type PetabPosterior = { readonly problem: PetabProblem; readonly stretched: readonly number[] };

async function read(net: Net, context: AnalysisContext): Promise<PetabPosterior> {
  const problem = await petab.read(net, context);
  const { decode, readManifest } = await import("./read/manifest.ts");
  const { version } = readManifest(await decode(context.files[0]));
  const { parameters } = problem;
  const fixed = parameters.filter(({ lower, upper }) => lower === upper).map(({ name }) => name);
  if (parameters.length === 0) throw new UsageError("the problem has nothing to estimate");
  if (fixed.length > 0) throw new UsageError(`the bounds fix ${listed(fixed)}`, "Set the column estimate to 0 there.");
  // Without a prior, version 1 is flat on the parameter's scale, and version 2 on its value.
  const stretched = parameters.flatMap(({ log, prior }, index) =>
    log && (prior ? prior.overValue || prior.scale === "lin" : version === 2) ? index : [],
  );
  return { problem, stretched };
}

async function open(net: Net, { problem, stretched }: PetabPosterior, context: WorkContext): Promise<Objective> {
  const objective = await petab.open(net, problem, context);
  const moved = ({ llh, chi2, cost }: Score, values: Float64Array): Score => ({
    ...{ llh, chi2 },
    cost: stretched.reduce((sum, index) => sum - Math.log(values[index]), cost),
  });
  return {
    parameters: objective.parameters,
    series: (values) => objective.series(values),
    drawStart: (values, uniform) => objective.drawStart?.(values, uniform),
    score: async (values) => moved(await objective.score(values), values),
    async slope(values) {
      const slope = await objective.slope(values);
      for (const index of stretched) slope.gradient[index] -= 1 / values[index];
      return { ...moved(slope, values), gradient: slope.gradient, curvature: slope.curvature };
    },
  };
}

/** A PEtab problem whose cost is that of its posterior in the coordinates that a chain moves in. */
export const petabPosterior: ProblemKind<PetabPosterior> = { read, open };
