import type { Overlay, OverlaySeries, ViewerInput } from "@hypetri/core";
import type { LegendEntry } from "../plot/legend.ts";
import { legendEntry, type Line } from "../plot/line-chart.ts";
import { THEMES } from "../svg/theme.ts";
import type { AxisOptions, CurveOptions } from "./options.ts";

/** Where an overlay's numbers go on a chart, and the colour of the curve that they belong to. */
export interface Placed {
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
  readonly errors?: ArrayLike<number>;
  readonly colour: string;
}

const CURVE_WIDTH = 1.5;
const CURVE_OPACITY = 0.6;

function lineOf({ label, kind }: Overlay, name: string, { xs, ys, errors, colour }: Placed): Line {
  return {
    ...{ name: name ? `${name} (${label})` : label, colour, width: CURVE_WIDTH, turn: 0 },
    xs: Float64Array.from(xs),
    ys: Float64Array.from(ys),
    ...(kind === "points"
      ? { style: "solid", points: true, errors: errors && Float64Array.from(errors) }
      : { style: "dashed", opacity: CURVE_OPACITY }),
  };
}

/** The lines of all overlays for one node. `place` gets the node's series of one overlay. */
export function overlayLines(
  { overlays = [] }: ViewerInput,
  name: string,
  place: (series: readonly OverlaySeries[], overlay: Overlay) => readonly Placed[],
): Line[] {
  return overlays.flatMap((overlay) => {
    const own = overlay.series.filter((series) => series.name === name);
    return own.length > 0 ? place(own, overlay).map((placed) => ({ ...lineOf(overlay, name, placed), overlay })) : [];
  });
}

/** One entry for each overlay that is drawn, in the colour of none of the curves. */
export function overlayEntries(
  { theme }: ViewerInput,
  lines: readonly Line[],
  options: AxisOptions & CurveOptions,
): LegendEntry[] {
  const drawn = new Set(lines.flatMap(({ overlay }) => overlay ?? []));
  const sample = { xs: [], ys: [], colour: THEMES[theme].ink };
  return Array.from(drawn, (overlay) => legendEntry(lineOf(overlay, "", sample), options));
}

/** Times and a scan's values come from text as well as from arithmetic, so 0.3 has to meet 3 * 0.1. */
export function agree(one: number | string, other: number | string): boolean {
  if (typeof one === "string" || typeof other === "string") return String(one) === String(other);
  return Math.abs(one - other) <= 1e-9 * Math.abs(one);
}

/** A series over the time, or over the values that the overlay's node `across` has at the same times. */
export function abscissaOf({ series }: Overlay, { times, at }: OverlaySeries, across: string): ArrayLike<number> {
  if (!across) return times;
  const other = series.find((one) => one.name === across && JSON.stringify(one.at) === JSON.stringify(at));
  if (!other) return [];
  if (other.times === times) return other.values;
  const known = new Map(Array.from(other.times, (time, i) => [time, other.values[i]]));
  return Array.from(times, (time) => known.get(time) ?? NaN);
}

/** The values at one time against the axis `across`: one response for each choice of the other axes. */
export function responsesIn(
  series: readonly OverlaySeries[],
  across: string,
  time: number,
): (Omit<Placed, "colour"> & Pick<OverlaySeries, "at">)[] {
  const responses = new Map<string, { at: OverlaySeries["at"]; points: number[][] }>();
  for (const { times, values, errors, at: { [across]: x, ...at } = {} } of series) {
    if (typeof x !== "number") continue;
    const response = responses.get(JSON.stringify(at)) ?? { at, points: [] };
    for (let i = 0; i < times.length; i++) {
      if (agree(times[i], time)) response.points.push([x, values[i], errors?.[i] ?? NaN]);
    }
    if (response.points.length > 0) responses.set(JSON.stringify(at), response);
  }
  return Array.from(responses.values(), ({ at, points }) => {
    const [xs, ys, errors] = [0, 1, 2].map((k) => points.toSorted(([a], [b]) => a - b).map((point) => point[k]));
    return { at, xs, ys, errors };
  });
}
