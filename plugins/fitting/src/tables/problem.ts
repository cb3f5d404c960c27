import {
  type AnalysisContext,
  type Experiment,
  fault,
  ModelError,
  type Net,
  type PreparedModel,
  UsageError,
} from "@hypetri/core";
import type { Measurements } from "../problem/measurements.ts";
import type { Parameter } from "../problem/objective.ts";
import { readMeasurements } from "./read.ts";

/** A net's unknowns, and the data tables that are to tell them. */
export interface TableProblem extends Measurements {
  readonly parameters: readonly Parameter[];
  /** Stand-ins for the constants that the net leaves without a value, so that it can be unfolded. */
  readonly supplied: Readonly<Record<string, number>>;
}

/** A coloured place's name stands for each of its instances, so it has a value only if they agree. */
function givenValue(model: PreparedModel, name: string): number {
  const { placeFamilies, valuation } = model.task.net;
  const family = placeFamilies.find((one) => one.name === name);
  if (!family) return model.value(name);
  const markings = valuation.marking.subarray(family.first, family.first + family.count);
  return markings.every((marking) => marking === markings[0]) ? markings[0] : NaN;
}

export async function readTableProblem(net: Net, context: AnalysisContext): Promise<TableProblem> {
  const { files, ranges, experiment, options } = context;
  if (files.length === 0) throw new UsageError("there are no data", "Name one or more tables after the model.");
  if (ranges.length === 0 && !options.evaluate) {
    throw new UsageError(
      "there is nothing to estimate",
      "Give each unknown its bounds (on the command line, with --vary NAME=FROM:TO[:log]).",
    );
  }
  const blank = net.constants.filter(({ name, value }) => value.trim() === "" && experiment.set?.[name] === undefined);
  const standIns = Object.fromEntries(blank.map(({ name }) => [name, 1]));
  const prepare = (settings: Experiment): Promise<PreparedModel> =>
    context.prepare(net, { method: "continuous", times: [1], set: standIns, ...settings });
  const model = await prepare({});
  const measurements = await readMeasurements(model, prepare, context);

  const isSupplied = (name: string): boolean =>
    ranges.some((range) => range.name === name) || measurements.conditions.every(({ set }) => name in set);
  const supplied = Object.fromEntries(Object.entries(standIns).filter(([name]) => isSupplied(name)));
  const parameters = ranges.map(({ name, from, to, log = false }) => {
    const nominal = name in supplied ? NaN : givenValue(model, name);
    const place = net.places.find((one) => one.name === name);
    if (place && !place.signed && from < 0) {
      throw new UsageError(`the range of place "${name}" begins below 0`, "A marking cannot be negative.");
    }
    return { name, lower: from, upper: to, log, nominal };
  });
  return { ...measurements, parameters, supplied };
}

/** Refuses errors of 0, except in the observables whose counts can be met exactly. */
export function requireErrors({ observables, conditions }: Measurements, counted: readonly boolean[] = []): void {
  const exact = conditions
    .flatMap(({ measurements }) => measurements)
    .find((one) => one.sd === 0 && !counted[one.observable]);
  if (!exact) return;
  const message = `${exact.source}: the error of "${observables[exact.observable].name}" is 0`;
  const hint = "Give its real error, or empty the cell to have one estimated.";
  throw new ModelError(fault(message, { code: "analysis/bad-data", hint }));
}
