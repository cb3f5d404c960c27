import { type AxisRange, createAxis } from "./axis.ts";
import type { Extent } from "./extent.ts";

/** An axis or a colour scale. An end that is not given follows the values. */
export interface PlotAxis {
  readonly label?: string;
  readonly log?: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly reverse?: boolean;
}

/** A curve, bars or an area; NaN leaves a gap. Its colours are `#rrggbb` or `#rrggbbaa`, and its sizes pixels. */
export interface PlotSeries {
  /** For the legend. */
  readonly name: string;
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
  /** Makes it the area between these values and `ys`. */
  readonly from?: ArrayLike<number>;
  /** Makes it bars. Sideways ones reach to their x, and stand at their y. */
  readonly bars?: "upright" | "sideways";
  /** Its bars begin where those of the stacked series before it end. */
  readonly stacked?: boolean;
  /** It belongs to the panel's right axis. */
  readonly right?: boolean;
  /** How far the error bars reach from each point. */
  readonly xErrors?: { readonly lower?: ArrayLike<number>; readonly upper?: ArrayLike<number> };
  readonly yErrors?: { readonly lower?: ArrayLike<number>; readonly upper?: ArrayLike<number> };
  readonly colour?: string;
  readonly line?: "none" | "solid" | "dashed" | "dotted" | "dash-dot";
  readonly width?: number;
  /** Of bars and areas. */
  readonly fill?: string;
  readonly marker?: {
    // prettier-ignore
    readonly shape: "circle" | "square" | "diamond" | "cross" | "plus" | "star" | "up" | "down" | "left" | "right" | "dash" | "bar";
    readonly size?: number;
    readonly fill?: string;
    readonly outline?: string;
    readonly outlineWidth?: number;
  };
}

/** A heat map over ascending x and y values. That of x i and y j is at `i * ys.length + j`. */
export interface PlotCells {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly values: Float64Array;
  readonly scale: PlotAxis;
}

/** One pair of axes, with series or with cells. */
export interface PlotPanel {
  readonly heading?: string;
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly right?: PlotAxis;
  readonly series?: readonly PlotSeries[];
  readonly cells?: PlotCells;
}

export function rangeOf({ label, log, min, max, reverse }: PlotAxis, { low, high }: Extent): AxisRange {
  if (min === undefined && max === undefined) return { label, log, reverse, low, high };
  const free = createAxis({ log, low: min ?? Math.min(low, max ?? low), high: max ?? Math.max(high, min ?? high) }, 5);
  return { label, log, reverse, low: min ?? free.low, high: max ?? free.high, exact: true };
}
