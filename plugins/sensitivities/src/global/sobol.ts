// From points A and B, and A with coordinate i from B: the first-order index is E[f(B) d] / V (Saltelli et al. 2010) and
// the total one E[d²] / 2V (Jansen 1999), where d is the change that coordinate i makes to f(A).
import type { PreparedModel, ValueRange } from "@hypetri/core";
import { doHere, share, type Work } from "../work.ts";
import { type GlobalOptions, Response } from "./response.ts";
import { sobolPoints } from "./sobol-points.ts";

/** The parts of a column's variance that a name explains alone, and together with others. NaN if there is none. */
export interface SobolIndex {
  readonly first: number;
  readonly total: number;
  /** Their standard errors. */
  readonly firstError: number;
  readonly totalError: number;
}

/** The Sobol indices of a model's last row. */
export interface SobolSolution {
  /** As many as were asked for, rounded up to fill the scrambles. */
  readonly samples: number;
  /** For each column, and within that for each range. */
  readonly indices: readonly (readonly SobolIndex[])[];
}

const SAMPLES = 1024;
const SCRAMBLES = 16;
const PARTS_OF_A_SCRAMBLE = 8;
/** The sums of a column: over f(A), f(B) and their squares, and then for each range over d, f(B) d and d². */
const [OF_A, OF_B, OF_SQUARES, PER_COLUMN, PER_RANGE] = [0, 1, 2, 3, 3];

function added(arrays: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(arrays[0].length);
  for (const array of arrays) for (let i = 0; i < sum.length; i++) sum[i] += array[i];
  return sum;
}

/** A variance up to `noise` is none. */
function estimate(sums: Float64Array, range: number, samples: number, noise: number): [first: number, total: number] {
  const mean = (sums[OF_A] + sums[OF_B]) / (2 * samples);
  const variance = sums[OF_SQUARES] / (2 * samples) - mean ** 2;
  const [change, product, square] = sums.subarray(PER_COLUMN + PER_RANGE * range);
  if (!(variance > noise)) return [NaN, NaN];
  return [(product - mean * change) / samples / variance, square / (2 * samples) / variance];
}

function jackknife(estimates: readonly number[]): number {
  const mean = estimates.reduce((sum, one) => sum + one) / estimates.length;
  return Math.sqrt((1 - 1 / estimates.length) * estimates.reduce((sum, one) => sum + (one - mean) ** 2, 0));
}

export function sobolWork(
  model: PreparedModel,
  ranges: readonly ValueRange[],
  options: GlobalOptions,
): Work<Float64Array, SobolSolution> {
  const response = new Response(model, ranges, options);
  const points = Math.ceil((options.samples ?? SAMPLES) / SCRAMBLES);
  const parts = Math.min(points, PARTS_OF_A_SCRAMBLE);
  const scrambles = sobolPoints(2 * ranges.length, model.seed);
  // A column's sums are followed by that of its size.
  const width = PER_COLUMN + PER_RANGE * ranges.length + 1;
  let centre: Float64Array | undefined;

  async function item(index: number): Promise<Float64Array> {
    const sums = new Float64Array(width * response.columns.length);
    const pointAt = scrambles(Math.floor(index / parts));
    // Sums about a typical value keep their digits.
    const typical = (centre ??= await response.at(scrambles(0)(0).filter((_, axis) => axis % 2 === 0)));
    for (let [point, end] = share(points, parts, index % parts); point < end; point++) {
      const both = pointAt(point);
      const [a, b] = [0, 1].map((side) => both.filter((_, axis) => axis % 2 === side));
      const [atA, atB] = [await response.at(a), await response.at(b)];
      typical.forEach((offset, column) => {
        sums[column * width + OF_A] += atA[column] - offset;
        sums[column * width + OF_B] += atB[column] - offset;
        sums[column * width + OF_SQUARES] += (atA[column] - offset) ** 2 + (atB[column] - offset) ** 2;
        sums[(column + 1) * width - 1] += Math.abs(atA[column]);
      });
      for (let range = 0; range < ranges.length; range++) {
        (await response.at(a.with(range, b[range]))).forEach((value, column) => {
          const [change, at] = [value - atA[column], column * width + PER_COLUMN + PER_RANGE * range];
          sums[at] += change;
          sums[at + 1] += (atB[column] - typical[column]) * change;
          sums[at + 2] += change ** 2;
        });
      }
    }
    return sums;
  }

  function combine(items: readonly Float64Array[]): SobolSolution {
    const each = Array.from({ length: SCRAMBLES }, (_, i) => added(items.slice(i * parts, (i + 1) * parts)));
    const [all, samples] = [added(each), points * SCRAMBLES];
    const allBut = each.map((_, left) => added(each.toSpliced(left, 1)));
    const indices = response.columns.map((_, column) => {
      const own = (sums: Float64Array): Float64Array => sums.subarray(column * width, (column + 1) * width);
      // What the solver's tolerance could cause is not worth dividing up.
      const noise = ((model.task.rtol * own(all)[width - 1]) / samples) ** 2;
      return ranges.map((_range, range): SobolIndex => {
        const [first, total] = estimate(own(all), range, samples, noise);
        const others = allBut.map((sums) =>
          estimate(own(sums), range, samples - points, Number.isNaN(first) ? Infinity : 0),
        );
        const [firstError, totalError] = [0, 1].map((order) => jackknife(others.map((one) => one[order])));
        return { first, total, firstError, totalError };
      });
    });
    return { samples, indices };
  }
  return { count: SCRAMBLES * parts, item: (index) => item(index).finally(() => response.restore()), combine };
}

/** Sobol indices of the last row over independent, uniform or log-uniform ranges. The model's seed scrambles the design. */
export async function sobolIndices(
  model: PreparedModel,
  ranges: readonly ValueRange[],
  options: GlobalOptions = {},
): Promise<SobolSolution> {
  return doHere(sobolWork(model, ranges, options));
}
