import type { CommonEvent } from "@hypetri/standard/node";
import type { Observable } from "rxjs";
import type { Session } from "./session.ts";

type ResultOf<Event> = Extract<Event, { readonly type: "result" }>;

/** Runs an experiment before the user's eyes, and resolves with its last event. A signal cancels it. */
export function follow<Event extends { readonly type: string }>(
  events: Observable<Event>,
  session: Session,
  onEvent?: (event: Event) => void,
): Promise<ResultOf<Event>> {
  const { interruption: signal, bar } = session;
  session.signals.watchIfLong();
  signal.throwIfAborted();
  return new Promise<ResultOf<Event>>((resolve, reject) => {
    const stop = (reason: unknown): void => {
      subscription.unsubscribe();
      reject(reason);
    };
    const subscription = events.subscribe({
      next(event) {
        const common = event as unknown as CommonEvent;
        try {
          if (common.type === "progress") bar.show(common);
          if (common.type === "warning") session.tell([common.diagnostic]);
          onEvent?.(event);
          if (event.type === "result") resolve(event as ResultOf<Event>);
        } catch (error) {
          stop(error);
        }
      },
      error: reject,
    });
    signal.addEventListener("abort", () => stop(signal.reason), { once: true });
  }).finally(() => bar.clear());
}
