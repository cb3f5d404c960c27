import { type AnalysisContribution, UsageError } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard/node";
import { type Command, Option } from "commander";

function optionOf({ name, start }: AnalysisContribution): Option {
  return new Option(`--from-${name}`, start?.description).helpGroup("Model:");
}

function offering({ registry }: Workbench): AnalysisContribution[] {
  return registry.all("analyses").filter(({ start }) => start);
}

/** A flag for each analysis that can supply the initial marking. */
export function startOptions(workbench: Workbench): Option[] {
  return offering(workbench).map(optionOf);
}

/** The name of the analysis that was chosen to supply it, if one was. */
export function startOf(workbench: Workbench, command: Command): string | undefined {
  const chosen = offering(workbench).filter((one) => command.getOptionValue(optionOf(one).attributeName()) === true);
  if (chosen.length <= 1) return chosen[0]?.name;
  throw new UsageError(`${chosen.map((one) => optionOf(one).long).join(" and ")} exclude each other`);
}
