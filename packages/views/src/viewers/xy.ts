import { didYouMean, type Figure, type ResultTable, type Statistic, UsageError, type ViewerInput } from "@hypetri/core";
import { Extent } from "../plot/extent.ts";
import { composeFigure } from "../plot/figure.ts";
import { legendEntry, type Line, lineChart, widthAmong } from "../plot/line-chart.ts";
import { MEDIAN } from "./needs.ts";
import { type OptionsOf, optionsOf } from "./options.ts";
import { abscissaOf, overlayEntries, overlayLines } from "./overlays.ts";
import { curveColour, drawnColumns, meanCaption, MOST_PANELS, quantityOf, stopCaption, styleInTurn } from "./shown.ts";
import { centreOf, FEW_CURVES, spreadOf } from "./spread.ts";

const MOST_CURVES = 5000;
const MOST_SET_APART = 6;
/** A curve that stays below this part of the largest cannot be read beside it. */
const FLAT = 0.01;

function abscissa(result: ResultTable, name: string, centre: Statistic): Float64Array {
  if (!name) return result.times;
  const column = result.indexOf(name);
  if (column >= 0) return result.series(column, centre);
  throw new UsageError(`the result has no column "${name}" for the x axis`, didYouMean(name, result.names()));
}

/** Whether a few curves differ so much in size that one pair of axes would press one of them flat. */
function readBetterApart(lines: readonly Line[], { logY, fixedY }: OptionsOf<"xy">): boolean {
  if (logY || fixedY || lines.length > MOST_SET_APART) return false;
  const extents = lines.map(({ ys }) => new Extent().addAll(ys));
  const size = ({ low, high }: Extent): number => Math.max(-low, high);
  const largest = Math.max(...extents.map(size));
  return extents.some((extent) => extent.low < extent.high && size(extent) < FLAT * largest);
}

export function drawXy(input: ViewerInput): Figure {
  const { result, theme } = input;
  const options = optionsOf<"xy">(input);
  const { drawn: chosen, omission } = drawnColumns(input, options.panels === "each" ? MOST_PANELS : MOST_CURVES);
  // A node against itself is only the diagonal.
  const drawn = chosen.length > 1 ? chosen.filter(({ name }) => name !== options.xColumn) : chosen;
  const ordered = !options.xColumn;
  const centre = centreOf(result, options);
  const xs = abscissa(result, options.xColumn, centre);
  const spread = ordered && drawn.length <= FEW_CURVES ? spreadOf(result, options) : undefined;
  const dashes = options.lineStyle === "solid" && options.panels !== "each";
  const lines = drawn.map((curve, i): Line => ({
    name: curve.name,
    xs,
    ys: result.series(curve.column, centre),
    colour: curveColour(curve, curve.turn, theme),
    width: curve.width ?? widthAmong(drawn.length, options.lineWidth),
    style: curve.style ?? (dashes ? styleInTurn(i, drawn.length) : options.lineStyle),
    turn: curve.turn,
    bands: spread?.bandsOf(curve.column),
  }));
  const over = lines.map(({ name, colour }) =>
    overlayLines(input, name, (series, overlay) =>
      series
        .map((one) => ({ xs: abscissaOf(overlay, one, options.xColumn), ys: one.values, errors: one.errors, colour }))
        .filter((placed) => placed.xs.length > 0),
    ),
  );
  const overEntries = overlayEntries(input, over.flat(), options);
  const shared = { xName: options.xColumn || "Time", ordered, end: ordered ? input.end : undefined };
  const basis = meanCaption(input, centre === MEDIAN ? "Median" : "Mean");
  const caption = [basis, spread?.caption, stopCaption(input), omission];
  if (options.panels === "each" || (options.panels === "automatic" && readBetterApart(lines, options))) {
    const charts = lines.map((line, i) =>
      lineChart({ ...shared, lines: [line, ...over[i]], heading: line.name }, options),
    );
    return composeFigure(input, { caption, charts, legend: { entries: overEntries, options } });
  }
  return composeFigure(input, {
    caption,
    charts: [lineChart({ ...shared, lines: [...lines, ...over.flat()], yName: quantityOf(input, drawn) }, options)],
    legend: { entries: [...overEntries, ...lines.map((line) => legendEntry(line, options))], options },
  });
}
