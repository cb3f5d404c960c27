import type { DataSet, InputFile, Net, Options, StoredAnalysis, StoredSetup, ValueRange } from "@hypetri/core";
import { type Setup, UNTOUCHED } from "./setup.ts";

/** The parts of a setup that a model carries. The others are the trial values, and how this machine runs. */
export type SavedSetup = Pick<
  Setup,
  "experiment" | "axes" | "conditions" | "scansConditions" | "rival" | "stopWhen" | "narrow" | "sliders"
>;

const NO_DATA: readonly DataSet[] = [];

function isEmpty(value: unknown): boolean {
  return !value || (typeof value === "object" && Object.keys(value).length === 0);
}

function withoutEmpty<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, part]) => !isEmpty(part))) as T;
}

/** What is empty is left out, so that a net with nothing set up is written as it was before. */
function withParts(net: Net, parts: StoredSetup): Net {
  const { setup: before = {}, ...bare } = net;
  const setup = withoutEmpty({ ...before, ...parts });
  if (Object.keys(parts).every((key) => setup[key as never] === before[key as never])) return net;
  return isEmpty(setup) ? bare : { ...bare, setup };
}

/** The setup that a model was saved with. */
export function savedSetupOf({ setup = {} }: Net): SavedSetup {
  const { experiment, axes, conditions, scansConditions, stopWhen, narrow } = { ...UNTOUCHED, ...setup };
  const sliders = new Map(setup.sliders?.map(({ name, from, to }) => [name, [from, to] as const]));
  return { experiment, axes, conditions, scansConditions, rival: setup.rival, stopWhen, narrow, sliders };
}

/** The net with these parts of its setup changed. It is the same net if they are as they were. */
export function withSavedSetup(net: Net, change: Partial<SavedSetup>): Net {
  const { experiment, axes, conditions, scansConditions, rival, stopWhen, narrow, sliders } = {
    ...savedSetupOf(net),
    ...change,
  };
  return withParts(net, {
    experiment: experiment === "simulate" ? undefined : experiment,
    ...{ axes, conditions, scansConditions, rival, stopWhen, narrow },
    ...(change.sliders && { sliders: Array.from(sliders, ([name, [from, to]]) => ({ name, from, to })) }),
  });
}

/** A model's measurements. The list stays the same object while they do. */
export function dataSetsOf(net: Net): readonly DataSet[] {
  return net.setup?.data ?? NO_DATA;
}

/** The net with these measurements in place of its own. */
export function withDataSets(net: Net, data: readonly DataSet[]): Net {
  return withParts(net, { data });
}

/** How an analysis is set up in a model. */
export function storedAnalysisOf(net: Net, name: string): StoredAnalysis {
  return net.setup?.analyses?.find((one) => one.name === name) ?? { name };
}

/** The net with these parts of an analysis's setup changed. An empty one is removed, as is an `undefined` option. */
export function withStoredAnalysis(net: Net, name: string, change: Partial<Omit<StoredAnalysis, "name">>): Net {
  const [all, before] = [net.setup?.analyses ?? [], storedAnalysisOf(net, name)];
  const given = Object.entries(change.options ?? {}).filter(([, value]) => value !== undefined);
  const next = withoutEmpty({ ...before, ...change, ...(change.options && { options: Object.fromEntries(given) }) });
  if (Object.keys(change).every((key) => next[key as never] === before[key as never])) return net;
  const others = all.filter((one) => one !== before);
  return withParts(net, { analyses: Object.keys(next).length > 1 ? [next, ...others] : others });
}

/** The files that an analysis which reads some is given: its own, or else the data sets in use. */
export function storedFilesOf(net: Net, name: string): readonly DataSet[] {
  return storedAnalysisOf(net, name).files ?? dataSetsOf(net).filter(({ unused }) => !unused);
}

/** What a model has set up for an analysis, as `Workbench.analyse` takes it. */
export function analysisInputsOf(
  net: Net,
  { name, files: reads }: { readonly name: string; readonly files?: string },
): { readonly options: Options; readonly ranges: readonly ValueRange[]; readonly files: readonly InputFile[] } {
  const { options = {}, ranges = [], files: own } = storedAnalysisOf(net, name);
  const files = reads || own ? storedFilesOf(net, name) : [];
  return {
    options,
    // A problem has its own unknowns, and a form then offers no way to take a range away.
    ranges: own ? [] : ranges,
    files: files.map((file) => ({ name: file.name, bytes: new TextEncoder().encode(file.text) })),
  };
}
