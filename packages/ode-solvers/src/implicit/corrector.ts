import type { Integration } from "../stepping/integration.ts";
import type { NewtonMatrix } from "./newton-matrix.ts";

/** Factors are renewed when γ has changed by this ratio (more if they only precondition), or after so many steps. */
const MAX_GAMMA_RATIO = 1.35;
const MAX_PRECONDITIONER_RATIO = 3;
const MAX_FACTOR_AGE = 20;
/** Steps for which a Jacobian from finite differences is kept. An analytic one is renewed with the factors. */
const MAX_DIFFERENCE_AGE = 50;
/** How fast a slow iteration is forgotten. */
const RATE_DECAY = 0.3;
const SLOWEST_RATE = 0.999;
const DIVERGENCE = 2;
const ROUNDING = 4 * Number.EPSILON;
/** The share of the tolerance that an iterative linear solver may use up. */
const LINEAR_SHARE = 0.05;
/** Assumed until it is measured. */
const FIXED_POINT_RATE = 0.5;
/** Failures of fixed-point iteration after which Newton's method takes over. */
const MAX_FIXED_POINT_FAILURES = 5;

export interface CorrectorSettings {
  /** Do without a Jacobian for as long as that converges. */
  readonly fixedPointFirst: boolean;
  readonly maxIterations: number;
}

/**
 * Solves the equation of an implicit step, e + `guessedIncrement` = γ f(t, `guess` + e), by a modified Newton
 * iteration. The correction e is left in the integration's `error`.
 */
export class Corrector {
  readonly guess: Float64Array;
  readonly guessedIncrement: Float64Array;
  /** `guess` + e. */
  readonly solution: Float64Array;
  /** The size of e in tolerances. */
  correctionNorm = 0;
  private readonly run: Integration;
  private readonly matrix: NewtonMatrix;
  private readonly settings: CorrectorSettings;
  private readonly update: Float64Array;
  /** The base's part of `guess`, and room for its update. */
  private ofBase: [Float64Array, Float64Array] | undefined = undefined;
  private fixedPointFailuresLeft = 0;
  /** The γ of the factors, or 0 without any. */
  private factoredGamma = 0;
  /** The steps at which the factors and the Jacobian were made. */
  private factoredAt = 0;
  private evaluatedAt = 0;
  /** The estimated rate of convergence. */
  private rate = 1;

  constructor(run: Integration, matrix: NewtonMatrix, settings: CorrectorSettings) {
    this.run = run;
    this.matrix = matrix;
    this.settings = settings;
    this.guess = run.vector();
    this.guessedIncrement = run.vector();
    this.solution = run.vector();
    this.update = run.vector();
  }

  /** The Jacobian goes too: one from before a jump can make a wrong solution look converged. */
  reset(): void {
    this.factoredGamma = 0;
    this.evaluatedAt = -Infinity;
    this.fixedPointFailuresLeft = this.settings.fixedPointFirst ? MAX_FIXED_POINT_FAILURES : 0;
  }

  solve(time: number, gamma: number, tolerance: number): boolean {
    const converged =
      this.fixedPointFailuresLeft > 0 ? this.fixedPoint(time, gamma, tolerance) : this.newton(time, gamma, tolerance);
    if (!converged) this.run.counters.convergenceFailures++;
    return converged;
  }

  private fixedPoint(time: number, gamma: number, tolerance: number): boolean {
    this.rate = FIXED_POINT_RATE;
    if (this.iterate(time, gamma, tolerance)) return true;
    this.fixedPointFailuresLeft--;
    return false;
  }

  private newton(time: number, gamma: number, tolerance: number): boolean {
    const step = this.run.stepsSinceRestart;
    const ratio = Math.max(gamma / this.factoredGamma, this.factoredGamma / gamma);
    const maxRatio = this.matrix.follow(gamma) ? MAX_PRECONDITIONER_RATIO : MAX_GAMMA_RATIO;
    const usable = ratio < maxRatio && step - this.factoredAt < MAX_FACTOR_AGE;
    if (usable && this.iterate(time, gamma, tolerance)) return true;

    const { jacobian } = this.run.system.base ?? this.run.system;
    const keepJacobian = !usable && !jacobian && step - this.evaluatedAt < MAX_DIFFERENCE_AGE;
    if (keepJacobian && this.factor(gamma) && this.iterate(time, gamma, tolerance)) return true;

    this.matrix.evaluate(time, this.guess);
    this.evaluatedAt = step;
    if (this.factor(gamma) && this.iterate(time, gamma, tolerance)) return true;
    // This Jacobian was taken at a guess that may be far off.
    this.factoredGamma = 0;
    this.evaluatedAt = -Infinity;
    return false;
  }

  private factor(gamma: number): boolean {
    this.factoredGamma = gamma;
    this.factoredAt = this.run.stepsSinceRestart;
    this.rate = 1;
    return this.matrix.factor(gamma);
  }

  /**
   * Corrects a system's base once before its sensitivities, whose slopes depend on it. That spares them an iteration (the
   * staggered corrector of Feehery, Tolsma and Barton 1997).
   */
  private leadWithBase(time: number, gamma: number, damping: number, tolerance: number): boolean {
    const { run, guess, guessedIncrement, solution } = this;
    const { base } = run.system;
    if (!base) return false;
    const [state, update] = (this.ofBase ??= [guess.subarray(0, base.size), new Float64Array(base.size)]);
    base.derivative(run.callerTime(time), state, update);
    for (let i = 0; i < base.size; i++) update[i] = damping * (gamma * update[i] - guessedIncrement[i]);
    if (!this.matrix.solveBase(update, LINEAR_SHARE * tolerance)) return false;
    solution.set(guess);
    for (let i = 0; i < base.size; i++) solution[i] += run.error[i] = update[i];
    return true;
  }

  private iterate(time: number, gamma: number, tolerance: number): boolean {
    const { run, matrix, guess, guessedIncrement, solution, update, factoredGamma } = this;
    const { size, error: correction } = run;
    const newton = this.fixedPointFailuresLeft === 0;
    // Factors for another γ are right for slow components and off by the ratio for stiff ones: meet halfway.
    const exact = !newton || matrix.follow(gamma) || gamma === factoredGamma;
    const damping = exact ? 1 : (2 * factoredGamma) / (factoredGamma + gamma);
    const leastRate = Math.abs(1 - damping);
    let lastNorm = 0;

    for (let i = 0; i < size; i++) correction[i] = 0;
    const hasLead = newton && this.leadWithBase(time, gamma, damping, tolerance);
    for (let iteration = 0; iteration < this.settings.maxIterations; iteration++) {
      run.derivative(time, iteration === 0 && !hasLead ? guess : solution, update);
      for (let i = 0; i < size; i++) update[i] = damping * (gamma * update[i] - guessedIncrement[i] - correction[i]);
      if (newton && !matrix.solve(update, LINEAR_SHARE * tolerance)) return false;
      for (let i = 0; i < size; i++) solution[i] = guess[i] + (correction[i] += update[i]);

      const norm = run.norm(update);
      if (!Number.isFinite(norm)) {
        run.trouble = "not-finite";
        return false;
      }
      if (iteration > 0) this.rate = Math.max(RATE_DECAY * this.rate, norm / lastNorm);
      // A Jacobian that is too stiff makes every update small, so the size of one proves nothing without the rate.
      const rate = Math.min(Math.max(this.rate, leastRate), SLOWEST_RATE);
      if (norm * rate <= tolerance * (1 - rate) || norm * run.rtol <= ROUNDING) {
        this.correctionNorm = iteration === 0 && !hasLead ? norm : run.norm(correction);
        return true;
      }
      if (iteration > 0 && norm > DIVERGENCE * lastNorm) break;
      lastNorm = norm;
    }
    run.trouble = "no-convergence";
    return false;
  }
}
