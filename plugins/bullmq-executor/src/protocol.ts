/*
 * A client posts its experiment, and adds tasks to a BullMQ queue of the experiment's own. Each worker that can compute
 * it begins a shift: it takes tasks, and sends numbered reports. The client alone knows what is done, so whatever Redis
 * or a worker loses can be asked for again.
 */
import type { Parcel, Task } from "@hypetri/core";

/** How often a client renews its posting and a shift reports. */
export const BEAT_MS = 500;
/** Workers leave an experiment whose client has been silent for so long. */
export const LEASE_MS = 10_000;
/** After an outage, the others get so long to connect again before their absence means anything. */
export const RECONNECT_MS = 5000;

/** An experiment as workers find it. Workers of any version read it, in order to refuse it. */
export interface Posting {
  readonly version: string;
  readonly blocks: number;
  /** Of the job's description. It names the outcomes that are kept for a restarted client. */
  readonly digest: string;
}

/** A ticket is the id of a BullMQ job. A task that is sent again has a new one. */
export type TaskEvent = { readonly ticket: string } & (
  | { readonly type: "taken" }
  | { readonly type: "notice"; readonly notice: Parcel }
  | { readonly type: "failed"; readonly reason: string }
  /** The outcome comes with the same report. */
  | { readonly type: "done" }
);

/** Plain JSON, which clients of any version read. */
export interface ReportHeader {
  readonly shift: string;
  /** The worker's host and process, for messages. */
  readonly worker: string;
  readonly threads: number;
  /** Counts a shift's reports from 0, so that a repeated or lost one shows. */
  readonly number: number;
  /** Why the worker takes no part. */
  readonly refusal?: string;
  /** What Redis would not take, and why. This report stands in for that one. */
  readonly loss?: string;
}

export interface Report extends ReportHeader {
  /** Each is a TaskEvent as a parcel. */
  readonly events: readonly Buffer[];
  /** Empty for none. */
  readonly outcome: Buffer;
}

/** What clients broadcast. It only saves time: a worker that misses it finds out by itself. */
export type News =
  | { readonly type: "posted" | "withdrawn"; readonly experiment: string }
  | { readonly type: "unwanted"; readonly experiment: string; readonly shift: string; readonly ticket: string };

export function isTask(data: Partial<Task> | undefined, blocks: number): data is Task {
  const { first = NaN, count = NaN } = data ?? {};
  return Number.isInteger(first) && Number.isInteger(count) && first >= 0 && count > 0 && first + count <= blocks;
}
