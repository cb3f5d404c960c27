import {
  isUsageError,
  type Json,
  type ResultTable,
  type ScanData,
  type Step,
  type StepOutputs,
  UsageError,
} from "@hypetri/core";
import { type Shard, VERSION } from "@hypetri/standard";
import type { Opened } from "./open.ts";
import { FILE_KEYS } from "./perform.ts";
import { portable, type Portable } from "./portable.ts";
import { type Provenance, provenanceOf } from "./provenance.ts";
import { levelsOf } from "./results.ts";
import { resultsOf } from "./tables.ts";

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
export async function shardNotes(opened: Opened, step: Step, { index }: Shard, isAnalysis: boolean): Promise<Json> {
  const { separator, long, stats, json } = step;
  const notes: Notes = {
    ...{ separator, long, stats, json: json === undefined ? undefined : true },
    ...(index === 1 && { provenance: await provenanceOf(opened, step, isAnalysis), source: sourceOf(opened, step) }),
  };
  return JSON.parse(JSON.stringify(notes));
}

/** What merged shards were asked to do, from their notes. */
export function mergedStep(noted: Json | undefined): {
  /** How the table was to be written. */
  readonly outputs: StepOutputs;
  readonly printsJson: boolean;
  provenance(): Promise<Provenance>;
  /** Throws a UsageError when they cannot be archived. */
  source(): Portable;
} {
  const { separator, long, stats, json = false, provenance = { version: VERSION }, source } = (noted ?? {}) as Notes;
  return {
    outputs: {
      separator,
      long,
      stats: stats?.map((one) => (typeof one === "number" ? `q${Number((100 * one).toPrecision(12))}` : one)),
    },
    printsJson: json,
    provenance: async () => provenance,
    source() {
      if (!source) throw new UsageError("these shards do not hold their model", "Compute the first one anew.");
      if ("refusal" in source) throw new UsageError(source.refusal, source.hint);
      const decoded = (text: string): Uint8Array => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
      return { step: source.step, inputs: new Map(source.inputs.map(([path, text]) => [path, decoded(text)])) };
    },
  };
}

/** Throws a UsageError when merged shards lack what a step would write of them. */
export function checkKept(step: Step, result: ResultTable | ScanData): void {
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
