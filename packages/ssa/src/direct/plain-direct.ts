/**
 * Gillespie's direct method (1977) as in the textbook: every rate is evaluated for every firing. It is the reference
 * that the generated methods are tested against, and runs nets that are too large to be written out as code.
 */
import type { Counters } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import type { RandomStream } from "../random/random-stream.ts";
import { ratesTooLarge, steadyTransitions } from "../steady-transitions.ts";
import { type LoopSetup, type Pause, type StochasticLoop, WAKES_IF_STOPPED } from "../stochastic-loop.ts";

/** One call returns after this many rates, so that a large net does not keep its caller waiting. */
const MOST_RATES = 2 ** 21;

export class PlainDirect implements StochasticLoop {
  readonly name = "direct";
  lastFired = -1;
  private readonly program: Program;
  private readonly random: RandomStream;
  private readonly setup: LoopSetup;
  private readonly transitions: Int32Array;
  private readonly sums: Float64Array;
  private total = 0;
  /** Undefined until it has been drawn for the current marking. */
  private nextTime: number | undefined;
  private firings = 0;

  constructor(program: Program, random: RandomStream, setup: LoopSetup) {
    this.program = program;
    this.random = random;
    this.setup = setup;
    this.transitions = steadyTransitions(program);
    this.sums = new Float64Array(this.transitions.length);
  }

  counters(): Counters {
    return { firings: this.firings };
  }

  start(): void {
    this.nextTime = undefined;
  }

  markingChanged(): void {
    this.nextTime = undefined;
  }

  advance(limit: number, budget: number): Pause {
    const { program } = this;
    const most = Math.min(budget, MOST_RATES / this.sums.length);
    for (let fired = 0; fired < most; fired++) {
      this.nextTime ??= program.time + this.drawWait();
      if (this.nextTime > limit || this.total === 0) {
        program.time = limit;
        return "limit";
      }
      program.time = this.nextTime;
      this.nextTime = undefined;
      this.fire();
      if (this.wakesCaller()) return "woke";
    }
    return "budget";
  }

  private wakesCaller(): boolean {
    const { stopCondition } = this.program.lowered;
    const wakes = this.setup.wakes[this.lastFired];
    return wakes === WAKES_IF_STOPPED && stopCondition !== undefined
      ? this.program.formula(stopCondition) !== 0
      : wakes !== 0;
  }

  private drawWait(): number {
    const { program, transitions, sums } = this;
    let total = 0;
    for (let i = 0; i < sums.length; i++) sums[i] = total += program.checkedRate(transitions[i]);
    if (total === Infinity) throw ratesTooLarge(program);
    this.total = total;
    return this.random.exponential() / total;
  }

  private fire(): void {
    const target = this.random.uniform() * this.total;
    let chosen = 0;
    while (this.sums[chosen] <= target && this.sums[chosen] < this.total) chosen++;
    this.lastFired = this.transitions[chosen];
    this.program.fire(this.lastFired);
    this.firings++;
    if (this.setup.countsEach) this.program.firings[this.lastFired]++;
  }
}
