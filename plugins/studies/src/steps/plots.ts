import {
  didYouMean,
  type FigureLayout,
  type Net,
  type Options,
  ResultTable,
  type Step,
  type StepPlot,
  UsageError,
  type View,
  type ViewerContribution,
} from "@hypetri/core";
import { checkOptions, optionFromText } from "@hypetri/registry";
import type { SimulateOptions, Workbench } from "@hypetri/standard";
import { figureSizeOf, plotFormatOf, type PlotRequest, plotResult, statisticsForPlots } from "@hypetri/views/image";
import { statisticOf } from "@hypetri/views/tables";
import type { StepWriter } from "./host.ts";
import type { Simulated } from "./outcome.ts";

type Drawing = Omit<StepPlot, "file">;

/** Undefined for a plot that has no size and no words of its own. */
function layoutOf({ size, title, xLabel, yLabel }: Drawing): FigureLayout | undefined {
  if ((size ?? title ?? xLabel ?? yLabel) === undefined) return undefined;
  return { ...(size !== undefined && figureSizeOf(size)), title, xLabel, yLabel };
}

/** A plot's options for whichever viewer is chosen. Text stands for what that viewer wants, as it does in a flag. */
async function optionsFor(viewer: ViewerContribution, { options = {} }: Drawing): Promise<Options> {
  const given = Object.entries(options).map(([key, value]) => [
    key,
    typeof value === "string" ? optionFromText(viewer.options?.properties[key], value) : value,
  ]);
  await checkOptions(viewer, Object.fromEntries(given));
  return Object.fromEntries(given);
}

/** What `plotResult` is asked for a plot, apart from its file and its view. */
export function drawingOf(plot: Drawing): Omit<PlotRequest, "file"> {
  const { viewer, columns, select, at } = plot;
  return { viewer, columns, select, at, layout: layoutOf(plot), options: (chosen) => optionsFor(chosen, plot) };
}

/** Throws a UsageError that lists the net's views when it has none of this name. */
export function viewNamed({ views }: Net, name: string): View {
  const found = views.find((view) => view.name === name);
  if (found) return found;
  const names = views.map((view) => view.name);
  const listed = names.length > 0 ? `Its views are ${names.map((one) => `"${one}"`).join(", ")}.` : "It has none.";
  throw new UsageError(`the model has no view "${name}"`, didYouMean(name, names) ?? listed);
}

export function choosesColumns({ columns, select, of, folding, foldBy }: Step): boolean {
  return [columns, select, of, folding, foldBy].some(Boolean);
}

/** A plot shows the view that it names; or else the model's current one, unless columns or a viewer are chosen. */
function requestOf(step: Step, plot: StepPlot, net?: Net): PlotRequest {
  const isOwn = choosesColumns(step) || (plot.viewer ?? plot.columns ?? plot.select) !== undefined;
  const stored = isOwn ? [] : (net?.views ?? []);
  const usual = stored.find(({ current }) => current) ?? stored.at(0);
  const view = net && plot.view !== undefined ? viewNamed(net, plot.view) : usual;
  return { ...drawingOf(plot), file: plot.file, view, stats: step.stats?.map(statisticOf), name: net?.name };
}

export async function checkPlot({ registry }: Workbench, plot: StepPlot, isScan: boolean): Promise<void> {
  plotFormatOf(plot.file);
  if (plot.viewer === undefined) return;
  const viewer = registry.get("viewers", plot.viewer);
  await optionsFor(viewer, plot);
  if (!isScan && viewer.shows === "scan") throw new UsageError(`the viewer "${viewer.name}" shows only scans`);
}

/** What an experiment has to record for a step's plots. Without a view, the columns are left to the step. */
export async function recordingForPlots(
  { registry }: Workbench,
  net: Net,
  step: Step,
  isScan: boolean,
): Promise<Pick<SimulateOptions, "of" | "folding" | "quantiles" | "histogramBins">> {
  const requests = (step.plots ?? []).map((plot) => requestOf(step, plot, net));
  if (requests.length === 0) return {};
  const { recordingFor } = await import("@hypetri/views");
  const statistics = await statisticsForPlots(registry, requests, isScan ? "scan" : "result");
  const views = requests.flatMap(({ view }) => view ?? []);
  return { ...statistics, ...(views.length > 0 && { of: recordingFor(net, views).of, folding: "both" }) };
}

export function drawPlot(
  writer: StepWriter,
  step: Step,
  plot: StepPlot,
  { result, net }: Simulated,
): Promise<Uint8Array> {
  return plotResult(writer.workbench.registry, result instanceof ResultTable ? result.data : result, {
    ...requestOf(step, plot, net),
    warn: (warning) => writer.tell([warning]),
  });
}
