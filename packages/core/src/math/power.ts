import { EXP_RANGE, wideExp } from "./exponential.ts";
import { wideLog } from "./logarithm.ts";
import { copySign, wideProduct } from "./toolkit.ts";

const LARGEST_MULTIPLIED = 6;
const LARGEST_MULTIPLIED_FOR_WHOLE_BASE = 22;
const SAFE_MAGNITUDE = 1e300;

function powerOfMagnitude(x: number, y: number): number {
  const extreme = x > 1 === y > 0 ? Infinity : 0;
  if (x === 1) return x;
  if (x === 0 || x === Infinity) return extreme;
  const logarithm = wideLog(x);
  if (Math.abs(logarithm.high * y) > EXP_RANGE) return extreme;
  const { high, low } = wideProduct(logarithm, { high: y, low: 0 });
  return wideExp(high, low);
}

/** As JavaScript's `**`, except that 1 to any power is 1, and that it gives the same bits on every engine. */
export function pow(x: number, y: number): number {
  const isWhole = Math.trunc(y) === y;
  if (isWhole && Math.abs(y) <= (Math.trunc(x) === x ? LARGEST_MULTIPLIED_FOR_WHOLE_BASE : LARGEST_MULTIPLIED)) {
    let product = 1;
    for (let bits = Math.abs(y), square = x; bits > 0; bits >>= 1, square *= square) if (bits & 1) product *= square;
    if (y >= 0) return product;
    if (Math.abs(product) < SAFE_MAGNITUDE && Math.abs(product) > 1 / SAFE_MAGNITUDE) return 1 / product;
  }
  if (x === 1) return x;
  const hasNoRealRoot = x < 0 && x > -Infinity && !isWhole;
  if (Number.isNaN(x) || Number.isNaN(y) || hasNoRealRoot || (x === -1 && Math.abs(y) === Infinity)) return NaN;
  const isOdd = isWhole && Math.trunc(y * 0.5) !== y * 0.5;
  return copySign(powerOfMagnitude(Math.abs(x), y), isOdd ? x : 1);
}
