import type { Theme } from "../svg/theme.ts";
import { type CellAxis, cellChart } from "./cell-chart.ts";
import type { Chart } from "./chart.ts";
import { type PlotAxis, type PlotCells, type PlotPanel, rangeOf } from "./described.ts";
import { Extent } from "./extent.ts";
import { formatNumber } from "./numbers.ts";

/** Evenly spaced values get round ticks. Any others get a cell each, of the same size. */
function cellAxis({ label }: PlotAxis, values: Float64Array): CellAxis {
  const [first, size] = [values[0], values.length];
  const step = (values[size - 1] - first) / (size - 1);
  const isEven = values.every((value, i) => Math.abs(value - first - i * step) < 1e-6 * step);
  const span = isEven ? { low: first - step / 2, high: values[size - 1] + step / 2 } : undefined;
  return { label, size, span, nameOf: (cell) => formatNumber(values[cell], 3) };
}

export function gridChart(panel: PlotPanel, { xs, ys, values, scale }: PlotCells, theme: Theme): Chart {
  const [x, y] = [cellAxis(panel.x, xs), cellAxis(panel.y, ys)];
  const range = rangeOf({ ...scale, reverse: false }, new Extent(scale.log).addAll(values));
  const nameOf = (i: number, j: number): string => `${x.nameOf(i)}, ${y.nameOf(j)}`;
  const heading = panel.heading ?? scale.label ?? "";
  return cellChart({ heading, x, y, values, shades: { range, map: "viridis" }, nameOf }, theme);
}
