/**
 * The elementary functions in this folder take the same steps as the kernel's in WebAssembly, which explain them, and
 * use only operations that IEEE 754 fixes. So they give the kernel's bits on every engine, which `Math` does not.
 */

const bytes = new DataView(new ArrayBuffer(8));

/** The sign, the exponent and the first 20 bits of the mantissa. */
export function upperWord(x: number): number {
  bytes.setFloat64(0, x);
  return bytes.getInt32(0);
}

/** For an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bytes.setInt32(0, (exponent + 1023) << 20);
  bytes.setInt32(4, 0);
  return bytes.getFloat64(0);
}

export function copySign(size: number, sign: number): number {
  return sign < 0 || Object.is(sign, -0) ? -Math.abs(size) : Math.abs(size);
}

/** The nearest whole number, and of two the even one. */
export function nearest(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function inverseFactorial(n: number): number {
  let product = 1;
  for (let factor = 2; factor <= n; factor++) product *= factor;
  return 1 / product;
}

/** Σ coefficient(i) x^i for i below `terms`, by Estrin's scheme. */
export function polynomial(terms: number, coefficient: (i: number) => number): (x: number) => number {
  const coefficients = Float64Array.from({ length: terms }, (_, i) => coefficient(i));
  const parts = new Float64Array(terms);
  return (x) => {
    for (let from = coefficients, count = terms, power = x; count > 1; from = parts, power *= power) {
      for (let i = 0; i < count; i += 2) parts[i >> 1] = i + 1 < count ? from[i] + from[i + 1] * power : from[i];
      count = (count + 1) >> 1;
    }
    return parts[0];
  };
}

/** A number to about twice a double's precision, as the unevaluated sum of two. */
export interface Wide {
  readonly high: number;
  readonly low: number;
}

export function exactSum(a: number, b: number): Wide {
  const high = a + b;
  const takenOfB = high - a;
  return { high, low: a - (high - takenOfB) + (b - takenOfB) };
}

function upperHalf(x: number): number {
  const scaled = x * 0x8000001;
  return scaled - (scaled - x);
}

export function exactProduct(a: number, b: number): Wide {
  const x = upperHalf(a);
  const y = upperHalf(b);
  const high = a * b;
  return { high, low: x * y - high + x * (b - y) + (a - x) * y + (a - x) * (b - y) };
}

export function wideProduct(a: Wide, b: Wide): Wide {
  const { high, low } = exactProduct(a.high, b.high);
  return { high, low: low + (a.high * b.low + a.low * b.high) };
}
