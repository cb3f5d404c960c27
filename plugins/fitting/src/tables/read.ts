import {
  type AnalysisContext,
  counted,
  didYouMean,
  type Experiment,
  isUsageError,
  type PreparedModel,
  UsageError,
  warning,
} from "@hypetri/core";
import { type DataFile, readDataFile } from "@hypetri/io-formats/data";
import type { Measurement, Measurements } from "../problem/measurements.ts";
import { listed } from "../words.ts";
import { type Layout, layoutOf, refuseData, spelling } from "./columns.ts";

type Prepare = (settings: Experiment) => Promise<PreparedModel>;

interface Condition {
  readonly set: Record<string, number>;
  readonly measurements: Measurement[];
  runs: number;
}

async function requireColumns(file: DataFile, { measured }: Layout, prepare: Prepare): Promise<void> {
  try {
    await prepare({ columns: [...new Set(measured.map(({ name }) => name))] });
  } catch (error) {
    if (!isUsageError(error)) throw error;
    refuseData(file.name, error.message, error.hint ?? "Name each column after a place, an observer or a constant.");
  }
}

/** Gathers the measurements of several files by condition. */
class Gatherer {
  readonly observables: { name: string; log: boolean }[] = [];
  readonly conditions = new Map<string, Condition>();
  readonly #context: AnalysisContext;
  readonly #logNames: readonly string[];

  constructor(context: AnalysisContext, logNames: readonly string[]) {
    [this.#context, this.#logNames] = [context, logNames];
  }

  add(file: DataFile, layout: Layout): void {
    const times = file.numbers(layout.time);
    const conditions = this.#conditionsOf(file, layout);
    const firstRuns = new Map(conditions.map((condition) => [condition, condition.runs]));
    const repeats = new Map(conditions.map((condition) => [condition, new Map<number, number>()]));
    /** How many earlier rows have the same condition and time. */
    const turns = conditions.map((condition, row) => {
      const seen = repeats.get(condition) as Map<number, number>;
      return seen.set(times[row], (seen.get(times[row]) ?? -1) + 1).get(times[row]) as number;
    });
    const copies = layout.measured.map(
      ({ name }, i) => layout.measured.slice(0, i).filter((one) => one.name === name).length,
    );
    const timeless = new Set<number>();
    for (const [i, { name, column, errors }] of layout.measured.entries()) {
      const [values, sds] = [file.numbers(column), errors === undefined ? undefined : file.numbers(errors)];
      const log = this.#logNames.includes(name);
      let [count, errorless] = [0, 0];
      for (const [row, value] of values.entries()) {
        const [time, sd, condition] = [times[row], sds?.[row] ?? NaN, conditions[row]];
        if (Number.isNaN(value)) continue;
        if (Number.isNaN(time)) {
          timeless.add(file.rows[row].number);
          continue;
        }
        if (!(time >= 0 && time < Infinity))
          throw file.faultAt(row, layout.time, `a run never has the time ${time}`, "Runs start at 0.");
        if (!Number.isFinite(value)) throw file.faultAt(row, column, "the value is not finite", "Leave a gap empty.");
        if (log && value <= 0) {
          throw file.faultAt(row, column, `${value} has no logarithm`, "Empty the cell, or use the linear scale.");
        }
        if (sd < 0 || sd === Infinity) throw file.faultAt(row, errors as number, `${sd} cannot be an error`);
        const run = (firstRuns.get(condition) as number) + turns[row] * (Math.max(...copies) + 1) + copies[i];
        const source = `${file.name}, row ${file.rows[row].number}`;
        condition.measurements.push({ time, observable: this.#observable(name, log), value, sd, run, source });
        condition.runs = Math.max(condition.runs, run + 1);
        count++;
        if (sds && Number.isNaN(sd)) errorless++;
      }
      if (count === 0) this.#warn(file, "empty-column", `"${name}" has no values`);
      if (errorless > 0)
        this.#warn(
          file,
          "missing-errors",
          `the error of "${name}" is estimated for ${counted(errorless, "row")} without one`,
        );
    }
    if (timeless.size > 0) {
      this.#warn(
        file,
        "missing-times",
        `left out for want of a time: ${counted(timeless.size, "row")}, first row ${Math.min(...timeless)}`,
      );
    }
    if (layout.ignored.length > 0) this.#warn(file, "unused-columns", `no use is made of ${listed(layout.ignored)}`);
  }

  /** Each row's condition. */
  #conditionsOf(file: DataFile, { settings }: Layout): Condition[] {
    const columns = settings.map(({ name, column, isPlace }) => {
      if (this.#context.ranges.some((range) => range.name === name)) {
        throw new UsageError(
          `${file.name} sets "${name}", so it cannot be estimated`,
          "Remove its column, or do not vary it.",
        );
      }
      const values = file.numbers(column);
      if (this.#context.experiment.set?.[name] !== undefined) {
        this.#warn(file, "overruled", `its column "${name}" overrules the value that was set`);
      }
      if (values.includes(NaN))
        this.#warn(file, "missing-settings", `where "${name}" is empty, it keeps the model's value`);
      if (isPlace && new Set(values).size > values.length / 2) {
        this.#warn(
          file,
          "marking-column",
          `"${name}" stands before "Time", so it sets an initial marking and is no measurement`,
        );
      }
      return { name, values };
    });
    columns.sort((a, b) => (a.name < b.name ? -1 : 1));
    return file.rows.map((_, row) => {
      const given = columns.filter(({ values }) => !Number.isNaN(values[row]));
      const set = Object.fromEntries(given.map(({ name, values }) => [name, values[row]]));
      const key = JSON.stringify(set);
      const condition = this.conditions.get(key) ?? { set, measurements: [], runs: 0 };
      this.conditions.set(key, condition);
      return condition;
    });
  }

  #observable(name: string, log: boolean): number {
    const known = this.observables.findIndex((one) => one.name === name);
    return known >= 0 ? known : this.observables.push({ name, log }) - 1;
  }

  #warn({ name }: DataFile, kind: string, message: string): void {
    this.#context.warn(warning(`${name}: ${message}`, { code: `analysis/${kind}` }));
  }
}

/** Reads a call's data tables, and checks them against the net of `model`. */
export async function readMeasurements(
  model: PreparedModel,
  prepare: Prepare,
  context: AnalysisContext,
): Promise<Measurements> {
  const { net } = model.task;
  const logNames = ((context.options.logScale ?? []) as readonly string[]).map((name) => spelling(net, name));
  const gatherer = new Gatherer(context, logNames);
  for (const { name, bytes } of context.files) {
    const file = await readDataFile(name, bytes, { columns: ["Time"] });
    const layout = layoutOf(file, net);
    await requireColumns(file, layout, prepare);
    gatherer.add(file, layout);
  }
  const { observables } = gatherer;
  if (observables.length === 0) refuseData(listed(context.files.map(({ name }) => name)), "there are no measurements");
  const names = observables.map(({ name }) => name);
  const unknown = logNames.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new UsageError(`the data have no column "${unknown}" for a logarithmic scale`, didYouMean(unknown, names));
  }
  const conditions = [...gatherer.conditions.values()]
    .filter(({ measurements }) => measurements.length > 0)
    .map(({ set, measurements }) => ({ set, measurements: measurements.sort((a, b) => a.time - b.time) }));
  return { observables, conditions };
}
