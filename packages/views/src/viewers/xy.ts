import {
  counted,
  didYouMean,
  type Figure,
  type ResultTable,
  type Statistic,
  UsageError,
  type ViewerInput,
} from "@hypetri/core";
import { Extent } from "../plot/extent.ts";
import { composeFigure } from "../plot/figure.ts";
import { type Band, legendEntry, type Line, lineChart, widthAmong } from "../plot/line-chart.ts";
import { formatNumber } from "../plot/numbers.ts";
import { levelsOf, MEDIAN } from "./needs.ts";
import { type OptionsOf, optionsOf } from "./options.ts";
import { curveColour, drawnColumns, meanCaption, MOST_PANELS, quantityOf, stopCaption, styleInTurn } from "./shown.ts";

const MOST_CURVES = 5000;
/** With more curves than this, bands would hide each other. */
const FEW_CURVES = 16;
const MOST_SET_APART = 6;
/** A curve that stays below this part of the largest cannot be read beside it. */
const FLAT = 0.01;

interface Spread {
  readonly caption: string;
  bandsOf(column: number): Band[];
}

function deviationSpread(result: ResultTable): Spread {
  return {
    caption: "Band: ± 1 standard deviation.",
    bandsOf(column) {
      const [mean, sd] = [result.series(column), result.series(column, "sd")];
      const least = result.data.min && new Extent().addAll(result.series(column, "min")).low;
      return [{ lower: mean.map((value, i) => value - sd[i]), upper: mean.map((value, i) => value + sd[i]), least }];
    },
  };
}

/** Bands between the outermost levels, the next ones in, and so on. */
function quantileSpread(result: ResultTable, levels: readonly number[]): Spread {
  const pairs = levels.slice(0, levels.length >> 1).map((level, i) => [level, levels[levels.length - 1 - i]]);
  const names = pairs.map((pair) => `${pair.map((level) => formatNumber(100 * level)).join(" to ")} %`);
  return {
    caption: `${pairs.length > 1 ? "Bands" : "Band"}: ${names.join(" and ")} of the runs.`,
    bandsOf: (column) =>
      pairs.map(([low, high]) => ({ lower: result.series(column, low), upper: result.series(column, high) })),
  };
}

function varies({ data, runs }: ResultTable): boolean {
  return data.sd !== undefined && runs > 1;
}

function spreadOf(result: ResultTable, options: OptionsOf<"xy">): Spread | undefined {
  const { band } = options;
  if (band === "none" || !varies(result)) return undefined;
  if (band === "range") {
    return {
      caption: "Band: minimum to maximum.",
      bandsOf: (column) => [{ lower: result.series(column, "min"), upper: result.series(column, "max") }],
    };
  }
  if (band === "sd") return deviationSpread(result);
  const recorded = result.data.quantiles?.map(({ level }) => level) ?? [];
  const levels = options.levels.length > 0 ? levelsOf(options) : recorded;
  if (levels.length > 1) return quantileSpread(result, levels);
  const spread = deviationSpread(result);
  const wanted = band === "quantiles" || options.levels.length > 0;
  return wanted ? { ...spread, caption: `${spread.caption} A band of quantiles takes two levels.` } : spread;
}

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
  const centre = options.centre === "median" && varies(result) ? MEDIAN : "mean";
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
  const shared = { xName: options.xColumn || "Time", ordered, end: ordered ? input.end : undefined };
  const basis = centre === MEDIAN ? `Median of ${counted(result.runs, "run")}.` : meanCaption(input);
  const caption = [basis, spread?.caption, stopCaption(input), omission];
  if (options.panels === "each" || (options.panels === "automatic" && readBetterApart(lines, options))) {
    const charts = lines.map((line) => lineChart({ ...shared, lines: [line], heading: line.name }, options));
    return composeFigure(input, { caption, charts });
  }
  return composeFigure(input, {
    caption,
    charts: [lineChart({ ...shared, lines, yName: quantityOf(input, drawn) }, options)],
    legend: { entries: lines.map((line) => legendEntry(line, options)), options },
  });
}
