import {
  type Diagnostic,
  type Experiment,
  type Net,
  type Options,
  type ValueRange,
  type WorkContext,
} from "@hypetri/core";
import type { Registry } from "@hypetri/registry";
import { CHOICES } from "../experiment/settings.ts";
import { prepare } from "../prepared/prepare.ts";
import { unfold } from "../unfolding.ts";

/** What an analysis is asked to do, as data that every worker gets. */
export interface Call {
  readonly analysis: string;
  readonly net: Net;
  readonly options: Options;
  readonly experiment: Experiment;
  readonly seed: number;
  readonly ranges: readonly ValueRange[];
}

/** The thread that an analysis's code runs on. */
export interface Site extends Pick<WorkContext, "pause" | "tell"> {
  readonly signal: AbortSignal;
  warn(warning: Diagnostic): void;
  onSeedRead?(): void;
}

/** An analysis's own settings over the user's. The conditions are left to the analysis. */
export function settingsOver({ experiment, seed }: Call, own: Experiment = {}): Experiment {
  const given: Experiment = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  const superseded = [
    "conditions",
    ...(given.times ? ["start", "end", "points"] : []),
    ...((given.start ?? given.end ?? given.points) === undefined ? [] : ["times"]),
    ...(given.columns || given.of || given.select !== undefined
      ? ["columns", "select", "of", "folding", "foldBy"]
      : []),
    ...CHOICES.flatMap(([name]) => (name in given && given[name] !== experiment[name] ? [`${name}Options`] : [])),
  ];
  return {
    ...Object.fromEntries(Object.entries(experiment).filter(([name]) => !superseded.includes(name))),
    seed,
    ...given,
    set: { ...experiment.set, ...given.set },
    valueSets: { ...experiment.valueSets, ...given.valueSets },
  };
}

export function workContext(registry: Registry, call: Call, site: Site): WorkContext {
  const { options, experiment, ranges } = call;
  const { set, valueSets, limits } = experiment;
  return {
    options,
    experiment,
    ranges,
    methods: registry.all("strategies"),
    ratePatterns: registry.all("ratePatterns"),
    get seed() {
      site.onSeedRead?.();
      return call.seed;
    },
    unfold: async (net) => (await unfold(registry, net, { set, valueSets, limits }, site.signal)).net,
    prepare: (net, own) => prepare(registry, net, { ...settingsOver(call, own), signal: site.signal, warn: site.warn }),
    warn: site.warn,
    pause: site.pause,
    tell: site.tell,
  };
}
