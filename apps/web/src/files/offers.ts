import { attempt, dismiss, notify, useNotices, type Notice } from "../state/notices.ts";

const offers = new WeakSet<NonNullable<Notice["action"]>>();

/** A notice with a button that holds only until the file is saved or another is opened. */
export function offer(message: string, label: string, work: () => unknown): void {
  const action = { label, run: () => void attempt(work) };
  offers.add(action);
  notify(message, "info", action);
}

export function withdrawOffers(): void {
  for (const { id, action } of useNotices.getState()) if (action && offers.has(action)) dismiss(id);
}
