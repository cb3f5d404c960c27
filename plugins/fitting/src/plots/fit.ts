import { type Figure, type FigureCanvas, UsageError } from "@hypetri/core";
import type { PanelFigure } from "@hypetri/views/charts";
import { RISE_95 } from "../fit/profile.ts";
import type { Search } from "../fit/search.ts";
import { SAME_COST } from "../fit/starts.ts";
import type { Series } from "../problem/objective.ts";
import type { Space } from "../problem/space.ts";
import { dots, drawGrown, guide, panelsByObservable } from "./data-panels.ts";

interface Fitted {
  readonly space: Space;
  readonly search?: Search;
  series(): Promise<Series[]>;
}

/** Steady states are drawn a little beyond the last finite time. */
function placed(all: readonly Series[]): { series: Series[]; note: string | false } {
  const times = all.flatMap((series) => series.times);
  const beyond = 1.1 * times.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 0) || 1;
  return {
    series: all.map((series) => ({ ...series, times: series.times.map((time) => Math.min(time, beyond)) })),
    note: times.includes(Infinity) && "Steady states stand at the right end.",
  };
}

function dataFigure(all: readonly Series[]): PanelFigure {
  const { series, note } = placed(all);
  const panels = panelsByObservable(series, ({ condition, times, measured, simulated, sd, log, curve }, turn) => {
    const end = (i: number, side: number): number =>
      log ? measured[i] * Math.exp(side * sd[i]) : measured[i] + side * sd[i];
    const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
    const [xs, ys] = curve ? [curve.times, curve.values] : [order.map((i) => times[i]), order.map((i) => simulated[i])];
    const bars = { xs: times.flatMap((t) => [t, t, t]), ys: times.flatMap((_, i) => [end(i, -1), end(i, 1), NaN]) };
    const lone = new Set(xs).size < 2 ? dots(xs, ys, turn).map((mark) => ({ ...mark, hollow: true, radius: 4 })) : [];
    return {
      curves: [
        { name: condition, xs, ys, turn },
        { ...bars, turn, width: 0.75 },
      ],
      marks: [...lone, ...dots(times, measured, turn)],
    };
  });
  return { title: "The data and the model", caption: ["Bars reach one error to each side.", note], panels };
}

function residualFigure(all: readonly Series[]): PanelFigure {
  const { series, note } = placed(all);
  const panels = panelsByObservable(series, ({ condition, times, residuals }, turn) => ({
    curves: [{ name: condition, xs: [], ys: [], turn }],
    marks: dots(times, residuals, turn),
  })).map((panel) => {
    const end = (panel.marks ?? []).reduce((last, { x }) => Math.max(last, x), 0);
    const levels = [-2, 0, 2].map((level) => guide([0, end], [level, level]));
    return { ...panel, logY: false, curves: [...levels, ...(panel.curves ?? [])] };
  });
  const caption = ["Measured less simulated, in errors.", "Expect no pattern, and 1 in 20 beyond ±2.", note];
  return { title: "Residuals", caption, panels };
}

function startsFigure({ starts, best }: Search): PanelFigure {
  const rises = starts.filter(({ failure }) => !failure).map(({ cost }) => Math.max(cost - best.cost, 0));
  const every = Math.ceil(rises.length / 500);
  const marks = rises.flatMap((rise, i) =>
    i % every === 0 ? { x: i + 1, y: 1 + rise, turn: rise < SAME_COST ? 0 : 1, radius: 2.25 } : [],
  );
  const failed = starts.length - rises.length;
  const panel = { xName: "Start", yName: "1 + shortfall in log-likelihood", logY: true, marks };
  return {
    title: "The starts in order",
    caption: ["Each level is a local optimum; the best should be a wide one.", failed > 0 && `${failed} more failed.`],
    panels: [{ ...panel, curves: [guide([0, rises.length + 1], [1 + RISE_95, 1 + RISE_95], "95 % threshold")] }],
  };
}

function profileFigure({ branches, best }: Search, space: Space): PanelFigure {
  if (!branches) throw new UsageError("there are no profiles to draw", "Ask for them with --intervals.");
  const panels = space.parameters.map(({ name, log }, i) => {
    const points = branches.slice(2 * i, 2 * i + 2).flatMap((branch) => branch.points);
    points.sort((a, b) => a.x[i] - b.x[i]);
    const xs = points.map(({ x }) => space.valueOf(i, x[i]));
    const ys = points.map(({ cost }) => Math.min(Math.max(cost - best.cost, 0), 2 * RISE_95));
    // Between separate optima the profile is not known.
    const pieces = [...ys.keys()].flatMap((at) => (Math.min(ys[at - 1], ys[at]) > RISE_95 + SAME_COST ? [-1, at] : at));
    const curve = { xs: pieces.map((at) => xs[at] ?? NaN), ys: pieces.map((at) => ys[at] ?? NaN), turn: 0 };
    const [first, last] = [xs[0], xs[xs.length - 1]];
    return {
      ...{ xName: name, logX: log && last > 10 * first },
      curves: [guide([first, last], [RISE_95, RISE_95]), curve],
      marks: [{ x: space.valueOf(i, best.x[i]), y: 0, turn: 0, radius: 3 }],
    };
  });
  const caption = [
    "The loss in log-likelihood with the other parameters fitted again.",
    "The 95 % interval lies below the dashes.",
  ];
  return { title: "Profile likelihoods", caption, panels };
}

async function figureOf(name: string | undefined, { space, search, series }: Fitted): Promise<PanelFigure> {
  if (name === "residuals") return residualFigure(await series());
  if (name !== "starts" && name !== "profiles") return dataFigure(await series());
  if (!search) throw new UsageError(`--evaluate has no ${name} to draw`);
  return name === "starts" ? startsFigure(search) : profileFigure(search, space);
}

export async function drawFit(name: string | undefined, canvas: FigureCanvas, fitted: Fitted): Promise<Figure> {
  return drawGrown(canvas, await figureOf(name, fitted));
}

export function drawData(canvas: FigureCanvas, series: readonly Series[]): Figure {
  return drawGrown(canvas, dataFigure(series));
}
