import { counted, isModelError, nearestRow, type Net, warning, type WorkContext } from "@hypetri/core";
import { type Cloud, quantiles, resampled } from "../numerics/cloud.ts";
import { Random } from "../numerics/random.ts";
import type { Labelled } from "../plots/data-panels.ts";
import type { Measurement } from "../problem/measurements.ts";
import type { Objective, Series } from "../problem/objective.ts";
import { conditionName, curveTimes, valuesUnder } from "../tables/condition-models.ts";
import { givenError } from "../tables/likelihood.ts";
import type { TableProblem } from "../tables/problem.ts";
import type { Posterior } from "./posterior.ts";
import { finish } from "./random-problem.ts";

interface Band {
  readonly lower: Float64Array;
  readonly median: Float64Array;
  readonly upper: Float64Array;
}

/** What the posterior foretells of one observable under one condition. The bands hold the central 90 %. */
export interface Prediction extends Labelled {
  readonly measurements: readonly Pick<Measurement, "time" | "value">[];
  readonly times: readonly number[];
  readonly model: Band;
  /** With the errors of measurement. */
  readonly measured: Band;
}

const RUNS = 300;
const MOST_SLICES = 10_000;

function bandOf(rows: readonly number[][]): Band {
  const levels = rows.map((row) =>
    quantiles(
      row,
      row.map(() => 1),
      [0.05, 0.5, 0.95],
    ),
  );
  const [lower, median, upper] = [0, 1, 2].map((level) => Float64Array.from(levels, (row) => row[level]));
  return { lower, median, upper };
}

function warnOfFailed(count: number, { warn }: WorkContext): void {
  const message = `the band leaves out ${counted(count, "run")} that failed`;
  if (count > 0) warn(warning(message, { code: "analysis/failed-predictions" }));
}

function withError(value: number, error: number, log: boolean): number {
  return log ? value * Math.exp(error) : value + error;
}

/** For an objective that knows its errors at any values. They are drawn as normal ones, and steady states are left out. */
export async function predictSeries(
  objective: Objective,
  posterior: Cloud,
  context: WorkContext,
): Promise<Prediction[]> {
  const runs: Series[][] = [];
  for (const values of resampled(posterior, RUNS)) {
    await context.pause();
    try {
      runs.push(await objective.series(values));
    } catch (error) {
      if (!isModelError(error)) throw error;
    }
  }
  warnOfFailed(RUNS - runs.length, context);
  const normals = new Random(context.seed, -2).normals(RUNS);
  return (runs[0] ?? []).flatMap(({ observable, condition, log, curve, times: measuredAt, measured }, index) => {
    if (!curve) return [];
    const rows = curve.times.map((_, at) => runs.map((all) => all[index].curve?.values[at] ?? NaN));
    const noisy = rows.map((row, at) => {
      const nearest = nearestRow(measuredAt, curve.times[at]);
      return row.map((value, run) => withError(value, runs[run][index].sd[nearest] * normals[run], log));
    });
    const measurements = measuredAt.flatMap((time, i) => (time < Infinity ? { time, value: measured[i] } : []));
    return {
      observable,
      condition,
      log,
      measurements,
      times: curve.times,
      model: bandOf(rows),
      measured: bandOf(noisy),
    };
  });
}

export async function predict(
  net: Net,
  problem: TableProblem,
  posterior: Posterior,
  context: WorkContext,
): Promise<Prediction[]> {
  const { observables, conditions, parameters, supplied } = problem;
  const columns = observables.map(({ name }) => name);
  const random = new Random(context.seed, -2);
  // The same draws at all times, which keeps the bands smooth.
  const normals = random.normals(RUNS);
  const predictions: Prediction[] = [];
  for (const condition of conditions) {
    const times = curveTimes(condition);
    const model = await context.prepare(net, { times, columns, set: { ...supplied, ...condition.set } });
    const tables: Float64Array[] = [];
    for (const values of resampled(posterior, RUNS)) {
      await context.pause();
      const table = new Float64Array(times.length * columns.length);
      try {
        model.setValues(valuesUnder(condition, parameters, values));
        if ((await finish(model.start(random.runIndex(), table), MOST_SLICES, context.pause)) < Infinity)
          tables.push(table);
      } catch (error) {
        if (!isModelError(error)) throw error;
      }
    }
    warnOfFailed(RUNS - tables.length, context);
    for (const [column, { name, log }] of observables.entries()) {
      const measurements = condition.measurements.filter(({ observable }) => observable === column);
      if (measurements.length === 0) continue;
      const rows = times.map((_, row) => tables.map((table) => table[row * columns.length + column]));
      const measuredAt = measurements.map(({ time }) => time);
      const noisy = rows.map((row, at) => {
        const nearest = measurements[nearestRow(measuredAt, times[at])];
        const sd = givenError(nearest, log) || posterior.errors[column] || 0;
        return row.map((value, run) => withError(value, sd * normals[run], log));
      });
      const label = { observable: name, condition: conditionName(condition), log };
      predictions.push({ ...label, measurements, times, model: bandOf(rows), measured: bandOf(noisy) });
    }
  }
  return predictions;
}
