import type { Overlay, Point, Readout } from "@hypetri/core";
import { type Content, element } from "../svg/markup.ts";
import { dashPattern, type LineStyle } from "../svg/theme.ts";
import type { AxisOptions, CurveOptions } from "../viewers/options.ts";
import type { Chart, Plane } from "./chart.ts";
import { Extent } from "./extent.ts";
import { type LegendEntry, SAMPLE_WIDTH } from "./legend.ts";
import { formatNumber } from "./numbers.ts";
import { axisRange } from "./ranges.ts";
import { bandPath, curvePath, errorBarPath, SUBPIXELS, symbolPath } from "./trace.ts";

/** A spread around a curve. */
export interface Band {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The axis need not reach below this, since no run did. */
  readonly least?: number;
}

export interface Line {
  readonly name: string;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly colour: string;
  readonly width: number;
  readonly style: LineStyle;
  /** Its place among the curves, which picks its symbol. */
  readonly turn: number;
  readonly bands?: readonly Band[];
  /** Rings at its points, in place of a line. */
  readonly points?: boolean;
  /** How far each point's error bar reaches to either side. */
  readonly errors?: Float64Array;
  readonly opacity?: number;
  /** What it is part of, if it is no curve of the result. Its x values may then lie anywhere, in any order. */
  readonly overlay?: Overlay;
}

export interface LineChartParts {
  readonly lines: readonly Line[];
  readonly heading?: string;
  readonly xName: string;
  readonly yName?: string;
  /** The x values ascend, as times do. The axis then ends where they do, or at `end`. */
  readonly ordered: boolean;
  readonly end?: number;
}

type Options = AxisOptions & CurveOptions;

const BAND_OPACITY = 0.17;
const POINT_OPACITY = 0.35;
const POINT_STROKE = 1.2;
const MOST_IN_READOUT = 10;

function inSubpixels(...content: Content[]): Content {
  return element("g", { transform: `scale(${1 / SUBPIXELS})`, fill: "none", "stroke-linejoin": "round" }, content);
}

/** A logarithmic axis has no place for 0, so a band or a bar that reaches it ends at the bottom. */
function downTo({ area, y }: Plane): Plane["y"] {
  const bottom = area.y + area.height;
  return (value) => Math.min(bottom, value <= 0 && Number.isNaN(y(value)) ? bottom : y(value));
}

function drawLine(line: Line, plane: Plane, options: Options, symbolsAt = line): Content {
  const { x, y } = plane;
  const { xs, ys, colour, width, style, turn } = line;
  const look = {
    stroke: colour,
    "stroke-width": width * SUBPIXELS,
    "stroke-dasharray": dashPattern(style, Math.max(width, 1) * SUBPIXELS),
    "stroke-linecap": style === "solid" ? "round" : undefined,
    "stroke-opacity": line.opacity,
  };
  const thin = { stroke: colour, "stroke-width": POINT_STROKE * SUBPIXELS };
  const bars = line.errors && element("path", { d: errorBarPath(xs, ys, line.errors, x, downTo(plane)), ...thin });
  if (line.points) {
    const d = symbolPath(symbolsAt.xs, symbolsAt.ys, x, y, turn);
    return [bars, element("path", { d, ...thin, fill: colour, "fill-opacity": POINT_OPACITY })];
  }
  if (line.overlay) return element("path", { d: curvePath(xs, ys, plane, options.steps), ...look });
  return [
    bars,
    options.lines && element("path", { d: curvePath(xs, ys, plane, options.steps), ...look }),
    options.symbols && element("path", { d: symbolPath(symbolsAt.xs, symbolsAt.ys, x, y, turn), fill: colour }),
  ];
}

function drawBands({ xs, colour, bands = [] }: Line, plane: Plane): Content {
  return bands.map(({ lower, upper }) => {
    const d = bandPath(xs, [lower, upper], plane.x, downTo(plane));
    return element("path", { d, fill: colour, "fill-opacity": BAND_OPACITY });
  });
}

export function legendEntry(line: Line, options: Options): LegendEntry {
  const through = (...xs: number[]): Line => ({
    ...line,
    errors: undefined,
    width: Math.min(4, Math.max(line.width, 1.75)),
    xs: Float64Array.from(xs),
    ys: new Float64Array(xs.length),
  });
  return {
    name: line.name,
    sample(x, y) {
      const plane = {
        area: { x, y, width: SAMPLE_WIDTH, height: 0 },
        x: (part: number) => x + part * SAMPLE_WIDTH,
        y: () => y,
      };
      return inSubpixels(drawLine(through(0, 1), plane, options, through(0.5)));
    },
  };
}

/** What a crowd of curves makes of a line's width. Renderers are much quicker on lines of at most a pixel. */
export function widthAmong(count: number, width: number): number {
  return count > 300 ? width / 3.5 : count > 32 ? width / 2 : width;
}

/** The index of a line's point that is nearest to the pointer: in x alone if the x values ascend. */
function nearestPoint({ xs, ys }: Line, { x, y }: Plane, pointer: Point, ordered: boolean): number {
  let [nearest, least] = [0, Infinity];
  let [low, high] = [0, ys.length - 1];
  while (ordered && high - low > 1) {
    const middle = (low + high) >> 1;
    if (x(xs[middle]) > pointer.x) high = middle;
    else low = middle;
  }
  for (let i = low; i <= high; i++) {
    const distance = (x(xs[i]) - pointer.x) ** 2 + (ordered ? 0 : (y(ys[i]) - pointer.y) ** 2);
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest;
}

function readLines({ lines, xName, ordered }: LineChartParts, plane: Plane, pointer: Point): Readout | undefined {
  const hits = lines
    .filter(({ ys }) => ys.length > 0)
    .map((line) => {
      const i = nearestPoint(line, plane, pointer, ordered && !line.overlay);
      const at = { x: plane.x(line.xs[i]), y: plane.y(line.ys[i]) };
      const distance = Math.hypot(at.x - pointer.x, at.y - pointer.y);
      return { line, i, at, distance: Number.isNaN(distance) ? Number.MAX_VALUE : distance };
    });
  const nearest = hits.toSorted((a, b) => a.distance - b.distance).slice(0, MOST_IN_READOUT);
  if (nearest.length === 0) return undefined;
  const where = nearest[0].line.xs[nearest[0].i];
  const shown = hits.filter((hit) => nearest.includes(hit) && hit.line.xs[hit.i] === where);
  return {
    heading: `${xName} ${formatNumber(where, 8)}`,
    entries: shown.map(({ line, i, at }) => ({
      name: line.name,
      value: formatNumber(line.ys[i], 6) + (line.errors?.[i] ? ` ± ${formatNumber(line.errors[i], 3)}` : ""),
      colour: line.colour,
      at: Number.isNaN(at.x + at.y) ? undefined : at,
    })),
  };
}

export function lineChart(parts: LineChartParts, options: Options): Chart {
  const { lines, heading, xName, yName, ordered, end } = parts;
  const [across, down] = [new Extent(options.logX).add(end ?? NaN), new Extent(options.logY)];
  for (const xs of new Set(lines.map((line) => line.xs))) across.addAll(xs);
  for (const { ys, bands = [], errors } of lines) {
    down.addAll(ys);
    errors?.forEach((error, i) => down.add(ys[i] + error).add(ys[i] - error));
    for (const { lower, upper, least = -Infinity } of bands) {
      down.addAll(upper);
      if (!options.logY) down.add(Math.max(least, new Extent().addAll(lower).low));
    }
  }
  return {
    heading,
    x: axisRange("x", across, options, { name: xName, exact: ordered }),
    y: axisRange("y", down, options, { name: yName }),
    draw: (plane) =>
      inSubpixels(
        lines.map((line) => drawBands(line, plane)),
        lines.map((line) => drawLine(line, plane, options)),
      ),
    readout: (plane, pointer) => readLines(parts, plane, pointer),
  };
}
