import {
  type AnalysisContribution,
  type AnalysisMode,
  type InputFile,
  type Net,
  type Options,
  type OptionSchema,
  UsageError,
  type ValueRange,
} from "@hypetri/core";
import type { Trial } from "../setup/setup.ts";
import { analysisInputsOf, storedAnalysisOf } from "../setup/stored.ts";
import { formulaOf, trialValues } from "../setup/values.ts";

/** What a form asks an analysis to do, in the terms of `Workbench.analyse`. */
export interface AnalysisCall {
  readonly options: Options;
  readonly ranges: readonly ValueRange[];
  readonly files: readonly InputFile[];
  readonly set: Readonly<Record<string, number>>;
  readonly columns?: readonly string[];
  readonly runs?: number;
}

/** A new range reaches this many times below and above the present value. */
const REACH = 10;

/** The question that a model has chosen, if the analysis offers any. */
export function modeOf({ name, modes }: AnalysisContribution, net: Net): AnalysisMode | undefined {
  const { mode } = storedAnalysisOf(net, name);
  return modes?.find((one) => one.name === mode) ?? modes?.[0];
}

/** The options that apply to the chosen question. */
export function fieldsOf(analysis: AnalysisContribution, net: Net): [name: string, schema: OptionSchema][] {
  const mode = modeOf(analysis, net);
  return Object.entries(analysis.options?.properties ?? {}).filter(([name]) => mode?.fields.includes(name) ?? true);
}

/**
 * The call that a model has set up. What was filled in for another question stays in the model, and out of the call.
 * Throws a UsageError when the question needs a range and has none.
 */
export function callOf(analysis: AnalysisContribution, trial: Trial): AnalysisCall {
  const { net } = trial;
  const [mode, inputs] = [modeOf(analysis, net), { ...analysisInputsOf(net, analysis), set: trialValues(trial) }];
  if (!mode) return inputs;
  if (mode.ranges && inputs.ranges.length === 0)
    throw new UsageError("nothing is varied yet", "Choose a constant or an initial marking, and give its range.");
  // An option that the analysis does not know goes along, and is refused by name.
  const own = Object.entries(inputs.options).filter(
    ([name]) => mode.fields.includes(name) || !Object.hasOwn(analysis.options?.properties ?? {}, name),
  );
  const [{ columns }, { runs = 1 }] = [storedAnalysisOf(net, analysis.name), net.settings];
  return {
    ...inputs,
    options: { ...Object.fromEntries(own), ...mode.options },
    ranges: inputs.ranges.slice(0, { none: 0, one: 1, some: Infinity }[mode.ranges ?? "none"]),
    ...(mode.columns && columns && { columns }),
    ...(mode.runs && runs > 1 && { runs }),
  };
}

/** A range to begin with: from a tenth to ten times the present value of a constant or an initial marking. */
export function rangeAround({ net, setup }: Trial, name: string): ValueRange {
  const element = [...net.constants, ...net.places].find((one) => one.name === name);
  const value = setup.overrides.get(name) ?? Number(element && formulaOf(net, element));
  if (!value) return { name, from: 0, to: 1 };
  const [from, to] = [value / REACH, value * REACH].map((end) => Number(end.toPrecision(3))).sort((a, b) => a - b);
  return { name, from, to, ...(value > 0 && { log: true }) };
}
