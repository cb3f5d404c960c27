import { exactSum, inverseFactorial, nearest, polynomial, powerOfTwo } from "./toolkit.ts";

export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;
export const EXP_RANGE = 750;

const series = /* @__PURE__ */ polynomial(12, (i) => inverseFactorial(i + 2));

/** e^r - 1 - r */
function curvature(r: number): number {
  return r * r * series(r);
}

function timesPowerOfTwo(value: number, k: number): number {
  return value * powerOfTwo(k >> 1) * powerOfTwo(k - (k >> 1));
}

export function exp(x: number): number {
  const within = Math.max(Math.min(x, EXP_RANGE), -EXP_RANGE);
  const k = nearest(within * Math.LOG2E);
  const r = within - k * LN2_HIGH - k * LN2_LOW;
  return timesPowerOfTwo(curvature(r) + r + 1, k);
}

/** e^x - 1, for x from 0 to 700. */
export function expm1(x: number): number {
  const k = nearest(x * Math.LOG2E);
  const r = x - k * LN2_HIGH - k * LN2_LOW;
  const scale = powerOfTwo(k);
  return (curvature(r) + r) * scale + (scale - 1);
}

/** e^(high + low) within `EXP_RANGE`. */
export function wideExp(high: number, low: number): number {
  const k = nearest(high * Math.LOG2E);
  const r = exactSum(high - k * LN2_HIGH, low - k * LN2_LOW);
  const linear = exactSum(1, r.high);
  return timesPowerOfTwo(linear.high + (linear.low + r.low * linear.high + curvature(r.high)), k);
}
