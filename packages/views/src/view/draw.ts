import {
  errorWithCode,
  type Figure,
  type FigureLayout,
  type Options,
  type Overlay,
  type ResultData,
  ResultTable,
  type ScanData,
  type ShownColumn,
  type ThemeName,
  UsageError,
  type View,
  type ViewerContribution,
  type ViewerInput,
} from "@hypetri/core";
import { USUAL_SIZE } from "../image/layout.ts";
import { MOST_ACROSS, panelsAcross, sideBySide } from "../plot/side-by-side.ts";
import { NothingShown, spreadOver } from "../viewers/shown.ts";
import { optionsFor } from "./options.ts";
import { withAllColumns } from "./scan-columns.ts";
import { patternOf, selectColumns } from "./select.ts";

/** A movie over all rows takes at most this many of them. */
export const MOST_FRAMES = 300;
/** The size of each figure in a strip that a viewer cannot draw itself. */
const PANEL = { width: 480, height: 400 };

/** What a viewer draws: one experiment's result, or a scan. */
export type ViewSource = ResultData | ScanData;

/** How to draw a result. */
export interface DrawOptions {
  /** Chooses the columns, their looks, the title and the viewer's options. Without it, every column is drawn. */
  readonly view?: View;
  /** Columns that were chosen before, in place of the view's. */
  readonly columns?: readonly ShownColumn[];
  /** The viewer's options, over the view's. */
  readonly options?: Options;
  readonly theme?: ThemeName;
  /** In pixels; 800 by 500 by default. A strip takes the size that it needs. */
  readonly width?: number;
  readonly height?: number;
  /** A size that a strip keeps too, and words over those of the options. */
  readonly layout?: FigureLayout;
  /** For a viewer that shows one row; the last by default. */
  readonly row?: number;
  /** Several rows in place of `row`, for a strip of panels. A viewer that shows all rows ignores them. */
  readonly rows?: readonly number[];
  /** Where the time axis ends while rows are still to come. */
  readonly end?: number;
  /** Measured points and other runs, which the viewers of curves draw over them. */
  readonly overlays?: readonly Overlay[];
}

function definedIn(words: Readonly<Record<string, string | undefined>>): Options {
  return Object.fromEntries(Object.entries(words).filter((entry): entry is [string, string] => entry[1] !== undefined));
}

function kindOf(source: ViewSource): ViewerContribution["shows"] {
  return "axes" in source ? "scan" : "result";
}

/** Those of the viewers that can draw this source. */
export function viewersFor(viewers: readonly ViewerContribution[], source: ViewSource): ViewerContribution[] {
  return viewers.filter(({ shows, accepts }) => shows === kindOf(source) && accepts?.(source) !== false);
}

/** The viewer to use when the user has named none. */
export function defaultViewer(viewers: readonly ViewerContribution[], source: ViewSource): ViewerContribution {
  const able = viewersFor(viewers, source);
  const viewer = able.find(({ suits }) => suits?.(source)) ?? able.at(0);
  if (!viewer) throw new UsageError("no viewer can draw this result", "Register the plugin of @hypetri/views.");
  return viewer;
}

/**
 * The table whose columns a view chooses among. For a scan, that of a point with the most rows, which also gets the
 * columns that only other points have.
 */
export function tableOf(source: ViewSource): ResultTable | undefined {
  const data = "axes" in source ? withAllColumns(source) : source;
  return data?.times.length ? new ResultTable(data) : undefined;
}

function within(rowCount: number, row: number): number {
  return Math.max(0, Math.min(row, rowCount - 1));
}

function whyNothing(view: View, columns: readonly ShownColumn[]): UsageError | undefined {
  const { pattern, invertPattern, of } = view;
  if (!pattern || pattern === ".") return undefined;
  const picks = patternOf(view);
  if (columns.some(({ name }) => picks(name))) return undefined;
  const hint = "Change it, or empty it to show them all.";
  return new UsageError(`the pattern "${pattern}" ${invertPattern ? "leaves" : "matches"} none of the ${of}`, hint);
}

/** Loads a viewer and chooses its columns once, for any number of figures. */
async function prepare(
  viewer: ViewerContribution,
  source: ViewSource,
  how: DrawOptions,
): Promise<{ readonly rowCount: number; draw(more?: Partial<ViewerInput>): Figure }> {
  const { view, theme = "light", end, overlays, layout } = how;
  const { width = how.width ?? USUAL_SIZE.width, height = how.height ?? USUAL_SIZE.height, ...words } = layout ?? {};
  const result = tableOf(source);
  if (!result) throw new UsageError("there is no row to draw");
  if (viewer.shows !== kindOf(source)) {
    const shown = viewer.shows === "scan" ? "scans" : "single experiments";
    throw new UsageError(`the viewer "${viewer.name}" shows only ${shown}`, "Choose another one.");
  }
  const given = { ...view?.options, ...how.options };
  const drawFigure = await viewer.load();
  const input: ViewerInput = {
    result,
    scan: "axes" in source ? source : undefined,
    columns:
      how.columns ??
      (view ? selectColumns(result, view) : Array.from(result.names(), (name, column) => ({ name, column }))),
    options: optionsFor(viewer, { ...given, title: given.title || (view?.name ?? ""), ...definedIn(words) }),
    theme,
    width,
    height,
    row: within(result.times.length, how.row ?? Infinity),
    end,
    overlays,
    layout,
  };
  const draw = (more?: Partial<ViewerInput>): Figure => {
    try {
      return drawFigure({ ...input, ...more });
    } catch (error) {
      const why = error instanceof NothingShown && view && whyNothing(view, input.columns);
      throw why || errorWithCode("view", error);
    }
  };
  return { rowCount: result.times.length, draw };
}

/** Draws a result or a scan. Throws a UsageError when this viewer cannot show it. */
export async function drawView(viewer: ViewerContribution, source: ViewSource, how: DrawOptions = {}): Promise<Figure> {
  const { rowCount, draw } = await prepare(viewer, source, how);
  const rows = how.rows?.map((row) => within(rowCount, row)) ?? [];
  if (rows.length < 2) return draw(rows.length > 0 ? { row: rows[0] } : undefined);
  const figure = draw({ row: rows[0], rows, strip: true });
  if (!figure.oneRow) return figure;
  const [across, { width, height } = {}] = [panelsAcross(rows.length, MOST_ACROSS), how.layout];
  const panel = {
    width: width ? width / across : PANEL.width,
    height: height ? height / Math.ceil(rows.length / across) : PANEL.height,
  };
  return sideBySide(
    rows.map((row) => draw({ row, rows, ...panel })),
    how.theme,
  );
}

/**
 * The frames of a movie over `how.rows`, or else over the result's rows, of which at most 300 are taken, evenly spread.
 * They share one scale. A viewer that shows all rows at once gives one frame.
 */
export async function* drawFrames(
  viewer: ViewerContribution,
  source: ViewSource,
  how: DrawOptions = {},
): AsyncGenerator<Figure> {
  const { rowCount, draw } = await prepare(viewer, source, how);
  const rows = how.rows?.map((row) => within(rowCount, row)) ?? spreadOver(rowCount, MOST_FRAMES);
  for (const row of rows) {
    const figure = draw({ row, rows });
    yield figure;
    if (!figure.oneRow) return;
  }
}
