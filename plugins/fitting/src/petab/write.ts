import type { Net, WorkContext } from "@hypetri/core";
import type { Measurements } from "../problem/measurements.ts";
import type { Objective, Parameter } from "../problem/objective.ts";
import type { PetabOptions } from "./options.ts";
import type { Outputs } from "./write/files.ts";

type Problem = Measurements & { readonly parameters: readonly Parameter[] };

function isAsked({ writePetab, simulations }: PetabOptions): boolean {
  return writePetab !== undefined || simulations !== undefined;
}

/** Refuses, before the search, a net that could not be written after it. */
export async function checkPetabOutputs(net: Net, problem: Problem, context: WorkContext): Promise<void> {
  if (!isAsked(context.options)) return;
  const { modelOf } = await import("./write/from-tables.ts");
  modelOf(
    net,
    problem,
    problem.parameters.map(({ upper }) => upper),
    context,
  );
}

/** The files in PEtab that the options ask for, of a net and its data tables. */
export async function petabOutputs(
  net: Net,
  problem: Problem,
  objective: Objective,
  values: Float64Array,
  context: WorkContext,
): Promise<Outputs> {
  if (!isAsked(context.options)) return [];
  const { fromTables } = await import("./write/from-tables.ts");
  return fromTables(net, problem, values, await objective.series(values), context);
}
