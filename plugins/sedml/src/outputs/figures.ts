import type { Figure } from "@hypetri/core";
import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import { drawPlot, drawPlotGrid, type PlacedPlot, type Plot } from "@hypetri/views/plots";
import { NUMBERS_PER_MARK } from "../budget.ts";
import type { SedDocument } from "../document.ts";
import { idOf, listIn, optionalNumberIn, textIn } from "../elements.ts";
import type { Plots } from "./plots.ts";

const [LEAST_PIXELS, MOST_PIXELS] = [200, 4000];
const MOST_CELLS_ALONG = 12;
/** A plot in a figure has this part of the size that it has alone. */
const CELL = 0.6;

function numbersIn({ panels }: Plot): number {
  const sizes = panels.flatMap(({ series = [], cells }) => [
    cells?.values.length ?? 0,
    ...series.map(({ ys, bars, xErrors, yErrors }) => {
      const hasMarks = bars ?? xErrors?.lower ?? xErrors?.upper ?? yErrors?.lower ?? yErrors?.upper;
      return NUMBERS_PER_MARK + ys.length * (hasMarks ? NUMBERS_PER_MARK : 1);
    }),
  ]);
  return sizes.reduce((sum, size) => sum + size, 0);
}

async function plotOf(document: SedDocument, plots: Plots, element: XmlElement): Promise<Plot | undefined> {
  const plot = await plots.get(element);
  if (plot) document.study.budget.spend(numbersIn(plot), element);
  return plot;
}

async function gridOf(document: SedDocument, plots: Plots, figure: XmlElement): Promise<Figure | undefined> {
  const count = (element: XmlElement, name: string, most: number): number => {
    const value = optionalNumberIn(element, name) ?? 1;
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    return refuse(`${name}="${value}" is not a whole number from 1 to ${most}`, undefined, element);
  };
  const [rows, columns] = ["numRows", "numCols"].map((name) => count(figure, name, MOST_CELLS_ALONG));
  const subPlots = listIn(figure, "listOfSubPlots");
  if (subPlots.length === 0) document.warn("empty", "this figure has no subplots", undefined, figure);
  if (subPlots.length > rows * columns) refuse("the figure has more subplots than cells", undefined, figure);
  const placed: PlacedPlot[] = [];
  for (const subPlot of subPlots) {
    await document.attempt(subPlot, async () => {
      const [row, column] = [count(subPlot, "row", rows) - 1, count(subPlot, "col", columns) - 1];
      const spans = {
        rows: count(subPlot, "rowSpan", rows - row),
        columns: count(subPlot, "colSpan", columns - column),
      };
      const plot = await plotOf(document, plots, document.named("output", subPlot, "plot"));
      if (plot) placed.push({ plot, row, column, ...spans });
    });
  }
  const { width, height, theme } = document.study.context.canvas;
  const canvas = {
    theme,
    width: Math.round(width * Math.max(1, CELL * columns)),
    height: Math.round(height * Math.max(1, CELL * rows)),
  };
  const title = textIn(figure, "name") ?? idOf(figure);
  return placed.length > 0 ? drawPlotGrid(canvas, { title, rows, columns, plots: placed }) : undefined;
}

/** A plot or a figure as a drawing; undefined if nothing of it is left to show. */
export async function figureOf(document: SedDocument, plots: Plots, output: XmlElement): Promise<Figure | undefined> {
  if (output.name === "figure") return gridOf(document, plots, output);
  const { canvas } = document.study.context;
  const [width, height] = (["width", "height"] as const).map((name) => {
    const pixels = optionalNumberIn(output, name) ?? canvas[name];
    if (pixels >= LEAST_PIXELS && pixels <= MOST_PIXELS) return Math.round(pixels);
    document.warn(
      "size",
      `${name}="${pixels}" is passed over`,
      `Give ${LEAST_PIXELS} to ${MOST_PIXELS} pixels.`,
      output,
    );
    return canvas[name];
  });
  const plot = await plotOf(document, plots, output);
  return plot && drawPlot({ ...canvas, width, height }, plot);
}
