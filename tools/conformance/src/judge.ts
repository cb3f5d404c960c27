/** Judges a simulation by the suite's own criteria. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isModelError, isUsageError, type Net, type ResultTable } from "@hypetri/core";
import { lastResult, Workbench, type SimulateOptions } from "@hypetri/standard";
import { folderOf } from "@hypetri/standard/node";
import { expectedOf, settingsOf, type Case, type Expected, type Settings } from "./suite.ts";

/** The suite's tolerances are for the model, so the solver's have to be well inside them. */
const TOLERANCES = { rtol: 1e-10, atol: 1e-18 };

/** A right simulator leaves the ranges now and then: a few points may stray, and one seed of three has to hold. */
const STRAYS_PER_VARIABLE = 2;
const SEEDS = [1, 2, 3];

/** How the reader says that a model needs more than the core that we support. */
const REFUSAL = /not supported/;

export interface Verdict {
  readonly outcome: "passed" | "refused" | "failed";
  readonly reason?: string;
}

export interface JudgeOptions {
  /** Of a stochastic case. */
  readonly runs: number;
  /** Writes the model as SBML and reads it again before simulating. */
  readonly roundTrip?: boolean;
  readonly solver?: string;
}

const workbench = new Workbench();

function isClose(actual: number, expected: number, tolerance: number): boolean {
  return Object.is(actual, expected) || (Number.isFinite(expected) && Math.abs(actual - expected) <= tolerance);
}

function valuesOf(expected: Expected, name: string, result: ResultTable): readonly number[] {
  const values = expected.get(name);
  if (values?.length !== result.times.length) throw new Error(`the results file has no full column "${name}"`);
  return values;
}

function wrongValue(result: ResultTable, settings: Settings, expected: Expected): string | undefined {
  for (const [index, name] of settings.variables.entries()) {
    const [actual, values] = [result.column(index).mean, valuesOf(expected, name, result)];
    const row = values.findIndex(
      (value, i) => !isClose(actual[i], value, settings.absolute + settings.relative * Math.abs(value)),
    );
    if (row >= 0) return `${name} at time ${result.times[row]} is ${actual[row]}, expected ${values[row]}`;
  }
  return undefined;
}

/** Z = √n (mean - μ) / σ and Y = √(n/2) (sd² / σ² - 1), after Evans, Gillespie and Wilkinson 2008. */
function wrongMoments(
  result: ResultTable,
  { variables, ranges }: Required<Settings>,
  expected: Expected,
): string | undefined {
  const strays = variables.flatMap((name, index) => {
    const { mean, sd } = result.column(index);
    const [mu, sigma] = ["mean", "sd"].map((statistic) => valuesOf(expected, `${name}-${statistic}`, result));
    const holds = (row: number): boolean => {
      if (sigma[row] === 0) return isClose(mean[row], mu[row], 1e-6);
      const z = (Math.sqrt(result.runs) * (mean[row] - mu[row])) / sigma[row];
      const y = Math.sqrt(result.runs / 2) * ((sd[row] / sigma[row]) ** 2 - 1);
      return Math.abs(z) < ranges.mean && Math.abs(y) < ranges.sd;
    };
    return mu.flatMap((_, row) => (holds(row) ? [] : `${name} at time ${result.times[row]}`));
  });
  if (strays.length <= STRAYS_PER_VARIABLE * variables.length) return undefined;
  return `${strays.length} points are out of range, the first being ${strays[0]}`;
}

async function findFault(net: Net, testCase: Case, { runs, solver }: JudgeOptions): Promise<string | undefined> {
  const [settings, expected] = [settingsOf(testCase), expectedOf(testCase)];
  const { start, end, points, columns, ranges } = settings;
  const simulate = (options: SimulateOptions): Promise<ResultTable> =>
    lastResult(workbench.simulate(net, { start, end, points, columns, solver, ...options }));
  if (!ranges) return wrongValue(await simulate({ method: "continuous", seed: 1, ...TOLERANCES }), settings, expected);
  // A case without reactions is about the real numbers that it draws, which the stochastic method would round.
  const method = net.transitions.some(({ alwaysContinuous }) => !alwaysContinuous) ? "stochastic" : "auto";
  let fault: string | undefined;
  for (const seed of SEEDS) {
    fault = wrongMoments(await simulate({ method, runs, seed }), { ...settings, ranges }, expected);
    if (!fault) break;
  }
  return fault;
}

/** `model` is one of the case's files. */
export async function judge(testCase: Case, model: string, options: JudgeOptions): Promise<Verdict> {
  let net: Net | undefined;
  try {
    const path = join(testCase.folder, model);
    ({ net } = await workbench.read(model, readFileSync(path), { folder: folderOf(path) }));
    if (options.roundTrip)
      ({ net } = await workbench.read(
        model,
        (await workbench.write(net, { format: "sbml", options: { anew: true } })).content,
      ));
    const reason = await findFault(net, testCase, options);
    return reason ? { outcome: "failed", reason } : { outcome: "passed" };
  } catch (error) {
    if (isModelError(error) && !net && REFUSAL.test(error.message))
      return { outcome: "refused", reason: error.message };
    return { outcome: "failed", reason: isModelError(error) || isUsageError(error) ? error.message : String(error) };
  }
}
