import type { OdeSystem, SparseJacobian, SparsePattern, Tolerances } from "@hypetri/core";
import { sizeOf, transpose } from "../linear/pattern.ts";

const RELATIVE_INCREMENT = Math.sqrt(Number.EPSILON);
/** A component near its absolute tolerance is shifted by more than this part of itself, and curvature shows. */
const COARSE_INCREMENT = 1e-6;

/** ∂f/∂y by forward differences. Columns that share no row are differenced together (Curtis, Powell and Reid 1974). */
export function differenceJacobian(
  derivative: OdeSystem["derivative"],
  pattern: SparsePattern,
  tolerances: Tolerances,
): SparseJacobian {
  const size = sizeOf(pattern);
  const columns = transpose(pattern);
  const groups = independentColumns(pattern, columns);
  const slope = new Float64Array(size);
  const shifted = new Float64Array(size);
  const shiftedSlope = new Float64Array(size);

  const least = tolerances.negligible ?? tolerances.atol;

  const increment = (state: Float64Array, j: number): number =>
    Math.max(RELATIVE_INCREMENT * Math.abs(state[j]), least[j]) || RELATIVE_INCREMENT;

  /** Differences over `multiple` increments. Those over two extrapolate the ones over one to an increment of 0. */
  function difference(
    time: number,
    state: Float64Array,
    group: number[],
    multiple: 1 | 2,
    entries: Float64Array,
  ): void {
    for (const j of group) shifted[j] += multiple * increment(state, j);
    derivative(time, shifted, shiftedSlope);
    for (const j of group) {
      for (let k = columns.rowStart[j]; k < columns.rowStart[j + 1]; k++) {
        const quotient = (shiftedSlope[columns.column[k]] - slope[columns.column[k]]) / (shifted[j] - state[j]);
        const at = columns.source[k];
        entries[at] = multiple === 1 ? quotient : 2 * entries[at] - quotient;
      }
      shifted[j] = state[j];
    }
  }

  function evaluate(time: number, state: Float64Array, entries: Float64Array): void {
    derivative(time, state, slope);
    shifted.set(state);
    for (const group of groups) {
      difference(time, state, group, 1, entries);
      let coarse = false;
      for (const j of group) coarse ||= increment(state, j) > COARSE_INCREMENT * Math.abs(state[j]);
      if (coarse) difference(time, state, group, 2, entries);
    }
  }
  return { rowStart: pattern.rowStart, column: pattern.column, evaluate };
}

/** A greedy colouring of the columns. */
function independentColumns(rows: SparsePattern, columns: SparsePattern): number[][] {
  const size = sizeOf(rows);
  if (rows.column.length === size * size) return Array.from({ length: size }, (_, j) => [j]);
  const groups: number[][] = [];
  const groupOf = new Int32Array(size);
  const barredFor = new Int32Array(size).fill(-1);
  for (let j = 0; j < size; j++) {
    for (let k = columns.rowStart[j]; k < columns.rowStart[j + 1]; k++) {
      const i = columns.column[k];
      for (let m = rows.rowStart[i]; rows.column[m] < j; m++) barredFor[groupOf[rows.column[m]]] = j;
    }
    while (barredFor[groupOf[j]] === j) groupOf[j]++;
    (groups[groupOf[j]] ??= []).push(j);
  }
  return groups;
}
