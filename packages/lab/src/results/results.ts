import {
  type Diagnostic,
  type Figure,
  type Options,
  type Overlay,
  type OverlaySeries,
  type Readout,
  type ResultData,
  type ResultTable,
  scanFailures,
  type ShownColumn,
  type Statistic,
  UsageError,
  type View,
  type ViewerContribution,
} from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import {
  defaultViewer,
  type DrawOptions,
  drawFrames,
  drawView,
  MOST_FRAMES,
  selectColumns,
  statisticsFor,
  tableOf,
  viewersFor,
  type ViewSource,
} from "@hypetri/views";
import { type CsvOptions, csvRecord } from "@hypetri/views/csv";
import { encodeImage, encodeMovie } from "@hypetri/views/image";
import { encodeTable, type TableOptions } from "@hypetri/views/tables";
import { type CurveChoices, curveChoices } from "./curves.ts";
import { type Exported, type ExportProgress, type ExportRequest, ExportWork } from "./export.ts";
import { snapshotOf } from "./snapshot.ts";

/** What a front end knows of a result. */
export interface Outline {
  readonly of: "result" | "scan";
  /** Empty while no point of a scan has given a row. */
  readonly times: Float64Array;
  readonly statistics: readonly Statistic[];
  /** The names of the viewers that can draw it. */
  readonly viewers: readonly string[];
  /** The viewer for a view that names none of these. */
  readonly usualViewer: string;
}

/** What is to be drawn, and by which viewer. */
export interface Showing {
  readonly view: View;
  readonly viewer: string;
  /** Measured points and kept runs, to draw over the curves. */
  readonly overlays?: readonly Overlay[];
}

/** A figure as data. Its readout and its grid's cells are asked for. */
export interface Picture extends Pick<Figure, "svg" | "width" | "height" | "oneRow"> {
  readonly grid?: { readonly rows: number; readonly columns: number };
  /** Whether a click on it may change the view's options. */
  readonly picks?: boolean;
}

export type ResultMethods = Omit<Results, "begin" | "keep" | "conclude" | "clear">;

function pictureOf({ svg, width, height, oneRow, grid, pick }: Figure): Picture {
  return { svg, width, height, oneRow, grid: grid && { rows: grid.rows, columns: grid.columns }, picks: pick && true };
}

/**
 * A result without the quantiles and histograms that were recorded for other views or for earlier options. A view then
 * looks the same after it has been saved and run again. A viewer that does not say what it needs gets all.
 */
function asAsked(source: ViewSource, { options }: View, viewer: ViewerContribution): ViewSource {
  if (!viewer.needs) return source;
  const { quantiles = [], histogramBins } = statisticsFor([{ viewer: viewer.name, options }], [viewer]);
  const narrowed = (data: ResultData): ResultData => ({
    ...data,
    quantiles: data.quantiles?.filter(({ level }) => quantiles.includes(level)),
    histograms: histogramBins ? data.histograms : undefined,
  });
  if (!("axes" in source)) return narrowed(source);
  const isPlain = source.points.every(({ result }) => !result?.quantiles?.length);
  return isPlain
    ? source
    : {
        ...source,
        points: source.points.map((point) => ({ ...point, result: point.result && narrowed(point.result) })),
      };
}

/** The newest result, which may fill the memory, and all that a front end asks about it. */
export class Results {
  private readonly registry: Workbench["registry"];
  private source: ViewSource | undefined;
  /** The numbers of the request that gave the source, and of the one that was made last. */
  private holds: number | undefined;
  private latest: { readonly run: number; readonly again: boolean } | undefined;
  /** The last result of a run that has ended, which is replayed on the net. */
  private ended: ResultData | undefined;
  /** The figure that is shown. */
  private figure: Figure | undefined;
  private choice: { readonly view: string; readonly columns: readonly ShownColumn[] } | undefined;

  private exporting: ExportWork | undefined;

  constructor(registry: Workbench["registry"]) {
    this.registry = registry;
  }

  clear(): void {
    this.source = this.holds = this.ended = this.figure = this.choice = undefined;
  }

  /** The last result stays until this request has one. */
  begin(run: number, again: boolean): void {
    this.latest = { run, again };
  }

  keep(source: ViewSource): Outline {
    // A run's partial results all have the same columns. The points of a scan may differ.
    if (this.holds !== this.latest?.run || "axes" in source) this.choice = undefined;
    if (!this.latest?.again) this.ended = undefined;
    [this.source, this.holds] = [source, this.latest?.run];
    const viewers = this.registry.all("viewers");
    const data = tableOf(source)?.data;
    return {
      of: "axes" in source ? "scan" : "result",
      times: data?.times ?? new Float64Array(),
      statistics: ["mean", "sd", "min", "max", ...(data?.quantiles ?? []).map(({ level }) => level)],
      viewers: viewersFor(viewers, source).map(({ name }) => name),
      usualViewer: defaultViewer(viewers, source).name,
    };
  }

  /** Gives the failures of a scan's points. An earlier result outlasts only a request that was stopped. */
  conclude(stopped: boolean): { readonly failures: Diagnostic[]; readonly holds?: number } {
    const isOwn = this.holds === this.latest?.run;
    if (!isOwn && !stopped) this.clear();
    const { source, holds } = this;
    if (source && "axes" in source) return { failures: isOwn ? scanFailures(source) : [], holds };
    this.ended = source;
    return { failures: [], holds };
  }

  async draw(showing: Showing, how: DrawOptions): Promise<Picture> {
    return pictureOf((this.figure = await this.figureOf(showing, how)));
  }

  async drawForExport(showing: Showing, how: DrawOptions): Promise<Picture> {
    return pictureOf(await this.figureOf(showing, how));
  }

  readout(x: number, y: number): Readout | undefined {
    return this.figure?.readout?.(x, y);
  }

  /** The options of the view that a click there on the shown figure changes. */
  pick(x: number, y: number): Options | undefined {
    return this.figure?.pick?.(x, y);
  }

  /** A part of the shown grid, below a row of headings. */
  cells(rows: readonly number[], columns: readonly number[]): string[][] {
    const grid = this.figure?.grid;
    if (!grid) return [];
    const lineOf = (text: (column: number) => string): string[] =>
      columns.map((column) => (column < grid.columns ? text(column) : ""));
    const lines = rows.map((row) => lineOf((column) => (row < grid.rows ? grid.cell(row, column) : "")));
    return [lineOf((column) => grid.heading(column)), ...lines];
  }

  curves(view: View, filter: string): CurveChoices {
    return curveChoices(this.table().data, view, filter, () => this.columnsOf(view));
  }

  columnNames(most: number): string[] {
    const names: string[] = [];
    for (const name of this.table().names()) if (names.push(name) >= most) break;
    return names;
  }

  /** The view's columns as the command line would write them. */
  async csv(view: View, options: Omit<CsvOptions, "columns">): Promise<Blob> {
    return new ExportWork().blobOf(await this.tableOf(view, options));
  }

  /** The numbers that a figure shows: a histogram's bins, say, and otherwise the view's columns. */
  async figureCsv(showing: Showing, how: DrawOptions): Promise<Blob> {
    const { summarises } = this.registry.get("viewers", showing.viewer);
    const records = summarises ? (await this.figureOf(showing, how)).records?.() : undefined;
    return records
      ? new ExportWork().blobOf(Array.from(records, (cells) => csvRecord(cells)))
      : this.csv(showing.view, {});
  }

  /** Makes a file of the result as it is now, in place of any that is being made. Undefined if it was stopped. */
  async exportFile(showing: Showing, request: ExportRequest): Promise<Exported | undefined> {
    this.stopExport();
    const [work, warnings] = [(this.exporting = new ExportWork()), [] as Diagnostic[]];
    try {
      const content = await work.blobOf(await this.piecesOf(showing, request, work, (one) => warnings.push(one)));
      return work.stopped ? undefined : { content, warnings };
    } catch (error) {
      if (work.stopped) return undefined;
      throw error;
    }
  }

  exportProgress(): ExportProgress {
    return this.exporting?.progress ?? {};
  }

  stopExport(): void {
    this.exporting?.stop();
  }

  /** Each drawn place's marking by its name; for a coloured place, the sum over its colours. */
  markingsAt(row: number): Map<string, number> {
    const { groups = [], mean = [], columnCount = 0, times = [] } = this.ended ?? {};
    const drawn = groups.filter(({ kind, family }) => kind === "place" && !family?.axes.length && row < times.length);
    return new Map(drawn.map(({ name, first }) => [name, mean[row * columnCount + first]]));
  }

  /** The means, to keep as an overlay's series, and how many of the nodes that the views show found no room in it. */
  snapshot(views: readonly View[]): { series: OverlaySeries[]; omitted: number } {
    return this.source ? snapshotOf(this.source, views) : { series: [], omitted: 0 };
  }

  private table(): ResultTable {
    const table = this.source && tableOf(this.source);
    if (!table) throw new UsageError("there is no result yet");
    return table;
  }

  /** There may be a million, so they are kept for a time slider and a run's partial results. */
  private columnsOf(view: View): readonly ShownColumn[] {
    const key = JSON.stringify({ ...view, options: undefined });
    if (this.choice?.view !== key) this.choice = { view: key, columns: selectColumns(this.table(), view) };
    return this.choice.columns;
  }

  private tableOf(view: View, options: TableOptions): Promise<Iterable<string | Uint8Array>> {
    const [shown, source] = [this.columnsOf(view).filter(({ hidden }) => !hidden), this.source as ViewSource];
    const choice =
      "axes" in source ? { names: shown.map(({ name }) => name) } : { columns: shown.map(({ column }) => column) };
    return encodeTable(source, { ...options, ...choice });
  }

  private async piecesOf(
    showing: Showing,
    request: ExportRequest,
    work: ExportWork,
    warn: TableOptions["warn"],
  ): Promise<Iterable<string | Uint8Array>> {
    if (request.kind === "table") return this.tableOf(showing.view, { ...request.options, warn });
    if (request.kind === "image") return [await encodeImage(await this.figureOf(showing, request.how), request.format)];
    const count = request.how.rows?.length ?? Math.min(MOST_FRAMES, this.table().times.length);
    return [
      await this.drawing(showing, request.how, (...args) =>
        encodeMovie(work.counting(drawFrames(...args), count), request.format),
      ),
    ];
  }

  private figureOf(showing: Showing, how: DrawOptions): Promise<Figure> {
    return this.drawing(showing, how, drawView);
  }

  private async drawing<Drawn>(
    { view, viewer, overlays }: Showing,
    how: DrawOptions,
    draw: (...args: Parameters<typeof drawView>) => Promise<Drawn>,
  ): Promise<Drawn> {
    // The tab above it already names a view, so only a title of its own is drawn.
    const options = { view: { ...view, name: "" }, columns: this.columnsOf(view), overlays, ...how };
    const contribution = this.registry.get("viewers", viewer);
    const source = asAsked(this.source as ViewSource, view, contribution);
    return this.registry.blaming("viewers", viewer, () => draw(contribution, source, options));
  }
}

/** What a front end may ask, as functions that can be handed on. */
export function methodsOf(results: Results): ResultMethods {
  return {
    draw: (showing, how) => results.draw(showing, how),
    drawForExport: (showing, how) => results.drawForExport(showing, how),
    readout: (x, y) => results.readout(x, y),
    cells: (rows, columns) => results.cells(rows, columns),
    curves: (view, filter) => results.curves(view, filter),
    columnNames: (most) => results.columnNames(most),
    csv: (view, options) => results.csv(view, options),
    figureCsv: (showing, how) => results.figureCsv(showing, how),
    markingsAt: (row) => results.markingsAt(row),
    pick: (x, y) => results.pick(x, y),
    exportFile: (showing, request) => results.exportFile(showing, request),
    exportProgress: () => results.exportProgress(),
    stopExport: () => results.stopExport(),
    snapshot: (views) => results.snapshot(views),
  };
}
