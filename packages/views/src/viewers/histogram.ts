import { counted, type Figure, type Histogram, type ShownColumn, UsageError, type ViewerInput } from "@hypetri/core";
import { barChart, barLegendEntry, type Bars } from "../plot/bar-chart.ts";
import { composeFigure } from "../plot/figure.ts";
import { formatNumber } from "../plot/numbers.ts";
import { THEMES } from "../svg/theme.ts";
import { countValues, joinBins } from "./bins.ts";
import { type BarOptions, optionsOf } from "./options.ts";
import { curveColour, drawnColumns, meanCaption, MOST_PANELS, quantityOf, stopCaption, timeCaption } from "./shown.ts";

/** Up to this many histograms get bins and axes that suit each. */
const MOST_SET_APART = 4;

function acrossRuns({ result, row }: ViewerInput, { column }: ShownColumn, interval: number): Histogram {
  const histogram = result.histogram(column, row);
  if (histogram) return joinBins(histogram, interval);
  throw new UsageError(
    "the result has no histograms across runs",
    "They take several runs that differ, and have to be asked for when simulating.",
  );
}

/** A line for each bin, after the cells of `lead`. A bin holds its lower edge, and not its upper one. */
function* binRecords(
  lead: readonly (string | number)[],
  { low, width, counts }: Histogram,
  { frequency }: BarOptions,
): Generator<(string | number)[]> {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const edge = (bin: number): number => Number((low + bin * width).toPrecision(14));
  for (const [bin, count] of counts.entries())
    yield [...lead, edge(bin), edge(bin + 1), frequency === "count" ? count : (100 * count) / total];
}

function binHeadings({ frequency }: BarOptions): string[] {
  return ["From", "To", frequency === "count" ? "Count" : "Percentage"];
}

export function drawHistogram(input: ViewerInput): Figure {
  const { result, theme } = input;
  const options = optionsOf<"histogram">(input);
  const { drawn, omission } = drawnColumns(input, MOST_PANELS);
  const overRuns = options.over === "automatic" ? result.data.histograms !== undefined : options.over === "runs";
  // Across runs each column has bins of its own width, and bars of different widths would not compare.
  const apart =
    options.panels === "each" || (options.panels === "automatic" && drawn.length <= MOST_SET_APART) || overRuns;

  const panelsOf = <Column>(all: Column[]): Column[][] => (apart ? all.map((curve) => [curve]) : [all]);
  const histogramsOf = (curves: readonly ShownColumn[]): Histogram[] => {
    if (overRuns) return curves.map((curve) => acrossRuns(input, curve, options.intervalWidth));
    const series = curves.map(({ column }) => result.series(column));
    return countValues(series, options.intervalWidth);
  };
  function* records(): Generator<(string | number)[]> {
    const time = overRuns ? [Number(result.times[input.row].toPrecision(15))] : [];
    yield ["Node", ...time.map(() => "Time"), ...binHeadings(options)];
    // Those that found no room in the figure follow, with bins of their own.
    const others = drawnColumns(input, Infinity).drawn.slice(drawn.length);
    for (const curves of [...panelsOf(drawn), ...others.map((curve) => [curve])]) {
      for (const [i, histogram] of histogramsOf(curves).entries())
        yield* binRecords([curves[i].name, ...time], histogram, options);
    }
  }

  const charts = panelsOf(drawn).map((curves) => {
    const histograms = histogramsOf(curves);
    const bars = curves.map((curve, i): Bars => ({
      ...histograms[i],
      name: curve.name,
      colour: curveColour(curve, curve.turn, theme),
    }));
    const xName = apart ? curves[0].name : quantityOf(input, curves);
    return barChart({ series: bars, xName, counted: overRuns ? "runs" : "rows" }, options);
  });
  const entries = drawn.map((curve) => barLegendEntry({ ...curve, colour: curveColour(curve, curve.turn, theme) }));
  const caption = overRuns
    ? [timeCaption(input), `Across ${counted(result.runs, "run")}.`]
    : [meanCaption(input), `Across the ${counted(result.times.length, "row")} of the time course.`];
  const legend = apart ? undefined : { entries, options };
  const parts = { caption: [...caption, stopCaption(input), omission], charts, legend, oneRow: overRuns };
  return { ...composeFigure(input, parts), records };
}

export function drawStopTimes(input: ViewerInput): Figure {
  const { stopTimes, runs } = input.result.data;
  if (!stopTimes) throw new UsageError("the result has no stop times", "Simulate with a stop condition.");
  const options = optionsOf<"stopTimes">(input);
  const { stopped, mean, sd } = stopTimes;
  const { histogram = { low: mean, width: 1, counts: Float64Array.of(stopped) } } = stopTimes;
  const colour = THEMES[input.theme].palette[0];
  const series = [{ ...joinBins(histogram, options.intervalWidth), name: "time", colour }];
  const xName = "Time at which the stop condition first held";
  const figure = composeFigure(input, {
    caption: [
      `It held in ${stopped.toLocaleString("en-GB")} of ${counted(runs, "run")}.`,
      stopped > 1 && `Among these: mean ${formatNumber(mean)}, standard deviation ${formatNumber(sd, 3)}.`,
      stopped === 1 && `At time ${formatNumber(mean, 8)}.`,
    ],
    charts: [barChart({ series, xName, counted: "runs" }, options)],
  });
  return { ...figure, records: () => [binHeadings(options), ...binRecords([], series[0], options)] };
}
