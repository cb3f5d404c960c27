// Plots whose every detail is given, as a file such as SED-ML describes them.
import type { Figure, FigureCanvas } from "@hypetri/core";
import type { PlotAxis, PlotCells, PlotPanel, PlotSeries } from "./plot/described.ts";
import { composeFigure, drawHeader } from "./plot/figure.ts";
import { gridChart } from "./plot/grid-chart.ts";
import { seriesChart } from "./plot/series-chart.ts";
import { element, rounded, svgDocument } from "./svg/markup.ts";
import { THEMES } from "./svg/theme.ts";
import type { LegendOptions } from "./viewers/options.ts";

export type { PlotAxis, PlotCells, PlotPanel, PlotSeries };

/** Panels under one title, with one legend. */
export interface Plot {
  readonly title?: string;
  /** By default there is one, unless an axis names the only series. */
  readonly legend?: boolean;
  readonly panels: readonly PlotPanel[];
}

/** A plot's cells in a grid: the first, counted from 0, and how many it spans. */
export interface PlacedPlot {
  readonly plot: Plot;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** Draws curves, bars, areas and heat maps, in the look of the viewers wherever they have none of their own. */
export function drawPlot(canvas: FigureCanvas, { title = "", legend, panels }: Plot): Figure {
  const theme = THEMES[canvas.theme];
  const drawn = panels.map((panel) =>
    panel.cells ? { chart: gridChart(panel, panel.cells, theme), entries: [] } : seriesChart(panel, theme),
  );
  const entries = drawn.find((panel) => panel.entries.length > 0)?.entries ?? [];
  const isNamed = entries.length === 1 && panels.some(({ y }) => y.label === entries[0].name);
  const place = canvas.width < 600 ? ["centre", "bottom"] : ["right", "top"];
  const options = {
    legend: legend ?? !isNamed,
    legendHorizontal: place[0],
    legendVertical: place[1],
    sortCurves: "none",
  };
  return composeFigure(
    { ...canvas, options: { title } },
    { caption: [], charts: drawn.map(({ chart }) => chart), legend: { entries, options: options as LegendOptions } },
  );
}

/** Draws plots in the cells of a grid, under a title. */
export function drawPlotGrid(
  canvas: FigureCanvas,
  grid: {
    readonly title?: string;
    readonly rows: number;
    readonly columns: number;
    readonly plots: readonly PlacedPlot[];
  },
): Figure {
  const { width, height, theme } = canvas;
  const header = drawHeader({ ...canvas, options: { title: grid.title ?? "" } }, []);
  const top = header.rest.y;
  const [across, down] = [width / grid.columns, (height - top) / grid.rows];
  const cells = grid.plots.map(({ plot, row, column, rows, columns }) => {
    const { svg } = drawPlot({ theme, width: Math.floor(columns * across), height: Math.floor(rows * down) }, plot);
    const transform = `translate(${rounded(column * across)} ${rounded(top + row * down)})`;
    return element("g", { transform }, { markup: svg });
  });
  const svg = svgDocument({ x: 0, y: 0, width, height }, THEMES[theme].paper, header.label, header.content, cells);
  return { svg, width, height };
}
