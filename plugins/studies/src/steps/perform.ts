import { type Step, UsageError } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import { imageFormatOf } from "@hypetri/views/image";
import { tableFormatOf } from "@hypetri/views/tables";
import { analyseStep, checkFigure, writeAnalysis } from "./analyse.ts";
import { compareStep, writeComparison } from "./compare.ts";
import type { StepHost, StepWriter } from "./host.ts";
import { analysisOf } from "./kinds.ts";
import type { Opened } from "./open.ts";
import type { StepOutcome } from "./outcome.ts";
import { checkPlot, drawingOf } from "./plots.ts";
import { recordFilesOf } from "./records.ts";
import { levelsOf, writeResults } from "./results.ts";
import { isScan, simulateStep } from "./simulate.ts";

/** The keys of a step that each name one file to write, apart from its plots. */
export const FILE_KEYS = [
  ...(["output", "json", "save", "report", "histogram", "stopTimes"] as const),
  ...(["eachRun", "firingLog", "repartitionLog"] as const),
] as const;

/** The files that a step names to write. */
export function filesOf(step: Step): string[] {
  return [...FILE_KEYS.flatMap((key) => step[key] ?? []), ...(step.plots ?? []).map(({ file }) => file)];
}

/** Only the table can be Parquet, and no other format is written under such a name. */
function checkParquet(step: Step): void {
  const [others, table] = [FILE_KEYS.filter((key) => key !== "output" || step.do === "compare"), step.output];
  const unfit = others.map((key) => step[key]).find((file) => tableFormatOf(file) === "parquet");
  if (unfit !== undefined) throw new UsageError(`"${unfit}" cannot be Parquet`, "Only the main table can. Rename it.");
  const hasCsv = step.histogram !== undefined || step.stopTimes !== undefined || recordFilesOf(step).size > 0;
  if (step.separator !== undefined && tableFormatOf(table) === "parquet" && !hasCsv)
    throw new UsageError(`"${table}" is Parquet, which has no separator`, "Leave out the separator.");
}

/** Refuses, before the work is done, what would stop the writing after it. */
export async function checkWriting(workbench: Workbench, step: Step): Promise<void> {
  const analysis = analysisOf(workbench, step.do);
  levelsOf(step);
  checkParquet(step);
  if (step.save !== undefined) workbench.formatToWrite({ fileName: step.save });
  for (const plot of step.plots ?? []) {
    drawingOf(plot);
    if (!analysis) await checkPlot(workbench, plot, isScan(step) || step.do === "scan");
    else {
      checkFigure(analysis, plot);
      imageFormatOf(plot.file);
    }
  }
}

/** Does a step's work. */
export function computeStep(host: StepHost, opened: Opened, step: Step): Promise<StepOutcome> {
  const analysis = analysisOf(host.workbench, step.do);
  if (analysis) return analyseStep(host, opened, step, analysis);
  return step.do === "compare" ? compareStep(host, opened, step) : simulateStep(host, opened, step);
}

/** Writes the files that a step names, and tells whether all of them could be written. */
export function writeStep(writer: StepWriter, step: Step, outcome: StepOutcome): Promise<boolean> {
  if (outcome.kind === "analysis") return writeAnalysis(writer, step, outcome);
  return outcome.kind === "comparison" ? writeComparison(writer, step, outcome) : writeResults(writer, step, outcome);
}
