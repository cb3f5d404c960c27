import { type Execution, fault, isModelError, isUsageError, ModelError, type Task, warning } from "@hypetri/core";
import type { Notice, Outcome, Phase } from "../ledger/outcome.ts";
import { between, Ranges } from "../ledger/ranges.ts";

const TICK_MS = 25;
const MAX_ATTEMPTS = 4;
/** A task is at most this many times as large as one that has been timed. */
const GROWTH = 4;
/** Earlier timings tell more of warming up than of the work. */
const WARM_UP_SECONDS = 0.05;

/** A task under way. */
interface Flight {
  readonly task: Task;
  attempts: number;
  phase: Phase;
  blocksDone: number;
  /** When it began to simulate. */
  since?: number;
  /** How many records have been passed on. A task that is tried again sends the same ones first. */
  records: number;
}

export interface SchedulerSetup {
  /** The blocks that are still needed. The listeners take them out. */
  readonly missing: Ranges;
  /** Whether a worker may have to compile again for a later task, as in a scan. */
  readonly recompiles: boolean;
  readonly execution: Execution;
  /** The blocks to compute: all, or those of a shard. */
  readonly range: Task;
  /** One task at a time, so that records come in order. */
  readonly sequential: boolean;
  /** Whether to begin with the outcomes that an earlier client left with the executor. */
  readonly recovers: boolean;
  readonly signal: AbortSignal;
  onNotice(notice: Notice): void;
  onOutcome(outcome: Outcome): void;
  onTick(): void;
}

/** Hands out the missing blocks as tasks, sized by the clock. Results do not depend on the sizes: see `addSubtree`. */
export class Scheduler {
  readonly #setup: SchedulerSetup;
  readonly #flights = new Set<Flight>();
  #secondsPerBlock: number | undefined;
  #secondsSimulated = 0;
  #largestTimed = 0;
  #over = false;
  #end: (error?: unknown) => void = () => undefined;

  constructor(setup: SchedulerSetup) {
    this.#setup = setup;
  }

  /** The blocks still to come, less what the tasks under way have done. */
  get blocksLeft(): number {
    const { missing, range } = this.#setup;
    let left = new Ranges(missing.within(range)).size;
    for (const { blocksDone } of this.#flights) left -= blocksDone;
    return Math.max(0, left);
  }

  get phase(): Phase {
    const phases = [...this.#flights].map(({ phase }) => phase);
    return this.#largestTimed > 0 || phases.includes("simulating") ? "simulating" : (phases[0] ?? "unfolding");
  }

  /** Resolves when no block of the range is missing. */
  async run(): Promise<void> {
    const { signal, onTick, recovers, execution, range, onOutcome } = this.#setup;
    // Another shard's blocks would be counted twice by `merge`.
    const isOurs = ({ first, count }: Task): boolean =>
      first >= range.first && first + count <= range.first + range.count;
    for await (const outcome of recovers ? (execution.recover?.() ?? []) : []) {
      if ((outcome as Outcome).covered.every(isOurs)) onOutcome(outcome as Outcome);
    }
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const timer = setInterval(() => this.#step(onTick), TICK_MS);
      const abort = (): void => this.#end(signal.reason);
      this.#end = (error) => {
        this.#over = true;
        clearInterval(timer);
        signal.removeEventListener("abort", abort);
        if (error === undefined) resolve();
        else reject(error);
      };
      signal.addEventListener("abort", abort);
      this.#step(() => undefined);
    });
  }

  /** Reacts to something that happened, then hands out what can be. */
  #step(react: () => void): void {
    this.#guard(react);
    this.#guard(() => this.#dispatch());
  }

  #guard(action: () => void): void {
    try {
      if (!this.#over) action();
    } catch (error) {
      this.#end(error);
    }
  }

  #dispatch(): void {
    const { missing, range, execution, sequential } = this.#setup;
    const waiting = new Ranges(missing.within(range));
    if (waiting.size === 0) return this.#end();
    for (const { task } of this.#flights) waiting.remove(task);
    const blocks = waiting.size;
    const seconds = sequential ? 0 : blocks * this.#estimate();
    const capacity = Math.min(execution.capacity({ blocks, seconds }), sequential ? 1 : Infinity);
    while (this.#flights.size < capacity) {
      const timely = Math.floor(execution.taskSeconds / (this.#secondsPerBlock ?? Infinity));
      // Tasks shrink towards the end, so that all workers finish together.
      const fair = capacity > 1 ? Math.floor(waiting.size / (2 * capacity)) : Infinity;
      const task = waiting.take(Math.max(1, Math.min(timely, fair, GROWTH * this.#largestTimed)));
      if (!task) return;
      const flight: Flight = { task, attempts: 0, phase: "unfolding", blocksDone: 0, records: 0 };
      this.#flights.add(flight);
      this.#attempt(flight);
    }
  }

  /** The seconds that a block takes, or 0 while that is anyone's guess. */
  #estimate(): number {
    if (this.#secondsSimulated > WARM_UP_SECONDS) return this.#secondsPerBlock ?? 0;
    for (const { since, blocksDone } of this.#flights) {
      const seconds = since === undefined ? 0 : (performance.now() - since) / 1000;
      if (seconds > 3 * WARM_UP_SECONDS) return seconds / Math.max(blocksDone, 0.1);
    }
    return 0;
  }

  #attempt(flight: Flight): void {
    let records = 0;
    flight.attempts++;
    flight.blocksDone = 0;
    const notify = (notice: Notice): void => {
      if (notice.type === "record") {
        if (++records <= flight.records) return;
        flight.records = records;
      }
      this.#guard(() => this.#notice(flight, notice));
    };
    this.#setup.execution
      .run(flight.task, (notice) => notify(notice as Notice))
      .then(
        (outcome) => this.#step(() => this.#land(flight, outcome as Outcome)),
        (error: unknown) => this.#step(() => this.#retry(flight, error)),
      );
  }

  #notice(flight: Flight, notice: Notice): void {
    if (notice.type === "progress") {
      flight.phase = notice.phase;
      flight.blocksDone = notice.blocks;
      if (notice.phase === "simulating") flight.since ??= performance.now();
    }
    this.#setup.onNotice(notice);
  }

  #land(flight: Flight, outcome: Outcome): void {
    this.#flights.delete(flight);
    const { unfold, compile, simulate } = outcome.effort.seconds;
    // A worker's first task pays for compiling, which only a scan may have to pay again.
    const recurring = this.#largestTimed > 0 && this.#setup.recompiles;
    const seconds = simulate + (recurring ? unfold + compile : 0);
    this.#secondsSimulated += seconds;
    this.#secondsPerBlock = Math.max(seconds, 1e-6) / flight.task.count;
    this.#largestTimed = Math.max(this.#largestTimed, flight.task.count);
    this.#setup.onOutcome(outcome);
  }

  #retry(flight: Flight, error: unknown): void {
    if (isModelError(error) || isUsageError(error)) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    if (flight.attempts >= MAX_ATTEMPTS) {
      throw new ModelError(
        fault(`the same runs were lost on a worker ${MAX_ATTEMPTS} times: ${reason}`, {
          hint: "If memory ran out, use fewer threads, or record fewer columns or rows.",
        }),
      );
    }
    const diagnostic = warning(`a worker was lost (${reason}); its runs are done again`, { code: "run/worker-lost" });
    this.#setup.onNotice({ type: "warning", diagnostic });
    this.#attempt(flight);
  }
}

/** Part `index` (from 1) of `count` nearly equal ranges of blocks. */
export function shardRange(blocks: number, index: number, count: number): Task {
  return between(Math.ceil(((index - 1) * blocks) / count), Math.ceil((index * blocks) / count));
}
