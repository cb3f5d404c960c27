import {
  type ConservedSum,
  type CreateLinearSolver,
  type Equations,
  fault,
  type FlatNet,
  ModelError,
  PlaceFlag,
  type SparseJacobian,
  type SparsePattern,
} from "@hypetri/core";
import { ScaledSolver } from "./linear/solver.ts";
import { largest } from "./linear/vectors.ts";

/** A marking below this part of its place's scale counts as 0. */
export const NEGLIGIBLE = 1e-20;
/** The largest Jacobian that is kept in full: 100 MB for each copy. */
const MOST_DENSE = 3500;
const INCREMENT = 6e-6;

/** One more unknown and one more equation: the residual's derivative by the former, and the latter's row. */
export interface Border {
  readonly column: Float64Array;
  readonly row: Float64Array;
  readonly size: number;
}

/** For a net whose rates read so many places that its Jacobian is not compiled. The differences are of second order. */
function differenceJacobian({ size, derivative }: Equations, scale: Float64Array): SparseJacobian {
  if (size > MOST_DENSE) {
    const hint = `Steady states of such nets are found for up to ${MOST_DENSE} places. Simulate it instead.`;
    throw new ModelError(fault(`nearly all of the net's ${size} places act on each other`, { hint }));
  }
  const [here, near, far] = [0, 1, 2].map(() => new Float64Array(size));
  return {
    rowStart: new Int32Array(size + 1).map((_, i) => i * size),
    column: new Int32Array(size * size).map((_, at) => at % size),
    evaluate(time, state, entries) {
      const moved = state.slice();
      derivative(time, state, here);
      for (let j = 0; j < size; j++) {
        const step = INCREMENT * (Math.abs(state[j]) + 1e-3 * scale[j]);
        moved[j] = state[j] + step;
        derivative(time, moved, near);
        moved[j] = state[j] + 2 * step;
        derivative(time, moved, far);
        moved[j] = state[j];
        for (let i = 0; i < size; i++)
          entries[i * size + j] = (4 * (near[i] - here[i]) - (far[i] - here[i])) / (2 * step);
      }
    },
  };
}

/** The equations of a steady state: each place's slope is 0, except that a conserved sum stands for its dependent's. */
export class Balance {
  readonly equations: Equations;
  readonly size: number;
  /** The size that each place is known to reach. Tolerances follow it, so that units do not matter. */
  readonly scale: Float64Array;
  /** Marks the places that may be negative. */
  readonly signed: Uint8Array;
  readonly jacobian: SparseJacobian;
  /** The Jacobian at the last `linearise`. */
  readonly entries: Float64Array;
  /** By its dependent: the places of a sum, ascending, with their weights. */
  sums = new Map<number, readonly (readonly [place: number, weight: number])[]>();
  /** A state whose conserved sums are to be held. */
  origin: Float64Array;
  time = 0;
  private readonly iterative: CreateLinearSolver;
  /** Without a border, and with one. */
  private solvers: ScaledSolver[] = [];

  constructor(net: FlatNet, equations: Equations, iterative: CreateLinearSolver) {
    this.equations = equations;
    this.size = equations.size;
    this.iterative = iterative;
    this.origin = equations.initialState();
    this.scale = new Float64Array(this.size);
    this.signed = new Uint8Array(this.size);
    this.jacobian = equations.jacobian?.() ?? differenceJacobian(equations, this.scale);
    this.entries = new Float64Array(this.jacobian.column.length);
    this.hold(equations.conservedSums());
    this.restart(net);
  }

  /** Forgets all but the structure, and takes the model's current initial marking. */
  restart({ places }: FlatNet): void {
    this.origin = this.equations.initialState();
    this.time = 0;
    this.equations.places.forEach(
      (place, i) => (this.signed[i] = places.flags[place] & (PlaceFlag.SIGNED | PlaceFlag.SUM)),
    );
    this.rescale(this.origin);
  }

  hold(sums: readonly ConservedSum[]): void {
    if (sums.length === this.sums.size && sums.every(({ dependent }) => this.sums.has(dependent))) return;
    this.solvers = [];
    this.sums = new Map(
      sums.map(({ dependent, others }) => [dependent, [...others, [dependent, 1] as const].sort(([a], [b]) => a - b)]),
    );
  }

  /** A place without a size of its own takes the smallest of the others. */
  rescale(sizes: Float64Array): void {
    const least = sizes.reduce((low, size) => (size === 0 ? low : Math.min(low, Math.abs(size))), Infinity);
    for (let i = 0; i < this.size; i++)
      this.scale[i] = Math.max(Math.abs(sizes[i]) || (least < Infinity ? least : 1), 1e-200);
  }

  /** The largest difference of two states, relative to the markings plus a part of their scales. */
  distance(a: Float64Array, b: Float64Array, floor: number): number {
    return largest(
      this.size,
      (i) => Math.abs(a[i] - b[i]) / (Math.max(Math.abs(a[i]), Math.abs(b[i])) + floor * this.scale[i]),
    );
  }

  /** Replaces each dependent's entry by its sum over `values`. */
  writeSums(values: Float64Array, target: Float64Array): void {
    for (const [dependent, sum] of this.sums)
      target[dependent] = sum.reduce((total, [j, weight]) => total + weight * values[j], 0);
  }

  residual(state: Float64Array): Float64Array {
    const residual = new Float64Array(this.size);
    this.equations.derivative(this.time, state, residual);
    if (this.sums.size > 0)
      this.writeSums(
        this.origin.map((value, i) => value - state[i]),
        residual,
      );
    return residual;
  }

  linearise(state: Float64Array): void {
    this.jacobian.evaluate(this.time, state, this.entries);
  }

  /** The largest residual as a part of the flows that cancel in it, after `linearise`. */
  imbalance(state: Float64Array, residual: Float64Array): number {
    const { entries, scale, origin, sums } = this;
    const { rowStart, column } = this.jacobian;
    return largest(this.size, (i) => {
      if (residual[i] === 0) return 0;
      let [gross, floor] = [0, 0];
      const sum = sums.get(i);
      if (sum) for (const [j, weight] of sum) gross += Math.abs(weight) * (Math.abs(state[j]) + Math.abs(origin[j]));
      for (let at = rowStart[i]; at < rowStart[i + 1] && !sum; at++) {
        gross += Math.abs(entries[at] * state[column[at]]);
        floor += Math.abs(entries[at]) * NEGLIGIBLE * scale[column[at]];
      }
      return Math.abs(residual[i]) <= floor ? 0 : Math.abs(residual[i]) / gross;
    });
  }

  /**
   * Factors `shift` - J, with the sums in their dependents' rows, after `linearise`. Solving for the residual then gives
   * Newton's step, or an implicit Euler step of 1 / `shift`. Nothing when it is singular.
   */
  factor(state: Float64Array, shift: number, border?: Border): ScaledSolver | undefined {
    const { size, sums, scale } = this;
    const { rowStart, column } = this.jacobian;
    const solver = (this.solvers[border ? 1 : 0] ??= new ScaledSolver(this.patternOf(Boolean(border)), this.iterative));
    const { entries } = solver;
    const sizes = new Float64Array(border ? size + 1 : size).fill(border?.size ?? 0);
    let next = 0;
    for (let i = 0; i < size; i++) {
      const sum = sums.get(i);
      if (sum) for (const [, weight] of sum) entries[next++] = weight;
      for (let at = rowStart[i]; at < rowStart[i + 1] && !sum; at++)
        entries[next++] = (column[at] === i ? shift : 0) - this.entries[at];
      if (border) entries[next++] = -border.column[i];
      sizes[i] = Math.abs(state[i]) + 1e-3 * scale[i];
    }
    if (border) entries.set(border.row, next);
    return solver.factor(sizes) ? solver : undefined;
  }

  private patternOf(isBordered: boolean): SparsePattern {
    const { size, sums, jacobian } = this;
    if (sums.size === 0 && !isBordered) return jacobian;
    const [rowStart, column]: number[][] = [[0], []];
    for (let i = 0; i < size; i++) {
      const own =
        sums.get(i)?.map(([j]) => j) ?? jacobian.column.subarray(jacobian.rowStart[i], jacobian.rowStart[i + 1]);
      for (const j of own) column.push(j);
      if (isBordered) column.push(size);
      rowStart.push(column.length);
    }
    for (let j = 0; j <= size && isBordered; j++) rowStart[size + 1] = column.push(j);
    return { rowStart: Int32Array.from(rowStart), column: Int32Array.from(column) };
  }
}
