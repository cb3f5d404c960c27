import {
  checkExperiment,
  checkValue,
  type Experiment,
  EXPERIMENT_SCHEMA,
  fault,
  isUsageError,
  ModelError,
  type Net,
  type SettingName,
  type SettingSchema,
  type StoredSettings,
  UsageError,
  type ValueSchema,
} from "@hypetri/core";
import { checkOptions, type Registry } from "@hypetri/registry";
import { numbersOf } from "../unfolding.ts";
import { DEFAULT_SETTINGS, type Settings, type SimulateOptions } from "./options.ts";

const SETTINGS = Object.entries(EXPERIMENT_SCHEMA.properties) as [SettingName, SettingSchema][];

/** The options of a call that are no part of its experiment, since no number depends on them. */
export const CALL_OPTIONS: Record<Exclude<keyof SimulateOptions, SettingName>, ValueSchema | undefined> = {
  record: { type: "array", items: { type: "string", enum: ["runs", "firings", "repartitions"] } },
  refresh: { type: "number", minimum: 0 },
  sharesRows: { type: "boolean" },
  threads: { type: "integer", minimum: 1, maximum: 1024 },
  executor: { type: "string" },
  executorOptions: { type: "object" },
  resume: undefined,
};

/** Each setting that chooses a contribution, with its extension point. */
export const CHOICES = SETTINGS.flatMap(([name, { chooses }]) =>
  chooses ? [[name as "method" | "solver" | "linearSolver", chooses] as const] : [],
);

/** Throws a UsageError for a value that no experiment takes. @internal */
export function checkValues(options: SimulateOptions): void {
  numbersOf(options.set);
  checkExperiment(options);
  for (const [name, schema] of Object.entries(CALL_OPTIONS)) {
    const value = options[name as keyof SimulateOptions];
    if (schema && value !== undefined) checkValue(schema, value, `"${name}"`);
  }
}

/** The settings among some options that have a value. Those of an earlier call lose what was only filled in. */
export function experimentIn(options: Experiment & Pick<Settings, "automaticAtol">): Experiment {
  const { automaticAtol, atol, histogramBins, times, start, end, points } = options;
  const isFilledIn: Partial<Record<SettingName, boolean>> = {
    atol: automaticAtol && atol === DEFAULT_SETTINGS.atol,
    histogramBins: histogramBins === 0,
    ...(times && { start: start === times[0], end: end === times.at(-1), points: points === times.length - 1 }),
  };
  return Object.fromEntries(
    SETTINGS.flatMap(([name]) =>
      (options[name] ?? undefined) === undefined || isFilledIn[name] ? [] : [[name, options[name]]],
    ),
  );
}

/** What is wrong with a setting that came from the net is the model's fault, not the caller's. */
async function blamingNet<Result>(isStored: boolean, check: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await check();
  } catch (error) {
    if (!isStored || !isUsageError(error)) throw error;
    throw new ModelError(fault(`in the model's stored settings, ${error.message}`, { hint: error.hint }));
  }
}

/** A seed for a call that gives none. */
export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 32);
}

/** Whoever speaks of the rows decides how they are spaced: the caller, or else the net. */
async function rowsOf(
  given: Experiment,
  stored: StoredSettings,
): Promise<Pick<Settings, "start" | "end" | "points" | "times">> {
  const even = (["start", "end", "points"] as const).find((name) => given[name] !== undefined);
  if (given.times && even) {
    throw new UsageError(
      `"times" and "${even}" exclude each other`,
      "List the rows' times, or have them spaced evenly.",
    );
  }
  const listed = even ? undefined : (given.times ?? stored.times);
  const spanning = listed ?? stored.times;
  const span = spanning && { start: spanning[0], end: spanning[spanning.length - 1] };
  const { start, end, points } = { ...DEFAULT_SETTINGS, ...stored, ...span, ...given };
  await blamingNet((given.times ?? given.start ?? given.end) === undefined, () => {
    if (listed && end === 0) throw new UsageError(`"times" has to reach beyond 0`);
    if (!listed && start >= end) throw new UsageError(`the end, ${end}, has to lie after the start, ${start}`);
  });
  return { start, end, points: listed ? listed.length - 1 : points, times: listed && Array.from(listed) };
}

/** The caller's options over the net's stored settings over the defaults, checked. `seed` serves when neither has one. */
export async function resolveSettings(
  registry: Registry,
  net: Net,
  options: SimulateOptions,
  seed?: number,
): Promise<Settings> {
  const given = experimentIn(options);
  checkValues({ ...options, ...Object.fromEntries(SETTINGS.map(([name]) => [name, given[name]])) });
  const stored: StoredSettings = Object.fromEntries(
    Object.entries(experimentIn(net.settings)).filter(([name]) => !(name in given)),
  );
  await blamingNet(true, () => checkValues(stored));
  const { of, folding, quantileBins } = EXPERIMENT_SCHEMA.properties;
  const settings = {
    ...DEFAULT_SETTINGS,
    ...{ methodOptions: {}, solverOptions: {}, linearSolverOptions: {}, set: {}, valueSets: {}, limits: {} },
    ...{ of: of.default, folding: folding.default, quantileBins: quantileBins.default, histogramBins: 0 },
    ...stored,
    ...given,
    ...(await rowsOf(given, stored)),
    ...((given.atol ?? stored.atol) === undefined && { automaticAtol: true }),
    seed: given.seed ?? stored.seed ?? seed ?? randomSeed(),
    quantiles: [...new Set(given.quantiles)].sort((a, b) => a - b),
  };
  for (const [name, point] of CHOICES) {
    const optionsName = `${name}Options` as const;
    const entry = await blamingNet(name in stored, () => registry.get(point, settings[name]));
    // Stored options were meant for the stored choice.
    const inherited = entry.name === (net.settings[name] ?? DEFAULT_SETTINGS[name]) ? net.settings[optionsName] : {};
    const isStored = Object.keys(given[optionsName] ?? {}).length === 0;
    settings[optionsName] = await blamingNet(isStored, () =>
      checkOptions(entry, { ...inherited, ...given[optionsName] }),
    );
  }
  return settings;
}
