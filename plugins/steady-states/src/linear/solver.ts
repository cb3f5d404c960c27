import type { CreateLinearSolver, SparsePattern } from "@hypetri/core";
import solvers from "@hypetri/ode-solvers/plugin";
import { dissect, workOf } from "./dissection.ts";
import { MultifrontalLu } from "./multifrontal.ts";
import { largest } from "./vectors.ts";

/** A few seconds for each factorisation. Beyond it, iterating is quicker. */
const MOST_WORK = 4e9;
/** With this γ, the identity in I - γJ is lost in rounding. */
const GAMMA = 2 ** 70;
const ITERATIVE = { maxIterations: 1000, dropTolerance: 1e-3 };
const ITERATIVE_TOLERANCE = 1e-10;

interface Factoriser {
  factor(entries: Float64Array): boolean;
  solve(b: Float64Array): boolean;
}

export async function loadIterativeSolver(): Promise<CreateLinearSolver> {
  const [bicgstab] = (solvers.linearSolvers ?? []).filter(({ name }) => name === "bicgstab");
  return bicgstab.load();
}

function iterating(pattern: SparsePattern, create: CreateLinearSolver): Factoriser {
  const solver = create(pattern, ITERATIVE);
  const weights = new Float64Array(pattern.rowStart.length - 1).fill(1);
  return {
    factor: (entries) => solver.factor(entries, -GAMMA, weights),
    solve(b) {
      const size = largest(b.length, (i) => Math.abs(b[i])) || 1;
      for (let i = 0; i < b.length; i++) b[i] *= GAMMA / size;
      const isSolved = solver.solve(b, weights, ITERATIVE_TOLERANCE);
      for (let i = 0; i < b.length; i++) b[i] *= size;
      return isSolved;
    },
  };
}

/** Solves A x = b for the matrices of one pattern, in whatever units their rows and unknowns are. */
export class ScaledSolver {
  /** The matrix, for the caller to fill before `factor`, which overwrites it. */
  readonly entries: Float64Array;
  private readonly pattern: SparsePattern;
  private readonly inner: Factoriser;
  private readonly rowSizes: Float64Array;
  private sizes: Float64Array = new Float64Array(0);

  constructor(pattern: SparsePattern, iterative: CreateLinearSolver) {
    const fronts = dissect(pattern);
    this.pattern = pattern;
    this.inner = workOf(fronts) <= MOST_WORK ? new MultifrontalLu(pattern, fronts) : iterating(pattern, iterative);
    this.entries = new Float64Array(pattern.column.length);
    this.rowSizes = new Float64Array(pattern.rowStart.length - 1);
  }

  /** `sizes` are those of the unknowns. Returns false when the matrix is singular. */
  factor(sizes: Float64Array): boolean {
    const { entries, rowSizes } = this;
    const { rowStart, column } = this.pattern;
    this.sizes = sizes;
    for (let i = 0; i < rowSizes.length; i++) {
      let most = 0;
      for (let at = rowStart[i]; at < rowStart[i + 1]; at++)
        most = Math.max(most, Math.abs((entries[at] *= sizes[column[at]])));
      if (!(most > 0 && most < Infinity)) return false;
      for (let at = rowStart[i]; at < rowStart[i + 1]; at++) entries[at] /= most;
      rowSizes[i] = most;
    }
    return this.inner.factor(entries);
  }

  /** Replaces b by x, and returns whether that went well. */
  solve(b: Float64Array): boolean {
    const { rowSizes, sizes } = this;
    for (let i = 0; i < b.length; i++) b[i] /= rowSizes[i];
    const isSolved = this.inner.solve(b);
    for (let i = 0; i < b.length; i++) b[i] *= sizes[i];
    return isSolved && b.every(Number.isFinite);
  }
}
