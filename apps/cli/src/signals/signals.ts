import { closeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { Cell, ECHO_MS, QUIT } from "./protocol.ts";

const STATUSES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
/** How long what is being cleaned up after a signal may take. */
const GRACE_MS = 3000;
/** A watchdog costs as much as a short call does, so only a call that has lasted this long gets one unasked. */
const SHORT_MS = 400;
/** By default a thread reserves 128 MB of addresses or more for code. */
const WATCHDOG_LIMITS = { codeRangeSizeMb: 16, maxYoungGenerationSizeMb: 1 };

/**
 * Turns signals into a call of `onSignal`. Until they are caught, they end the process at once. After that, a watchdog
 * sees to it that Ctrl-C still does when the main thread does not answer.
 */
export class Signals {
  readonly #onSignal: (status: number) => void;
  readonly #cells = new Int32Array(new SharedArrayBuffer(8));
  #isCatching = false;
  #isWatched = false;
  #heardAt: number | undefined;

  constructor(onSignal: (status: number) => void) {
    this.#onSignal = onSignal;
  }

  /** For short work that has to be cleaned up after. */
  catch(): void {
    if (this.#isCatching) return;
    this.#isCatching = true;
    for (const [name, status] of Object.entries(STATUSES)) process.on(name, () => this.#hear(status));
    this.watchIfLong();
  }

  /** For work that may be long, and leaves nothing behind when it is cut off. */
  watchIfLong(): void {
    if (performance.now() >= SHORT_MS) this.watch();
    else setTimeout(() => this.watch(), SHORT_MS - performance.now()).unref();
  }

  /** For work that may be long, and has to be cleaned up after. */
  watch(): void {
    if (this.#isWatched) return;
    this.#isWatched = true;
    // First, since a listener that came later would take the signal from the watchdog.
    this.catch();
    Reflect.set(globalThis, Symbol.for(QUIT), () => {
      // Node would announce the inspector, which the user never asked for.
      process.on("exit", () => closeSync(2));
      process.exit(STATUSES.SIGINT);
    });
    const options = { workerData: this.#cells, execArgv: [], resourceLimits: WATCHDOG_LIMITS };
    try {
      new Worker(new URL("./watchdog.js", import.meta.url), options)
        .on("message", () => this.#hear(STATUSES.SIGINT))
        .on("error", () => undefined)
        .unref();
    } catch {
      // Where threads are rationed, Ctrl-C only takes longer.
    }
  }

  /** There is work to save, so a busy main thread is waited for until a second Ctrl-C. */
  holdWork(): void {
    Atomics.store(this.#cells, Cell.holdsWork, 1);
  }

  #hear(status: number): void {
    if (this.#heardAt !== undefined) {
      if (performance.now() - this.#heardAt > ECHO_MS) process.exit(status);
      return;
    }
    this.#heardAt = performance.now();
    Atomics.store(this.#cells, Cell.heard, 1);
    this.#onSignal(status);
    setTimeout(() => process.exit(status), GRACE_MS);
  }
}
