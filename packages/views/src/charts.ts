// Figures of an analysis's own numbers, in the look of the viewers.
import type { Figure, FigureCanvas } from "@hypetri/core";
import type { Chart, Plane } from "./plot/chart.ts";
import { Extent } from "./plot/extent.ts";
import { composeFigure } from "./plot/figure.ts";
import { legendEntry, type Line, lineChart } from "./plot/line-chart.ts";
import { hitWithin, type PanelPoints, readMark } from "./plot/panel-points.ts";
import { type Content, element } from "./svg/markup.ts";
import { text, textWidth } from "./svg/text.ts";
import { isHexColour, type Theme, THEMES } from "./svg/theme.ts";
import { defaultsOf, type OptionsOf } from "./viewers/options.ts";

/** A line through points, broken where one is NaN. */
export interface PanelCurve {
  /** Each name stands once in the legend; a curve without one does not. */
  readonly name?: string;
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
  readonly style?: "solid" | "dashed" | "dotted" | "dash-dot";
  /** Its colour's place in the palette; a muted grey without it. */
  readonly turn?: number;
  /** In pixels. */
  readonly width?: number;
  /** Shaded spreads around it. */
  readonly bands?: readonly { readonly lower: Float64Array; readonly upper: Float64Array }[];
  /** As `#rrggbb`, in place of its turn's. */
  readonly colour?: string;
  /** Symbols at its points, in place of a line. */
  readonly points?: boolean;
  /** How far each point's error bar reaches to either side. */
  readonly errors?: ArrayLike<number>;
}

/** A dot, perhaps with a few words beside it. */
export interface PanelMark {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
  readonly hollow?: boolean;
  /** In pixels. */
  readonly radius?: number;
  /** Its colour's place in the palette; that of the text without it. */
  readonly turn?: number;
}

/** One pair of axes, which hold all its curves and marks. */
export interface Panel {
  readonly heading?: string;
  readonly xName: string;
  readonly yName?: string;
  readonly logX?: boolean;
  readonly logY?: boolean;
  /** Where an axis starts or ends, in place of where its values do. */
  readonly xRange?: { readonly min?: number; readonly max?: number };
  readonly yRange?: { readonly min?: number; readonly max?: number };
  /** Names in place of the y axis, from the top down. A y of 0 is then the middle of the first, 1 of the next. */
  readonly rows?: readonly string[];
  readonly curves?: readonly PanelCurve[];
  readonly marks?: readonly PanelMark[];
}

/** What `drawPanels` shows. */
export interface PanelFigure {
  readonly title?: string;
  /** Sentences. */
  readonly caption?: readonly (string | false | undefined)[];
  readonly panels: readonly Panel[];
  /** How many panels stand side by side; by default, as many as suits their shape. */
  readonly across?: number;
}

/** A point of a figure's panels: of the curve with the index `curve`, or without that one of the panel's marks. */
export interface PanelPoint {
  readonly panel: number;
  readonly curve?: number;
  readonly index: number;
}

/** What `drawPanels` gives. */
export interface DrawnPanels extends Figure {
  /** The point that is nearest to a pixel within a panel. */
  pointAt(x: number, y: number): PanelPoint | undefined;
}

interface PanelChart extends Chart {
  /** Once it is drawn. */
  hitAt(x: number, y: number): Omit<PanelPoint, "panel"> | undefined;
}

const LABEL_SIZE = 11;
const RADIUS = 4;

function linesOf({ curves = [], rows }: Panel, { palette, muted }: Theme): Line[] {
  return curves.map(({ name = "", xs, ys, style = "solid", turn, width = 1.75, bands, colour, points, errors }) => ({
    ...{ name, style, width, bands, points, turn: turn ?? 0 },
    errors: errors && Float64Array.from(errors),
    xs: Float64Array.from(xs),
    ys: Float64Array.from(ys, (y) => (rows ? rows.length - 0.5 - y : y)),
    colour: isHexColour(colour) ? colour : turn === undefined ? muted : palette[turn % palette.length],
  }));
}

function drawMark(
  { label, hollow, turn, radius = RADIUS, ...at }: PanelMark,
  plane: Plane,
  { palette, ink, paper }: Theme,
): Content {
  const [x, y, { area }] = [plane.x(at.x), plane.y(at.y), plane];
  if (!Number.isFinite(x + y)) return undefined;
  const colour = turn === undefined ? ink : palette[turn % palette.length];
  const fits = x + 2 * RADIUS + textWidth(label ?? "", LABEL_SIZE) < area.x + area.width;
  const [across, down] = [(fits ? 2 : -2) * RADIUS, y - area.y > 2 * LABEL_SIZE ? -LABEL_SIZE : LABEL_SIZE];
  return [
    element("circle", { cx: x, cy: y, r: radius, fill: hollow ? paper : colour, stroke: colour, "stroke-width": 1.5 }),
    label
      ? text(label, x + across, y + down, { size: LABEL_SIZE, fill: ink, anchor: fits ? "start" : "end" })
      : undefined,
  ];
}

function chartOf(panel: Panel, options: OptionsOf<"xy">, theme: Theme): PanelChart {
  const { rows, logX = false, logY = false } = panel;
  const marks = (panel.marks ?? []).map((mark) => (rows ? { ...mark, y: rows.length - 0.5 - mark.y } : mark));
  const lines = linesOf(panel, theme);
  const points: PanelPoints = {
    ...{ lines, rows, xName: panel.xName },
    marks: marks.map(({ x, y, label, turn }) => ({
      ...{ x, y, colour: turn === undefined ? theme.ink : theme.palette[turn % theme.palette.length] },
      name: label ?? panel.curves?.find((one) => one.name && one.turn === turn)?.name ?? panel.yName ?? panel.xName,
    })),
  };
  let drawnOn: Plane | undefined;
  const chart = lineChart({ ...panel, lines, ordered: false }, { ...options, logX, logY });
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const { low, high, log } = chart[axis];
    const extent = new Extent(log)
      .add(low)
      .add(high)
      .addAll(marks.map((mark) => mark[axis]));
    const { min, max } = panel[`${axis}Range`] ?? {};
    const exact = chart[axis].exact || min !== undefined || max !== undefined;
    const from = min !== undefined && !(log && min <= 0) ? min : extent.low;
    return { ...chart[axis], low: from, high: max ?? extent.high, exact };
  });
  return {
    ...chart,
    x,
    y: rows
      ? {
          low: 0,
          high: rows.length,
          exact: true,
          nameOf: (cell) => rows[rows.length - 1 - cell],
          label: options.yLabel || undefined,
        }
      : y,
    draw: (plane) => [chart.draw((drawnOn = plane)), marks.map((mark) => drawMark(mark, plane, theme))],
    readout(plane, pointer) {
      const hit = hitWithin(points, plane, pointer);
      return hit && hit.curve === undefined ? readMark(points, plane, hit.index) : chart.readout(plane, pointer);
    },
    hitAt: (across, down) => drawnOn && hitWithin(points, drawnOn, { x: across, y: down }),
  };
}

/** Draws panels of curves and marks side by side, under a title and with one legend. The canvas's `layout` has the last word. */
export function drawPanels(
  canvas: FigureCanvas,
  { title = "", caption = [], panels, across }: PanelFigure,
): DrawnPanels {
  const { layout = {} } = canvas;
  const { width = canvas.width, height = canvas.height, xLabel = "", yLabel = "" } = layout;
  const theme = THEMES[canvas.theme];
  const options = { ...defaultsOf("xy"), xLabel, yLabel };
  const named = new Map(panels.flatMap((panel) => linesOf(panel, theme)).map((line) => [line.name, line]));
  named.delete("");
  const entries = [...named.values()].map((line) => legendEntry(line, options));
  const charts = panels.map((panel) => chartOf(panel, options, theme));
  const figure = composeFigure(
    { theme: canvas.theme, width, height, layout, options: { title: layout.title ?? title } },
    {
      caption,
      across,
      charts,
      legend: entries.length > 0 ? { entries, options } : undefined,
    },
  );
  const pointAt = (x: number, y: number): PanelPoint | undefined => {
    const hits = charts.map((chart) => chart.hitAt(x, y));
    const panel = hits.findIndex(Boolean);
    return hits[panel] && { panel, ...hits[panel] };
  };
  return { ...figure, pointAt };
}
