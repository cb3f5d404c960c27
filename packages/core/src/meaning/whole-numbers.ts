import type { UserFunction } from "../net/net.ts";

/** A computed count is taken as whole within this ratio, so that 0.57 * 100 is 57. */
const ROUNDING = 1e-12;
/** However large the count, this much of a token is more than rounding. */
const MOST_ROUNDING = 1 / 1024;

/** The whole number that `value` is to within rounding, or else `value` itself. */
export function snapToWhole(value: number): number {
  const whole = Math.round(value);
  const slack = Math.min(ROUNDING * Math.max(1, Math.abs(whole)), MOST_ROUNDING);
  return Math.abs(value - whole) <= slack ? whole + 0 : value;
}

/** Whether the divisions in a function's body are cut toward zero, given whether its caller's are. @internal */
export function cutsDivisions({ returns }: Pick<UserFunction, "returns">, inCaller: boolean): boolean {
  return returns === undefined ? inCaller : returns === "int";
}

/** Whether a discrete marking that has this value in real numbers gets its divisions cut instead. @internal */
export function needsCutting(marking: number): boolean {
  return Number.isFinite(marking) && !Number.isInteger(snapToWhole(marking));
}
