import { createHash, randomUUID } from "node:crypto";
import type { Execution, ExecutorHost, ExecutorSetup, Job, Parcel, Task } from "@hypetri/core";
import { Queue } from "bullmq";
import { BEAT_MS, type Posting, type Report, type TaskEvent } from "../protocol.ts";
import { outcomesKey, PREFIX } from "../redis/keys.ts";
import { Link } from "../redis/link.ts";
import { Noticeboard } from "../redis/noticeboard.ts";
import { briefly, pause, unlessAborted } from "../waiting.ts";
import { Crew } from "./crew.ts";
import { Flights } from "./flights.ts";
import { Patience } from "./patience.ts";

/** Some tasks wait in the queue, so that a thread finds its next one without asking the client. */
const TASKS_PER_THREAD = 1.5;
/** A large cluster gets longer tasks, so that the client and Redis stay well within what they can handle. */
const TASKS_PER_SECOND = 250;

class QueueExecution implements Execution {
  workers = 1;
  readonly #job: Job;
  readonly #host: ExecutorHost;
  readonly #link: Link;
  readonly #posting: Posting;
  readonly #board: Noticeboard;
  readonly #queue: Queue<Task>;
  readonly #patience: Patience;
  readonly #flights = new Flights((ticket, task) => void this.#send(ticket, task));
  readonly #crew = new Crew((shift, reason) => this.#flights.fail(new Error(reason), shift));
  readonly #controller = new AbortController();
  #withdrawn: Promise<void> | undefined;

  constructor(job: Job, { host, options }: ExecutorSetup, link: Link) {
    const digest = createHash("sha256").update(job.description).digest("hex");
    this.#job = job;
    this.#host = host;
    this.#link = link;
    this.#posting = { version: host.version, blocks: job.blocks, digest };
    this.#board = new Noticeboard(link, randomUUID());
    this.#patience = new Patience(link.name, options.queueWait as number, host.warn);
    this.#queue = new Queue(this.#board.experiment, {
      connection: link.redis,
      prefix: PREFIX,
      skipMetasUpdate: true,
      skipVersionCheck: true,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.#queue.on("error", () => undefined);
  }

  async begin(cancelled: AbortSignal): Promise<void> {
    const { signal } = this.#controller;
    const timer = setInterval(() => {
      const error = this.#patience.check(this.#crew.threads > 0);
      if (error) this.#end(error);
    }, BEAT_MS);
    signal.addEventListener("abort", () => clearInterval(timer));
    cancelled.addEventListener("abort", () => this.#end(cancelled.reason), { signal });
    const posted = this.#board.post(this.#posting, this.#job.description);
    await unlessAborted(
      posted.catch((error: unknown) => Promise.reject(this.#link.refusal(error))),
      signal,
    );
    void this.#repeat(() => this.#beat());
    void this.#repeat(async () => (await this.#board.takeReports()).forEach((report) => this.#hear(report)));
  }

  get taskSeconds(): number {
    return Math.max(1, this.#crew.threads / TASKS_PER_SECOND);
  }

  capacity(): number {
    return Math.max(1, Math.ceil(TASKS_PER_THREAD * this.#crew.threads));
  }

  async run(task: Task, notify: (notice: Parcel) => void): Promise<Parcel> {
    this.#controller.signal.throwIfAborted();
    return this.#flights.launch(task, notify);
  }

  async *recover(): AsyncIterable<Parcel> {
    const [{ redis }, key, { signal }] = [this.#link, outcomesKey(this.#posting.digest), this.#controller];
    const tasks = (await unlessAborted(redis.hkeys(key), signal)).filter((field) => field !== "bytes");
    if (tasks.length > 0) this.#host.warn(`going on from the finished work that ${this.#link.name} has kept`);
    for (const task of tasks) {
      const bytes = await unlessAborted(redis.hgetBuffer(key, task), signal);
      try {
        if (bytes) yield this.#host.decode(bytes);
      } catch {
        this.#host.warn("some of the work that was kept is damaged, and is done again");
      }
    }
  }

  async close(finished: boolean): Promise<void> {
    this.#end(new Error("the experiment is over"));
    const forgotten = finished ? briefly(this.#link.redis.unlink(outcomesKey(this.#posting.digest))) : undefined;
    await Promise.all([this.#withdrawn, forgotten, briefly(this.#queue.close())]);
    this.#link.close();
  }

  #end(reason: unknown): void {
    this.#withdrawn ??= briefly(this.#board.withdraw());
    this.#controller.abort(reason);
    this.#flights.fail(reason);
  }

  async #repeat(step: () => Promise<void>): Promise<void> {
    const { signal } = this.#controller;
    while (!signal.aborted) {
      await step().catch((error: unknown) => {
        this.#complain(error);
        return pause(BEAT_MS, signal);
      });
    }
  }

  #complain(error: unknown): void {
    if (!this.#controller.signal.aborted) this.#patience.noteTrouble(this.#link.explain(error));
  }

  /** A task that cannot be added counts as gone astray, and is sent again. */
  async #send(ticket: string, task: Task): Promise<void> {
    try {
      // In one write, so that a client that is killed leaves no key without an expiry.
      await this.#link.together(
        () => this.#queue.add("task", task, { jobId: ticket }),
        () => this.#board.expireTask(ticket),
      );
      if (this.#controller.signal.aborted) await this.#board.sweep();
    } catch (error) {
      this.#complain(error);
    }
  }

  async #beat(): Promise<void> {
    const { signal } = this.#controller;
    const [waiting, absent] = await Promise.all([this.#board.renew(), this.#board.absent(this.#crew.shifts)]);
    if (signal.aborted) return;
    if (!waiting) await this.#board.post(this.#posting, this.#job.description);
    this.#patience.noteAnswer();
    if (this.#link.settled) this.#crew.callRoll(absent);
    this.#flights.resendAstray(new Set(waiting));
    await pause(BEAT_MS, signal);
  }

  #hear(report: Report): void {
    const { shift, worker, refusal, loss, events, outcome } = report;
    if (this.#controller.signal.aborted) return;
    if (refusal !== undefined) return this.#patience.noteRefusal(worker, refusal);
    if (!this.#crew.hear(report)) return;
    if (loss !== undefined) this.#flights.fail(new Error(`${this.#link.name} refused ${worker} ${loss}`), shift);
    this.workers = Math.max(this.workers, this.#crew.threads);
    const unwanted = new Set<string>();
    try {
      for (const event of events.map((bytes) => this.#host.decode(bytes) as TaskEvent)) {
        if (!this.#flights.hear(shift, event, () => this.#host.decode(outcome))) unwanted.add(event.ticket);
      }
    } catch {
      this.#flights.fail(new Error(`a report of ${worker} is damaged`), shift);
    }
    const { experiment } = this.#board;
    for (const ticket of unwanted) void briefly(this.#board.announce({ type: "unwanted", experiment, shift, ticket }));
  }
}

export async function start(job: Job, setup: ExecutorSetup): Promise<Execution> {
  const link = await Link.open(setup.options, setup.host.warn, setup.signal);
  const execution = new QueueExecution(job, setup, link);
  try {
    await execution.begin(setup.signal);
    return execution;
  } catch (error) {
    await execution.close(false);
    throw error;
  }
}
