import { type AnalysisContribution, type Step, type StepOutputs, type StepPlot, UsageError } from "@hypetri/core";
import { tableFormatOf } from "@hypetri/views/tables";
import type { OutputFlags } from "../flags/output.ts";

function plotOf({ viewer, plotOption, plotSize, title, xLabel, yLabel }: OutputFlags): Omit<StepPlot, "file"> {
  return { viewer, options: plotOption && Object.fromEntries(plotOption), size: plotSize, title, xLabel, yLabel };
}

/** What the flags of a simulation or a scan ask to have written, and kept for that. */
export function resultOutputs(flags: OutputFlags): StepOutputs & Pick<Step, "histogramBins" | "quantileBins"> {
  const { output = "-", separator, long, stats, report, histogram, stopTimes, at, plot = [], view = [] } = flags;
  if (plot.length === 0 && (flags.view || Object.values(plotOf(flags)).some((value) => value !== undefined))) {
    throw new UsageError("--view, --viewer, --plot-option, --plot-size and a figure's labels need --plot");
  }
  if (view.length > 1 && view.length !== plot.length) {
    throw new UsageError(`there are ${view.length} views for ${plot.length} plots`, "Give each --view a --plot.");
  }
  return {
    ...{ output, separator, long, stats, report, histogram, stopTimes },
    at: histogram === undefined ? undefined : at,
    plots: plot.map((file, i) => ({ file, view: view.at(i) ?? view.at(0), at, ...plotOf(flags) })),
    ...{ histogramBins: flags.bins, quantileBins: flags.quantileBins },
  };
}

/** `-o` takes the model of an analysis that advises, and otherwise what would be printed. */
export function analysisOutputs(
  { advises }: AnalysisContribution,
  flags: OutputFlags & { json?: boolean },
): StepOutputs {
  const { json, separator, report, plot = [] } = flags;
  const [save, target = "-"] = advises ? [flags.output] : [undefined, flags.output];
  const isParquet = tableFormatOf(target) === "parquet";
  const plots = plot.map((given) => {
    const [, figure, file = given] = /^([\w-]+)=(.+)$/s.exec(given) ?? [];
    return { file, figure, ...plotOf(flags) };
  });
  const printed = json
    ? { json: isParquet ? "-" : target, output: isParquet ? target : undefined }
    : { output: target };
  return { ...printed, save, separator, report, plots };
}
