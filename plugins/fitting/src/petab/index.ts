import type { AnalysisContext, Net } from "@hypetri/core";
import type { Objective } from "../problem/objective.ts";
import { petab } from "./problem.ts";

export type { Objective, Parameter, Score, Series, Slope } from "../problem/objective.ts";
export { unpack as unpackPetab } from "./unpack.ts";

/**
 * The likelihood of a PEtab problem, for an analysis of your own that has `unpackPetab` as its `unpack`. The context's
 * files are the YAML file and then those that it names, and `net` is its first model.
 */
export async function petabObjective(net: Net, context: AnalysisContext): Promise<Objective> {
  return petab.open(net, await petab.read(net, context), context);
}
