import {
  type AnalysisContribution,
  isUsageError,
  type Json,
  type ResultTable,
  type ScanData,
  type Step,
  type StepOutputs,
  UsageError,
} from "@hypetri/core";
import { isAnalysisShard, mergeShards, type Shard, type ShardFile, VERSION, type Workbench } from "@hypetri/standard";
import { tableFormatOf } from "@hypetri/views/tables";
import { analyseShard, followAnalysis } from "./analyse.ts";
import type { StepHost } from "./host.ts";
import { analysisOf, commandOf } from "./kinds.ts";
import type { Opened } from "./open.ts";
import type { StepOutcome } from "./outcome.ts";
import { checkWriting, FILE_KEYS } from "./perform.ts";
import { portable, type Portable } from "./portable.ts";
import { type Provenance, provenanceOf } from "./provenance.ts";
import { levelsOf, reportOf } from "./results.ts";
import { simulateShard } from "./simulate.ts";
import { resultsOf } from "./tables.ts";
import { writeEach } from "./writing.ts";

/** What the first shard keeps for whoever merges it. Those of earlier releases have only some of the first three. */
interface Notes extends Pick<StepOutputs, "separator" | "long"> {
  /** A number is the level of a quantile. */
  readonly stats?: readonly (string | number)[];
  readonly json?: boolean;
  readonly provenance?: Provenance;
  /** The step with its files in Base64, or why no archive can hold them. */
  readonly source?: { step: Step; inputs: [string, string][] } | { refusal: string; hint?: string };
}

const PIECE = 1 << 14;

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(text);
}

function sourceOf({ sources }: Opened, step: Step): Notes["source"] {
  const files = Object.fromEntries(FILE_KEYS.map((key) => [key, undefined]));
  try {
    const { step: moved, inputs } = portable({ ...step, ...files, quantiles: levelsOf(step) }, sources);
    return { step: moved, inputs: Array.from(inputs, ([path, bytes]) => [path, toBase64(bytes)]) };
  } catch (error) {
    if (!isUsageError(error)) throw error;
    return { refusal: error.message, hint: error.hint };
  }
}

/** A shard's notes. The first also has the model and the other files, so that the merged whole can be archived. */
async function shardNotes(opened: Opened, step: Step, { index }: Shard, isAnalysis: boolean): Promise<Json> {
  const { separator, long, stats, json } = step;
  const notes: Notes = {
    ...{ separator, long, stats, json: json === undefined ? undefined : true },
    ...(index === 1 && { provenance: await provenanceOf(opened, step, isAnalysis), source: sourceOf(opened, step) }),
  };
  return JSON.parse(JSON.stringify(notes));
}

/** Does one part of a step, and writes it to `file` for `joinShards`. Tells whether all could be written. */
export async function writeShard(
  host: StepHost,
  opened: Opened,
  step: Step,
  given: Shard,
  file: string,
): Promise<boolean> {
  const analysis = analysisOf(host.workbench, step.do);
  const shard = { ...given, notes: await shardNotes(opened, step, given, analysis !== undefined) };
  if (analysis) {
    const bytes = await analyseShard(host, opened, step, analysis, shard);
    return host.write(file, () => bytes);
  }
  const outcome = await simulateShard(host, opened, step, shard);
  if (outcome.report.random && (step.seed ?? opened.net.settings.seed) === undefined)
    host.note(`seed ${outcome.report.seed}`);
  return writeEach(host, [
    [file, () => outcome.result],
    [step.report, () => reportOf(outcome)],
  ]);
}

/** Shards that fit together. */
export interface Joined {
  /** What to write of them. */
  readonly step: Step;
  /** Does the work that is left. */
  finish(host: StepHost): StepOutcome | Promise<StepOutcome>;
  /** The whole as one step with its files. Throws a UsageError when the shards cannot be archived. */
  source(): Portable;
}

/** The table is written as the shards were asked to, unless the step says otherwise. */
function withNoted(step: Step, notes: Notes): Step {
  const noted = notes.stats?.map((one) => (typeof one === "number" ? `q${Number((100 * one).toPrecision(12))}` : one));
  const { stats = noted, long = notes.long } = step;
  const { separator = tableFormatOf(step.output) === "csv" ? notes.separator : undefined } = step;
  return { ...step, stats, long, separator };
}

function wholeOf({ source }: Notes, step: Step): Portable {
  if (!source) throw new UsageError("these shards do not hold their model", "Compute the first one anew.");
  if ("refusal" in source) throw new UsageError(source.refusal, source.hint);
  const decoded = (text: string): Uint8Array => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  return {
    step: { ...source.step, ...step, name: source.step.name, do: source.step.do },
    inputs: new Map(source.inputs.map(([path, text]) => [path, decoded(text)])),
  };
}

/** Throws a UsageError when merged shards lack what a step would write of them. */
function checkKept(step: Step, result: ResultTable | ScanData): void {
  const results = Array.from(resultsOf(result), ([, data]) => data);
  if (step.histogram !== undefined && !results.some(({ histograms }) => histograms)) {
    throw new UsageError("the shards hold no histograms", "Compute them with --bins.");
  }
  const isKept = (level: number): boolean =>
    results.some(({ quantiles }) => quantiles?.some((kept) => kept.level === level));
  if (!levelsOf({ stats: step.stats }).every(isKept)) {
    throw new UsageError("the shards do not hold these quantiles", "Compute them with the same --stats.");
  }
  if (step.stopTimes !== undefined && !results.some(({ stopTimes }) => stopTimes)) {
    throw new UsageError("the shards had no stop condition", "Compute them with --stop-when.");
  }
}

/**
 * Joins the files of `writeShard`, which are read one at a time. `outputsFor` says what to write; it is given the analysis
 * if they are of one, and whether that was asked for JSON.
 */
export async function joinShards(
  workbench: Workbench,
  first: ShardFile,
  others: Iterable<ShardFile>,
  outputsFor: (analysis: AnalysisContribution | undefined, json: boolean) => StepOutputs,
): Promise<Joined> {
  const files = (function* (): Generator<ShardFile> {
    yield first;
    yield* others;
  })();
  const read = (asked: Step, noted: Json | undefined): Omit<Joined, "finish"> & Pick<StepOutcome, "provenance"> => {
    const notes = (noted ?? {}) as Notes;
    const step = withNoted(asked, notes);
    return {
      step,
      source: () => wholeOf(notes, step),
      provenance: async () => notes.provenance ?? { version: VERSION },
    };
  };
  if (isAnalysisShard(first.bytes)) {
    const { analysis: name, net, notes, finish } = workbench.mergeAnalysis(files);
    const analysis = workbench.registry.get("analyses", name);
    const asked = {
      name,
      do: commandOf(analysis),
      ...outputsFor(analysis, (notes as Notes | undefined)?.json ?? false),
    };
    await checkWriting(workbench, asked);
    const { step, source, provenance } = read(asked, notes);
    const about = { step, net, analysis, loadSeconds: 0, provenance };
    return { step, source, finish: (host) => followAnalysis(host, about, finish) };
  }
  const asked = { name: "merge", do: "scan", ...outputsFor(undefined, false) };
  await checkWriting(workbench, asked);
  const { result, report, notes } = await mergeShards(files);
  const { step, source, provenance } = read(asked, notes);
  checkKept(step, result);
  const about = { step: { ...step, seed: report.seed }, loadSeconds: 0, provenance };
  return { step, source, finish: () => ({ kind: "simulation", result, report, ...about }) };
}
