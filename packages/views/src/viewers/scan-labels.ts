import { type ScanAxis, scanValues } from "@hypetri/core";
import { formatNumber } from "../plot/numbers.ts";

type Labels = (value: number | string) => string;

const [LEAST_DIGITS, ALL_DIGITS] = [4, 17];
const known = new WeakMap<ScanAxis, Labels>();

function labelsWith(digits: number): Labels {
  return (value) => (typeof value === "number" ? formatNumber(value, digits) : value);
}

/** Names an axis's values, with as many digits as it takes to tell them all apart. */
export function valueLabels(axis: ScanAxis): Labels {
  let labels = known.get(axis);
  if (labels) return labels;
  const values = [...new Set(axis.values)];
  let digits = LEAST_DIGITS;
  while (digits < ALL_DIGITS && new Set(values.map(labelsWith(digits))).size < values.length) digits++;
  known.set(axis, (labels = labelsWith(digits)));
  return labels;
}

export function pointName(axes: readonly ScanAxis[], point: number): string {
  return scanValues(axes, point)
    .map((value, axis) => (axes[axis].conditions ? value : `${axes[axis].name} = ${valueLabels(axes[axis])(value)}`))
    .join(", ");
}
