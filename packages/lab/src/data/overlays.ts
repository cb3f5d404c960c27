import type { Net, Overlay, OverlaySeries } from "@hypetri/core";
import { conditionsOf } from "../setup/conditions.ts";
import type { Trial } from "../setup/setup.ts";
import { formulaOf, trialValues } from "../setup/values.ts";
import type { MeasuredColumn } from "./measurement-plan.ts";

/** The points travel with each drawing, so those of a longer file are thinned. */
const MOST_POINTS = 20_000;

type Values = NonNullable<OverlaySeries["at"]>;

/** A file of measurements, ready to be drawn. */
export interface MeasuredPoints {
  readonly series: readonly OverlaySeries[];
  /** One row in so many of the fullest column is among them. */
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
  // A column that is seldom filled keeps all its points.
  const strides = measured.map(({ numbers }) => Math.ceil(numbers.filter(Number.isFinite).length / MOST_POINTS));
  const series = [...groups.values()].flatMap((all) => {
    const given = conditions.map(({ name, numbers }) => [name, numbers[all[0]]] as const);
    const at = Object.fromEntries(given.filter(([, value]) => !Number.isNaN(value)));
    return measured.map((column, k): OverlaySeries => {
      const rows = all.filter((row) => !Number.isNaN(column.numbers[row])).filter((_, i) => i % strides[k] === 0);
      const pick = ({ numbers }: MeasuredColumn): Float64Array => Float64Array.from(rows, (row) => numbers[row]);
      const { name = "" } = column;
      const copy = measured.filter((one) => one.name === name).indexOf(column);
      const own = taking("errors").filter((one) => one.name === name);
      const errors = own.at(copy) ?? own.at(0);
      return { name, at, times: pick(time), values: pick(column), errors: errors && pick(errors) };
    });
  });
  return { series, every: Math.max(1, ...strides) };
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
  const conditions = conditionsOf(setup) ?? [];
  const scanned = setup.experiment === "scan" ? setup.axes.map((axis) => axis.name) : [];
  const keys = [...new Set(series.flatMap(({ at = {} }) => Object.keys(at)))].filter((key) => !scanned.includes(key));
  const fixed = keys.filter((key) => !conditions.some(({ set = {} }) => Object.hasOwn(set, key)));
  const tried = trialValues(trial);
  const valueOf = (key: string, values: Values): number =>
    Object.hasOwn(values, key) ? Number(values[key]) : valueIn(net, key);
  const agrees = ({ at = {} }: OverlaySeries, names: readonly string[], values: Values): boolean =>
    names.every((key) => Math.abs(valueOf(key, at) - valueOf(key, values)) <= 1e-9 * Math.abs(valueOf(key, at)));
  const fitting = series.filter((one) => agrees(one, fixed, tried));
  const shown = (fitting.length > 0 ? fitting : series).map((one) => {
    const own = conditions.filter(({ set }) => agrees(one, keys, { ...tried, ...set }));
    return own.length === 1 ? { ...one, at: { ...one.at, Condition: own[0].name } } : one;
  });
  const which = fixed.map((key) => (fitting.length > 0 ? `${key} = ${valueOf(key, tried)}` : `every ${key}`));
  return {
    label: [name, ...which, ...(every > 1 ? [`1 row in ${every}`] : [])].join(", "),
    kind: "points",
    series: shown,
  };
}
