import {
  type Diagnostic,
  EXPERIMENT_SCHEMA,
  type InputFile,
  isUsageError,
  type Net,
  type SettingSchema,
  type Step,
  type StepPlot,
  type Variation,
  warning,
} from "@hypetri/core";
import { chooseValueSet, setsOf } from "@hypetri/editor";
import type { Workbench } from "@hypetri/standard";
import { recordingFor } from "@hypetri/views";
import { callOf } from "../analyses/form.ts";
import type { AxisDraft, Trial } from "../setup/setup.ts";
import { dataSetsOf, withDataSets, withSavedSetup, withStoredAnalysis } from "../setup/stored.ts";
import { analysisStepOf, isExperiment, stepOf } from "./step.ts";

/** What makes a step begin with another model than the study's. */
const OTHER_MODEL = ["model", "tables", "make", "from", "startFrom"] as const;

function plotsOf({ views }: Net, { name, do: command, conditions }: Step): StepPlot[] {
  if (command === "compare") return [];
  if (command === "scan" || conditions || views.length === 0) return [{ file: `${name}.svg` }];
  return views.map((view, i) => ({ file: `${name}-${i + 1}.svg`, view: view.name }));
}

/**
 * All that is set up in a trial, as the steps of a study: its experiment with a plot of each view, and then its
 * analyses. `seeds` are those of the results in view: of the experiment, or by an analysis's name. An analysis that
 * cannot be run yet is left out with a remark.
 */
export function stepsOf(
  workbench: Workbench,
  trial: Trial,
  { seed, seeds = {} }: { readonly seed?: number; readonly seeds?: Readonly<Record<string, number | undefined>> } = {},
): { readonly steps: Step[]; readonly files: InputFile[]; readonly remarks: Diagnostic[] } {
  const { net, setup } = trial;
  const viewers = workbench.registry.all("viewers");
  const recording = recordingFor(net, net.views, { narrow: setup.narrow, viewers });
  const experiment = stepOf(workbench, trial, { seed, recording: net.views.length > 0 ? recording : undefined });
  const plots = plotsOf(net, experiment);
  const steps = [{ ...experiment, ...(plots.length > 0 && { plots }) }];
  const [files, remarks] = [new Map<string, InputFile>(), [] as Diagnostic[]];
  for (const { name } of net.setup?.analyses?.toReversed() ?? []) {
    try {
      const analysis = workbench.registry.get("analyses", name);
      const call = callOf(analysis, trial);
      const drawn = analysis.figures && { plots: [{ file: `${name}.svg` }] };
      steps.push({ ...analysisStepOf(trial, { ...call, analysis: name, seed: seeds[name] }), ...drawn });
      for (const file of call.files) files.set(file.name, file);
    } catch (error) {
      if (!isUsageError(error)) throw error;
      remarks.push(warning(`"${name}" is left out: ${error.message}`, { code: "write/setup-lost" }));
    }
  }
  return { steps, files: [...files.values()], remarks };
}

function draftOf(net: Net, name: string, values: Variation): AxisDraft | undefined {
  if ("from" in values) {
    const { from, to, count = 2, log } = values;
    return { name, spacing: log ? "logarithmic" : "linear", from, to, count, list: [from, to] };
  }
  const list = values.filter((value) => typeof value === "number");
  const range = { name, from: list[0] ?? 0, to: list.at(-1) ?? 1, count: Math.max(2, list.length), list };
  if (list.length === values.length) return { ...range, spacing: "list" };
  // The form goes through all sets of a group, or none.
  return setsOf(net, name).sets.join() === values.join() ? { ...range, spacing: "value sets" } : undefined;
}

/** The net with a step's settings and value sets as its own. */
function withSettings(net: Net, step: Step): Net {
  const schemas: Readonly<Record<string, SettingSchema | undefined>> = EXPERIMENT_SCHEMA.properties;
  const given = Object.fromEntries(Object.entries(step).filter(([name]) => schemas[name]?.stored));
  const overruled = (name: string): boolean =>
    (name === "times" && ["start", "end", "points"].some((even) => even in given)) ||
    (name.endsWith("Options") && name.replace(/Options$/, "") in given);
  const own = Object.entries(net.settings).filter(([name]) => !overruled(name));
  const timed = { ...net, settings: { ...Object.fromEntries(own), ...given } };
  return Object.entries(step.valueSets ?? {}).reduce((next, [group, set]) => chooseValueSet(next, group, set), timed);
}

function withExperiment(net: Net, step: Step): Net | string {
  const { vary = {}, conditions = [], methods, stopWhen = "" } = step;
  const axes = Object.entries(vary).flatMap(([name, values]) => draftOf(net, name, values) ?? []);
  if (axes.length < Object.keys(vary).length) return "it scans some of a group's value sets, or a table's files";
  const plain = conditions.length > 0 ? "conditions" : "simulate";
  return withSavedSetup(withSettings(net, methods ? { ...step, method: methods[0] } : step), {
    experiment: methods ? "compare" : axes.length > 0 ? "scan" : plain,
    ...(axes.length > 0 && { axes, scansConditions: conditions.length > 0 }),
    ...(conditions.length > 0 && { conditions }),
    ...(methods && { rival: methods[1] }),
    stopWhen,
  });
}

/** Whether a text begins with a header of commas that has the time, as a model's measurements do. */
export function isPlainCsv(text: string): boolean {
  return /^(?=[^\n;\t\uFFFD]*,)(?:[^\n]*,)? *"?time\b/i.test(text);
}

function withAnalysis({ registry }: Workbench, net: Net, step: Step, files: readonly InputFile[]): Net | string {
  const analysis = registry.find("analyses", step.do);
  if (!analysis) return `there is no analysis "${step.do}"`;
  const { options = {}, columns, vary = {}, data = [] } = step;
  const ranges = Object.entries(vary).flatMap(([name, one]) => ("from" in one ? [{ name, ...one }] : []));
  let sets = dataSetsOf(net);
  for (const path of data) {
    const [bytes, name] = [files.find((file) => file.name === path)?.bytes, path.replace(/.*\//, "")];
    const text = bytes && new TextDecoder().decode(bytes);
    if (!text || !isPlainCsv(text)) return `"${path}" is not there as a table of measurements`;
    sets = [...sets.filter((set) => set.name !== name), { name, text }];
  }
  const mode = analysis.modes?.findLast(
    (one) =>
      (one.ranges !== undefined) === ranges.length > 0 &&
      Object.entries(one.options ?? {}).every(([key, value]) => options[key] === value),
  );
  return withStoredAnalysis(withDataSets(net, sets), step.do, { mode: mode?.name, options, columns, ranges });
}

/**
 * A net with a study's steps set up in it, and the trial values. A front end holds one experiment and one call of each
 * analysis, all with the same settings and values, so a remark names each step that is not taken over as it stands.
 */
export function withSteps(
  workbench: Workbench,
  net: Net,
  steps: readonly Step[],
  files: readonly InputFile[] = [],
): { readonly net: Net; readonly overrides: ReadonlyMap<string, number>; readonly remarks: Diagnostic[] } {
  const [taken, remarks] = [new Map<string, Step>(), [] as Diagnostic[]];
  const remark = (message: string): number => remarks.push(warning(message, { code: "read/step-left-out" }));
  let result = net;
  for (const step of steps.toSorted((a, b) => Number(isExperiment(b)) - Number(isExperiment(a)))) {
    const kind = isExperiment(step) ? "experiment" : step.do;
    const other = OTHER_MODEL.find((key) => step[key] !== undefined);
    let next: Net | string;
    if (taken.has(kind)) next = `the workbench holds one such step, and has "${taken.get(kind)?.name}"`;
    else if (other) next = `its "${other}" changes the model`;
    else next = isExperiment(step) ? withExperiment(result, step) : withAnalysis(workbench, result, step, files);
    if (typeof next === "string") {
      remark(`step "${step.name}" is not set up: ${next}`);
      continue;
    }
    const [first = step] = taken.values();
    const shared = (one: Step): string => JSON.stringify([withSettings(result, { ...one, seed: 0 }).settings, one.set]);
    if (first === step && !isExperiment(step)) next = withSettings(next, step);
    else if (shared(step) !== shared(first) || JSON.stringify(step.valueSets) !== JSON.stringify(first.valueSets))
      remark(`step "${step.name}" is set up with the settings and values of "${first.name}"`);
    result = next;
    taken.set(kind, step);
  }
  const used = dataSetsOf(result).filter(({ unused }) => !unused);
  for (const { name, data } of taken.values())
    if (data && data.length !== used.length) remark(`step "${name}" is set up with all the model's measurements`);
  const [first] = taken.values();
  return { net: result, overrides: new Map(Object.entries(first?.set ?? {})), remarks };
}
