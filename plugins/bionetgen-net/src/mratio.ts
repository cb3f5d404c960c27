/**
 * BioNetGen's `mratio(a, b, z)` is M(a + 1, b + 1, z) / M(a, b, z), with Kummer's function M. His equation makes that
 * b s(0), where s(k) = 1 / (b + k - z + z (a + k + 1) s(k + 1)). Our formulas have no loops, so a net gets this continued
 * fraction to a fixed depth, as a function.
 */
import type { UserFunction } from "@hypetri/core";

const DEPTH = 48;
const AGREEMENT = 1e-10;
/** Up to this |z| the fraction holds for any a and b. Beyond, it may settle on a wrong value unless z < 0 < b and a < b. */
const SMALL = 8;
const MOST_TERMS = 2 ** 22;

function fraction(a: number, b: number, z: number, depth: number): number {
  let s = 0;
  for (let k = depth - 1; k >= 0; k--) s = 1 / (b + k - z + z * (a + k + 1) * s);
  return b * s;
}

function settled(a: number, b: number, z: number, depth: number): number {
  const [value, before] = [fraction(a, b, z, depth), fraction(a, b, z, depth - 1)];
  const holds = Math.abs(z) <= SMALL || (z < 0 && b > 0 && a < b);
  return holds && Math.abs(value - before) <= AGREEMENT * Math.abs(value) ? value : NaN;
}

/** M(p, q, x) / M(a, b, x) by the two series, unless their terms cancel. */
function bySeries(p: number, q: number, a: number, b: number, x: number): number {
  let [term, sum, size, otherTerm, otherSum, otherSize] = [1, 1, 1, 1, 1, 1];
  for (let n = 0; n < MOST_TERMS; n++) {
    term *= ((p + n) * x) / ((q + n) * (n + 1));
    otherTerm *= ((a + n) * x) / ((b + n) * (n + 1));
    const scale = otherSize + Math.abs(otherTerm);
    [sum, size, term] = [(sum + term) / scale, (size + Math.abs(term)) / scale, term / scale];
    [otherSum, otherSize, otherTerm] = [(otherSum + otherTerm) / scale, 1, otherTerm / scale];
    if (n < -b || Math.abs(term) > 1e-18 * size || Math.abs(otherTerm) > 1e-18) continue;
    return Math.min(Math.abs(sum) / size, Math.abs(otherSum)) > 1e-6 ? sum / otherSum : NaN;
  }
  return NaN;
}

/** Whether the net's function gives the value at these arguments. */
export function isInReach(a: number, b: number, z: number): boolean {
  return !Number.isNaN(settled(a, b, z, DEPTH));
}

/** The value, however many terms it takes; NaN where rounding would spoil it. */
export function mratio(a: number, b: number, z: number): number {
  for (let depth = DEPTH; depth < MOST_TERMS; depth *= 8) {
    const value = settled(a, b, z, depth);
    if (!Number.isNaN(value)) return value;
  }
  // For z < 0, Kummer's transformation: M(a, b, z) = exp(z) M(b - a, b, -z).
  return z > 0 ? bySeries(a + 1, b + 1, a, b, z) : bySeries(b - a, b + 1, b - a, b, -z);
}

/** `settled` for a net. Out of its reach it is not a number, which stops a run. */
export function mratioFunctions(): UserFunction[] {
  let nested = `last/(b + ${DEPTH - 1} - z)`;
  for (let k = DEPTH - 2; k >= 0; k--) nested = `1/(b + ${k} - z + z*(a + ${k + 1})*(${nested}))`;
  const [value, before] = [1, 0].map((last) => `mratio_fraction(a, b, z, ${last})`);
  const holds = `(abs(z) <= ${SMALL} | z < 0 & b > 0 & a < b) & abs(${before}/${value} - 1) <= ${AGREEMENT}`;
  return [
    { id: "mratio_fraction", name: "mratio_fraction", parameters: ["a", "b", "z", "last"], body: nested },
    { id: "mratio", name: "mratio", parameters: ["a", "b", "z"], body: `if(${holds}, b*${value}, 0/0)` },
  ];
}
