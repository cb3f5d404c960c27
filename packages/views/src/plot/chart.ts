import type { Options, Point, Readout } from "@hypetri/core";
import { type Box, type Content, element, rounded } from "../svg/markup.ts";
import { shorten, text, textWidth, widest } from "../svg/text.ts";
import type { Theme } from "../svg/theme.ts";
import { type Axis, type AxisRange, createAxis, type Scale, scaleOf } from "./axis.ts";

/** Where a chart's data goes. */
export interface Plane {
  readonly area: Box;
  readonly x: Scale;
  readonly y: Scale;
}

/** One pair of axes with what lies between them. */
export interface Chart {
  readonly heading?: string;
  readonly x: AxisRange;
  readonly y: AxisRange;
  /** Gives both axes the same scale. */
  readonly square?: boolean;
  /** With `square`, the height of a unit of y in units of x; 1 by default. */
  readonly stretch?: number;
  /** Something that stands to the right, such as a colour bar. */
  readonly aside?: { readonly width: number; draw(area: Box): Content };
  draw(plane: Plane): Content;
  readout(plane: Plane, pointer: Point): Readout | undefined;
  /** The options that a click changes. */
  pick?(plane: Plane, pointer: Point): Options | undefined;
}

export const TICK_SIZE = 11;
const LABEL_SIZE = 12;
const LINE = 20;
/** The room for a tick on each axis, in pixels. */
const TICK_SPACING = { across: 80, down: 42, cells: 24 };
const MOST_GRID_LINES = 7;
/** Data may overhang the axes by this much, so that a curve along an edge keeps its whole width. */
const OVERHANG = 3;

function widestTick({ ticks }: Axis): number {
  const labels = ticks.map(({ label }) => label);
  return Math.min(90, widest(labels, TICK_SIZE));
}

function verticalAxis({ y }: Chart, height: number): Axis {
  return createAxis(y, y.nameOf ? height / TICK_SPACING.cells : Math.min(MOST_GRID_LINES, height / TICK_SPACING.down));
}

function horizontalAxis({ x }: Chart, width: number): Axis {
  const axis = createAxis(x, width / (x.nameOf ? TICK_SPACING.cells : TICK_SPACING.across));
  const needed = widestTick(axis) + 12;
  return axis.ticks.length * needed <= width ? axis : createAxis(x, width / (x.nameOf ? needed : 1.6 * needed));
}

function heightOf(chart: Chart, box: Box): number {
  return Math.max(LINE, box.height - (chart.heading ? LINE : 0) - (chart.x.label ? 2 : 1) * LINE - 6);
}

/** The room that a chart needs to the left of its data. Charts above each other take the largest, to line up. */
export function leftMargin(chart: Chart, box: Box): number {
  return widestTick(verticalAxis(chart, heightOf(chart, box))) + 8 + (chart.y.label ? LINE : 0);
}

function areaOf(chart: Chart, box: Box, left: number): Box {
  const room = Math.max(LINE, box.width - left - (chart.aside?.width ?? 14));
  const area = {
    x: box.x + left,
    y: box.y + (chart.heading ? LINE : 0) + 6,
    width: room,
    height: heightOf(chart, box),
  };
  if (!chart.square) return area;
  const tall = chart.y.high * (chart.stretch ?? 1);
  const cell = Math.min(area.width / chart.x.high, area.height / tall);
  // A long strip of cells would be too thin to read if they stayed square.
  const width = Math.max(cell * chart.x.high, area.width / 8);
  return { ...area, x: area.x + (room - width) / 2, width, height: Math.max(cell * tall, area.height / 4) };
}

function drawAxes(chart: Chart, [across, down]: readonly Axis[], { area, x, y }: Plane, theme: Theme): Content {
  const [left, right, top, bottom] = [area.x, area.x + area.width, area.y, area.y + area.height].map(rounded);
  const tick = { size: TICK_SIZE, fill: theme.muted };
  const label = { size: LABEL_SIZE, fill: theme.ink, anchor: "middle" } as const;
  const crisp = { fill: "none", "shape-rendering": "crispEdges" };
  const grid = down.ticks.map(({ value }) => `M${left} ${rounded(y(value))}H${right}`).join("");
  const marks = across.ticks.map(({ value }) => `M${rounded(x(value))} ${bottom}v4`).join("");
  const [labelX, labelY] = [left - widestTick(down) - LINE, (top + bottom) / 2].map(rounded);
  const turn = { transform: `rotate(-90 ${labelX} ${labelY})` };
  const { heading, x: xRange, y: yRange } = chart;
  return [
    !yRange.nameOf && element("path", { d: grid, stroke: theme.grid, ...crisp }),
    element("path", { d: `M${left} ${bottom}H${right}${marks}`, stroke: theme.axis, ...crisp }),
    across.ticks.map(({ value, label: name }) => {
      const overhang = Math.max(0, x(value) + textWidth(name, TICK_SIZE) / 2 - right - LINE);
      return text(shorten(name, TICK_SIZE, 90), x(value) - overhang, bottom + 13, { ...tick, anchor: "middle" });
    }),
    down.ticks.map((one) =>
      text(shorten(one.label, TICK_SIZE, 90), left - 7, y(one.value), { ...tick, anchor: "end" }),
    ),
    xRange.label && text(shorten(xRange.label, LABEL_SIZE, area.width + 80), (left + right) / 2, bottom + 32, label),
    yRange.label && text(shorten(yRange.label, LABEL_SIZE, area.height + 40), labelX, labelY, label, turn),
    heading &&
      text(shorten(heading, LABEL_SIZE, area.width), left, top - 16, { ...label, anchor: "start", bold: true }),
  ];
}

/** A nested document clips without an id, which two figures in one page would have to keep apart. */
function clipped(area: Box, content: Content): Content {
  const [x, y] = [area.x - OVERHANG, area.y - OVERHANG];
  const [width, height] = [area.width + 2 * OVERHANG, area.height + 2 * OVERHANG];
  return element("svg", { x, y, width, height, viewBox: [x, y, width, height].map(rounded).join(" ") }, content);
}

export function drawChart(chart: Chart, box: Box, left: number, theme: Theme): { plane: Plane; content: Content } {
  const area = areaOf(chart, box, left);
  const axes = [horizontalAxis(chart, area.width), verticalAxis(chart, area.height)];
  const x = scaleOf(axes[0], area.x, area.x + area.width);
  const plane = { area, x, y: scaleOf(axes[1], area.y + area.height, area.y) };
  const content = [drawAxes(chart, axes, plane, theme), clipped(area, chart.draw(plane)), chart.aside?.draw(area)];
  return { plane, content };
}
