import {
  type ColumnGroup,
  type Diagnostic,
  type FigureLayout,
  groupOf,
  nearestRow,
  type Options,
  type Overlay,
  type ResultData,
  type ShownColumn,
  type Statistic,
  UsageError,
  type View,
  type ViewerContribution,
  warning,
} from "@hypetri/core";
import type { ViewSource } from "../view/draw.ts";
import type { Recording } from "../view/recording.ts";
import { encodePlot, plotFormatOf } from "./encode.ts";

/** What plots need of a registry. */
export interface Viewers {
  all(point: "viewers"): readonly ViewerContribution[];
  get(point: "viewers", name: string): ViewerContribution;
  blaming<Result>(point: "viewers", name: string, work: () => Promise<Result>): Promise<Result>;
}

/** A figure of a result that is asked for as a file. */
export interface PlotRequest {
  /** Its extension picks the format. */
  readonly file: string;
  /** Chooses the columns, their looks, and the viewer if that can show the result. */
  readonly view?: View;
  /** Exactly these columns, in place of the view's. A coloured node without a column of its own stands for its instances. */
  readonly columns?: readonly string[];
  /** The columns whose names match this regular expression, after `columns`. */
  readonly select?: string;
  /** By default the view's, or the one that suits the result. */
  readonly viewer?: string;
  /** The viewer's options, over the view's. A function gets the viewer that was chosen, to check them against it. */
  readonly options?: Options | ((viewer: ViewerContribution) => Options | Promise<Options>);
  /** Those of the table beside it. With the median and without the mean, the curve is the median. */
  readonly stats?: readonly Statistic[];
  /** For a viewer of one row: the time of a still, or those of a strip or a movie. The nearest rows are taken. */
  readonly at?: readonly number[];
  /** The title of a figure that has no view. */
  readonly name?: string;
  readonly layout?: FigureLayout;
  readonly overlays?: readonly Overlay[];
  readonly warn?: (warning: Diagnostic) => void;
}

const MEDIAN = 0.5;

function showsMedian({ stats = [] }: PlotRequest): boolean {
  return stats.includes(MEDIAN) && !stats.includes("mean");
}

/** Those of the view, over them what the statistics imply, and over that the request's own. */
async function optionsOf(viewer: ViewerContribution, request: PlotRequest): Promise<Options> {
  const { stats = [], view, options } = request;
  const levels = stats.flatMap((level) => (typeof level === "number" && level !== MEDIAN ? 100 * level : []));
  const implied: Options = showsMedian(request) ? { centre: "median", ...(levels.length > 1 && { levels }) } : {};
  return { ...view?.options, ...implied, ...(typeof options === "function" ? await options(viewer) : options) };
}

/** The quantiles and histograms that an experiment or a scan has to record for these plots. */
export async function statisticsForPlots(
  registry: Viewers,
  requests: readonly PlotRequest[],
  shows: ViewerContribution["shows"] = "result",
): Promise<Pick<Recording, "quantiles" | "histogramBins">> {
  if (requests.length === 0) return {};
  const { statisticsFor } = await import("../view/recording.ts");
  const viewers = registry.all("viewers");
  const able = viewers.filter((one) => one.shows === shows);
  const drawn = requests.map(async (request) => {
    const named = request.viewer === undefined ? undefined : registry.get("viewers", request.viewer);
    const viewer = named ?? able.find(({ name }) => name === request.view?.viewer) ?? able.at(0);
    // Which viewer suits the result is not known yet, so an option may be meant for another one.
    const options =
      viewer && (await optionsOf(viewer, request).catch(() => optionsOf(viewer, { ...request, options: {} })));
    return { viewer: viewer?.name ?? "", options };
  });
  return statisticsFor(await Promise.all(drawn), viewers);
}

/** For a viewer that knows only the mean. */
function withMedianAsMean(source: ViewSource): ViewSource {
  const swapped = (data: ResultData): ResultData => {
    const median = data.quantiles?.find(({ level }) => level === MEDIAN);
    if (!median) return data;
    return { ...data, mean: median.values, sd: undefined, min: undefined, max: undefined, quantiles: undefined };
  };
  if (!("axes" in source)) return swapped(source);
  return {
    ...source,
    points: source.points.map((point) => ({ ...point, result: point.result && swapped(point.result) })),
  };
}

/** The outline of the chosen columns, by which a viewer tells whether it suits them. */
function narrowed(source: ViewSource, columns?: readonly ShownColumn[]): ViewSource {
  if (!columns || "axes" in source) return source;
  const counts = new Map<ColumnGroup, number>();
  for (const group of columns.map(({ column }) => groupOf(source.groups, column)))
    counts.set(group, (counts.get(group) ?? 0) + 1);
  return {
    ...source,
    columnCount: columns.length,
    groups: Array.from(counts, ([group, count]) => ({ ...group, count })),
  };
}

/** A result or a scan as the bytes of an image or a movie. Throws a UsageError when it cannot be drawn in this way. */
export async function plotResult(registry: Viewers, source: ViewSource, request: PlotRequest): Promise<Uint8Array> {
  const { defaultViewer, tableOf, viewersFor } = await import("../view/draw.ts");
  const { columnsNamed, selectColumns } = await import("../view/select.ts");
  const { file, view: stored, stats = [], layout, overlays } = request;
  const warn = (message: string): void => request.warn?.(warning(message, { code: "view/plot" }));
  const [table, viewers] = [tableOf(source), registry.all("viewers")];
  const columns =
    table && (request.columns ?? request.select) ? columnsNamed(table, request, stored?.curves) : undefined;
  const view = stored && table && (columns ?? selectColumns(table, stored)).length > 0 ? stored : undefined;
  if (stored && !view) warn(`the view "${stored.name}" shows none of the columns, so "${file}" has them all`);
  const own = viewersFor(viewers, source).find(({ name }) => name === view?.viewer);
  const viewer = request.viewer
    ? registry.get("viewers", request.viewer)
    : (own ?? defaultViewer(viewers, narrowed(source, columns)));
  if (view && !own && !request.viewer && !("axes" in source)) {
    warn(`the viewer "${view.viewer}" of the view "${view.name}" cannot show this result, so "${viewer.name}" does`);
  }
  if (stats.length > 0 && !stats.includes("mean") && !showsMedian(request)) {
    warn("a plot's curve is the mean, unless --stats has the median in its place");
  }
  const known = viewer.options?.properties ?? {};
  const words = { title: "title", xLabel: "x label", yLabel: "y label" };
  for (const name of ["title", "xLabel", "yLabel"] as const) {
    if (layout?.[name] && !known[name]) warn(`the viewer "${viewer.name}" has no ${words[name]}`);
  }
  const swaps = showsMedian(request) && !known.centre;
  const title = `${view?.name ?? request.name ?? ""}${swaps ? " (median)" : ""}`.trim();
  const options: Options = { title, ...(await optionsOf(viewer, { ...request, view })) };
  const lacksMean = table?.data.quantiles?.some(
    ({ values }) => values !== table.data.mean && values.buffer === table.data.mean.buffer,
  );
  if (lacksMean && options.centre === "mean") throw new UsageError("the result has the median, but not the mean");
  const rows = table && request.at?.map((time) => nearestRow(table.times, time));
  const [first, last] = [table?.times[0] ?? 0, table?.times.at(-1) ?? 0].map((time) => Number(time.toPrecision(15)));
  const beyond = request.at?.find((time) => time < first || time > last);
  if (table && beyond !== undefined)
    warn(`the rows run from ${first} to ${last}, so the nearest stands for time ${beyond}`);
  const drawn = swaps ? withMedianAsMean(source) : source;
  return registry.blaming("viewers", viewer.name, () =>
    encodePlot(viewer, drawn, plotFormatOf(file), { view, columns, options, rows, layout, overlays }),
  );
}
