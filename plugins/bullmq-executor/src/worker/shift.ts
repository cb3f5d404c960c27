import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { hostname } from "node:os";
import type { Execution, ExecutorHost, Job, Parcel, Task } from "@hypetri/core";
import { Worker } from "bullmq";
import { BEAT_MS, isTask, type Posting } from "../protocol.ts";
import { PREFIX, presenceChannel } from "../redis/keys.ts";
import type { Link } from "../redis/link.ts";
import { Noticeboard } from "../redis/noticeboard.ts";
import { briefly, pause, reasonOf, unlessAborted } from "../waiting.ts";
import type { Cores } from "./cores.ts";
import { Outbox } from "./outbox.ts";

export interface Workplace {
  readonly host: ExecutorHost;
  readonly link: Link;
  readonly cores: Cores;
  onTrouble(error: unknown): void;
}

/** A worker's part in one experiment. */
export class Shift {
  readonly id = randomUUID();
  readonly #workplace: Workplace;
  readonly #board: Noticeboard;
  readonly #controller = new AbortController();
  /** Threads that have the net compiled, and no task. */
  readonly #idle: Execution[] = [];
  readonly #running = new Map<string, AbortController>();
  #tasksDone = 0;

  constructor(workplace: Workplace, experiment: string) {
    this.#workplace = workplace;
    this.#board = new Noticeboard(workplace.link, experiment);
    setMaxListeners(0, this.#controller.signal);
  }

  /** Resolves after `end`, or at once when the posting has gone. A shift that refuses lasts too, so as to do so once. */
  async work(): Promise<void> {
    const { host, link } = this.#workplace;
    const { signal } = this.#controller;
    const posting = await unlessAborted(this.#board.posting(), signal);
    if (!posting) return;
    const isOurs = posting.version === host.version;
    const description = isOurs ? await unlessAborted(this.#board.description(), signal) : "";
    if (description === undefined) return;
    const job = { description, blocks: posting.blocks };
    const refusal = isOurs ? this.#objection(job) : `it has Hypetri ${host.version}, and the client ${posting.version}`;
    const outbox = this.#outbox(posting, refusal);
    try {
      if (refusal === undefined) return await this.#takeTasks(job, outbox);
      this.#tell(`refused: ${refusal}`);
      void outbox.flush();
      while (!signal.aborted) await pause(60_000, signal);
    } catch (error) {
      if (!signal.aborted) await briefly(this.#outbox(posting, link.explain(error)).flush());
      throw error;
    } finally {
      await briefly(Promise.all([link.listener.unsubscribe(presenceChannel(this.id)), this.#board.sweep()]));
    }
  }

  drop(ticket: string): void {
    this.#running.get(ticket)?.abort();
  }

  end(): void {
    this.#controller.abort();
    for (const task of this.#running.values()) task.abort();
  }

  /** Opening a job only reads it: the names of plugins in it are compared with the worker's own, never loaded. */
  #objection(job: Job): string | undefined {
    try {
      this.#workplace.host.open(job);
      return undefined;
    } catch (error) {
      return reasonOf(error);
    }
  }

  #outbox({ digest }: Posting, refusal: string | undefined): Outbox {
    const { host, cores, onTrouble } = this.#workplace;
    const sender = { shift: this.id, worker: `${hostname()}:${process.pid}`, threads: cores.count, refusal };
    return new Outbox({ host, board: this.#board, sender, digest, signal: this.#controller.signal, onTrouble });
  }

  #tell(text: string): void {
    this.#workplace.host.warn(`experiment ${this.#board.experiment.slice(0, 8)}: ${text}`);
  }

  async #takeTasks(job: Job, outbox: Outbox): Promise<void> {
    const { link, cores } = this.#workplace;
    const { signal } = this.#controller;
    await unlessAborted(link.listener.subscribe(presenceChannel(this.id)), signal);
    this.#tell("joined");
    const worker = new Worker<Task>(this.#board.experiment, ({ id, data }) => this.#take(job, outbox, id, data), {
      connection: link.redis,
      prefix: PREFIX,
      concurrency: cores.count,
      // The client decides what is done again: it alone knows which of a task's records it has had.
      skipStalledCheck: true,
      skipVersionCheck: true,
      drainDelay: 1,
      runRetryDelay: BEAT_MS,
    });
    // These are about locks and jobs that Redis has lost, which the client makes up for.
    worker.on("error", () => undefined);
    for (; !signal.aborted; await pause(BEAT_MS, signal)) outbox.beat();
    await Promise.all([briefly(worker.close(true)), ...this.#idle.splice(0).map((thread) => thread.close(false))]);
    this.#tell(`left after ${this.#tasksDone} tasks`);
  }

  async #take(job: Job, outbox: Outbox, ticket: string | undefined, task: Task): Promise<void> {
    if (!ticket || !isTask(task, job.blocks) || this.#running.has(ticket) || this.#controller.signal.aborted) return;
    const controller = new AbortController();
    const notify = (notice: Parcel): void => outbox.add({ type: "notice", ticket, notice });
    this.#running.set(ticket, controller);
    outbox.add({ type: "taken", ticket });
    void outbox.flush();
    try {
      const outcome = await this.#workplace.cores.use(() => this.#compute(job, task, notify, controller.signal));
      await outbox.finish(ticket, task, outcome);
      this.#tasksDone++;
    } catch (error) {
      outbox.add({ type: "failed", ticket, reason: reasonOf(error) });
      await outbox.flush();
    } finally {
      this.#running.delete(ticket);
    }
  }

  /** Aborting ends the thread, so that even a plugin that never pauses is stopped. */
  async #compute(job: Job, task: Task, notify: (notice: Parcel) => void, signal: AbortSignal): Promise<Parcel> {
    signal.throwIfAborted();
    const thread = this.#idle.pop() ?? (await this.#workplace.host.startApart(job, this.#controller.signal));
    try {
      const outcome = await unlessAborted(thread.run(task, notify), signal);
      signal.throwIfAborted();
      this.#idle.push(thread);
      return outcome;
    } catch (error) {
      await thread.close(false);
      throw error;
    }
  }
}
