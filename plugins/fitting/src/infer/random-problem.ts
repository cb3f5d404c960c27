import {
  findInstance,
  type Net,
  PlaceFlag,
  type PreparedModel,
  ProbeCode,
  type Run,
  type WorkContext,
} from "@hypetri/core";
import type { Vector } from "../numerics/matrix.ts";
import type { Measurement } from "../problem/measurements.ts";
import { Space } from "../problem/space.ts";
import { type ConditionModel, prepareConditions } from "../tables/condition-models.ts";
import { sizesOf } from "../tables/likelihood.ts";
import type { TableProblem } from "../tables/problem.ts";

/** The measurements that were taken from one run, by rising time. */
export interface Path {
  readonly condition: ConditionModel;
  readonly measurements: readonly Measurement[];
  readonly cells: readonly number[];
}

/** Whether each column of a model counts the tokens of discrete places. */
function countingColumns({ task, columns }: PreparedModel): boolean[] {
  const { probes, net } = task;
  return Array.from(probes.kind, (kind, column) => {
    const first = probes.first[column];
    const place = first < 0 ? (probes.members?.[~first] as number) : first;
    if (kind === ProbeCode.places) return (net.places.flags[place] & PlaceFlag.CONTINUOUS) === 0;
    return kind === ProbeCode.transitions && (columns[column].activities?.every((one) => one === "firings") ?? false);
  });
}

function isWhole({ constants }: Net, { task }: PreparedModel, name: string): boolean {
  const constant = constants.find((one) => one.name === name);
  if (constant) return constant.type !== "double";
  const { placeFamilies, places } = task.net;
  const family = placeFamilies.find((one) => one.name === name || findInstance(one, name) !== undefined);
  return family !== undefined && (places.flags[family.first] & PlaceFlag.CONTINUOUS) === 0;
}

export const TOO_LONG = "a run took too long";

/** Finishes a run unless it needs more than `most` slices, and tells how many it took. */
export async function finish(run: Run, most: number, pause: WorkContext["pause"]): Promise<number> {
  let slices = 1;
  for (; !run.advance(); slices++) {
    if (slices >= most) return Infinity;
    await pause();
  }
  return slices;
}

/** A net whose runs differ, prepared for its data. */
export class RandomProblem {
  readonly problem: TableProblem;
  readonly paths: readonly Path[];
  /** A whole parameter's range is half a unit wider at each end, so that rounding favours no value. */
  readonly space: Space;
  /** Whether each observable is a count, which is exact unless it has an error. */
  readonly counts: readonly boolean[];
  /** The observables that have an error to estimate. */
  readonly noisy: readonly number[];
  readonly sizes: readonly number[];
  readonly pause: WorkContext["pause"];
  readonly #whole: readonly boolean[];

  private constructor(net: Net, problem: TableProblem, conditions: readonly ConditionModel[], { pause }: WorkContext) {
    const { model } = conditions[0];
    [this.problem, this.pause, this.sizes, this.counts] = [problem, pause, sizesOf(problem), countingColumns(model)];
    this.paths = conditions.flatMap((condition) => {
      const runs = new Map<number, { measurements: Measurement[]; cells: number[] }>();
      for (const [i, measurement] of condition.measurements.entries()) {
        const own = runs.get(measurement.run) ?? { measurements: [], cells: [] };
        own.measurements.push(measurement);
        own.cells.push(condition.cells[i]);
        runs.set(measurement.run, own);
      }
      return [...runs.values()].map((own) => ({ condition, ...own }));
    });
    const unknown = conditions.flatMap(({ measurements }) => measurements).filter(({ sd }) => Number.isNaN(sd));
    this.noisy = [...new Set(unknown.map(({ observable }) => observable))].filter((i) => !this.counts[i]);
    this.#whole = problem.parameters.map(({ name }) => isWhole(net, model, name));
    this.space = new Space(
      problem.parameters.map((one, i) =>
        this.#whole[i] ? { ...one, lower: Math.ceil(one.lower) - 0.499, upper: Math.floor(one.upper) + 0.499 } : one,
      ),
    );
  }

  static async open(net: Net, problem: TableProblem, context: WorkContext): Promise<RandomProblem> {
    const conditions = await prepareConditions(net, problem, context, { set: problem.supplied });
    return new RandomProblem(net, problem, conditions, context);
  }

  /** The parameters at a point, which may have further coordinates. */
  valuesOf(x: Vector): Vector {
    const values = this.space.valuesOf(x.subarray(0, this.#whole.length));
    return values.map((value, i) => (this.#whole[i] ? Math.round(value) + 0 : value));
  }

  isExact({ observable, sd }: Measurement): boolean {
    return this.counts[observable] && !(sd > 0);
  }
}
