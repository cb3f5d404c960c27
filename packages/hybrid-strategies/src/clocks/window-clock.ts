import { bindingsOf } from "@hypetri/kernel";
import type { Clock, HybridEngine } from "./contract.ts";
import { Propensities } from "./propensities.ts";

/** Candidates and windows in one call, and the work of each in units of a compiled firing. */
const ROUNDS = 2000;
const ROUND_WORK = 4;

/**
 * A base for clocks: the direct method on weights that are held constant over windows of time within a solver's step. Firings that do not
 * touch the continuous part leave the step as it is.
 */
export abstract class WindowClock implements Clock {
  work = 0;
  protected readonly engine: HybridEngine;
  protected readonly propensities: Propensities;
  /** The end of the current window. */
  protected until = 0;
  /** What is left of the unit exponential that the weights use up. */
  private remaining = NaN;
  private readonly slots: Int32Array[] = [];

  constructor(engine: HybridEngine) {
    this.engine = engine;
    this.propensities = new Propensities(engine.program);
  }

  abstract changed(index: number): void;
  /** Sets `until`, to at most `to`, and the weights for that window. */
  protected abstract plan(from: number, to: number): void;
  /** Renews the outdated weights within the window, or ends it. */
  protected abstract refresh(now: number): void;
  /** Whether a member that was drawn really fires. */
  protected abstract accepts(member: number, time: number): boolean;

  start(): void {
    this.propensities.outdateAll();
    this.remaining = NaN;
    this.until = -Infinity;
  }

  restart(): void {
    this.until = -Infinity;
  }

  advance(from: number, to: number): number {
    const { engine, propensities } = this;
    const { tree, stale, transitions } = propensities;
    if (Number.isNaN(this.remaining)) this.remaining = engine.random.exponential();
    let now = from;
    for (this.work = 0; now < to && this.work < ROUNDS * ROUND_WORK; this.work += ROUND_WORK) {
      if (now < this.until && stale.size > 0) this.refresh(now);
      if (now >= this.until) this.plan(now, to);
      const end = Math.min(this.until, to);
      const { total } = tree;
      if (this.remaining >= total * (end - now)) {
        this.remaining -= total * (end - now);
        now = end;
        continue;
      }
      now = Math.min(now + this.remaining / total, end);
      this.remaining = engine.random.exponential();
      const member = tree.draw(engine.random.uniform());
      if (this.accepts(member, now) && engine.fireAt(now, transitions[member])) break;
    }
    return now;
  }

  /** A member's true rate at a time within the step. */
  protected rateAt(member: number, time: number): number {
    const { program } = this.engine;
    const transition = this.propensities.transitions[member];
    if (member < this.propensities.varying)
      this.engine.load(time, (this.slots[member] ??= bindingsOf(program, transition)));
    else program.time = time;
    return program.checkedRate(transition);
  }
}
