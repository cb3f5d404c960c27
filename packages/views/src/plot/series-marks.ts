// The lines, markers, areas and error bars of a described series.
import { type Attributes, type Content, element, rounded } from "../svg/markup.ts";
import { dashPattern } from "../svg/theme.ts";
import type { Plane } from "./chart.ts";
import type { PlotSeries } from "./described.ts";
import { bandPath, curvePath, SUBPIXELS } from "./trace.ts";

type Shape = NonNullable<PlotSeries["marker"]>["shape"];

const WIDTH = 1.75;
const MARKER_SIZE = 6;
const CAP = 2.5;
const AREA_OPACITY = 0.25;

function star(): number[] {
  return Array.from({ length: 10 }, (_, i) => {
    const [radius, angle] = [i % 2 ? 0.55 : 1.35, (i * Math.PI) / 5];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  }).flat();
}

/** Polygons and strokes, as x, y, x, y, ... around the centre and in units of half the size. */
// prettier-ignore
const SHAPES: Readonly<Record<Exclude<Shape, "circle">, readonly (readonly number[])[]>> = {
  square: [[-1, -1, 1, -1, 1, 1, -1, 1]], diamond: [[0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0]], star: [/* @__PURE__ */ star()],
  up: [[0, -1.2, 1.1, 0.8, -1.1, 0.8]], down: [[0, 1.2, 1.1, -0.8, -1.1, -0.8]],
  left: [[-1.2, 0, 0.8, 1.1, 0.8, -1.1]], right: [[1.2, 0, -0.8, 1.1, -0.8, -1.1]],
  cross: [[-1, -1, 1, 1], [-1, 1, 1, -1]], plus: [[-1, 0, 1, 0], [0, -1, 0, 1]], dash: [[-1, 0, 1, 0]], bar: [[0, -1, 0, 1]],
};

/** A colour's own opacity comes before `opacity`. Anything that is no colour gives `otherwise`. */
export function paint(
  kind: "fill" | "stroke",
  colour: string | undefined,
  otherwise: string,
  opacity?: number,
): Attributes {
  const [, rgb = otherwise, alpha] = /^(#[\da-f]{6})([\da-f]{2})?$/i.exec(colour ?? "") ?? [];
  return { [kind]: rgb, [`${kind}-opacity`]: alpha ? parseInt(alpha, 16) / 255 : opacity };
}

function markerPath(shape: Shape, x: number, y: number, radius: number): string {
  if (shape === "circle") {
    const arc = `a${radius} ${radius} 0 1 0`;
    return `M${rounded(x - radius)} ${rounded(y)}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`;
  }
  const placed = (points: readonly number[]): string =>
    points.map((unit, i) => rounded((i % 2 ? y : x) + unit * radius)).join(" ");
  return SHAPES[shape].map((points) => `M${placed(points)}${points.length > 4 ? "Z" : ""}`).join("");
}

/** Of the markers that would cover each other, one is drawn. */
function drawMarkers({ xs, ys, marker, colour }: PlotSeries, { x, y }: Plane, own: string): Content {
  if (!marker) return undefined;
  const radius = rounded((marker.size ?? MARKER_SIZE) / 2);
  const paths = new Map<number, string>();
  for (let i = 0; i < ys.length; i++) {
    const [across, down] = [x(xs[i]), y(ys[i])];
    const cell = Math.round(across / 2) * 2 ** 20 + Math.round(down / 2);
    if (!Number.isNaN(cell) && !paths.has(cell)) paths.set(cell, markerPath(marker.shape, across, down, radius));
  }
  const [fill, outline] = [marker.fill ?? colour, marker.outline ?? colour ?? marker.fill];
  const look = {
    ...paint("fill", fill, own),
    ...paint("stroke", outline, own),
    "stroke-width": marker.outlineWidth ?? 1.2,
  };
  return element("path", { d: [...paths.values()].join(""), ...look });
}

function drawErrors({ xs, ys, xErrors = {}, yErrors = {}, colour }: PlotSeries, { x, y }: Plane, own: string): Content {
  const paths = new Set<string>();
  for (const [errors, isAcross] of [
    [xErrors, true],
    [yErrors, false],
  ] as const) {
    for (const [reaches, sign] of [
      [errors.lower, -1],
      [errors.upper, 1],
    ] as const) {
      for (let i = 0; reaches && i < ys.length; i++) {
        const reach = sign * reaches[i];
        const [left, top, end] = [x(xs[i]), y(ys[i]), isAcross ? x(xs[i] + reach) : y(ys[i] + reach)].map(Math.round);
        if (Number.isNaN(left + top + end)) continue;
        paths.add(`M${left} ${top}${isAcross ? `H${end}m0 ${-CAP}v` : `V${end}m${-CAP} 0h`}${2 * CAP}`);
      }
    }
  }
  return paths.size > 0 && element("path", { d: [...paths].join(""), fill: "none", ...paint("stroke", colour, own) });
}

/** An area has a part for each stretch without a gap. */
function areaPath({ xs, ys }: PlotSeries, from: ArrayLike<number>, { x, y, area }: Plane): string {
  const [across, lower, upper] = [xs, from, ys].map((values) => Float64Array.from(values));
  // A logarithmic axis has no place for 0.
  const down = (value: number): number => (value <= 0 && Number.isNaN(y(value)) ? area.y + area.height : y(value));
  let path = "";
  for (let i = 0, first = 0; i <= across.length; i++) {
    if (!Number.isNaN(x(across[i]) + down(lower[i]) + down(upper[i]))) continue;
    path += bandPath(across.subarray(first, i), [lower.subarray(first, i), upper.subarray(first, i)], x, down);
    first = i + 1;
  }
  return path;
}

/** A curve or an area, in the colour `own` unless it has others. */
export function drawSeries(series: PlotSeries, plane: Plane, own: string): Content {
  const { xs, ys, from, colour, width = WIDTH, line = from && !colour ? "none" : "solid" } = series;
  const look = line !== "none" && {
    ...paint("stroke", colour, own),
    "stroke-width": width * SUBPIXELS,
    "stroke-dasharray": dashPattern(line, Math.max(width, 1) * SUBPIXELS),
    "stroke-linecap": line === "solid" ? "round" : undefined,
  };
  const fill = paint("fill", series.fill ?? colour, own, series.fill ? undefined : AREA_OPACITY);
  const paths = [
    from && element("path", { d: areaPath(series, from, plane), ...fill }),
    look && (from ? [from, ys] : [ys]).map((values) => element("path", { d: curvePath(xs, values, plane), ...look })),
  ];
  return [
    element("g", { transform: `scale(${1 / SUBPIXELS})`, fill: "none", "stroke-linejoin": "round" }, paths),
    drawErrors(series, plane, own),
    drawMarkers(series, plane, own),
  ];
}
