import { type Diagnostic, type Experiment, type Net, type PreparedModel, withCode } from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { refuseConditions } from "../experiment/axes.ts";
import { resolveSettings } from "../experiment/settings.ts";
import { EXPERIMENT_OPTIONS, tellProgrammer, unknownOptions } from "../experiment/unknown-options.ts";

/** The experiment that a model is prepared for. Its runs are asked for one by one, so it keeps no statistics. */
export interface PrepareOptions extends Experiment {
  /** Cancels the unfolding. */
  readonly signal?: AbortSignal;
  /** Gets the warnings of the unfolding and of the runs. */
  warn?(warning: Diagnostic): void;
}

/** Unfolds a net and loads its method, for any number of runs with any values. */
export async function prepare(registry: Registry, net: Net, options: PrepareOptions = {}): Promise<PreparedModel> {
  const { signal, warn = tellProgrammer, ...experiment } = options;
  for (const diagnostic of unknownOptions(options, [...EXPERIMENT_OPTIONS, "signal", "warn"])) warn(diagnostic);
  refuseConditions(experiment, "Give each condition to `setValues` in turn.");
  const settings = await resolveSettings(registry, net, experiment);
  const { prepareModel } = await import("./model.ts");
  return prepareModel({ registry, net, settings, warn: (warning) => warn(withCode("run", warning)) }, signal);
}
