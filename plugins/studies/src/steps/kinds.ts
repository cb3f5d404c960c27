import { type AnalysisContribution, didYouMean, type Experiment, EXPERIMENT_SCHEMA, UsageError } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";

const BUILT_IN = ["simulate", "scan", "compare"];

/** What `do` calls an analysis: its name, or `analyse-NAME` where that is taken. */
export function commandOf({ name }: AnalysisContribution): string {
  return BUILT_IN.includes(name) ? `analyse-${name}` : name;
}

/** The analysis that a step does, if it is not one of the built-in kinds. Throws a UsageError when it is neither. */
export function analysisOf({ registry }: Workbench, command: string): AnalysisContribution | undefined {
  if (BUILT_IN.includes(command)) return undefined;
  const analyses = registry.all("analyses");
  const found = analyses.find((analysis) => commandOf(analysis) === command);
  if (found) return found;
  const known = [...BUILT_IN, ...analyses.map(commandOf)];
  const hint = didYouMean(command, known) ?? `Choose from ${known.join(", ")}, or load the plugin that has it.`;
  throw new UsageError(`a step cannot do "${command}"`, hint);
}

/** The settings among a step's keys. */
export function experimentOf(step: Experiment): Experiment {
  return Object.fromEntries(
    Object.entries(step).filter(([key, value]) => value !== undefined && key in EXPERIMENT_SCHEMA.properties),
  );
}
