import { type Net, UsageError, type View } from "@hypetri/core";
import type { SimulateOptions, Workbench } from "@hypetri/standard/node";
import { plotFormatOf, type PlotRequest, statisticsForPlots } from "@hypetri/views/image";
import { layoutOf, viewerOptionsOf, viewNamed } from "../flags/figure.ts";
import type { OutputFlags } from "../flags/output.ts";

/** A picture that is asked for, and the stored view that it shows. */
export interface Plot {
  readonly file: string;
  readonly view?: View;
}

/** Refuses, before the work is done, what would stop the plots after it. */
export async function checkPlots(workbench: Workbench, flags: OutputFlags, shows?: "result" | "scan"): Promise<void> {
  const { plot = [], view = [] } = flags;
  if (plot.length === 0 && (flags.view ?? flags.viewer ?? flags.plotOption ?? layoutOf(flags))) {
    throw new UsageError("--view, --viewer, --plot-option, --plot-size and a figure's labels need --plot");
  }
  if (view.length > 1 && view.length !== plot.length) {
    throw new UsageError(`there are ${view.length} views for ${plot.length} plots`, "Give each --view a --plot.");
  }
  for (const file of plot) plotFormatOf(file);
  if (flags.viewer === undefined) return;
  const viewer = workbench.registry.get("viewers", flags.viewer);
  await viewerOptionsOf(flags)(viewer);
  if (shows === "result" && viewer.shows === "scan")
    throw new UsageError(`the viewer "${viewer.name}" shows only scans`);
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
  const { recordingFor } = await import("@hypetri/views");
  const statistics = await statisticsForPlots(
    registry,
    plots.map((plot) => requestOf(flags, plot)),
  );
  const views = plots.flatMap(({ view }) => view ?? []);
  return { ...statistics, ...(views.length > 0 && { of: recordingFor(net, views).of, folding: "both" }) };
}

export function requestOf(flags: OutputFlags, plot: Plot): PlotRequest {
  const { viewer, stats, at } = flags;
  return { ...plot, viewer, stats, at, options: viewerOptionsOf(flags), layout: layoutOf(flags) };
}
