import { existsSync, rmSync } from "node:fs";
import { isModelError, warning } from "@hypetri/core";
import { AtomicFile, readBytes } from "@hypetri/standard/node";
import type { Session } from "../session.ts";

/** Keeps an experiment's work in a file: now and then, and when it is interrupted. */
export class Checkpoint {
  /** What an earlier call left. */
  readonly resume: Uint8Array | undefined;
  readonly #path: string;
  readonly #session: Session;
  #state: (() => Uint8Array) | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(path: string, session: Session) {
    this.#path = path;
    this.#session = session;
    this.resume = existsSync(path) ? readBytes(path) : undefined;
  }

  follow(state: () => Uint8Array, everySeconds: number): void {
    this.#state = state;
    this.#timer = setInterval(() => this.#save(), Math.min(1000 * everySeconds, 2 ** 31 - 1));
    if (this.resume) this.#session.note(`going on from ${this.#path}`);
  }

  /** The runs are over, whether finished or not. */
  stop(): void {
    clearInterval(this.#timer);
    if (this.#save() && this.#session.interruption.aborted) {
      this.#session.note(`the work so far is in ${this.#path}; the same call goes on from there`);
    }
  }

  /** The results are safe. */
  remove(): void {
    rmSync(this.#path, { force: true });
  }

  /** A checkpoint that cannot be written is no reason to give up the work itself. */
  #save(): boolean {
    if (!this.#state) return false;
    try {
      const bytes = this.#state();
      const file = new AtomicFile(this.#path);
      file.write(bytes);
      file.commit();
      return true;
    } catch (error) {
      const hint = isModelError(error) ? error.diagnostics[0].hint : undefined;
      this.#session.tell([warning((error as Error).message, { code: "write/checkpoint", hint })]);
      return false;
    }
  }
}
