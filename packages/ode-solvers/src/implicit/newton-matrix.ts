import type { LinearSolver, OdeSystem, SparseJacobian } from "@hypetri/core";
import { BlockSolver } from "../linear/blocks.ts";
import { fullPattern, multiply, patternOf } from "../linear/pattern.ts";
import { firstNotFinite, type Integration } from "../stepping/integration.ts";
import { differenceJacobian } from "./difference-jacobian.ts";
import { JacobianFree } from "./jacobian-free.ts";

const POWER_ITERATIONS = 8;
/** A larger system without a Jacobian goes without a matrix altogether. */
const MAX_DIFFERENCED_SIZE = 1000;

interface Parts {
  readonly jacobian: SparseJacobian;
  readonly entries: Float64Array;
  readonly solver: LinearSolver;
  readonly iterate: Float64Array;
  readonly product: Float64Array;
}

/** I - γJ, shared by the implicit methods of one stepper. Nothing is built before its first use. */
export class NewtonMatrix {
  private readonly run: Integration;
  private built: Parts | undefined = undefined;
  private jacobianFree: JacobianFree | undefined = undefined;
  /** `jacobianFree` while the entries are only approximate. */
  private differences: JacobianFree | undefined = undefined;
  private gamma = 0;

  constructor(run: Integration) {
    this.run = run;
  }

  /** Unless `whole`, it leaves out how a system's sensitivities depend on its base. */
  evaluate(time: number, state: Float64Array, whole = false): void {
    const { jacobian, entries } = this.parts();
    const { base } = this.run.system;
    this.run.counters.jacobians++;
    jacobian.evaluate(this.run.callerTime(time), base ? state.subarray(0, base.size) : state, entries);
    // A square root has no derivative at 0, yet the solution leaves that point.
    for (let k = 0; k < entries.length; k++) if (!Number.isFinite(entries[k])) entries[k] = 0;
    const isPartial = jacobian.approximate || (whole && base !== undefined);
    this.differences = isPartial ? (this.jacobianFree ??= new JacobianFree(this.run)) : undefined;
    this.differences?.moveTo(time, state);
  }

  factor(gamma: number): boolean {
    const { solver, entries } = this.parts();
    this.run.counters.factorisations++;
    this.gamma = gamma;
    if (solver.factor(entries, gamma, this.run.weights)) return true;
    this.run.trouble = "no-convergence";
    return false;
  }

  /** Returns whether the linear solver could follow γ without new factors. */
  follow(gamma: number): boolean {
    const { solver } = this.parts();
    this.gamma = gamma;
    solver.setGamma?.(gamma);
    return solver.setGamma !== undefined || this.differences !== undefined;
  }

  solve(b: Float64Array, tolerance: number): boolean {
    const { run, differences } = this;
    const { solver } = this.parts();
    run.counters.linearSolves++;
    if (differences ? differences.solve(b, this.gamma, solver, tolerance) : solver.solve(b, run.weights, tolerance)) {
      return true;
    }
    run.trouble = firstNotFinite(b) < 0 ? "no-convergence" : "not-finite";
    return false;
  }

  /** Solves for a system's base alone, if that can be done. */
  solveBase(b: Float64Array, tolerance: number): boolean {
    const { solver } = this.parts();
    return !this.differences && solver instanceof BlockSolver && solver.solveFirst(b, this.run.weights, tolerance);
  }

  /** The magnitude of the last Jacobian's dominant eigenvalue, roughly, by power iteration. */
  spectralRadius(): number {
    if (this.built === undefined) return Infinity;
    const { run } = this;
    const { jacobian, entries, iterate, product } = this.built;
    // An irregular start, so that no symmetry of the system hides an eigenvector.
    for (let i = 0; i < run.size; i++) iterate[i] = ((((i + 1) * 0.6180339887) % 1) - 0.4) / run.weights[i];
    let growth = 0;
    let growthBefore = 0;
    for (let round = 0; round < POWER_ITERATIONS; round++) {
      if (this.differences) this.differences.multiply(iterate, product);
      else multiply(jacobian, entries, iterate, product);
      growthBefore = growth;
      growth = run.norm(product);
      if (growth === 0) return 0;
      for (let i = 0; i < run.size; i++) iterate[i] = product[i] / growth;
    }
    // A complex pair makes single rounds swing.
    return Math.sqrt(growth * growthBefore);
  }

  private parts(): Parts {
    return this.built ?? this.build();
  }

  private build(): Parts {
    const { run } = this;
    const { base } = run.system;
    const jacobian = (base ?? run.system).jacobian?.() ?? substituteJacobian(run, base ?? run.system);
    const solver = run.setup.linearSolver(jacobian);
    this.built = {
      jacobian,
      entries: new Float64Array(jacobian.column.length),
      solver: base ? new BlockSolver(solver, base.size) : solver,
      iterate: run.vector(),
      product: run.vector(),
    };
    return this.built;
  }
}

function substituteJacobian(run: Integration, system: OdeSystem): SparseJacobian {
  if (system.size > MAX_DIFFERENCED_SIZE) {
    return {
      ...patternOf(system.size, () => []),
      approximate: true,
      evaluate: (_time, _state, entries) => entries.fill(0),
    };
  }
  const counted: OdeSystem["derivative"] = (time, state, slope) => {
    run.counters.derivatives++;
    system.derivative(time, state, slope);
  };
  return differenceJacobian(counted, fullPattern(system.size), run.setup);
}
