import type { ExecutorHost, Parcel, Task } from "@hypetri/core";
import { BEAT_MS, type Report, type ReportHeader, type TaskEvent } from "../protocol.ts";
import type { Noticeboard } from "../redis/noticeboard.ts";
import { pause, reasonOf } from "../waiting.ts";

/** Records of single runs can be many and large, so a report goes out early when it has this much. */
const FULL = { events: 1000, bytes: 2 ** 20 };
/** Redis hangs up on a value of over 512 MiB, which would then be sent again for ever. */
const MAX_BYTES = 500e6;
const TOO_LARGE = `a result is larger than the ${MAX_BYTES / 1e6} MB that Redis takes at once`;
/** A full Redis gets so many beats in which clients take reports off it. */
const FULL_BEATS = 4;
const NOTHING = Buffer.alloc(0);

export interface OutboxSetup {
  readonly host: ExecutorHost;
  readonly board: Noticeboard;
  readonly sender: Omit<ReportHeader, "number">;
  readonly digest: string;
  readonly signal: AbortSignal;
  onTrouble(error: unknown): void;
}

/** Sends a shift's reports in order, and holds them back while Redis is away or has lost the experiment. */
export class Outbox {
  readonly #setup: OutboxSetup;
  #events: Buffer[] = [];
  #bytes = 0;
  #number = 0;
  #unsent = 0;
  #last = Promise.resolve();

  constructor(setup: OutboxSetup) {
    this.#setup = setup;
  }

  /** It goes with the next report. */
  add(event: TaskEvent): void {
    const bytes = this.#encode(event);
    if (bytes.length > MAX_BYTES) return this.add({ type: "failed", ticket: event.ticket, reason: TOO_LARGE });
    this.#bytes += bytes.length;
    if (this.#events.push(bytes) >= FULL.events || this.#bytes >= FULL.bytes) void this.flush();
  }

  /** Tells the client that the shift is alive, unless something else is about to. */
  beat(): void {
    if (this.#unsent === 0) void this.flush();
  }

  finish(ticket: string, task: Task, outcome: Parcel): Promise<void> {
    const bytes = this.#encode(outcome);
    if (bytes.length > MAX_BYTES) throw new Error(TOO_LARGE);
    this.#events.push(this.#encode({ type: "done", ticket }));
    return this.flush(bytes, task);
  }

  /** Resolves when the report is in Redis, or the shift is over. */
  flush(outcome: Buffer = NOTHING, task?: Task): Promise<void> {
    const report = { ...this.#setup.sender, number: this.#number++, events: this.#events, outcome };
    this.#events = [];
    this.#bytes = 0;
    this.#unsent++;
    return (this.#last = this.#last.then(async () => {
      await this.#send(report, task);
      this.#unsent--;
    }));
  }

  /** A report that Redis has no room for would hold up all others, and the client would take the worker for dead. */
  async #send(report: Report, task?: Task): Promise<void> {
    const { board, digest, signal, onTrouble } = this.#setup;
    const bytes = report.events.reduce((sum, { length }) => sum + length, report.outcome.length);
    for (let refusals = 0; !signal.aborted; await pause(BEAT_MS, signal)) {
      try {
        if (await board.report(report, digest, task)) return;
      } catch (error) {
        onTrouble(error);
        if (bytes === 0 || !/\bOOM\b/.test(reasonOf(error)) || ++refusals < FULL_BEATS) continue;
        const loss = `a result of ${Math.ceil(bytes / 1000)} kB for lack of memory: raise its maxmemory, or record less`;
        return this.#send({ ...report, events: [], outcome: NOTHING, loss });
      }
    }
  }

  #encode(parcel: Parcel): Buffer {
    const { buffer, byteOffset, byteLength } = this.#setup.host.encode(parcel);
    return Buffer.from(buffer, byteOffset, byteLength);
  }
}
