import type { Experiment } from "../experiment/experiment.ts";
import type { Valuation } from "../flat/flat-net.ts";
import type { ColumnGroup } from "../results/result-data.ts";
import type { ResultTable } from "../results/result-table.ts";
import type { ConservedSum } from "../structure/conserved-sums.ts";
import type { Counters, OdeSystem } from "./ode.ts";
import type { Run, SimulationTask, Simulator } from "./strategy.ts";

/** Values on top of those that a model was prepared with. A `Condition` is one. */
export interface ModelValues extends Pick<Experiment, "set" | "valueSets"> {
  /** The initial marking of every unfolded place, whatever `set` says. It is taken unchecked. */
  readonly marking?: Float64Array;
}

/** The derivatives of a net's parameters and initial marking by one name. */
export type ValuationDerivative = Pick<Valuation, "parameters" | "marking">;

/** A net that is unfolded and compiled once, and then takes new values and runs on the calling thread. */
export interface PreparedModel {
  /** What its method is given: the unfolded net with the current values, the rows' times, the tolerances and so on. */
  readonly task: SimulationTask;
  readonly columns: readonly ColumnGroup[];
  readonly seed: number;
  /** False when all runs are alike. */
  readonly random: boolean;
  /**
   * Replaces the values of the last call. Only one that shapes the net has it unfolded and compiled again. Values that
   * the net refuses throw, and change nothing.
   */
  setValues(values: ModelValues): void;
  /** The current value of a constant, or the initial marking of an unfolded place. */
  value(name: string): number;
  /** Run `index` of the seed, which is the same as in an ensemble. Throws a ModelError when it fails. */
  run(index?: number): ResultTable;
  /** Like `run`, but in slices and into a table of the caller's: see `Simulator.start`. */
  start(index: number, table: Float64Array): Run;
  /** The work of all runs so far. */
  counters(): Counters;
  /** Compiles the same method for a changed task: other rows, a listener, a solver, or a net derived from this one. */
  simulatorFor(changes: Partial<SimulationTask>): Simulator;
  /**
   * Exact derivatives at the current values, through derived constants and markings. A name is one that `set` takes.
   * Throws a UsageError for a constant that is whole or shapes the net.
   */
  valuationDerivatives(names: readonly string[]): readonly ValuationDerivative[];
  /** The equations of the net as its method reads it; `continuous` makes ODEs of all rates. */
  equations(): Equations;
}

/**
 * The flow of a net's continuous transitions, with each formula taken literally: no threshold is located, nothing fires,
 * and an empty place holds nothing back. They follow the model's values until one shapes the net; then ask again.
 */
export interface Equations extends OdeSystem {
  /** The place of each equation. The other places keep their initial markings. */
  readonly places: Int32Array;
  initialState(): Float64Array;
  /** A basis of the sums that the flow keeps, in terms of equations. */
  conservedSums(): readonly ConservedSum[];
  /** Writes each transition's rate, weight or delay. */
  rates(time: number, state: Float64Array, rates: Float64Array): void;
  /** Writes the model's columns. */
  columns(time: number, state: Float64Array, row: Float64Array): void;
  /** The derivatives by names that `valuationDerivatives` takes. */
  by(names: readonly string[]): EquationDerivatives;
}

/**
 * Exact derivatives of equations by some names. Every array holds one block for each name, one after the other.
 * `sensitivities` are the state's own derivatives; with zeros there, the results are partial derivatives. An entry is
 * not finite where there is no derivative.
 */
export interface EquationDerivatives {
  initialState(): Float64Array;
  /** The right-hand side of the forward sensitivity equations, J s + ∂f/∂p. */
  slopes(time: number, state: Float64Array, sensitivities: Float64Array, result: Float64Array): void;
  rates(time: number, state: Float64Array, sensitivities: Float64Array, result: Float64Array): void;
  columns(time: number, state: Float64Array, sensitivities: Float64Array, result: Float64Array): void;
}
