import type { Options } from "../net/settings.ts";
import type { LazyContribution } from "./contribution.ts";

/** The non-zero positions of a square matrix in compressed rows. Columns ascend, and the diagonal is always there. */
export interface SparsePattern {
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
}

/** The derivatives of a system's slopes by its state, for the entries of a pattern. */
export interface SparseJacobian extends SparsePattern {
  /**
   * True while the entries leave something out; read after each `evaluate`. They then only precondition an iteration
   * on differences of f. A wrong Jacobian that is not declared so gives wrong results.
   */
  readonly approximate?: boolean;
  /** Writes ∂f/∂y in the pattern's order. */
  evaluate(time: number, state: Float64Array, entries: Float64Array): void;
}

/** y' = f(t, y). */
export interface OdeSystem {
  readonly size: number;
  /** May write numbers that are not finite at a trial point; the solver then tries a shorter step. */
  derivative(time: number, state: Float64Array, slope: Float64Array): void;
  /** Costly, so called only by a solver that needs it. Without it, solvers use finite differences. */
  jacobian?(): SparseJacobian;
  /** True when f does not depend on t. */
  readonly autonomous?: boolean;
  /**
   * Given when the state is that of this smaller system, followed by blocks of its size that are its sensitivities. Each
   * block then has the same Jacobian, so a solver may factor that alone.
   */
  readonly base?: OdeSystem;
}

/** The relative and absolute errors that a step may make. */
export interface Tolerances {
  readonly rtol: number;
  /** One for each component. Read at every step, so the caller may change the entries between steps. */
  readonly atol: Float64Array;
  /**
   * Given when `atol` was not the user's choice, and may lie far below what matters. It holds for each component a size
   * that counts as 0, which suits finite differences. A solver may then raise an entry of `atol` that the rounding of f
   * keeps it from meeting.
   */
  readonly negligible?: Float64Array;
}

/** Counts of work by name. They add up over runs and appear in the report. */
export type Counters = Record<string, number>;

/**
 * Why a stepper gave up. It throws an Error with the name `OdeFailure` and these fields, and its `time` and `state`
 * stay those of the last accepted step.
 */
export interface OdeFailure extends Error {
  readonly name: "OdeFailure";
  readonly reason: "step-too-small" | "not-finite" | "no-convergence" | "too-stiff";
  readonly time: number;
  /** The component with the largest error, or -1. */
  readonly component: number;
}

/** An integrator that the caller drives one step at a time. */
export interface OdeStepper {
  /** The end of the last step, and the state there. The caller must not change `state`. */
  readonly time: number;
  readonly state: Float64Array;
  /** At least `steps`, `rejectedSteps` and `derivatives`, since the stepper was made. */
  readonly counters: Counters;
  /** Begins a problem. Nothing of an earlier one may influence the results. */
  start(time: number, state: Float64Array): void;
  /** Goes on after a jump in the state or in f, keeping what still helps, such as the step size. */
  restart(time: number, state: Float64Array): void;
  /** Takes one accepted step, never evaluating f beyond `limit`. A step that reaches it ends exactly there. */
  step(limit: number): void;
  /** The dense output at a time within the last step. It is continuous, and exact at both ends to rounding. */
  interpolate(time: number, state: Float64Array): void;
  /** One component of the dense output. */
  interpolateOne(time: number, component: number): number;
  /** The component whose error did most to limit the last step, or -1. */
  limitingComponent?(): number;
}

/** Solves (I - γJ) x = b for the Jacobians of one pattern. */
export interface LinearSolver {
  /**
   * The costly set-up. Returns false when the matrix is singular. `jacobian` stays unchanged until the next call, and
   * `weights` are the reciprocals of the components' tolerances. Nothing of an earlier call may influence the results.
   */
  factor(jacobian: Float64Array, gamma: number, weights: Float64Array): boolean;
  /** Offered by a solver that can follow a small change of γ without a new set-up. */
  setGamma?(gamma: number): void;
  /**
   * Replaces b by x. An iterative solver stops when the root mean square of the error times `weights` is below
   * `tolerance`, and returns false when it cannot get there.
   */
  solve(b: Float64Array, weights: Float64Array, tolerance: number): boolean;
}

/** Makes a linear solver for Jacobians with one pattern of entries. */
export type CreateLinearSolver = (pattern: SparsePattern, options: Options) => LinearSolver;

/** What an integrator is given beside its system. */
export interface OdeSetup extends Tolerances {
  readonly options: Options;
  /** The user's linear solver, with its options applied. */
  linearSolver(pattern: SparsePattern): LinearSolver;
}

/** Makes an integrator for one system. */
export type CreateOdeStepper = (system: OdeSystem, setup: OdeSetup) => OdeStepper;

/** A way of integrating ODEs. */
export interface OdeSolverContribution extends LazyContribution<CreateOdeStepper> {
  /** It stands for no particular method, so a strategy may take non-stiff steps in its own compiled loop. */
  readonly automatic?: boolean;
}

/** A way of solving the linear systems of an implicit ODE solver. */
export type LinearSolverContribution = LazyContribution<CreateLinearSolver>;
