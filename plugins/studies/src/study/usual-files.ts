import type { Step } from "@hypetri/core";
import type { StepOutcome } from "../steps/outcome.ts";

/** A step's name as the start of a file's. */
export function stemOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}_+-]+/gu, "-").replace(/^-+|-+$/g, "") || "step";
}

/** In a study every outcome is written, under the step's name where the step has no file for it. */
export function withUsualFiles(step: Step, outcome: StepOutcome): Step {
  const stem = stemOf(step.name);
  if (outcome.kind === "simulation") return { ...step, output: step.output ?? `${stem}.csv` };
  const isTable = outcome.kind === "analysis" && outcome.result.table !== undefined;
  return { ...step, output: step.output ?? `${stem}.${isTable ? "csv" : "txt"}`, json: step.json ?? `${stem}.json` };
}
