import {
  counted,
  type Curve,
  groupOf,
  type ResultData,
  type ShownColumn,
  type ThemeName,
  UsageError,
  type ViewerInput,
} from "@hypetri/core";
import { Extent } from "../plot/extent.ts";
import { formatNumber } from "../plot/numbers.ts";
import { isHexColour, legibleOn, type LineStyle, THEMES } from "../svg/theme.ts";

/** A column to draw, with its place among the view's columns. */
export interface Drawn extends ShownColumn {
  readonly turn: number;
}

/** A viewer was given no column to draw. Only the view can tell why. */
export class NothingShown extends UsageError {
  constructor() {
    super("the view shows no node", "Choose at least one.");
  }
}

/** More panels than this would be too small to read. */
export const MOST_PANELS = 12;

/** The first `most` columns that are not hidden, and a sentence about the others if there are any. */
export function drawnColumns({ columns }: ViewerInput, most: number): { drawn: Drawn[]; omission?: string } {
  const drawn: Drawn[] = [];
  let visible = 0;
  columns.forEach((column, turn) => !column.hidden && visible++ < most && drawn.push({ ...column, turn }));
  if (visible === 0) throw new NothingShown();
  const omission = `Only the first ${most.toLocaleString("en-GB")} of ${counted(visible, "node")}.`;
  return visible > most ? { drawn, omission } : { drawn };
}

/** At most `most` of the numbers below `count`, evenly spread from the first to the last. */
export function spreadOver(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) => (length < count ? Math.round((i * (count - 1)) / (length - 1)) : i));
}

/** A curve's own colour, or that of its turn in the theme's colour-blind-safe palette. */
export function curveColour({ colour }: Curve, turn: number, theme: ThemeName): string {
  const { palette } = THEMES[theme];
  return isHexColour(colour) ? legibleOn(theme, colour) : palette[turn % palette.length];
}

const STYLES: readonly LineStyle[] = ["solid", "dashed", "dotted", "dash-dot"];

/** Once the palette is used up, the line style tells curves apart; among very many, dashes would only be noise. */
export function styleInTurn(turn: number, count: number): LineStyle {
  const colours = THEMES.light.palette.length;
  return count > colours * STYLES.length ? "solid" : STYLES[Math.floor(turn / colours) % STYLES.length];
}

/** What the columns measure, if they agree. */
export function quantityOf({ result }: ViewerInput, columns: readonly ShownColumn[]): string {
  const kinds = new Set(columns.map(({ column }) => groupOf(result.data.groups, column).kind));
  if (kinds.size > 1) return "Value";
  return kinds.has("place") ? "Marking" : kinds.has("transition") ? "Firings or rate" : "Value";
}

/** Whether the runs differ. A result from a file may have only some statistics, and NaN for its number of runs. */
export function hasSpread({ sd, min, max, quantiles = [], mean }: ResultData): boolean {
  return Boolean(sd ?? min ?? max) || quantiles.some(({ values }) => values !== mean);
}

/** The points of a scan that was cut short rest on different numbers of runs. */
export function meanCaption({ result, scan }: ViewerInput, centre = "Mean"): string | undefined {
  const results = scan?.points.flatMap((point) => point.result ?? []) ?? [result.data];
  if (!results.some((one) => hasSpread(one) && !(one.runs <= 1))) return undefined;
  const { low, high } = new Extent().addAll(results.map(({ runs }) => runs));
  if (low > high) return `${centre} of the runs.`;
  return `${centre} of ${low < high ? `${formatNumber(low)} to ` : ""}${counted(high, "run")}.`;
}

export function stopCaption({ result, scan }: ViewerInput): string | undefined {
  const results = scan?.points.map((point) => point.result) ?? [result.data];
  return results.some((one) => one?.stopTimes?.stopped) ? "A run that has stopped keeps its last marking." : undefined;
}

export function timeCaption({ result, row }: ViewerInput): string {
  return `At time ${formatNumber(result.times[row], 8)}.`;
}
