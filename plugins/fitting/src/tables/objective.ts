import {
  type Experiment,
  fault,
  ModelError,
  type Net,
  type PreparedModel,
  warning,
  type WorkContext,
} from "@hypetri/core";
import { withLiveWeights } from "@hypetri/sensitivities/forward";
import type { Vector } from "../numerics/matrix.ts";
import type { Objective, Parameter, Series, Slope } from "../problem/objective.ts";
import { type ConditionModel, conditionName, curveTimes, prepareConditions } from "./condition-models.ts";
import { deviation, givenError, LikelihoodSum, sizesOf } from "./likelihood.ts";
import type { TableProblem } from "./problem.ts";
import { needsDifferences, type Solver, solverFor } from "./solver.ts";

/** Tighter than a plain simulation's, since a search compares likelihoods that differ little. */
const RTOL = 1e-8;

export class TableObjective implements Objective {
  readonly parameters: readonly Parameter[];
  readonly #problem: TableProblem;
  readonly #conditions: readonly ConditionModel[];
  readonly #sizes: readonly number[];
  readonly #pause: WorkContext["pause"];
  readonly #warn: WorkContext["warn"];
  readonly #solvers = new Map<PreparedModel, Solver>();

  private constructor(problem: TableProblem, conditions: readonly ConditionModel[], { pause, warn }: WorkContext) {
    [this.#problem, this.#conditions, this.#pause, this.#warn] = [problem, conditions, pause, warn];
    this.parameters = problem.parameters;
    this.#sizes = sizesOf(problem);
  }

  static async open(net: Net, problem: TableProblem, context: WorkContext): Promise<TableObjective> {
    const settings: Experiment = {
      method: "continuous",
      rtol: context.experiment.rtol ?? Math.min(RTOL, net.settings.rtol ?? RTOL),
      set: problem.supplied,
    };
    const conditions = await prepareConditions(withLiveWeights(net), problem, context, settings);
    const { model } = conditions[0];
    if (model.task.net.draws) {
      throw new ModelError(
        fault("the net draws random values, so it has no one curve to fit", { hint: "Use `hypetri infer`." }),
      );
    }
    if (needsDifferences(model)) {
      const message =
        "derivatives are taken by differences, since the net has delay(), algebraic rules or fast transitions";
      context.warn(warning(message, { code: "analysis/differences" }));
    }
    return new TableObjective(problem, conditions, context);
  }

  async score(values: Vector): Promise<Slope> {
    return (await this.sum(values)).total();
  }

  async slope(values: Vector, rough = false): Promise<Slope> {
    return (await this.sum(values, true, rough)).total();
  }

  async sum(values: Vector, withDerivatives = false, rough = false): Promise<LikelihoodSum> {
    const count = withDerivatives ? values.length : 0;
    const sum = new LikelihoodSum(this.#problem.observables, this.#sizes, count);
    const slopes = new Float64Array(count);
    for (const condition of this.#conditions) {
      const { values: table, derivatives } = await this.#solverOf(condition)(condition, values, {
        derivatives: withDerivatives,
        rough,
      });
      condition.cells.forEach((cell, i) => {
        for (let k = 0; k < count; k++) slopes[k] = derivatives[k][cell];
        sum.add(condition.measurements[i], table[cell], slopes);
      });
    }
    return sum;
  }

  async errors(values: Vector): Promise<Record<string, number>> {
    const sum = await this.sum(values);
    if (sum.exact().length > 0) {
      const message = `the model meets ${sum.exact().join(", ")} exactly, so no error can be estimated`;
      const hint = "The likelihood and intervals mean little until you give errors in a column NAME.sd.";
      this.#warn(warning(message, { code: "analysis/exact-data", hint }));
    }
    const named = sum.errors().map((error, i) => [this.#problem.observables[i].name, error] as const);
    return Object.fromEntries(named.filter(([, error]) => !Number.isNaN(error)));
  }

  async series(values: Vector): Promise<Series[]> {
    const { observables } = this.#problem;
    const errors = (await this.sum(values)).errors();
    const all: Series[] = [];
    for (const condition of this.#conditions) {
      const times = curveTimes(condition);
      const rows = new Map(times.map((time, row) => [time, row]));
      const { values: table } = await this.#solverOf(condition)(condition, values, { times: Float64Array.from(times) });
      for (const [column, { name, log }] of observables.entries()) {
        const own = condition.measurements.filter(({ observable }) => observable === column);
        if (own.length === 0) continue;
        const curve = times.map((_, row) => table[row * observables.length + column]);
        const simulated = own.map(({ time }) => curve[rows.get(time) as number]);
        const sd = own.map((measurement) => givenError(measurement, log) || errors[column]);
        all.push({
          ...{ observable: name, condition: conditionName(condition), log, simulated, sd },
          times: own.map(({ time }) => time),
          measured: own.map(({ value }) => value),
          residuals: own.map((measurement, i) => deviation(measurement, simulated[i], log) / sd[i]),
          curve: { times, values: curve },
        });
      }
    }
    return all;
  }

  #solverOf({ model }: ConditionModel): Solver {
    const solver = this.#solvers.get(model) ?? solverFor(model, this.parameters, this.#pause);
    this.#solvers.set(model, solver);
    return solver;
  }
}
