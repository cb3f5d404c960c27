import type { StopTimes } from "@hypetri/core";

/** The normal deviate that is exceeded in either direction with a chance of 5 %. */
const Z = 1.959963984540054;

/** A share of the runs with Wilson's 95 % interval (1927), which also holds near 0 and 1. Runs that are `alike` are certain. */
export function shareOf(count: number, runs: number, alike: boolean | undefined): NonNullable<StopTimes["share"]> {
  const value = count / runs;
  if (alike) return { value, low: value, high: value };
  const centre = (count + (Z * Z) / 2) / (runs + Z * Z);
  const radius = (Z * Math.sqrt(count * (1 - value) + (Z * Z) / 4)) / (runs + Z * Z);
  return { value, low: count === 0 ? 0 : centre - radius, high: count === runs ? 1 : centre + radius };
}
