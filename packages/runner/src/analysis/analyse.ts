import {
  type AnalysisContribution,
  type AnalysisResult,
  type Diagnostic,
  type Experiment,
  type InputFile,
  type InterimResult,
  type Json,
  type Net,
  type Options,
  UsageError,
  type ValueRange,
} from "@hypetri/core";
import { checkOptions, type Registry } from "@hypetri/registry";
import type { Progress } from "../events.ts";
import type { SimulateOptions } from "../experiment/options.ts";
import { checkValues, experimentIn, randomSeed } from "../experiment/settings.ts";
import { EXPERIMENT_OPTIONS, unknownOptions } from "../experiment/unknown-options.ts";
import { otherVersion } from "../ledger/earlier-releases.ts";
import { type Shard, sharedSeed } from "../ledger/snapshot.ts";
import { checkShard, requireEachOnce, type ShardFile } from "../shards.ts";
import { VERSION } from "../version.ts";
import { conductAnalysis, listenerOf } from "./conduct.ts";
import { type Journal, readJournal, requireSameCall } from "./journal.ts";

/** What an analysis tells while it runs. */
export type AnalysisEvent =
  /** `checkpoint` gives the work done so far, at any later moment, for the `resume` option. The seed may not matter. */
  | { readonly type: "start"; readonly seed?: number; checkpoint(): Uint8Array }
  | Progress
  | { readonly type: "warning"; readonly diagnostic: Diagnostic }
  /** Only with the option `interims`. They come at any pace, so draw the latest when there is time. */
  | { readonly type: "interim"; readonly result: InterimResult }
  /** The outcome depends on a seed that nobody gave. */
  | { readonly type: "seed"; readonly seed: number };

/** Where an analysis runs, and who follows it. Its outcome does not depend on these. */
export interface AnalysisSetup extends Pick<SimulateOptions, "threads" | "executor" | "executorOptions"> {
  readonly signal?: AbortSignal;
  /** Asks for the outcome so far, as events. */
  readonly interims?: boolean;
  onEvent?(event: AnalysisEvent): void;
}

/** How an analysis is run, beside the experiment that applies to all of it. */
export interface AnalyseOptions extends Experiment, AnalysisSetup, Pick<SimulateOptions, "resume"> {
  /** The analysis's own options. */
  readonly options?: Options;
  readonly ranges?: readonly ValueRange[];
  readonly files?: readonly InputFile[];
}

const OWN_OPTIONS = [
  "options",
  "ranges",
  "files",
  "signal",
  "interims",
  "onEvent",
  "threads",
  "executor",
  "executorOptions",
  "resume",
];

function checkRanges(ranges: readonly ValueRange[]): void {
  for (const [index, { name, from, to, log }] of ranges.entries()) {
    if (ranges.findIndex((other) => other.name === name) < index) throw new UsageError(`"${name}" is varied twice`);
    if (!(Number.isFinite(to - from) && from < to)) {
      throw new UsageError(`the range of "${name}" has to rise and be finite, but goes from ${from} to ${to}`);
    }
    if (log && from <= 0) throw new UsageError(`the logarithmic range of "${name}" must lie above 0`);
  }
}

function checkInputs(analysis: AnalysisContribution, { ranges = [], files = [] }: AnalyseOptions): void {
  if (ranges.length > 0 && !analysis.ranges) throw new UsageError(`analysis "${analysis.name}" varies nothing`);
  if (files.length > 0 && !analysis.files && !analysis.unpack) {
    throw new UsageError(`analysis "${analysis.name}" reads no files`);
  }
  checkRanges(ranges);
}

/** The checked call, with the work of its checkpoint. */
async function openJournal(
  registry: Registry,
  name: string,
  net: Net,
  given: AnalyseOptions,
  shard?: Shard,
): Promise<Journal> {
  const { ranges = [], files = [], resume, threads } = given;
  const warn = (diagnostic: Diagnostic): void => listenerOf(given)({ type: "warning", diagnostic });
  const analysis = registry.get("analyses", name);
  unknownOptions(given, [...EXPERIMENT_OPTIONS, ...OWN_OPTIONS]).forEach(warn);
  const experiment = experimentIn(given);
  checkValues({ ...experiment, threads });
  checkInputs(analysis, given);
  const options = await checkOptions(analysis, given.options);
  const resumed = resume && readJournal(resume, "the checkpoint");
  const seed = experiment.seed ?? net.settings.seed ?? resumed?.seed ?? (shard ? sharedSeed(net) : randomSeed());
  const journal = {
    version: VERSION,
    analysis: name,
    net,
    options,
    experiment,
    seed,
    ranges,
    files,
    shard,
    stages: [],
  };
  if (!resumed) return journal;
  requireSameCall(resumed, journal, "the checkpoint", "this one");
  if (resumed.shard?.index !== shard?.index || resumed.shard?.count !== shard?.count) {
    throw new UsageError("the checkpoint is for another part of this analysis");
  }
  if (resumed.version !== VERSION) warn(otherVersion(resumed.version));
  return { ...journal, stages: resumed.stages };
}

/** Runs a registered analysis on a net. */
export async function analyse(
  registry: Registry,
  name: string,
  net: Net,
  options: AnalyseOptions = {},
): Promise<AnalysisResult> {
  return (await conductAnalysis(registry, await openJournal(registry, name, net, options), options)) as AnalysisResult;
}

/** Computes one part of the first work that an analysis distributes. The result is the bytes for `mergeAnalysis`. */
export async function analyseShard(
  registry: Registry,
  name: string,
  net: Net,
  shard: Shard,
  options: AnalyseOptions = {},
): Promise<Uint8Array> {
  checkShard(shard);
  const outcome = await conductAnalysis(registry, await openJournal(registry, name, net, options, shard), options);
  if (outcome instanceof Uint8Array) return outcome;
  throw new UsageError(`with these options, analysis "${name}" has no work to divide`, "Run it without shards.");
}

/** An analysis that was begun in shards. */
export interface MergedAnalysis {
  readonly analysis: string;
  readonly net: Net;
  /** The notes of the first shard. */
  readonly notes?: Json;
  /** Does the rest of the analysis, to the very result that one process gives. */
  finish(setup?: AnalysisSetup): Promise<AnalysisResult>;
}

/** Joins all shards of an analysis, in any order. Throws a UsageError that names those that do not fit. */
export function mergeAnalysis(registry: Registry, files: Iterable<ShardFile>): MergedAnalysis {
  const names = new Map<number, string[]>();
  let whole: { name: string; journal: Journal; shard: Shard } | undefined;
  for (const { name, bytes } of files) {
    const { shard, ...journal } = readJournal(bytes, name);
    const [stage] = journal.stages;
    if (!shard || !stage?.done) throw new UsageError(`${name} is a checkpoint, not a shard`);
    whole ??= { name, shard, journal: { ...journal, stages: [{ ...stage, items: [] }] } };
    requireSameCall(journal, whole.journal, name, whole.name);
    if (shard.count !== whole.shard.count || stage.key !== whole.journal.stages[0].key) {
      throw new UsageError(`${name} and ${whole.name} divide the work in different ways`);
    }
    if (shard.index === 1) whole.shard = shard;
    names.set(shard.index, [...(names.get(shard.index) ?? []), name]);
    for (const item of stage.items) whole.journal.stages[0].items.push(item);
  }
  if (!whole) throw new UsageError("there are no shards to merge");
  const { journal, shard } = whole;
  requireEachOnce(names, shard.count);
  const finish = async (setup: AnalysisSetup = {}): Promise<AnalysisResult> =>
    (await conductAnalysis(registry, journal, setup)) as AnalysisResult;
  return { analysis: journal.analysis, net: journal.net, notes: shard.notes, finish };
}
