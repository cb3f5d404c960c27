import { type Figure, type FigureCanvas, UsageError } from "@hypetri/core";
import type { Panel, PanelFigure } from "@hypetri/views/charts";
import type { Sample } from "../infer/posterior.ts";
import type { Prediction } from "../infer/predictive.ts";
import { quantiles, resampled } from "../numerics/cloud.ts";
import type { Parameter } from "../problem/objective.ts";
import { dots, drawGrown, guide, panelsByObservable } from "./data-panels.ts";

const BINS = 24;
const PAIR_POINTS = 500;

function isWide({ log }: Parameter, values: readonly number[]): boolean {
  return log && values.reduce((a, b) => Math.max(a, b)) > 10 * values.reduce((a, b) => Math.min(a, b));
}

function histogram(parameter: Parameter, values: readonly number[], weights: Float64Array): Panel {
  const [least, q5, q95, most] = quantiles(values, weights, [0.001, 0.05, 0.95, 0.999]);
  const isWhole = values.every(Number.isInteger);
  const logX = !isWhole && isWide(parameter, [least, most]);
  const [to, back] = logX ? [Math.log, Math.exp] : [Number, Number];
  const first = isWhole ? least - 0.5 : to(least);
  const width = isWhole ? Math.ceil((most - least + 1) / BINS) : (to(most) - first) / BINS;
  const shares = new Float64Array(isWhole ? Math.ceil((most - first) / width) : BINS);
  values.forEach((value, i) => (shares[Math.floor((to(value) - first) / width)] += weights[i]));
  const xs = [...shares.keys()].flatMap((bin) => [back(first + bin * width), back(first + (bin + 1) * width)]);
  const ys = Float64Array.from(xs, (_, i) => shares[i >> 1]);
  const top = Math.max(...shares);
  const bands = [{ lower: new Float64Array(xs.length), upper: ys }];
  return {
    xName: parameter.name,
    logX,
    curves: [{ xs, ys, bands, turn: 0 }, ...[q5, q95].map((x) => guide([x, x], [0, top]))],
  };
}

function marginalFigure({ parameters, posterior: { points, weights } }: Sample): PanelFigure {
  const panels = parameters.map((parameter, i) =>
    histogram(
      parameter,
      points.map((values) => values[i]),
      weights,
    ),
  );
  return {
    title: "Marginal posteriors",
    caption: ["The share of the posterior in each bin. Dashes enclose the central 90 %."],
    panels,
  };
}

function pairFigure({ parameters, posterior }: Sample): PanelFigure {
  if (parameters.length < 2) throw new UsageError("one parameter makes no pairs", "Draw its marginals.");
  const points = resampled(posterior, PAIR_POINTS);
  const columns = parameters.map((_, i) => points.map((values) => values[i]));
  const panels = parameters.flatMap((down, i) =>
    parameters.slice(0, i).map((across, j) => ({
      ...{ xName: across.name, yName: down.name, logX: isWide(across, columns[j]), logY: isWide(down, columns[i]) },
      marks: dots(columns[j], columns[i], 0),
    })),
  );
  return { title: "Pairs of parameters", caption: [`${PAIR_POINTS} draws from the posterior.`], panels };
}

function predictiveFigure(predictions: readonly Prediction[]): PanelFigure {
  const panels = panelsByObservable(predictions, ({ condition, times, model, measured, measurements }, turn) => ({
    curves: [{ name: condition, xs: times, ys: model.median, bands: [measured, model], turn }],
    marks: dots(
      measurements.map(({ time }) => time),
      measurements.map(({ value }) => value),
      turn,
    ),
  }));
  const caption = ["The median and the central 90 % of new runs.", "A paler band adds any errors of measurement."];
  return { title: "The data under the predictive band", caption, panels };
}

export async function drawPosterior(name: string | undefined, canvas: FigureCanvas, sampled: Sample): Promise<Figure> {
  if (name === "predictive") return drawGrown(canvas, predictiveFigure(await sampled.predict()));
  return drawGrown(canvas, name === "pairs" ? pairFigure(sampled) : marginalFigure(sampled));
}
