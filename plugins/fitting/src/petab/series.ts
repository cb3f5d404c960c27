import type { Series } from "../problem/objective.ts";
import { residualOf } from "./likelihood.ts";
import type { Experiment, Measurement, Observable } from "./study.ts";

const CURVE_POINTS = 100;

/** A measurement's simulated value and its noise. */
export type Prediction = readonly [simulated: number, noise: number];
export type Predict = (experiment: Experiment) => Promise<Map<Measurement, Prediction>>;

/** Points at which one curve passes all of these measurements' times. */
function curveThrough(measurements: readonly Measurement[], start: number): Measurement[] {
  const times = measurements.map(({ time }) => time).filter(Number.isFinite);
  const last = times.at(-1) ?? start;
  const even = Array.from({ length: CURVE_POINTS }, (_, i) => start + ((last - start) * i) / CURVE_POINTS);
  return [...new Set([...even, ...times])].sort((a, b) => a - b).map((time) => ({ ...measurements[0], time }));
}

/** One series for each observable and each choice of its placeholders' values. */
export async function seriesOf(
  experiment: Experiment,
  observables: readonly Observable[],
  predict: Predict,
): Promise<Series[]> {
  const { id, periods } = experiment;
  const groups = new Map<string, Measurement[]>();
  for (const measurement of periods.flatMap(({ measurements }) => measurements)) {
    const { observable, overrides } = measurement;
    const key = JSON.stringify([observable, overrides.slice(0, observables[observable].placeholders)]);
    if (!groups.get(key)?.push(measurement)) groups.set(key, [measurement]);
  }
  const start = periods.find((period) => period.start > -Infinity)?.start ?? 0;
  const curves = [...groups.values()].map((measurements) => curveThrough(measurements, start));
  const points = curves.flat().sort((a, b) => a.time - b.time);
  const measured = await predict(experiment);
  const between = await predict({
    id,
    periods: periods.map((period, index) => ({
      ...period,
      measurements: points.filter(({ time }) => time >= period.start && time < (periods[index + 1]?.start ?? Infinity)),
    })),
  });
  return [...groups.values()].map((measurements, index) => {
    const observable = observables[measurements[0].observable];
    const predictions = measurements.map((measurement) => measured.get(measurement) as Prediction);
    const curve = curves[index];
    return {
      observable: observable.id,
      condition: id,
      log: observable.scale !== "lin",
      times: measurements.map(({ time }) => time),
      measured: measurements.map(({ value }) => value),
      simulated: predictions.map(([simulated]) => simulated),
      sd: predictions.map(([, noise]) => (observable.scale === "log10" ? noise * Math.LN10 : noise)),
      residuals: measurements.map(({ value }, i) => residualOf(observable, value, ...predictions[i])),
      ...(curve.length > 1 && {
        curve: { times: curve.map(({ time }) => time), values: curve.map((point) => between.get(point)?.[0] ?? NaN) },
      }),
    };
  });
}
