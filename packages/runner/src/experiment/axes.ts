import {
  type Condition,
  didYouMean,
  type Experiment,
  type Net,
  type ScanAxis,
  scanValues,
  UsageError,
} from "@hypetri/core";
import { MAIN_SET } from "@hypetri/core/meaning";
import type { Overrides } from "./options.ts";

/** More than a table or a plot can be of use for, and few enough for the results to stand a chance in memory. */
const MAX_POINTS = 1e6;

/** `count` values from `from` to `to`, both included: evenly spaced, or with `log` in even ratios. */
export function axisOver(name: string, from: number, to: number, count: number, log = false): ScanAxis {
  if (!Number.isFinite(from) || !Number.isFinite(to)) throw new UsageError(`the range of "${name}" must be finite`);
  if (!Number.isInteger(count) || count < (from === to ? 1 : 2) || count > MAX_POINTS) {
    throw new UsageError(`the range of "${name}" needs a whole number of values from 2 to ${MAX_POINTS}, not ${count}`);
  }
  if (log && !(from > 0 && to > 0)) throw new UsageError(`the logarithmic range of "${name}" must lie above 0`);
  const values = Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === count - 1) return i === 0 ? from : to;
    const share = i / (count - 1);
    const value = log ? from * (to / from) ** share : (from * (count - 1 - i) + to * i) / (count - 1);
    // Rounding gives 0.3 and 10 where the arithmetic gave 0.30000000000000004 and 9.999999999999998.
    return Math.abs(value) < 1e-15 * Math.abs(from) && !log ? 0 : Number(value.toPrecision(14));
  });
  return { name, values, ...(log && { log }) };
}

/** The axis along which a scan goes through an experiment's conditions. */
export function conditionAxes(conditions: readonly Condition[] | undefined): ScanAxis[] {
  return conditions ? [{ name: "Condition", values: conditions.map(({ name }) => name), conditions }] : [];
}

export function refuseConditions(
  { conditions }: Experiment,
  hint = "Use `scan`; it needs nothing else to vary.",
): void {
  if (!conditions) return;
  throw new UsageError("conditions give a table each, and only a scan has room for them", hint);
}

/** A name may be both a group's and a constant's; the values then tell which is meant. */
function variesValueSets(net: Net, { name, values }: ScanAxis): boolean {
  const sets = net.valueSets.find(({ group }) => group === name)?.sets;
  if (!sets) return false;
  const isValue = [...net.constants, ...net.places].some((element) => element.name === name);
  return !isValue || values.every((value) => value === MAIN_SET || sets.includes(String(value)));
}

export function checkAxes(net: Net, axes: readonly ScanAxis[], base: Overrides): void {
  const choices = [base, ...axes.flatMap(({ conditions = [] }) => conditions)];
  let points = 1;
  for (const [index, axis] of axes.entries()) {
    const { name, values } = axis;
    points *= values.length;
    if (values.length === 0) throw new UsageError(`"${name}" is varied over no values`);
    if (axes.findIndex((other) => other.name === name) < index) throw new UsageError(`"${name}" is varied twice`);
    if (axis.conditions) continue;
    const isGroup = variesValueSets(net, axis);
    if (choices.some((choice) => Object.hasOwn((isGroup ? choice.valueSets : choice.set) ?? {}, name))) {
      throw new UsageError(`"${name}" is both set and varied`);
    }
    if (!isGroup) {
      const text = values.find((value) => typeof value !== "number" || !Number.isFinite(value));
      if (text === undefined) continue;
      const groups = net.valueSets.map(({ group }) => group);
      throw new UsageError(`"${name}" is no group of value sets, and "${text}" is no number`, didYouMean(name, groups));
    }
    const sets = [MAIN_SET, ...(net.valueSets.find(({ group }) => group === name)?.sets ?? [])];
    const unknown = values.map(String).find((value) => !sets.includes(value));
    if (unknown === undefined) continue;
    const hint = didYouMean(unknown, sets) ?? `Its sets are ${sets.join(", ")}.`;
    throw new UsageError(`group "${name}" has no value set "${unknown}"`, hint);
  }
  if (points > MAX_POINTS) throw new UsageError(`the scan has ${points} points, and the limit is ${MAX_POINTS}`);
}

/** Returns what gives the overrides at each point of a scan. */
export function overridesAlong(net: Net, axes: readonly ScanAxis[], base: Overrides): (point: number) => Overrides {
  const isGroup = axes.map((axis) => variesValueSets(net, axis));
  return (point) => {
    let { set, valueSets } = base;
    scanValues(axes, point).forEach((value, axis) => {
      const { name, conditions } = axes[axis];
      const change: Overrides | undefined = conditions
        ? conditions.find((condition) => condition.name === value)
        : isGroup[axis]
          ? { valueSets: { [name]: String(value) } }
          : { set: { [name]: Number(value) } };
      [set, valueSets] = [
        { ...set, ...change?.set },
        { ...valueSets, ...change?.valueSets },
      ];
    });
    return { limits: base.limits, set, valueSets };
  };
}
