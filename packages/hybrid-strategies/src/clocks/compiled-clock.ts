import { type Counters, TransitionCode } from "@hypetri/core";
import { type Program, readersOf } from "@hypetri/kernel";
import { createStochasticLoop, type LoopSetup, type RandomStream, type StochasticLoop } from "@hypetri/ssa";
import type { ClockHost, ClockKind } from "./clock.ts";
import type { Clock } from "./contract.ts";
import { hasStochastic } from "./coupling.ts";

/** Firings in one call: a few milliseconds, or less when a repartitioning strategy wants to look. */
const DEFAULT_BUDGET = 50_000;

/** Makes the loop that fires a program's stochastic transitions. It has to draw from `random` alone. */
export type CreateLoop = (program: Program, random: RandomStream, setup: LoopSetup) => StochasticLoop;

/** Leaves the firings to the compiled loop of a purely stochastic method. */
class CompiledClock implements Clock {
  work = 0;
  private readonly host: ClockHost;
  private readonly loop: StochasticLoop;
  private readonly budget: number;
  /** Where the readers of each latch begin, when there are latches. */
  private readonly readers: Int32Array | undefined;
  private stale = true;

  constructor(host: ClockHost, budget: number, createLoop: CreateLoop) {
    const { program, random, wakes, countsEach, task } = host;
    const { kind } = program.net.transitions;
    this.host = host;
    this.budget = budget;
    const method = (task.options.stochasticMethod ?? "auto") as LoopSetup["method"];
    this.loop = createLoop(program, random, { wakes, countsEach, method });
    if (program.switches.length > 0)
      this.readers = readersOf(program, (t) => kind[t] === TransitionCode.stochastic).start;
  }

  get name(): string {
    return this.loop.name;
  }

  counters(): Counters {
    return this.loop.counters();
  }

  start(): void {
    this.stale = true;
  }

  changed(index: number): void {
    if (this.stale) return;
    if (index < this.host.program.layout.slopes) this.loop.markingChanged(index);
    // Waiting times have no memory, so the loop may simply begin again.
    else if (this.readers && this.readers[index + 1] > this.readers[index]) this.stale = true;
  }

  advance(from: number, until: number): number {
    const { host, loop } = this;
    host.program.time = from;
    if (this.stale) loop.start();
    this.stale = false;
    const pause = loop.advance(until, this.budget);
    const { time } = host.program;
    this.work = pause === "budget" ? this.budget : this.budget >> 6;
    if (pause !== "woke") return time;
    this.work = 0;
    host.firedAt(time, loop.lastFired);
    return time;
  }
}

/** For a net without stochastic transitions. */
const IDLE: Clock = {
  start: () => undefined,
  changed: () => undefined,
  advance: (_, until) => until,
};

/** Exact for a program that `firesApart`. */
export function compiledClock(budget = DEFAULT_BUDGET, createLoop: CreateLoop = createStochasticLoop): ClockKind {
  return {
    create: (host) => (hasStochastic(host.program) ? new CompiledClock(host, budget, createLoop) : IDLE),
  };
}
