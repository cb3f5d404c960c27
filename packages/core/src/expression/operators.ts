import { applyTableOperator, isTableOperator, type FlatTable } from "../flat/flat-table.ts";
import { exp } from "../math/exponential.ts";
import { acosh, asinh, atanh, cosh, sinh, tanh } from "../math/hyperbolic.ts";
import { log, log10 } from "../math/logarithm.ts";
import { pow } from "../math/power.ts";
import { acos, asin, atan, cos, sin, tan } from "../math/trigonometric.ts";
import type { BinaryOperator, ChainOperator, Operator, UnaryOperator } from "./expr.ts";

/** The largest n whose factorial is finite. */
const LARGEST_FACTORIAL = 170;

/** Of the whole part of n. */
function factorial(n: number): number {
  if (!(n >= 0)) return NaN;
  if (n >= LARGEST_FACTORIAL + 1) return Infinity;
  let product = 1;
  for (let factor = 2; factor <= n; factor++) product *= factor;
  return product;
}

/** n (n - 1) ... (n - k + 1) / k!, for real n and the whole part of k. */
function binomial(n: number, k: number): number {
  if (n < k || k < 0) return 0;
  const whole = Math.floor(k);
  const factors = Number.isInteger(n) ? Math.min(whole, n - whole) : whole;
  let product = n + k === n + k ? 1 : NaN;
  for (let i = 0; i < factors && product < Infinity; i++) product = (product * (n - i)) / (i + 1);
  return product;
}

const UNARY: Readonly<Record<UnaryOperator, (x: number) => number>> = {
  neg: (x) => -x,
  not: (x) => Number(x === 0),
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  sqrt: Math.sqrt,
  exp,
  log,
  log10,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  factorial,
};

const BINARY: Readonly<Record<BinaryOperator | ChainOperator, (a: number, b: number) => number>> = {
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  gt: (a, b) => Number(a > b),
  ge: (a, b) => Number(a >= b),
  eq: (a, b) => Number(a === b),
  ne: (a, b) => Number(a !== b),
  div: (a, b) => a / b,
  pow,
  rem: (a, b) => a - b * Math.trunc(a / b),
  binomial,
  // At time 0, before which every marking is the initial one.
  delay: (marking) => marking,
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  and: (a, b) => Number(a !== 0 && b !== 0),
  or: (a, b) => Number(a !== 0 || b !== 0),
  min: Math.min,
  max: Math.max,
};

const NEUTRAL: Readonly<Record<ChainOperator, number>> = {
  add: 0,
  mul: 1,
  and: 1,
  or: 0,
  min: Infinity,
  max: -Infinity,
};

/** The meaning of each operator: compiled code gives the same bits, on every engine. */
export function applyOperator(op: Operator, args: readonly number[]): number {
  if (op === "if") return args[0] !== 0 ? args[1] : args[2];
  if (op in UNARY) return UNARY[op as UnaryOperator](args[0]);
  const combine = BINARY[op as BinaryOperator];
  if (op in NEUTRAL) return args.reduce((result, arg) => combine(result, arg), NEUTRAL[op as ChainOperator]);
  return combine(args[0], args[1]);
}

/** The one rule for computing ahead of a run: an operator whose operands are all numbers has a value. @internal */
export function foldOperator(
  op: Operator,
  args: readonly { readonly op: string; readonly value?: number; readonly table?: FlatTable }[],
): number | undefined {
  for (let i = 0; i < args.length; i++) if (args[i].op !== "number") return undefined;
  if (isTableOperator(op))
    return applyTableOperator(op, args[0].table as FlatTable, args[1].value as number, args[2].value as number);
  return applyOperator(
    op,
    args.map(({ value }) => value as number),
  );
}
