import {
  fault,
  familyOf,
  ModelError,
  PlaceFlag,
  placeName,
  type PreparedModel,
  type Simulator,
  UsageError,
  type ValueRange,
} from "@hypetri/core";
import { pow } from "@hypetri/core/languages";
import { columnNames, valueOf } from "../names.ts";
import { complete, type ManyRunsOptions } from "../work.ts";
import { rounded } from "../rounded.ts";

/** How a model is explored over ranges of its values. */
export interface GlobalOptions extends ManyRunsOptions {
  /** The base points of the design. Each costs a run for each range, and one or two more. */
  readonly samples?: number;
  /** The runs whose mean counts at each point, always with the same random numbers. 1 by default. */
  readonly runs?: number;
  /** The names that take whole numbers only, beside discrete places. */
  readonly whole?: readonly string[];
}

/** So many compiled forms of a model are kept. */
const MOST_KEPT = 64;

function isDiscretePlace({ task: { net } }: PreparedModel, name: string): boolean {
  return net.places.flags.some(
    (flags, place) =>
      !(flags & (PlaceFlag.CONTINUOUS | PlaceFlag.SUM)) &&
      name.startsWith(familyOf(net.placeFamilies, place).name) &&
      [familyOf(net.placeFamilies, place).name, placeName(net, place)].includes(name),
  );
}

/** Each whole number of a linear range gets an equal part of it. */
function valueAt({ from, to, log }: ValueRange, isWhole: boolean, part: number): number {
  const [low, high] = isWhole ? [Math.ceil(from), Math.floor(to) + 1] : [from, to];
  // The power is the same in every engine, so that a page gives the very numbers of the command line.
  const value = log ? low * pow(high / low, part) : low + (high - low) * part;
  return isWhole ? Math.floor(value) : value;
}

/** The last row of a model, as a function of a point in the unit cube. */
export class Response {
  readonly columns: readonly string[];
  private readonly model: PreparedModel;
  private readonly ranges: readonly ValueRange[];
  private readonly options: GlobalOptions;
  private readonly isWhole: readonly boolean[];
  private readonly table: Float64Array;
  private readonly simulators = new Map<string, Simulator>();

  constructor(model: PreparedModel, ranges: readonly ValueRange[], options: GlobalOptions) {
    const { values = {}, whole = [], samples = 2, runs = 1 } = options;
    if (ranges.length === 0) throw new UsageError("there is no range to vary", "Give each as --vary NAME=FROM:TO.");
    if (!(Number.isInteger(samples) && samples >= 2))
      throw new UsageError(`a design needs at least 2 samples, not ${samples}`);
    if (!(Number.isInteger(runs) && runs >= 1)) throw new UsageError(`there cannot be ${runs} runs`);
    model.setValues(values);
    [this.model, this.ranges, this.options, this.columns] = [model, ranges, options, columnNames(model)];
    this.isWhole = ranges.map(({ name }) => whole.includes(name) || isDiscretePlace(model, name));
    ranges.forEach(({ name, from, to, log }, index) => {
      valueOf(model, name);
      if (!(from < to && to - from < Infinity && (!log || from > 0)) || (this.isWhole[index] && Math.ceil(from) > to))
        throw new UsageError(`"${name}" cannot be varied from ${from} to ${to}`);
    });
    this.table = new Float64Array(model.task.times.length * this.columns.length);
  }

  async at(point: readonly number[]): Promise<Float64Array> {
    const { model, options, table, columns } = this;
    const set = this.ranges.map((range, i) => [range.name, valueAt(range, this.isWhole[i], point[i])] as const);
    const mean = new Float64Array(columns.length);
    try {
      const { probes } = model.task;
      model.setValues({ ...options.values, set: { ...options.values?.set, ...Object.fromEntries(set) } });
      if (model.task.probes !== probes) this.simulators.clear();
      if (model.task.probes !== probes && columnNames(model).join() !== columns.join())
        throw new UsageError("the ranges change which columns there are", "Name columns that all these nets have.");
      const simulator = this.simulator();
      const runs = simulator.random ? (options.runs ?? 1) : 1;
      for (let run = 0; run < runs; run++) {
        await complete(simulator.start(model.seed, run, table), options);
        for (let column = 0; column < mean.length; column++)
          mean[column] += table[table.length - mean.length + column] / runs;
      }
      const bad = mean.findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) throw new ModelError(fault(`column "${columns[bad]}" is ${mean[bad]} in the last row`));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      // Leaving the point out would bend the design.
      const where = set.map(([name, value]) => `${name}=${rounded(value)}`).join(", ");
      const [first] = error.diagnostics;
      const hint = [first.hint, "Narrow the ranges to where the net runs."].filter(Boolean).join(" ");
      throw new ModelError({ ...first, message: `with ${where}: ${first.message}`, hint });
    }
    return mean;
  }

  restore(): void {
    const { probes } = this.model.task;
    this.model.setValues(this.options.values ?? {});
    if (this.model.task.probes !== probes) this.simulators.clear();
  }

  /** Compiled code relies on the signs of the parameters, and a design changes them from point to point. */
  private simulator(): Simulator {
    const { model, simulators } = this;
    const { valuation } = model.task.net;
    let signs = "";
    valuation.parameters.forEach((value, index) => (signs += value >= 0 ? "" : `${index} `));
    const simulator = simulators.get(signs) ?? model.simulatorFor({});
    if (simulators.size < MOST_KEPT) simulators.set(signs, simulator);
    simulator.setValuation(valuation);
    return simulator;
  }
}
