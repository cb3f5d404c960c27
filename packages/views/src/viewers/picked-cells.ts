/** The cells of a heat map that are plotted beside it. */
import type { Options, ViewerInput } from "@hypetri/core";
import type { Chart } from "../plot/chart.ts";
import type { Caption, FigureParts } from "../plot/figure.ts";
import { legendEntry, type Line, lineChart } from "../plot/line-chart.ts";
import { element, rounded } from "../svg/markup.ts";
import { THEMES } from "../svg/theme.ts";
import { defaultsOf, optionsOf } from "./options.ts";
import { overlayEntries, overlayLines } from "./overlays.ts";
import { curveColour, quantityOf } from "./shown.ts";
import { spreadOf } from "./spread.ts";

export interface PickedCell {
  readonly name: string;
  readonly column: number;
  readonly colour: string;
}

/** As many as the palette has colours. */
const MOST_CELLS = 8;

function namesIn(input: ViewerInput): string[] {
  const names = optionsOf<"heatMap">(input).cells.split(",");
  return [...new Set(names.flatMap((name) => name.trim() || []))];
}

export function pickedCells(input: ViewerInput): { cells: PickedCell[]; caption: Caption } {
  const all = namesIn(input).map((name) => ({ name, column: input.result.indexOf(name) }));
  const [found, lacking] = [all.filter(({ column }) => column >= 0), all.filter(({ column }) => column < 0)];
  return {
    cells: found.slice(0, MOST_CELLS).map((cell, turn) => ({ ...cell, colour: curveColour(cell, turn, input.theme) })),
    caption: [
      lacking.length > 0 && `The result has no cell ${lacking.map(({ name }) => name).join(", ")}.`,
      found.length > MOST_CELLS && `Only the first ${MOST_CELLS} of ${found.length} cells are plotted.`,
    ],
  };
}

/** The option with this cell added or, if it is there, taken out. The oldest gives way to a ninth. */
export function withCellToggled(input: ViewerInput, name: string): Options {
  const names = namesIn(input).filter((one) => input.result.indexOf(one) >= 0);
  const next = names.includes(name) ? names.filter((one) => one !== name) : [...names, name];
  return { cells: next.slice(-MOST_CELLS).join(", ") };
}

/** The cells' curves over time, with a line at the time that the heat map shows, if it shows one. */
export function cellCurves(
  input: ViewerInput,
  cells: readonly PickedCell[],
  time?: number,
): { chart: Chart; caption?: string; legend: FigureParts["legend"] } {
  const { result, theme, end } = input;
  const options = { ...defaultsOf("xy"), legendHorizontal: "centre", legendVertical: "bottom" } as const;
  const spread = spreadOf(result, options);
  const lines = cells.map(({ name, column, colour }, turn): Line => {
    const course = { xs: result.times, ys: result.series(column), bands: spread?.bandsOf(column) };
    return { name, colour, turn, width: options.lineWidth, style: "solid", ...course };
  });
  const over = cells.flatMap(({ name, colour }) =>
    overlayLines(input, name, (series) =>
      series.map(({ times, values, errors }) => ({ xs: times, ys: values, errors, colour })),
    ),
  );
  const heading = quantityOf(input, cells);
  const chart = lineChart({ lines: [...lines, ...over], heading, xName: "Time", ordered: true, end }, options);
  const draw: Chart["draw"] = (plane) => {
    const d = time !== undefined && `M${rounded(plane.x(time))} ${rounded(plane.area.y)}v${rounded(plane.area.height)}`;
    return [d && element("path", { d, stroke: THEMES[theme].axis, "stroke-dasharray": "3 3" }), chart.draw(plane)];
  };
  const entries = [...lines.map((line) => legendEntry(line, options)), ...overlayEntries(input, over, options)];
  return { chart: { ...chart, draw }, caption: spread?.caption, legend: { entries, options } };
}
