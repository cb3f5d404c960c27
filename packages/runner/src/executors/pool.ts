import {
  type Backlog,
  type Execution,
  type ExecutorHost,
  fault,
  type Job,
  ModelError,
  type Parcel,
  type SpareThreads,
  type Task,
} from "@hypetri/core";
import { LOCAL_TASK_SECONDS, startInline } from "./inline.ts";
import type { FromWorker, ToWorker } from "./protocol.ts";

/** A thread or a Web Worker. */
export interface WorkerHandle {
  post(message: ToWorker): void;
  /** `idle` tells that it is sound and at no task, so that it could serve another job. */
  release(idle: boolean): Promise<unknown>;
}

export interface WorkerListener {
  onMessage(message: FromWorker): void;
  onDeath(reason: string): void;
}

/** Starts the threads that help within one run; see `SpareThreads`. */
export interface Helpers {
  /** How many threads can run at once. */
  readonly cores: number;
  /** Gives the function that ends the thread. */
  start(work: {
    module: WebAssembly.Module;
    memory: WebAssembly.Memory;
    entry: string;
    thread: number;
  }): () => Promise<unknown>;
}

export interface PoolSetup {
  readonly job: Job;
  readonly host: ExecutorHost;
  /** The number that the user asked for. Without it, workers join as the backlog makes them pay off. */
  readonly threads: number | undefined;
  /** Whether the calling thread is one of the workers, which saves starting one; or only when none will start. */
  readonly callerWorks: boolean | "as-last-resort";
  /** Absent where threads cannot share a memory. */
  readonly helpers?: Helpers;
  /** The most workers that the machine has room for. */
  room(): number;
  spawn(listener: WorkerListener): WorkerHandle;
}

interface Assignment {
  readonly task: Task;
  notify(notice: Parcel): void;
  resolve(outcome: Parcel): void;
  reject(error: unknown): void;
}

interface Lane {
  ready: boolean;
  assignment?: Assignment;
  begin(assignment: Assignment): void;
  release(): Promise<unknown>;
}

/** The backlog that makes up for starting a worker and compiling the net on it. */
const SECONDS_PER_WORKER = 0.4;
/** Between tasks a worker waits for the calling thread's slice to end, so a long job gets longer tasks. */
const LONG_BACKLOG_SECONDS = 4;
const LONG_TASK_SECONDS = 0.5;
/** After so many workers that died before their first task, no more are started. */
const MAX_FAILED_STARTS = 2;
/** Unless more are asked for. Within one run, the memory's bandwidth sets the pace beyond this. */
const MOST_HELPERS = 7;

/** Runs a job on workers of this machine. One that dies is replaced. */
export class Pool implements Execution {
  taskSeconds = LOCAL_TASK_SECONDS;
  workers = 1;
  readonly #setup: PoolSetup;
  readonly #lanes = new Set<Lane>();
  readonly #waiting: Assignment[] = [];
  readonly #helpers: (() => Promise<unknown>)[] = [];
  #size = 1;
  #failedStarts = 0;

  constructor(setup: PoolSetup) {
    this.#setup = setup;
    if (setup.callerWorks === true) this.#addCaller();
    this.#grow(Math.min(setup.threads ?? 1, setup.job.blocks));
  }

  capacity({ blocks, seconds }: Backlog): number {
    this.taskSeconds = seconds > LONG_BACKLOG_SECONDS ? LONG_TASK_SECONDS : LOCAL_TASK_SECONDS;
    const wanted = Math.min(Math.floor(1 + seconds / SECONDS_PER_WORKER), this.#size + blocks);
    if (this.#setup.threads === undefined && wanted > this.#size) this.#grow(Math.min(wanted, this.#setup.room()));
    return Math.max(1, [...this.#lanes].filter((lane) => this.#takesTasks(lane)).length);
  }

  run(task: Task, notify: (notice: Parcel) => void): Promise<Parcel> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ task, notify, resolve, reject });
      this.#assign();
    });
  }

  async close(): Promise<void> {
    const lanes = [...this.#lanes];
    this.#lanes.clear();
    await Promise.all([...lanes.map((lane) => lane.release()), this.#dismissHelpers()]);
  }

  #grow(size: number): void {
    this.#size = Math.max(this.#size, size);
    while (this.#lanes.size < this.#size && this.#failedStarts < MAX_FAILED_STARTS) this.#addWorker();
  }

  /** A worker that is still starting could hold up a job that is nearly done, so it counts only if it was asked for. */
  #takesTasks({ ready }: Lane): boolean {
    return ready || this.#setup.threads !== undefined;
  }

  #assign(): void {
    for (const lane of this.#lanes) {
      if (!this.#takesTasks(lane) || lane.assignment) continue;
      lane.assignment = this.#waiting.shift();
      if (lane.assignment && lane.ready) lane.begin(lane.assignment);
    }
    this.workers = Math.max(this.workers, [...this.#lanes].filter(({ assignment }) => assignment).length);
  }

  /** Takes a lane's assignment from it, for the caller to settle. */
  #free(lane: Lane): Assignment | undefined {
    const { assignment } = lane;
    lane.assignment = undefined;
    this.#assign();
    return assignment;
  }

  /** A job of one block has no work for other workers, but a method may have some within a run. */
  #spareThreads(): SpareThreads | undefined {
    const { job, threads, helpers } = this.#setup;
    // Threads that wait for each other must not outnumber the cores.
    const count = Math.min(threads ?? MOST_HELPERS + 1, helpers?.cores ?? 1) - 1;
    if (!helpers || job.blocks > 1 || count < 1) return undefined;
    const start: SpareThreads["start"] = (module, memory, entry) => {
      void this.#dismissHelpers();
      for (let thread = 1; thread <= count; thread++)
        this.#helpers.push(helpers.start({ module, memory, entry, thread }));
      this.workers = Math.max(this.workers, count + 1);
    };
    return { count, start };
  }

  #dismissHelpers(): Promise<unknown> {
    return Promise.all(this.#helpers.splice(0).map((end) => end()));
  }

  #addCaller(): void {
    const inline = startInline(this.#setup.job, this.#setup.host, this.#spareThreads());
    const lane: Lane = {
      ready: true,
      begin: ({ task, notify }) =>
        void inline.run(task, notify).then(
          (outcome) => this.#free(lane)?.resolve(outcome),
          (error: unknown) => this.#free(lane)?.reject(error),
        ),
      release: () => inline.close(true),
    };
    this.#lanes.add(lane);
  }

  #addWorker(): void {
    const { job, host, spawn } = this.#setup;
    const worker = spawn({
      onMessage: (message) => {
        if (message.type === "broken") return this.#lose(lane, message.reason);
        if (message.type === "notice") return lane.assignment?.notify(message.notice);
        if (message.type === "outcome") return this.#free(lane)?.resolve(message.outcome);
        lane.ready = true;
        if (lane.assignment) lane.begin(lane.assignment);
        this.#assign();
      },
      onDeath: (reason) => this.#lose(lane, reason),
    });
    const lane: Lane = {
      ready: false,
      begin: ({ task }) => worker.post({ type: "task", task }),
      release: () => worker.release(lane.ready && !lane.assignment),
    };
    this.#lanes.add(lane);
    worker.post({ type: "open", job, pluginUrls: host.pluginUrls });
  }

  #lose(lane: Lane, reason: string): void {
    if (!this.#lanes.delete(lane)) return;
    if (!lane.ready) this.#failedStarts++;
    if (lane.ready) lane.assignment?.reject(new Error(reason));
    else if (lane.assignment) this.#waiting.unshift(lane.assignment);
    lane.ready = false;
    lane.assignment = undefined;
    void lane.release();
    this.#grow(this.#size);
    if (this.#lanes.size === 0 && this.#setup.callerWorks) this.#addCaller();
    this.#assign();
    const message = `a worker could not start: ${reason}`;
    if (this.#lanes.size === 0)
      for (const { reject } of this.#waiting.splice(0)) reject(new ModelError(fault(message)));
    else if (this.#failedStarts === MAX_FAILED_STARTS) this.#setup.host.warn(message);
  }
}
