import type { Figure, Point, ViewerInput } from "@hypetri/core";
import { type Box, type Content, element, svgDocument } from "../svg/markup.ts";
import { shorten, text, textWidth } from "../svg/text.ts";
import { THEMES } from "../svg/theme.ts";
import type { LegendOptions } from "../viewers/options.ts";
import { type Chart, drawChart, leftMargin, type Plane } from "./chart.ts";
import { type Legend, type LegendEntry, placeLegend } from "./legend.ts";

/** Sentences that say what a figure shows, and what it leaves out. */
export type Caption = readonly (string | false | undefined)[];

type Canvas = Pick<ViewerInput, "width" | "height" | "theme" | "options" | "layout">;

export interface FigureParts {
  readonly caption: Caption;
  readonly charts: readonly Chart[];
  readonly legend?: { readonly entries: readonly LegendEntry[]; readonly options: LegendOptions };
  readonly oneRow?: boolean;
  /** How many charts stand side by side; by default, as many as suits their shape. */
  readonly across?: number;
  /** Room that stays free to the right of the charts, for a colour bar that they share. */
  readonly gutter?: number;
}

const MARGIN = 14;
const GAP = 10;
const TITLE_SIZE = 14;
const CAPTION_SIZE = 11.5;
/** The shape, as width over height, that charts side by side should come close to. */
const ASPECT = { free: 2.6, square: 1.3 };

/** The room that a chart takes with its axes, in pixels. */
const LEAST_CHART = { width: 130, height: 104 };
const MOST_ZOOM = 4;

/** Lines of whole sentences. */
function wrapped(caption: Caption, width: number): string[] {
  const lines: string[] = [];
  for (const sentence of caption) {
    if (!sentence) continue;
    const joined = `${lines.at(-1)} ${sentence}`;
    if (lines.length > 0 && textWidth(joined, CAPTION_SIZE) <= width) lines[lines.length - 1] = joined;
    else lines.push(sentence);
  }
  return lines;
}

/** A figure's title and caption, and the room below them. */
export function drawHeader(input: Canvas, caption: Caption): { content: Content; rest: Box; label: string } {
  const { ink, muted } = THEMES[input.theme];
  const width = input.width - 2 * MARGIN;
  const lines = [
    { words: String(input.options.title ?? ""), size: TITLE_SIZE, fill: ink, bold: true },
    ...wrapped(caption, width).map((words) => ({ words, size: CAPTION_SIZE, fill: muted })),
  ].filter(({ words }) => words);
  let y = MARGIN;
  const content = lines.map(({ words, ...style }) => {
    y += 1.5 * style.size;
    return text(shorten(words, style.size, width), MARGIN, y - style.size, style);
  });
  const rest = { x: MARGIN, y: y + 4, width, height: input.height - y - MARGIN };
  return { content, rest, label: lines.map(({ words }) => words).join(" ") || "Plot" };
}

function bestAcross(box: Box, count: number, aspect: number): number {
  const misfit = (across: number): number =>
    Math.abs(Math.log(box.width / across / (box.height / Math.ceil(count / across)) / aspect)) +
    (2 * (across * Math.ceil(count / across) - count)) / count;
  let across = 1;
  for (let other = 2; other <= count; other++) if (misfit(other) < misfit(across)) across = other;
  return across;
}

function tile(box: Box, count: number, across: number): Box[] {
  const [width, height] = [(box.width + GAP) / across, (box.height + GAP) / Math.ceil(count / across)];
  return Array.from({ length: count }, (_, i) => ({
    x: box.x + (i % across) * width,
    y: box.y + Math.floor(i / across) * height,
    width: width - GAP,
    height: height - GAP,
  }));
}

function holds({ x, y, width, height }: Box, across: number, down: number): boolean {
  return across >= x && across <= x + width && down >= y && down <= y + height;
}

function arrange(
  input: Canvas,
  parts: FigureParts,
): { header: ReturnType<typeof drawHeader>; key?: Legend; boxes: Box[] } {
  const { caption, charts, legend } = parts;
  const header = drawHeader(input, caption);
  const key = legend && placeLegend(legend.entries, header.rest, legend.options, THEMES[input.theme]);
  const room = key?.rest ?? header.rest;
  const across = parts.across ?? bestAcross(room, charts.length, charts[0]?.square ? ASPECT.square : ASPECT.free);
  const boxes = tile({ ...room, width: room.width - (parts.gutter ?? 0) }, charts.length, across);
  return { header, key, boxes };
}

/** A figure of a size that the user chose is laid out larger and shrunk, if its charts would not fit otherwise. */
function zoomOf(input: Canvas, parts: FigureParts): number {
  if ((input.layout?.width ?? input.layout?.height) === undefined) return 1;
  const fits = (zoom: number): boolean =>
    arrange({ ...input, width: zoom * input.width, height: zoom * input.height }, parts).boxes.every(
      ({ width, height }) => width >= LEAST_CHART.width && height >= LEAST_CHART.height,
    );
  let zoom = 1;
  while (zoom < MOST_ZOOM && !fits(zoom)) zoom *= 1.05;
  return zoom;
}

/** Lays out a title, a caption, a legend and one or more charts. */
export function composeFigure(input: Canvas, parts: FigureParts): Figure {
  const [{ charts, oneRow }, { width, height }] = [parts, input];
  const [theme, zoom] = [THEMES[input.theme], zoomOf(input, parts)];
  const { header, key, boxes } = arrange({ ...input, width: zoom * width, height: zoom * height }, parts);
  const left = Math.max(...charts.map((chart, i) => leftMargin(chart, boxes[i])));
  const drawn = charts.map((chart, i) => {
    const below = charts[boxes.findIndex(({ x, y }) => x === boxes[i].x && y > boxes[i].y)];
    const repeats = below !== undefined && below.x.label === chart.x.label;
    return drawChart(repeats ? { ...chart, x: { ...chart.x, label: undefined } } : chart, boxes[i], left, theme);
  });
  const content = [header.content, drawn.map((chart) => chart.content), key?.content];
  const svgOf = (all: Content): string => svgDocument({ x: 0, y: 0, width, height }, theme.paper, header.label, all);
  // Only a file is shrunk, and nothing points at a file.
  if (zoom > 1)
    return {
      svg: svgOf(element("g", { transform: `scale(${(1 / zoom).toFixed(6)})` }, content)),
      width,
      height,
      oneRow,
    };
  function ask<Answer>(
    x: number,
    y: number,
    question: (chart: Chart, plane: Plane, at: Point) => Answer,
  ): Answer | undefined {
    const i = drawn.findIndex(({ plane }) => holds(plane.area, x, y));
    return i < 0 ? undefined : question(charts[i], drawn[i].plane, { x, y });
  }
  return {
    svg: svgOf(content),
    width,
    height,
    oneRow,
    readout: (x, y) => ask(x, y, (chart, plane, at) => chart.readout(plane, at)),
    ...(charts.some(({ pick }) => pick) && {
      pick: (x, y) => ask(x, y, (chart, plane, at) => chart.pick?.(plane, at)),
    }),
  };
}
