import { type Json, type Net, type ScanAxis, UsageError } from "@hypetri/core";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Settings } from "../experiment/options.ts";
import { addStoppedShares } from "./earlier-releases.ts";
import type { Outcome } from "./outcome.ts";
import { seal, unseal } from "./sealed.ts";

/** One of `count` parts of an experiment. */
export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** Kept in the part for whoever merges it, such as how the table is to be written. */
  readonly notes?: Json;
}

/** All that decides an experiment's numbers. */
export interface Identity {
  readonly version: string;
  /** A digest of the net. */
  readonly net: string;
  readonly settings: Settings;
  readonly axes: readonly ScanAxis[];
  readonly shard?: Shard;
}

/** The content of a shard's file or of a checkpoint. */
export interface Snapshot extends Identity {
  readonly outcome: Outcome;
}

const SIGNATURE = "hypetri runs 1\n";

/** Leaves out what cannot change a run, so that a renamed or redrawn model is still the same. */
export function digestOf({ name, views, notes, coarseNodes, info, settings, setup, ...meaning }: Net): string {
  const text = JSON.stringify(meaning, (key, value: unknown) =>
    key === "graphics" || key === "comment" || key === "foreign" ? undefined : value,
  );
  return bytesToHex(sha256(new TextEncoder().encode(text)));
}

/** Shards cannot tell each other a random seed, so they take one from the net. */
export function sharedSeed(net: Net): number {
  return parseInt(digestOf(net).slice(0, 7), 16);
}

export function writeSnapshot(snapshot: Snapshot): Uint8Array {
  return seal(SIGNATURE, snapshot);
}

export function readSnapshot(bytes: Uint8Array, name: string): Snapshot {
  const snapshot = unseal(SIGNATURE, bytes, name) as Snapshot;
  addStoppedShares(snapshot.outcome);
  return snapshot;
}

/** JSON in which the order of keys does not show. */
export function canonical(value: unknown): string {
  const sorted = (_key: string, item: unknown): unknown =>
    item && typeof item === "object" && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return JSON.stringify(value, sorted) ?? "none";
}

function differenceOf(one: Identity, other: Identity): string | undefined {
  if (one.version !== other.version) return `Hypetri's version is ${one.version}, not ${other.version}`;
  if (one.net !== other.net) return "the model differs";
  if (canonical(one.axes) !== canonical(other.axes)) return "what is varied differs";
  for (const name of Object.keys({ ...one.settings, ...other.settings }) as (keyof Settings)[]) {
    const [mine, theirs] = [canonical(one.settings[name]), canonical(other.settings[name])];
    if (name !== "limits" && mine !== theirs) return `"${name}" is ${mine}, not ${theirs}`;
  }
  const [mine, theirs] = [one, other].map(({ shard }) => (shard ? `${shard.index}/${shard.count}` : "the whole"));
  return mine === theirs ? undefined : `it is for ${one.shard ? "shard " : ""}${mine}, not ${theirs}`;
}

export function requireSameExperiment(one: Identity, other: Identity, oneName: string, otherName: string): void {
  const difference = differenceOf(one, other);
  if (difference === undefined) return;
  throw new UsageError(
    `${oneName} belongs to a different experiment than ${otherName}: ${difference}`,
    "Only work on the same model with the same settings and seed can be joined.",
  );
}
