import type { Experiment, ModelValues, Net, PreparedModel, WorkContext } from "@hypetri/core";
import type { MeasuredCondition, Measurements } from "../problem/measurements.ts";
import type { Parameter } from "../problem/objective.ts";

/** A prepared model that records the observables at all times of a condition. */
export interface ConditionModel extends MeasuredCondition {
  readonly model: PreparedModel;
  /** The cell of the model's table for each measurement. */
  readonly cells: Int32Array;
}

/** Beyond this many, conditions share models. */
const MOST_MODELS = 16;
const CURVE_POINTS = 200;

export function timesOf(conditions: readonly MeasuredCondition[]): number[] {
  const times = conditions.flatMap(({ measurements }) => measurements.map(({ time }) => time));
  return [...new Set(times)].sort((a, b) => a - b);
}

/** Even steps from 0 to a condition's last measurement, and the measurements' own times. */
export function curveTimes(condition: MeasuredCondition): number[] {
  const own = timesOf([condition]);
  const even = Array.from({ length: CURVE_POINTS }, (_, i) => (own[own.length - 1] * i) / CURVE_POINTS);
  return [...new Set([...even, ...own])].sort((a, b) => a - b);
}

export function conditionName({ set }: MeasuredCondition): string {
  return Object.entries(set)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

/** With a model of its own, a condition runs only to its own end, and a constant that shapes the net is unfolded once. */
export async function prepareConditions(
  net: Net,
  { observables, conditions }: Measurements,
  { prepare }: WorkContext,
  settings: Experiment,
): Promise<ConditionModel[]> {
  const columns = observables.map(({ name }) => name);
  const shared: { model: PreparedModel; rows: Map<number, number> }[] = [];
  for (let first = 0; first < Math.min(conditions.length, MOST_MODELS); first++) {
    const members = conditions.filter((_, i) => i % MOST_MODELS === first);
    const times = timesOf(members);
    const set = { ...settings.set, ...(members.length === 1 && members[0].set) };
    const model = await prepare(net, { ...settings, set, times, columns });
    shared.push({ model, rows: new Map(times.map((time, row) => [time, row])) });
  }
  return conditions.map((condition, i) => {
    const { model, rows } = shared[i % MOST_MODELS];
    const cells = Int32Array.from(
      condition.measurements,
      ({ time, observable }) => (rows.get(time) as number) * columns.length + observable,
    );
    return { ...condition, model, cells };
  });
}

/** The values that a condition's model takes for these values of the parameters. */
export function valuesUnder(
  { set }: MeasuredCondition,
  parameters: readonly Parameter[],
  values: Float64Array,
): ModelValues {
  return { set: { ...set, ...Object.fromEntries(parameters.map(({ name }, i) => [name, values[i]])) } };
}
