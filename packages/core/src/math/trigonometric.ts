import { copySign, exactProduct, exactSum, inverseFactorial, nearest, polynomial } from "./toolkit.ts";
import { powerOfTwo, upperWord } from "./toolkit.ts";

/** π/2 as the sum of three doubles. */
const HALF_PI = [1.5707963267948966, 6.123233995736766e-17, -1.4973849048591698e-33] as const;
const MODERATE_ANGLE = 1e12;
/** The bits of 2/π that the largest double needs. */
const BITS = 64n * 19n;

const alternating = (i: number): number => (i % 2 ? 1 : -1);
const cosineSeries = /* @__PURE__ */ polynomial(8, (i) => alternating(i) * inverseFactorial(2 * i + 2));
const sineSeries = /* @__PURE__ */ polynomial(8, (i) => alternating(i) * inverseFactorial(2 * i + 3));
const arctangentSeries = /* @__PURE__ */ polynomial(20, (i) => alternating(i) / (2 * i + 3));

/** A whole number of quarter turns, and a rest of at most π/4. */
interface Quadrant {
  readonly turns: number;
  readonly rest: number;
}

let twoOverPi: bigint | undefined;

/** 2/π times 2^BITS, by Machin's formula. @internal */
export function bitsOfTwoOverPi(): bigint {
  const one = 1n << BITS;
  const arccot = (x: bigint): bigint => {
    let sum = 0n;
    for (let term = one / x, n = 1n; term !== 0n; term /= -x * x, n += 2n) sum += term / n;
    return sum;
  };
  return (twoOverPi ??= (2n * one * one) / (16n * arccot(5n) - 4n * arccot(239n)));
}

function subtractTurns(angle: number): Quadrant {
  const k = nearest(angle * (2 / Math.PI));
  const first = exactProduct(k, HALF_PI[0]);
  const second = exactProduct(k, HALF_PI[1]);
  const small = exactSum(first.low, second.high);
  return { turns: k % 4, rest: angle - first.high - small.high - (small.low + second.low + k * HALF_PI[2]) };
}

function multiplyModuloTurn(angle: number): Quadrant {
  const exponent = (upperWord(angle) >> 20) - 1075;
  const mantissa = BigInt(angle / powerOfTwo(exponent));
  const window = (n: number): bigint =>
    BigInt.asUintN(64, bitsOfTwoOverPi() >> (BITS - BigInt(exponent + 62 + 64 * n)));
  const [a, b, c, d] = [mantissa, window(1)].flatMap((word) => [word >> 32n, word & 0xffffffffn]);
  const product = mantissa * window(0) + a * c + ((a * d) >> 32n) + ((b * c) >> 32n);
  return {
    turns: Number(BigInt.asUintN(64, product + (1n << 61n)) >> 62n),
    rest: Number(BigInt.asIntN(64, product << 2n)) * (HALF_PI[0] / powerOfTwo(64)),
  };
}

/** sin(angle + quarters π/2), for an angle that is not negative. */
function shiftedSine(angle: number, quarters: number): number {
  if (!(angle < Infinity)) return NaN;
  const reduce = angle < MODERATE_ANGLE ? subtractTurns : multiplyModuloTurn;
  const { turns, rest } = angle > Math.PI / 4 ? reduce(angle) : { turns: 0, rest: angle };
  const quadrant = turns + quarters;
  const square = rest * rest;
  const value = quadrant & 1 ? square * cosineSeries(square) + 1 : square * sineSeries(square) * rest + rest;
  return quadrant & 2 ? -value : value;
}

export function sin(x: number): number {
  return shiftedSine(Math.abs(x), 0) * copySign(1, x);
}

export function cos(x: number): number {
  return shiftedSine(Math.abs(x), 1);
}

export function tan(x: number): number {
  return sin(x) / cos(x);
}

export function atan(x: number): number {
  const size = Math.abs(x);
  const eighths = Number(size > Math.SQRT2 - 1) + Number(size > Math.SQRT2 + 1);
  const t = eighths === 0 ? size : eighths === 1 ? (size - 1) / (size + 1) : -1 / size;
  const tail = t * t * arctangentSeries(t * t);
  return copySign(eighths * (HALF_PI[0] / 2) + (t + (t * tail + eighths * (HALF_PI[1] / 2))), x);
}

export function asin(x: number): number {
  return atan(x / Math.sqrt((1 - x) * (x + 1)));
}

export function acos(x: number): number {
  return atan(Math.sqrt((1 - x) / (x + 1))) * 2;
}
