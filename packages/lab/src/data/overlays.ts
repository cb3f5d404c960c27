import type { Net, Overlay, OverlaySeries } from "@hypetri/core";
import { conditionsOf } from "../setup/conditions.ts";
import type { Trial } from "../setup/setup.ts";
import { formulaOf, trialValues } from "../setup/values.ts";
import type { MeasuredColumn } from "./measurement-plan.ts";

/** The points travel with each drawing, so those of a longer file are thinned. */
const MOST_POINTS = 20_000;

/** A file of measurements, ready to be drawn. */
export interface MeasuredPoints {
  readonly series: readonly OverlaySeries[];
  /** One row in so many is among them. */
  readonly every: number;
}

/** The rows that agree in these columns, by their cells there. */
export function rowsAlike(columns: readonly ArrayLike<number | string>[], count: number): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (let row = 0; row < count; row++) {
    const key = columns.map((column) => column[row]).join(", ");
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(row);
  }
  return groups;
}

/** A series for each column and condition. */
export function pointsOf(columns: readonly MeasuredColumn[]): MeasuredPoints {
  const taking = (as: MeasuredColumn["as"]): MeasuredColumn[] => columns.filter((column) => column.as === as);
  const [[time], conditions, measured] = [taking("time"), taking("condition"), taking("values")];
  const groups = rowsAlike(
    conditions.map(({ numbers }) => numbers),
    time.numbers.length,
  );
  const every = Math.ceil(time.numbers.length / MOST_POINTS);
  const series = [...groups.values()].flatMap((all) => {
    const given = conditions.map(({ name, numbers }) => [name, numbers[all[0]]] as const);
    const at = Object.fromEntries(given.filter(([, value]) => !Number.isNaN(value)));
    const rows = all.filter((_, i) => i % every === 0);
    const pick = ({ numbers }: MeasuredColumn): Float64Array => Float64Array.from(rows, (row) => numbers[row]);
    const times = pick(time);
    return measured.map((column): OverlaySeries => {
      const { name = "" } = column;
      const copy = measured.filter((one) => one.name === name).indexOf(column);
      const own = taking("errors").filter((one) => one.name === name);
      const errors = own.at(copy) ?? own.at(0);
      return { name, at, times, values: pick(column), errors: errors && pick(errors) };
    });
  });
  return { series, every };
}

/** NaN where it is no plain number. */
function valueIn(net: Net, name: string): number {
  const element = [...net.constants, ...net.places].find((one) => one.name === name);
  return element ? Number(formulaOf(net, element)) : NaN;
}

/**
 * What to draw of a file over the result of a trial: the rows that were measured under its values. If there are none, all
 * are drawn, and the legend says so.
 */
export function overlayOf(name: string, { series, every }: MeasuredPoints, trial: Trial): Overlay {
  const { net, setup } = trial;
  const varied = new Set([
    ...(setup.experiment === "scan" ? setup.axes.map((axis) => axis.name) : []),
    ...(conditionsOf(setup) ?? []).flatMap(({ set = {} }) => Object.keys(set)),
  ]);
  const fixed = [...new Set(series.flatMap(({ at = {} }) => Object.keys(at)))].filter((key) => !varied.has(key));
  const tried = new Map(Object.entries(trialValues(trial)));
  const values = fixed.map((key) => tried.get(key) ?? valueIn(net, key));
  const fitting = series.filter(({ at = {} }) =>
    fixed.every((key, i) => Math.abs(Number(at[key] ?? valueIn(net, key)) - values[i]) <= 1e-9 * Math.abs(values[i])),
  );
  const conditions = fixed.map((key, i) => (fitting.length > 0 ? `${key} = ${values[i]}` : `every ${key}`));
  const label = [name, ...conditions, ...(every > 1 ? [`1 row in ${every}`] : [])].join(", ");
  return { label, kind: "points", series: fitting.length > 0 ? fitting : series };
}
