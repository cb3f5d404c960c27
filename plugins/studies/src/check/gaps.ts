import type { Cell, Columns } from "./columns.ts";

/** How one column of a rerun departs from the stored one. */
export interface Gap {
  readonly column: string;
  /** As a part of the column's largest value; infinite where no numbers can be compared. */
  readonly size: number;
  /** The same, even for a column that is taken for noise. */
  readonly ownSize?: number;
  readonly text: string;
}

/** The reruns that stand for the distribution of a random result. Their number is odd, for `studentTails`. */
export const SAMPLES = 11;
/** A column this far below the usual one of its file is rounding noise. */
const NOISE = 1e-10;

const isFiniteNumber = (cell: Cell): cell is number => Number.isFinite(cell);
const isSame = (one: Cell, other: Cell): boolean => one === other || Object.is(one, other);

function peakOf(cells: readonly Cell[]): number {
  return cells.reduce<number>((peak, cell) => (isFiniteNumber(cell) ? Math.max(peak, Math.abs(cell)) : peak), 0);
}

function gapOf(column: string, stored: readonly Cell[], fresh: readonly Cell[] | undefined, floor: number): Gap {
  if (!fresh) return { column, size: Infinity, text: `the rerun lacks "${column}"` };
  if (fresh.length !== stored.length)
    return { column, size: Infinity, text: `it has ${stored.length} rows, and the rerun ${fresh.length}` };
  const peak = peakOf(stored);
  const scale = Math.max(peak, floor);
  let [size, worst] = [0, 0];
  for (const [row, cell] of stored.entries()) {
    const other = fresh[row];
    if (isSame(cell, other)) continue;
    const gap = isFiniteNumber(cell) && isFiniteNumber(other) ? Math.abs(cell - other) / scale : Infinity;
    if (gap > size) [size, worst] = [gap, row];
  }
  const where = stored.length > 1 ? ` in row ${worst + 1}` : "";
  return {
    column,
    size,
    ownSize: (size * scale) / peak,
    text: `"${column}" is ${stored[worst]}${where}, and in the rerun ${fresh[worst]}`,
  };
}

/** The median of the largest values of the columns of each kind. */
function usualPeaks(stored: Columns): Map<string | undefined, number> {
  const peaks = new Map<string | undefined, number[]>();
  for (const [name, cells] of stored) {
    const [holder, peak] = [stored.holders?.get(name), peakOf(cells)];
    if (peak > 0 && !/^time$/i.test(name)) (peaks.get(holder) ?? peaks.set(holder, []).get(holder))?.push(peak);
  }
  return new Map(Array.from(peaks, ([holder, all]) => [holder, all.sort((a, b) => a - b)[(all.length - 1) >> 1]]));
}

/** The gap of each stored column, the widest first. Under `tolerance`, a column of noise cannot exceed it. */
export function gapsOf(stored: Columns, fresh: Columns, tolerance: number): Gap[] {
  const usual = usualPeaks(stored);
  const gaps = Array.from(stored, ([column, cells]) => {
    const floor = (NOISE * (usual.get(stored.holders?.get(column)) ?? 0)) / (tolerance || 1);
    return gapOf(column, cells, fresh.get(column), floor);
  });
  return gaps.sort((one, other) => other.size - one.size || 0);
}

/** Both tails of Student's t for an even number of degrees of freedom (Abramowitz and Stegun 26.7.4). */
export function studentTails(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  let [term, sum] = [1, 1];
  for (let k = 2; k < freedom; k += 2) sum += term *= ((k - 1) / k) * Math.cos(angle) ** 2;
  return 1 - Math.sin(angle) * sum;
}

/**
 * How many standard deviations a stored column lies from the mean of its samples, both as root mean squares over the
 * rows. Judged as Student's t it is exact for one row, and cautious for more. It is undefined where the samples differ
 * among themselves in more than their numbers.
 */
export function scoreOf(
  stored: readonly Cell[],
  samples: readonly (readonly Cell[] | undefined)[],
): number | undefined {
  const [first = []] = samples;
  const isAlike = (cells: readonly Cell[] = []): boolean =>
    cells.length === first.length &&
    cells.every((cell, row) => isSame(cell, first[row]) || (isFiniteNumber(cell) && isFiniteNumber(first[row])));
  if (!samples.every(isAlike)) return undefined;
  if (!isAlike(stored)) return Infinity;
  let [gap, variance] = [0, 0];
  for (const [row, cell] of stored.entries()) {
    if (!isFiniteNumber(cell)) continue;
    const values = samples.map((cells) => cells?.[row] as number);
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    gap += (cell - mean) ** 2;
    variance += values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  }
  return Math.sqrt(gap / (variance * (1 + 1 / samples.length)));
}
