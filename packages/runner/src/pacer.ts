/** Short, because the thread that hands out tasks may be working on one itself. */
const SLICE_MS = 5;

/** Gives the event loop a turn. Timers would do, but browsers delay them, by a second in a hidden tab. */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Cuts long work into slices, between which messages arrive and cancelling takes effect. */
export class Pacer {
  readonly #signal: AbortSignal | undefined;
  #deadline = performance.now() + SLICE_MS;

  constructor(signal?: AbortSignal) {
    this.#signal = signal;
  }

  /** Whether the slice is used up. */
  get due(): boolean {
    return performance.now() >= this.#deadline;
  }

  /** Ends the slice. Rejects once the work is cancelled. */
  async pause(): Promise<void> {
    await nextTurn();
    this.#signal?.throwIfAborted();
    this.#deadline = performance.now() + SLICE_MS;
  }

  /** Runs a generator to its end, pausing whenever a slice is used up. */
  async finish<Result>(steps: Iterator<unknown, Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (this.due) await this.pause();
    }
  }
}
