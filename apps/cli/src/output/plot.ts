import {
  didYouMean,
  type Net,
  type Options,
  type ResultData,
  ResultTable,
  type ScanData,
  UsageError,
  type View,
  type ViewerContribution,
  warning,
} from "@hypetri/core";
import { checkOptions } from "@hypetri/registry";
import type { SimulateOptions, Workbench } from "@hypetri/standard/node";
import { plotFormatOf } from "@hypetri/views/image";
import type { OutputFlags } from "../flags/output.ts";
import { valueFor } from "../flags/schema-flags.ts";
import type { Session } from "../session.ts";
import { mapResults, nearestRow, resultsOf } from "./tables.ts";

/** A picture that is asked for, and the stored view that it shows. */
export interface Plot {
  readonly file: string;
  readonly view?: View;
}

const MEDIAN = 0.5;

const showsMedian = ({ stats = [] }: OutputFlags): boolean => stats.includes(MEDIAN) && !stats.includes("mean");

function givenOptions(viewer: ViewerContribution, { plotOption = [] }: OutputFlags): Options {
  return Object.fromEntries(plotOption.map(([key, text]) => [key, valueFor(viewer.options?.properties[key], text)]));
}

/** Those of the view, over them what `--stats` implies, and over that `--plot-option`. */
function optionsOf(viewer: ViewerContribution, flags: OutputFlags, view?: View): Options {
  const levels = (flags.stats ?? []).flatMap((level) =>
    typeof level === "number" && level !== MEDIAN ? 100 * level : [],
  );
  const implied: Options = showsMedian(flags) ? { centre: "median", ...(levels.length > 1 && { levels }) } : {};
  return { ...view?.options, ...implied, ...givenOptions(viewer, flags) };
}

/** Refuses, before the work is done, what would stop the plots after it. */
export async function checkPlots(workbench: Workbench, flags: OutputFlags, shows?: "result" | "scan"): Promise<void> {
  const { plot = [], view = [] } = flags;
  if (plot.length === 0 && (flags.view ?? flags.viewer ?? flags.plotOption)) {
    throw new UsageError("--view, --viewer and --plot-option need --plot");
  }
  if (view.length > 1 && view.length !== plot.length) {
    throw new UsageError(`there are ${view.length} views for ${plot.length} plots`, "Give each --view a --plot.");
  }
  for (const file of plot) plotFormatOf(file);
  if (flags.viewer === undefined) return;
  const viewer = workbench.registry.get("viewers", flags.viewer);
  await checkOptions(viewer, givenOptions(viewer, flags));
  if (shows === "result" && viewer.shows === "scan")
    throw new UsageError(`the viewer "${viewer.name}" shows only scans`);
}

function viewNamed({ views }: Net, name: string): View {
  const found = views.find((view) => view.name === name);
  if (found) return found;
  const names = views.map((view) => view.name);
  const listed = names.length > 0 ? `Its views are ${names.map((one) => `"${one}"`).join(", ")}.` : "It has none.";
  throw new UsageError(`the model has no view "${name}"`, didYouMean(name, names) ?? listed);
}

/** A plot shows the view that is named; or else the model's current one, unless the call chooses columns or viewer. */
export function plotsOf({ plot = [], view = [], viewer }: OutputFlags, net?: Net, choosesColumns = false): Plot[] {
  const named = net ? view.map((name) => viewNamed(net, name)) : [];
  const stored = choosesColumns || viewer !== undefined ? [] : (net?.views ?? []);
  const usual = named.at(0) ?? stored.find(({ current }) => current) ?? stored.at(0);
  return plot.map((file, i) => ({ file, view: named.at(i) ?? usual }));
}

/** What an experiment has to record for these plots. Without a view, the columns are left to the call. */
export async function recordingForPlots(
  { registry }: Workbench,
  net: Net,
  flags: OutputFlags,
  plots: readonly Plot[],
): Promise<Pick<SimulateOptions, "of" | "folding" | "quantiles" | "histogramBins">> {
  if (plots.length === 0) return {};
  const { recordingFor, statisticsFor } = await import("@hypetri/views");
  const viewers = registry.all("viewers");
  const drawn = plots.flatMap(({ view }) => {
    const name = flags.viewer ?? view?.viewer;
    const viewer = viewers.find((one) => (name === undefined ? one.shows === "result" : one.name === name));
    return viewer ? { viewer: viewer.name, options: optionsOf(viewer, flags, view) } : [];
  });
  const views = plots.flatMap(({ view }) => view ?? []);
  const { of } = recordingFor(net, views);
  return { ...statisticsFor(drawn, viewers), ...(views.length > 0 && { of, folding: "both" }) };
}

/** For a viewer that knows only the mean. */
function withMedianAsMean(data: ResultData): ResultData {
  const median = data.quantiles?.find(({ level }) => level === MEDIAN);
  return median ? { ...data, mean: median.values, sd: undefined } : data;
}

export async function drawPlot(
  { registry }: Workbench,
  session: Session,
  flags: OutputFlags,
  { file, view: stored }: Plot,
  result: ResultTable | ScanData,
  netName = "",
): Promise<Uint8Array> {
  const [{ defaultViewer, selectColumns, tableOf, viewersFor }, { encodePlot }] = await Promise.all([
    import("@hypetri/views"),
    import("@hypetri/views/image"),
  ]);
  const warn = (message: string, hint?: string): void => session.tell([warning(message, { code: "view/plot", hint })]);
  const sourceOf = (of: ResultTable | ScanData): ResultData | ScanData => (of instanceof ResultTable ? of.data : of);
  const [table, viewers] = [tableOf(sourceOf(result)), registry.all("viewers")];
  const view = stored && table && selectColumns(table, stored).length > 0 ? stored : undefined;
  if (stored && !view) warn(`the view "${stored.name}" shows none of the columns, so "${file}" has them all`);
  const own = viewersFor(viewers, sourceOf(result)).find(({ name }) => name === view?.viewer);
  const viewer = flags.viewer
    ? registry.get("viewers", flags.viewer)
    : (own ?? defaultViewer(viewers, sourceOf(result)));
  if (view && !own && !flags.viewer && result instanceof ResultTable) {
    warn(`the viewer "${view.viewer}" of the view "${view.name}" cannot show this result, so "${viewer.name}" does`);
  }
  if (flags.stats?.length && !flags.stats.includes("mean") && !showsMedian(flags)) {
    warn("a plot's curve is the mean, unless --stats has the median in its place");
  }
  await checkOptions(viewer, givenOptions(viewer, flags));
  const swaps = showsMedian(flags) && !viewer.options?.properties.centre;
  const title = `${view?.name ?? netName}${swaps ? " (median)" : ""}`;
  const options = { title, ...optionsOf(viewer, flags, view) };
  const source = sourceOf(swaps ? mapResults(result, withMedianAsMean) : result);
  const [first] = resultsOf(result);
  const rows = first && flags.at?.map((time) => nearestRow(first[1].times, time));
  return registry.blaming("viewers", viewer.name, () =>
    encodePlot(viewer, source, plotFormatOf(file), { view, options, rows }),
  );
}
