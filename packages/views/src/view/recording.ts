import type { Net, View, ViewerContribution } from "@hypetri/core";
import { needsOf } from "./options.ts";

const HISTOGRAM_BINS = 128;

/** Which columns a simulation records, in the terms of its options. */
export interface Recording {
  readonly of: readonly View["of"][];
  readonly folding: "folded" | "both";
  /** A regular expression for the names; all when absent. */
  readonly select?: string;
  readonly quantiles?: readonly number[];
  readonly histogramBins?: number;
}

/** How `recordingFor` reads the views. */
export interface RecordingOptions {
  /** Records the instances of coloured nodes only where a view shows them, which saves memory in a large net. */
  readonly narrow?: boolean;
  /** A view that names one of these also gets the quantiles and histograms that it needs. */
  readonly viewers?: readonly ViewerContribution[];
}

/** What a view asks for by name: its curves, and whatever its options name, such as the node on the x axis. */
function namesIn({ curves, options = {} }: View): string[] {
  const { title: _title, xLabel: _x, yLabel: _y, cells: _cells, ...others } = options;
  const named = Object.values(others).filter((value) => typeof value === "string");
  return [...curves.filter(({ hidden }) => !hidden).map(({ name }) => name), ...named];
}

function selectionFor(net: Net, views: readonly View[]): string | undefined {
  const unfolded = views.filter(({ folding }) => folding !== "folded");
  if (unfolded.some(({ pattern, invertPattern, curves }) => (pattern ? invertPattern : curves.length === 0))) {
    return undefined;
  }
  const drawn = [net.places, net.transitions, net.observers, net.rules].flat().map(({ name }) => name);
  const names = [...drawn, ...views.flatMap(namesIn)].map((name) => name.replace(/[^\w\s]/g, "\\$&"));
  const patterns = unfolded.flatMap(({ pattern }) => (pattern ? [`(?:${pattern})`] : []));
  return [`^(?:${names.join("|")})$`, ...patterns].join("|");
}

/** The quantiles and histograms that these views need, in the terms of a simulation's options. */
export function statisticsFor(
  views: readonly Pick<View, "viewer" | "options">[],
  viewers: readonly ViewerContribution[],
): Pick<Recording, "quantiles" | "histogramBins"> {
  const needs = views.flatMap(({ viewer, options }) =>
    viewers.filter(({ name }) => name === viewer).map((one) => needsOf(one, options)),
  );
  const quantiles = [...new Set(needs.flatMap((need) => need.quantiles ?? []))].sort((a, b) => a - b);
  return {
    ...(quantiles.length > 0 && { quantiles }),
    ...(needs.some(({ histograms }) => histograms) && { histogramBins: HISTOGRAM_BINS }),
  };
}

/** What has to be recorded for these views, and for a replay on the net. */
export function recordingFor(net: Net, views: readonly View[], options: RecordingOptions = {}): Recording {
  const { narrow = false, viewers = [] } = options;
  const names = new Set(views.flatMap(namesIn));
  const isNamed = (node: { readonly name: string }): boolean =>
    names.has(node.name) || (net.colours !== undefined && [...names].some((name) => name.startsWith(`${node.name}_`)));
  const transitions = views.some(({ of }) => of === "transitions") || net.transitions.some(isNamed);
  const instances = !net.colours || views.some(({ folding }) => folding !== "folded");
  const select = narrow && net.colours ? selectionFor(net, views) : undefined;
  return {
    of: transitions ? ["places", "transitions", "observers"] : ["places", "observers"],
    folding: instances ? "both" : "folded",
    ...(select !== undefined && { select }),
    ...statisticsFor(views, viewers),
  };
}

/** Whether a result that was recorded in one way holds all that another would. */
export function covers(recorded: Recording, wanted: Recording): boolean {
  return (
    wanted.of.every((kind) => recorded.of.includes(kind)) &&
    (recorded.folding === "both" || wanted.folding === "folded") &&
    (recorded.select === undefined || recorded.select === wanted.select) &&
    (wanted.quantiles ?? []).every((level) => recorded.quantiles?.includes(level)) &&
    (recorded.histogramBins ?? 0) >= (wanted.histogramBins ?? 0)
  );
}
