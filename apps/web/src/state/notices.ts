import { isModelError, isUsageError } from "@hypetri/core";
import { create } from "zustand";
import { isCancellation } from "../workers/errors.ts";

export interface Notice {
  readonly id: number;
  readonly message: string;
  readonly tone: "info" | "fault";
  /** A notice that offers something stays until it is answered. */
  readonly action?: { readonly label: string; readonly run: () => void };
}

const SHOWN_AT_ONCE = 3;
const MILLISECONDS_SHOWN = { info: 4000, fault: 9000 };

export const useNotices = create<readonly Notice[]>(() => []);
let lastId = 0;

export function dismiss(id: number): void {
  useNotices.setState((notices) => notices.filter((notice) => notice.id !== id), true);
}

/** Shows a short message at the bottom of the window. */
export function notify(message: string, tone: Notice["tone"] = "info", action?: Notice["action"]): void {
  const id = ++lastId;
  const others = useNotices.getState().filter((notice) => notice.message !== message);
  useNotices.setState([...others, { id, message, tone, action }].slice(-SHOWN_AT_ONCE), true);
  if (!action) setTimeout(() => dismiss(id), MILLISECONDS_SHOWN[tone]);
}

/** Diagnostics are clauses in lower case; on screen they stand alone. */
export function asSentence(clause: string): string {
  return clause.charAt(0).toUpperCase() + clause.slice(1) + (/[.?!]$/.test(clause) ? "" : ".");
}

export function describeError(error: unknown): string {
  const hint = isModelError(error) ? error.diagnostics[0]?.hint : isUsageError(error) ? error.hint : undefined;
  return [asSentence(error instanceof Error ? error.message : String(error)), hint ?? ""].join(" ").trim();
}

export function notifyError(error: unknown): void {
  notify(describeError(error), "fault");
}

/** Does something that the user asked for, and shows why if it fails. Cancelling is no failure. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!isCancellation(error)) notifyError(error);
  }
}
