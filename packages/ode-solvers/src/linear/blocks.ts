import type { LinearSolver } from "@hypetri/core";

/** Solves for a system whose Jacobian repeats one block along its diagonal, with that block's factors. */
export class BlockSolver implements LinearSolver {
  readonly setGamma: ((gamma: number) => void) | undefined;
  private readonly solver: LinearSolver;
  private readonly size: number;
  /** The same few vectors come again and again, and a view costs more than a small solve. */
  private readonly views = new Map<Float64Array, Float64Array[]>();

  constructor(solver: LinearSolver, size: number) {
    this.solver = solver;
    this.size = size;
    this.setGamma = solver.setGamma?.bind(solver);
  }

  factor(jacobian: Float64Array, gamma: number, weights: Float64Array): boolean {
    return this.solver.factor(jacobian, gamma, this.blocksOf(weights)[0]);
  }

  solve(b: Float64Array, weights: Float64Array, tolerance: number): boolean {
    const blocks = this.blocksOf(b);
    const ownWeights = this.blocksOf(weights);
    for (let i = 0; i < blocks.length; i++) if (!this.solver.solve(blocks[i], ownWeights[i], tolerance)) return false;
    return true;
  }

  /** `b` has the size of one block. */
  solveFirst(b: Float64Array, weights: Float64Array, tolerance: number): boolean {
    return this.solver.solve(b, this.blocksOf(weights)[0], tolerance);
  }

  private blocksOf(vector: Float64Array): Float64Array[] {
    const { views, size } = this;
    let blocks = views.get(vector);
    if (!blocks) {
      blocks = Array.from({ length: vector.length / size }, (_, i) => vector.subarray(i * size, (i + 1) * size));
      views.set(vector, blocks);
    }
    return blocks;
  }
}
