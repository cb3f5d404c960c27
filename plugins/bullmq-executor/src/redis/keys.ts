/** Every key and channel begins with this, so that an access rule can confine Hypetri to them. */
export const PREFIX = "hypetri";

/** The experiments whose clients are alive, scored by the end of their lease. */
export const POSTINGS = `${PREFIX}:postings`;
export const NEWS = `${PREFIX}:news`;

/** A shift subscribes to its channel, so that Redis knows at once when its process has died. */
export function presenceChannel(shift: string): string {
  return `${PREFIX}:present:${shift}`;
}

/** BullMQ puts this before the keys of an experiment's queue. Its `posting` and `reports` lie beside them. */
export function stemOf(experiment: string): string {
  return `${PREFIX}:${experiment}:`;
}

export function outcomesKey(digest: string): string {
  return `${PREFIX}:outcomes:${digest}`;
}

/** How long an experiment's keys outlive a client that could not remove them. */
export const KEYS_MS = 10 * 60_000;
/** How long a restarted client can pick up finished work, and how much of it is kept. */
export const OUTCOMES_MS = 24 * 3_600_000;
export const OUTCOMES_BYTES = 2 ** 30;
/** Finished work is kept only while Redis uses less than this share of its `maxmemory`. The rest is for work under way. */
export const OUTCOMES_SHARE = 0.5;
