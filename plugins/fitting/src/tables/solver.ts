import { type PreparedModel, type WorkContext } from "@hypetri/core";
import { ForwardSensitivities } from "@hypetri/sensitivities/forward";
import type { Vector } from "../numerics/matrix.ts";
import type { MeasuredCondition } from "../problem/measurements.ts";
import type { Parameter } from "../problem/objective.ts";
import { valuesUnder } from "./condition-models.ts";

export interface Solution {
  readonly values: Vector;
  /** A table like `values` for each parameter, if they were asked for. */
  readonly derivatives: readonly Vector[];
}

/** Solves a condition at the model's own times, or at others. */
export type Solver = (
  condition: MeasuredCondition,
  values: Vector,
  wanted: { readonly derivatives?: boolean; readonly rough?: boolean; readonly times?: Float64Array },
) => Promise<Solution>;

/** Relative steps: one that balances a difference's error against the integration's, and the least of the range. */
const STEP = { ofValue: 1e-3, ofRange: 1e-7 };

/** Whether the net has `delay()`, algebraic rules or fast transitions, which have no exact derivatives. */
export function needsDifferences({ task }: PreparedModel): boolean {
  return task.net.extensions !== undefined;
}

function byDifferences(model: PreparedModel, parameters: readonly Parameter[], pause: WorkContext["pause"]): Solver {
  async function run(condition: MeasuredCondition, values: Vector, times?: Float64Array): Promise<Vector> {
    model.setValues(valuesUnder(condition, parameters, values));
    const table = new Float64Array((times ?? model.task.times).length * model.task.probes.kind.length);
    const begun = times ? model.simulatorFor({ times }).start(model.seed, 0, table) : model.start(0, table);
    while (!begun.advance()) await pause();
    return table;
  }
  return async (condition, values, wanted) => {
    const derivatives = [];
    for (const [i, { lower, upper, log }] of wanted.derivatives ? parameters.entries() : []) {
      const step = STEP.ofValue * Math.abs(values[i]) + (log ? 0 : STEP.ofRange * (upper - lower));
      const [from, to] = [Math.max(values[i] - step, lower), Math.min(values[i] + step, upper)];
      const [below, above] = [await run(condition, values.with(i, from)), await run(condition, values.with(i, to))];
      derivatives.push(above.map((value, cell) => (value - below[cell]) / (to - from)));
    }
    return { values: await run(condition, values, wanted.times), derivatives };
  };
}

export function solverFor(model: PreparedModel, parameters: readonly Parameter[], pause: WorkContext["pause"]): Solver {
  if (needsDifferences(model)) return byDifferences(model, parameters, pause);
  const [forward, names] = [new ForwardSensitivities(model), parameters.map(({ name }) => name)];
  return (condition, values, { derivatives, rough, times }) => {
    model.setValues(valuesUnder(condition, parameters, values));
    return forward.solveInSlices(derivatives ? names : [], { times, rough }, pause);
  };
}
