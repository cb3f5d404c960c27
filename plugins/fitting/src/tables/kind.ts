import { type AnalysisContext, type Net, warning } from "@hypetri/core";
import { checkPetabOutputs, petabOutputs } from "../petab/write.ts";
import type { ProblemKind } from "../problem/objective.ts";
import { TableObjective } from "./objective.ts";
import { readTableProblem, requireErrors, type TableProblem } from "./problem.ts";

function warnOfNoise(net: Net, { experiment, warn }: AnalysisContext): void {
  const { method = "continuous" } = experiment;
  if (net.transitions.some(({ kind }) => kind === "stochastic")) {
    const hint = "Where counts are small, use `hypetri infer`, which keeps the net's own noise.";
    warn(warning("the net has stochastic transitions; this fits its ODEs", { code: "analysis/fits-odes", hint }));
  } else if (method !== "continuous" && method !== "auto") {
    const hint = "`hypetri infer` takes any method.";
    warn(
      warning(`this fits the net's ODEs, whatever the method "${method}" does`, { code: "analysis/fits-odes", hint }),
    );
  }
}

export const tables: ProblemKind<TableProblem> = {
  async read(net, context) {
    const problem = await readTableProblem(net, context);
    requireErrors(problem);
    warnOfNoise(net, context);
    await checkPetabOutputs(net, problem, context);
    return problem;
  },
  async open(net, problem, context) {
    const objective = await TableObjective.open(net, problem, context);
    const outputs = (values: Float64Array): ReturnType<typeof petabOutputs> =>
      petabOutputs(net, problem, objective, values, context);
    return Object.assign(objective, { outputs });
  },
};
