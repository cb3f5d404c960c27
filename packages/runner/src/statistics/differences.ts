import { groupOf, type Histogram, type ResultTable } from "@hypetri/core";

/** The row at which one statistic of one column differs most between two results. */
export interface Difference {
  readonly column: string;
  readonly statistic: "mean" | "sd";
  readonly time: number;
  readonly values: readonly [number, number];
  /** The gap in standard errors; infinite between two results without randomness. */
  readonly score: number;
  /** The chance of so large a gap anywhere in the table if the methods agree (Bonferroni's bound). */
  readonly p: number;
}

/** A statistic with the variance of its estimate. */
interface Estimate {
  readonly value: number;
  readonly variance: number;
}

/** The global error of an integration is some multiple of its local tolerances. */
const TOLERANCE_FACTOR = 100;

function kurtosisOf(histogram: Histogram | undefined): number {
  const counts = histogram?.counts ?? new Float64Array();
  const total = counts.reduce((sum, count) => sum + count, 0);
  const centre = counts.reduce((sum, count, bin) => sum + count * bin, 0) / total;
  const moment = (power: number): number =>
    counts.reduce((sum, count, bin) => sum + count * (bin - centre) ** power, 0) / total;
  return moment(4) / moment(2) ** 2 || 3;
}

/** The mean, and the variance across runs, whose own error depends on the tails of the distribution. */
function estimates(table: ResultTable, column: number, row: number): Record<"mean" | "sd", Estimate> {
  const { runs } = table;
  const cell = row * table.columnCount + column;
  const square = (table.data.sd?.[cell] ?? 0) ** 2;
  const excess = square > 0 ? kurtosisOf(table.histogram(column, row)) - (runs - 3) / (runs - 1) : 0;
  return {
    mean: { value: table.data.mean[cell], variance: square / runs },
    sd: { value: square, variance: (square ** 2 * excess) / runs },
  };
}

/** Both tails of Student's t, by Wallace's normal deviate and Börjesson and Sundberg's normal tail. */
function tails(t: number, freedom: number): number {
  const z = (Math.sqrt(freedom * Math.log1p((t * t) / freedom)) * (8 * freedom + 1)) / (8 * freedom + 3);
  return (2 * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI) / (0.661 * z + 0.339 * Math.sqrt(z * z + 5.51));
}

function isSameQuantity(a: ResultTable, columnA: number, b: ResultTable, columnB: number): boolean {
  return groupOf(a.data.groups, columnA).activities?.join() === groupOf(b.data.groups, columnB).activities?.join();
}

/**
 * Tests the mean and the spread of every cell of two independent results with the same rows, and gives the worst row
 * of each shared column and statistic, the least likely first. What ODE tolerances explain does not count. A column
 * that counts firings in one result and is a rate in the other is `untested`, like one that only one of them has.
 */
export function differencesOf(
  a: ResultTable,
  b: ResultTable,
  { rtol, atol }: { rtol: number; atol: number },
): { differences: Difference[]; untested: string[] } {
  const inB = new Map(Array.from(b.names(), (name, column) => [name, column]));
  const tests = 2 * a.data.mean.length;
  const freedom = Math.max(1, a.runs - 1, b.runs - 1);
  const differences: Difference[] = [];
  const untested = new Set([...a.names(), ...inB.keys()]);
  for (const [columnA, column] of [...a.names()].entries()) {
    const columnB = inB.get(column);
    if (columnB === undefined || !isSameQuantity(a, columnA, b, columnB)) continue;
    untested.delete(column);
    const peak = a.series(columnA).reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0);
    const slack = TOLERANCE_FACTOR * (rtol * peak + atol);
    const rows = Array.from(a.times, (_, row) => [estimates(a, columnA, row), estimates(b, columnB, row)]);
    for (const statistic of ["mean", "sd"] as const) {
      const shown = statistic === "sd" ? Math.sqrt : Number;
      let worst: Omit<Difference, "p"> | undefined;
      let widest = 0;
      for (const [row, [{ [statistic]: one }, { [statistic]: other }]] of rows.entries()) {
        const values = [shown(one.value), shown(other.value)] as const;
        const gap = Math.abs(values[0] - values[1]);
        const beyond = Math.abs(one.value - other.value) * (1 - slack / gap);
        const score = gap > slack ? beyond / Math.sqrt(one.variance + other.variance) : 0;
        if (worst && (score < worst.score || (score === worst.score && !(gap > widest)))) continue;
        [worst, widest] = [{ column, statistic, time: a.times[row], values, score }, gap];
      }
      if (worst) differences.push({ ...worst, p: Math.min(1, tests * tails(worst.score, freedom)) });
    }
  }
  return { differences: differences.sort((one, other) => other.score - one.score || 0), untested: [...untested] };
}
