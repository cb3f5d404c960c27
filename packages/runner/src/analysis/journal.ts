import { type InputFile, type Parcel, UsageError } from "@hypetri/core";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { encodeParcel } from "../codec.ts";
import { isSealedAs, seal, unseal } from "../ledger/sealed.ts";
import { canonical, digestOf, type Shard } from "../ledger/snapshot.ts";
import type { Call } from "./call.ts";

/** What one call of `distribute` has got so far. */
export interface Stage {
  /** A digest of its arguments. */
  readonly key: string;
  readonly items: [index: number, item: Parcel][];
  /** Its items are all there, or its time is up. */
  done: boolean;
}

/** An analysis's call and its distributed work: the content of its checkpoint or of one of its shards. */
export interface Journal extends Call {
  readonly version: string;
  readonly files: readonly InputFile[];
  readonly shard?: Shard;
  readonly stages: Stage[];
}

const SIGNATURE = "hypetri analysis 1\n";

/** Whether a shard's file is for `mergeAnalysis` rather than for `mergeShards`. */
export function isAnalysisShard(bytes: Uint8Array): boolean {
  return isSealedAs(SIGNATURE, bytes);
}

export function writeJournal(journal: Journal): Uint8Array {
  return seal(SIGNATURE, journal);
}

export function readJournal(bytes: Uint8Array, name: string): Journal {
  const journal = unseal(SIGNATURE, bytes, name) as Journal;
  // Earlier releases kept a file that Node had read as `{ type: "Buffer", data }`.
  const files = journal.files.map((file) => {
    const { data } = file.bytes as { data?: number[] };
    return data ? { ...file, bytes: Uint8Array.from(data) } : file;
  });
  return { ...journal, files };
}

function digest(parcel: Parcel): string {
  return bytesToHex(sha256(encodeParcel(parcel)));
}

/** The stage with these arguments, which is begun if there is none. */
export function stageOf({ stages }: Journal, count: number, input: Parcel): Stage {
  const key = digest({ count, input });
  return stages.find((stage) => stage.key === key) ?? stages[stages.push({ key, items: [], done: false }) - 1];
}

function identityOf({ analysis, net, options, experiment, seed, ranges, files }: Journal): Record<string, unknown> {
  return {
    "the analysis": analysis,
    "the model": [digestOf(net), net.settings],
    "an option": options,
    "the seed": seed,
    "a setting": { ...experiment, seed: undefined, limits: undefined },
    "what is varied": ranges,
    "a file": digest(files.map(({ bytes }) => bytes)),
  };
}

export function requireSameCall(one: Journal, other: Journal, oneName: string, otherName: string): void {
  const [mine, theirs] = [identityOf(one), identityOf(other)];
  const different = Object.keys(mine).find((part) => canonical(mine[part]) !== canonical(theirs[part]));
  if (different === undefined) return;
  throw new UsageError(
    `${oneName} belongs to a different analysis than ${otherName}: ${different} differs`,
    "Only work on the same model with the same options and seed can be joined.",
  );
}
