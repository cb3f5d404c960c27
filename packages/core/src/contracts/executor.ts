import type { Options } from "../net/settings.ts";
import type { LazyContribution } from "./contribution.ts";
import type { SpareThreads } from "./strategy.ts";

/** An experiment as it travels to the workers. An executor passes it on, once, and need not look inside. */
export interface Job {
  /** JSON that holds the net and all settings, the seed included. Equal experiments have equal descriptions. */
  readonly description: string;
  /** How many blocks of runs the experiment has. */
  readonly blocks: number;
}

/** The consecutive blocks of a job that one worker computes in one go. Doing a task twice gives the same outcome. */
export interface Task {
  readonly first: number;
  readonly count: number;
}

/** Plain data with typed arrays. It can be posted to a thread, or turned into bytes by `ExecutorHost.encode`. */
export type Parcel = object;

/** A job on a worker. It keeps the compiled net, so that only its first task pays for that. One task at a time. */
export interface JobRunner {
  /**
   * Resolves with the task's outcome, also when the model is at fault; rejects when it is aborted. `notify` gets
   * progress and records on the way.
   */
  run(task: Task, notify: (notice: Parcel) => void, signal: AbortSignal): Promise<Parcel>;
}

/** What Hypetri lends to an executor, on the client and on a worker. */
export interface ExecutorHost {
  /** Workers of another version may compute other numbers, and must not take part. */
  readonly version: string;
  /** Where the plugins that were loaded at run time came from, so that a local worker can import them too. */
  readonly pluginUrls: readonly string[];
  /** Throws a UsageError when the job needs another version or other plugins than this host has. */
  open(job: Job, spareThreads?: SpareThreads): JobRunner;
  /**
   * Like `open`, but on a thread of its own where the preferred executor has threads. A worker calls it once for each
   * core, and gives each execution one task at a time.
   */
  startApart(job: Job, signal: AbortSignal): Promise<Execution>;
  encode(parcel: Parcel): Uint8Array;
  decode(bytes: Uint8Array): Parcel;
  /** Tells the user of something that does not end the work, such as a lost connection. */
  warn(message: string): void;
}

/** The work that has not been handed out yet. */
export interface Backlog {
  readonly blocks: number;
  /** An estimate of its time on one worker; 0 before anything is known. */
  readonly seconds: number;
}

/** A job on the client. The runner cuts it into tasks, merges their outcomes, and repeats a task that was lost. */
export interface Execution {
  /** How long a task should take for the cost of sending it not to matter. */
  readonly taskSeconds: number;
  /** The largest number of workers that have taken part. */
  readonly workers: number;
  /** How many tasks may be under way at once. Asked again after each task and several times a second. */
  capacity(backlog: Backlog): number;
  /**
   * Passes notices on in order, and before the outcome. A rejection with a ModelError or UsageError ends the
   * experiment; after any other the task is tried again, a few times.
   */
  run(task: Task, notify: (notice: Parcel) => void): Promise<Parcel>;
  /** Outcomes of this job that an earlier client left behind. They may overlap. */
  recover?(): AsyncIterable<Parcel>;
  /** Stops all work. `finished` is false when the experiment was cancelled or broke off. */
  close(finished: boolean): Promise<void>;
}

/** What an executor is given to start or to serve. */
export interface ExecutorSetup {
  readonly host: ExecutorHost;
  /** The executor's own options, checked and with defaults filled in. */
  readonly options: Options;
  /** The number of local workers that the user asked for. */
  readonly threads?: number;
  /** The calling thread has to stay free, if there is any other. */
  readonly apart?: boolean;
  readonly signal: AbortSignal;
}

/** Carries a job's tasks to workers, and their outcomes back. */
export interface Executor {
  start(job: Job, setup: ExecutorSetup): Promise<Execution>;
  /** Works for other processes until the signal aborts. This is what `hypetri worker` calls. */
  serve?(setup: ExecutorSetup): Promise<void>;
}

/** Giving all of an executor's required options chooses it. */
export interface ExecutorContribution extends LazyContribution<Executor> {
  /** Used when the user chooses none. Of several, the last one registered counts. */
  readonly preferred?: boolean;
}
