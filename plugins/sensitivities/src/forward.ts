import { type Counters, type PreparedModel, type Probes, type SimulationTask, UsageError } from "@hypetri/core";
import { ObservedRuns } from "@hypetri/hybrid-strategies/observed";
import type { Direction } from "./forward/direction.ts";
import { Follower } from "./forward/follower.ts";
import { Relay } from "./forward/relay.ts";
import { SensitivityStepper } from "./forward/stepper.ts";
import { columnNames, valueOf } from "./names.ts";
import { requireDifferentiable } from "./reach.ts";

export type { Direction };
export { withLiveWeights } from "./weights.ts";

/** What may change from one solve to the next without any compiling. */
export interface ForwardOptions {
  /** The time at which the model has its initial marking. 0 by default. */
  readonly start?: number;
  /** The rows' times, ascending from `start` on. The model's by default. */
  readonly times?: Float64Array | readonly number[];
  /** Beyond so many steps a solve fails. 100,000 by default, and 5,000 if it is `rough`. */
  readonly maxSteps?: number;
  /**
   * Lets the solver `auto` trade digits for speed, as suits the early part of a search: `rtol` is at least 1e-6,
   * markings below 1e-12 of the largest count as noise unless the model has an `atol`, and a runaway fails early.
   */
  readonly rough?: boolean;
}

/** The model's columns and their derivatives. In each array, row r of column c lies at `r * columns + c`. */
export interface ForwardSolution {
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** One array for each name or direction. */
  readonly derivatives: readonly Float64Array[];
  /** The work of all solves so far that shared this one's code. */
  readonly counters: Counters;
}

const MAX_STEPS = { usual: 100_000, rough: 5000 };
/** The time loop scales its guards by the end of the run, so only ends within about this ratio share one. */
const HORIZON_RATIO = 8;
/** So many compiled loops are kept, which differ in their horizon, their directions or their parameters' signs. */
const MOST_KEPT = 32;

interface Compiled {
  readonly count: number;
  readonly horizon: number;
  readonly runs: ObservedRuns<Follower>;
}

function compileRuns(task: SimulationTask, count: number, horizon: number): ObservedRuns<Follower> {
  requireDifferentiable(task.net);
  const { solver } = task;
  const create: typeof solver.create = (system, tolerances) => {
    const general = new SensitivityStepper(solver, system, tolerances, runs.observer);
    const compiled = solver.automatic && system.jacobian && runs.observer.compiledStepper();
    return compiled ? new Relay(compiled, general, tolerances, runs.observer) : general;
  };
  const runs: ObservedRuns<Follower> = new ObservedRuns(
    { ...task, times: Float64Array.of(horizon), solver: { automatic: solver.automatic, create } },
    (own) => new Follower(own, task, count),
    count,
  );
  return runs;
}

function checkTimes(start: number, times: Float64Array): void {
  const rises = times.every((time, row) => time >= (row > 0 ? times[row - 1] : start) && time < Infinity);
  if (!(start >= 0 && times.length > 0 && rises))
    throw new UsageError(`the rows' times have to ascend from the start, ${start}, which has to be at least 0`);
}

/**
 * Solves a prepared model with its forward sensitivities, under one error control and across thresholds, timed firings
 * and events. Keep it: after `model.setValues`, the next solve compiles nothing.
 */
export class ForwardSensitivities {
  readonly #model: PreparedModel;
  #probes: Probes | undefined;
  #kept: Compiled[] = [];

  /** The model must have no stochastic transitions, which the method `continuous` sees to. */
  constructor(model: PreparedModel) {
    this.#model = model;
  }

  /** By constants and initial markings, or along directions, at the model's current values. Fails with a ModelError. */
  solve(by: readonly string[] | readonly Direction[], options: ForwardOptions = {}): ForwardSolution {
    const { advance, solution } = this.#start(by, options);
    while (!advance());
    return solution;
  }

  /** The same, but it awaits `pause` every few milliseconds. Solve nothing else with this object meanwhile. */
  async solveInSlices(
    by: readonly string[] | readonly Direction[],
    options: ForwardOptions,
    pause: (fraction: number) => Promise<void>,
  ): Promise<ForwardSolution> {
    const { advance, solution, runs } = this.#start(by, options);
    while (!advance()) await pause(runs.program.time / solution.times[solution.times.length - 1]);
    return solution;
  }

  #start(
    by: readonly string[] | readonly Direction[],
    {
      start = 0,
      times: given = this.#model.task.times,
      rough = false,
      maxSteps = MAX_STEPS[rough ? "rough" : "usual"],
    }: ForwardOptions,
  ): { advance(): boolean; solution: ForwardSolution; runs: ObservedRuns<Follower> } {
    const { task, seed } = this.#model;
    const times = given instanceof Float64Array ? given : Float64Array.from(given);
    checkTimes(start, times);
    const directions = this.#directionsOf(by);
    const runs = this.#runsFor(directions.length, times[times.length - 1]);
    const [values, ...derivatives] = [0, ...directions].map(
      () => new Float64Array(times.length * task.probes.kind.length),
    );
    runs.program.setValuation(task.net.valuation);
    runs.observer.take({
      ...{ directions, start, maxSteps, rough, derivatives },
      columnName: (column) => columnNames(this.#model)[column],
    });
    let hasStarted = false;
    const advance = (): boolean => {
      if (!hasStarted) runs.start(seed, times, values);
      hasStarted = true;
      return runs.advance();
    };
    const solution = {
      ...{ times, values, derivatives },
      get counters() {
        return runs.counters();
      },
    };
    return { advance, solution, runs };
  }

  #directionsOf(by: readonly string[] | readonly Direction[]): readonly Direction[] {
    if (typeof by[0] !== "string") return by as readonly Direction[];
    const [model, names] = [this.#model, by as readonly string[]];
    const scales = names.map((name) => valueOf(model, name));
    return model
      .valuationDerivatives(names)
      .map((derivative, index) => ({ ...derivative, name: names[index], scale: scales[index] }));
  }

  #runsFor(count: number, end: number): ObservedRuns<Follower> {
    const { task } = this.#model;
    if (task.probes !== this.#probes) [this.#probes, this.#kept] = [task.probes, []];
    const serves = (kept: Compiled): boolean =>
      kept.count === count &&
      end <= kept.horizon &&
      (end === 0 || end * HORIZON_RATIO ** 2 >= kept.horizon) &&
      kept.runs.accepts(task.net.valuation);
    let compiled = this.#kept.find(serves);
    if (!compiled) {
      const horizon = end === task.times[task.times.length - 1] ? end : end * HORIZON_RATIO;
      compiled = { count, horizon, runs: compileRuns(task, count, horizon) };
      this.#kept = [compiled, ...this.#kept.slice(0, MOST_KEPT - 1)];
    }
    return compiled.runs;
  }
}
