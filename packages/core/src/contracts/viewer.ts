import type { Curve, Options } from "../net/settings.ts";
import type { ResultData, ScanData } from "../results/result-data.ts";
import type { ResultTable } from "../results/result-table.ts";
import type { LazyContribution } from "./contribution.ts";

/** The background that a figure is drawn for. */
export type ThemeName = "light" | "dark";

/** A column to show, with the look that its view gives it. */
export interface ShownColumn extends Curve {
  /** Its index in the result. */
  readonly column: number;
}

/** One node's values over time, as measured or as an earlier run gave them. */
export interface OverlaySeries {
  /** The column that it belongs to, whose colour it takes. It is drawn only where that column is. */
  readonly name: string;
  readonly times: ArrayLike<number>;
  /** NaN where one is missing. */
  readonly values: ArrayLike<number>;
  /** For points: how far each one's error bar reaches to either side. */
  readonly errors?: ArrayLike<number>;
  /** The values, by the names of a scan's axes, under which it holds. */
  readonly at?: Readonly<Record<string, number | string>>;
}

/** What is drawn over a view's curves to compare them with. */
export interface Overlay {
  /** Its name in the legend. */
  readonly label: string;
  /** Points are measurements; curves, which are dashed and pale, are another run. */
  readonly kind: "points" | "curves";
  readonly series: readonly OverlaySeries[];
}

/** What a user asks of a figure, in place of its own size and words. */
export interface FigureLayout {
  /** In pixels, of which an inch has 96. */
  readonly width?: number;
  readonly height?: number;
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
}

/** What an analysis draws on. It may take more room than `width` and `height`, but `layout` is binding. */
export interface FigureCanvas extends Pick<ViewerInput, "width" | "height" | "theme"> {
  readonly layout?: FigureLayout;
}

/** What a viewer is asked to draw. */
export interface ViewerInput {
  /** For a scan, a point with the most rows. It also has the columns that only other points have, without values. */
  readonly result: ResultTable;
  readonly scan?: ScanData;
  /** A hidden column is not drawn, but keeps its turn in the palette. */
  readonly columns: readonly ShownColumn[];
  /** The viewer's own options, with defaults filled in. */
  readonly options: Options;
  readonly theme: ThemeName;
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The row to show, for a viewer that shows one at a time. */
  readonly row: number;
  /** The rows that are shown with `row`, beside it or as the frames of a movie, and so should share its scale. */
  readonly rows?: readonly number[];
  /** Asks for all of `rows` in this one figure. A viewer that cannot do so draws `row`, and says `oneRow`. */
  readonly strip?: boolean;
  /** Where the time axis ends while rows are still to come. */
  readonly end?: number;
  /** What the user asked for. `options`, `width` and `height` have it already, but a strip should then keep that size. */
  readonly layout?: FigureLayout;
  /** For a viewer of curves. */
  readonly overlays?: readonly Overlay[];
}

/** What lies under the pointer. */
export interface Readout {
  readonly heading: string;
  readonly entries: readonly {
    readonly name: string;
    readonly value: string;
    readonly colour?: string;
    /** The spot to mark, in the figure's pixels. */
    readonly at?: { readonly x: number; readonly y: number };
  }[];
}

/** Text in rows and columns, made on demand. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  heading(column: number): string;
  cell(row: number, column: number): string;
}

/** A drawing of results or of a net. */
export interface Figure {
  /** A whole SVG document, in which a model's text is escaped. */
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  /** Whether it shows `ViewerInput.row` alone, so that a front end offers a time slider. */
  readonly oneRow?: boolean;
  /** The whole of a table, for a front end that can scroll; the SVG holds what fits. */
  readonly grid?: Grid;
  /** The numbers that it shows, headings first, if its viewer `summarises`. */
  readonly records?: () => Iterable<readonly (string | number)[]>;
  readonly readout?: (x: number, y: number) => Readout | undefined;
  /** The options that a click there changes, such as the cells that a heat map plots; undefined where it does nothing. */
  readonly pick?: (x: number, y: number) => Options | undefined;
}

/** Throws a UsageError when the result cannot be shown in this way. */
export type DrawFigure = (input: ViewerInput) => Figure;

/** What a simulation has to keep for a viewer, beyond means and spreads. */
export interface ViewerNeeds {
  /** Levels between 0 and 1. */
  readonly quantiles?: readonly number[];
  /** A histogram across runs of each column at each time. */
  readonly histograms?: boolean;
}

/** A way of showing results, such as a plot or a table. */
export interface ViewerContribution extends LazyContribution<DrawFigure> {
  /** Its name in a menu. */
  readonly title: string;
  /** Whether it draws one experiment or a scan. */
  readonly shows: "result" | "scan";
  /** Whether it is the natural way to show this, and so comes before the viewers that were registered earlier. */
  readonly suits?: (source: ResultData | ScanData) => boolean;
  /** Whether it can draw this at all, and so is on offer. By default it draws whatever it `shows`. */
  readonly accepts?: (source: ResultData | ScanData) => boolean;
  /** What it needs with these options, which have their defaults filled in. A front end asks before it simulates. */
  readonly needs?: (options: Options) => ViewerNeeds;
  /** Whether it shows other numbers than the result's rows, such as bins. Its figures then have `records`. */
  readonly summarises?: boolean;
}
