import { LN2_HIGH, LN2_LOW } from "./exponential.ts";
import { exactProduct, exactSum, polynomial, powerOfTwo, upperWord, wideProduct, type Wide } from "./toolkit.ts";

const SMALLEST_NORMAL = 2.2250738585072014e-308;
const MANTISSA_BITS = 52;
const TWO_THIRDS_LOW = 3.700743415417188e-17;
const LOG10E: Wide = { high: Math.LOG10E, low: 1.098319650216765e-17 };

const series = /* @__PURE__ */ polynomial(10, (i) => 2 / (2 * i + 3));
const higherSeries = /* @__PURE__ */ polynomial(11, (i) => 2 / (2 * i + 5));

/** x = 2^k (1 + f), with 1 + f between √½ and √2. */
function reduce(x: number): { k: number; f: number } {
  const lift = x < SMALLEST_NORMAL ? MANTISSA_BITS : 0;
  const normal = x * powerOfTwo(lift);
  const exponent = (upperWord(normal) >> 20) - 1023;
  const mantissa = normal / powerOfTwo(exponent);
  return mantissa < Math.SQRT2
    ? { k: exponent - lift, f: mantissa - 1 }
    : { k: exponent - lift + 1, f: mantissa / 2 - 1 };
}

function atExtreme(x: number): number {
  return x === 0 ? -Infinity : Math.sqrt(x);
}

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return atExtreme(x);
  const { k, f } = reduce(x);
  const s = f / (f + 2);
  const square = s * s;
  return k * LN2_HIGH + (f - (s * (f - square * series(square)) - k * LN2_LOW));
}

export function log1p(x: number): number {
  const sum = x + 1;
  return x === Infinity ? x : log(sum) + (x - (sum - 1)) / sum;
}

/** ln x to about 64 bits, for a positive and finite x. */
export function wideLog(x: number): Wide {
  const { k, f } = reduce(x);
  const divisor = exactSum(2, f);
  const quotient = f / divisor.high;
  const back = exactProduct(quotient, divisor.high);
  const s = { high: quotient, low: (f - back.high - back.low - quotient * divisor.low) / divisor.high };

  const square = wideProduct(s, s);
  const factor = exactSum(2 / 3, square.high * higherSeries(square.high) + TWO_THIRDS_LOW);
  const tail = wideProduct(wideProduct(square, s), factor);

  const fraction = exactSum(s.high * 2, tail.high);
  const total = exactSum(k * LN2_HIGH, fraction.high);
  return exactSum(total.high, total.low + fraction.low + tail.low + s.low * 2 + k * LN2_LOW);
}

export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return atExtreme(x);
  const { high, low } = wideProduct(wideLog(x), LOG10E);
  return high + low;
}
