import { locate } from "@hypetri/core/numerics";

/**
 * Where `g` changes sign between `from` and `to`, to the last bit. The result is the first number at which `g` is 0 or
 * has the sign that it has at `to`, so a caller who goes on from there does not meet the same root again. `g` may jump.
 * Throws a RangeError when the two ends do not enclose a root.
 */
export function findRoot(g: (x: number) => number, from: number, to: number): number {
  const [gFrom, gTo] = [g(from), g(to)];
  if (gFrom === 0) return from;
  const sign = Math.sign(gFrom);
  if (!(sign * gTo <= 0)) throw new RangeError(`The function does not change sign between ${from} and ${to}`);
  // `locate` searches upwards for the first negative distance, so 0 has to count as one.
  const way = Math.sign(to - from);
  const distance = (value: number): number => sign * value || -Number.MIN_VALUE;
  return way * locate((x) => distance(g(way * x)), way * from, distance(gFrom), way * to, distance(gTo), false, true);
}
