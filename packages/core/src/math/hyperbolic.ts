import { exp, expm1 } from "./exponential.ts";
import { log, log1p } from "./logarithm.ts";
import { copySign } from "./toolkit.ts";

const ONE_SIDED = 20;
const LARGE = 1e9;

function halfExp(x: number): number {
  const root = exp(x * 0.5);
  return root * 0.5 * root;
}

export function sinh(x: number): number {
  if (Math.abs(x) > ONE_SIDED) return copySign(halfExp(Math.abs(x)), x);
  const excess = expm1(Math.abs(x));
  return copySign((excess + excess / (excess + 1)) * 0.5, x);
}

export function cosh(x: number): number {
  if (Math.abs(x) > ONE_SIDED) return halfExp(Math.abs(x));
  const growth = exp(Math.abs(x));
  return (growth + 1 / growth) * 0.5;
}

export function tanh(x: number): number {
  const excess = expm1(Math.min(Math.abs(x), ONE_SIDED) * 2);
  return copySign(excess / (excess + 2), x);
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  return copySign(size > LARGE ? log(size) + Math.LN2 : log1p(size + (x * x) / (Math.sqrt(x * x + 1) + 1)), x);
}

export function acosh(x: number): number {
  if (x < 1) return NaN;
  return x > LARGE ? log(x) + Math.LN2 : log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
}

export function atanh(x: number): number {
  return copySign(log1p((Math.abs(x) * 2) / (1 - Math.abs(x))) * 0.5, x);
}
