import type { Net, Options, Step, ValueRange, Variation } from "@hypetri/core";
import { axisOver, type Workbench } from "@hypetri/standard";
import type { Recording } from "@hypetri/views";
import { axisValues } from "../setup/axes.ts";
import { contendersOf, optionsOf } from "../setup/experiment.ts";
import type { AxisDraft, Trial } from "../setup/setup.ts";
import { trialValues } from "../setup/values.ts";

/** A range where it gives the same values without the rounding of what is counted, and else those values. */
function variationOf(net: Net, draft: AxisDraft): Variation {
  const { name, spacing, from, to, count } = draft;
  const { values, log } = axisValues(net, draft);
  const isRange = spacing === "linear" || spacing === "logarithmic";
  const isPlain = isRange && axisOver(name, from, to, count, log).values.join() === values.join();
  return isPlain ? { from, to, count, ...(log && { log }) } : values;
}

/** What was recorded, less what a command records anyway. */
function columnsOf(net: Net, { of, folding, select }: Recording): Partial<Step> {
  const kinds = of.filter((kind) => kind !== "observers" || net.observers.length > 0);
  return {
    ...(kinds.length > 1 && { of: kinds }),
    ...(net.colours && { folding }),
    ...(select !== undefined && { select }),
  };
}

function statisticsOf({ settings: { runs = 1 } }: Net, { quantiles = [] }: Partial<Recording> = {}): Partial<Step> {
  const levels = quantiles.map((level) => `q${Number((100 * level).toPrecision(12))}`);
  return runs > 1 ? { stats: ["mean", "sd", ...levels] } : {};
}

function valuesIn(set: Step["set"] = {}): Partial<Step> {
  return Object.keys(set).length > 0 ? { set } : {};
}

/** Whether a step simulates, scans or compares. Any other is an analysis. */
export function isExperiment(step: Step): boolean {
  return ["simulate", "scan", "compare"].includes(step.do);
}

/** How an experiment was run, beside its trial. */
export interface RunFacts {
  /** The seed that was drawn, if the result depends on it. */
  readonly seed?: number;
  readonly recording?: Recording;
}

/** A trial's experiment as a step on its net. Throws a UsageError when the setup is incomplete. */
export function stepOf(workbench: Workbench, trial: Trial, { seed, recording }: RunFacts = {}): Step {
  const { net, setup } = trial;
  const { set, conditions, stopWhen } = optionsOf(trial);
  const isScan = setup.experiment === "scan";
  const command = setup.experiment === "conditions" ? "simulate" : setup.experiment;
  return {
    name: setup.experiment,
    do: command,
    ...(isScan && { vary: Object.fromEntries(setup.axes.map((axis) => [axis.name, variationOf(net, axis)])) }),
    ...(conditions && { conditions }),
    ...valuesIn(set),
    ...(stopWhen && { stopWhen }),
    ...(seed !== undefined && { seed }),
    ...(recording && columnsOf(net, recording)),
    ...(command === "compare" ? { methods: contendersOf(workbench, trial) } : statisticsOf(net, recording)),
  };
}

/** What an analysis was asked, beside its trial. */
export interface AnalysisFacts {
  readonly analysis: string;
  readonly options?: Options;
  readonly ranges?: readonly ValueRange[];
  readonly files?: readonly { readonly name: string }[];
  /** The trial's own values, unless others are given. */
  readonly set?: Step["set"];
  readonly columns?: readonly string[];
  readonly runs?: number;
  readonly seed?: number;
}

/** A call of an analysis as a step on the trial's net. A problem's file stands in the model's place. */
export function analysisStepOf(trial: Trial, facts: AnalysisFacts): Step {
  const { analysis, options = {}, ranges = [], files = [], set = trialValues(trial), columns, runs, seed } = facts;
  const names = files.map(({ name }) => name);
  const problem = trial.net.setup?.analyses?.find(({ name }) => name === analysis)?.files?.[0].name;
  const isProblem = problem !== undefined && problem === names[0];
  return {
    name: analysis,
    do: analysis,
    ...(isProblem ? { model: problem } : names.length > 0 && { data: names }),
    ...(ranges.length > 0 && { vary: Object.fromEntries(ranges.map(({ name, ...range }) => [name, range])) }),
    ...valuesIn(set),
    ...(columns?.length && { columns }),
    ...(runs !== undefined && { runs }),
    ...(seed !== undefined && { seed }),
    ...(Object.keys(options).length > 0 && { options }),
  };
}
