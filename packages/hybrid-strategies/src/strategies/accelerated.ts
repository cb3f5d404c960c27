// Herajy and Heiner, "Accelerated Simulation of Hybrid Biological Models with Quasi-Disjoint Deterministic and
// Stochastic Subnets" (2016): the propensities are held constant for a while, so the solver needs no hazard equation
// and is interrupted only by firings that touch the continuous part. Fast when such firings are rare; not exact.
import type { Counters, Simulator, SimulationTask } from "@hypetri/core";
import { simulatorWithClock, WindowClock } from "../engine.ts";

/** Even when no firing is likely in a window, the rates in it differ by at most this part from the one that is used. */
const LARGEST_DRIFT = 0.15;
/** A rate that brings fewer firings than this to a window need not be accurate. */
const NEGLIGIBLE = 1e-6;
/** The shortest window, as a part of the time. */
const SHORTEST = 1e-12;

/**
 * Holds each propensity at its value in the middle of a window. Over a whole window that is right to second order; the
 * first-order error arises when a firing cuts the window short, so it is the drift times the chance of one.
 */
class FrozenClock extends WindowClock {
  private readonly tolerance = Number(this.engine.task.options.refreshTolerance);
  private readonly atStart = new Float64Array(this.propensities.varying);
  private from = 0;
  private span = Infinity;
  private drift = 0;
  private refreshes = 0;

  counters(): Counters {
    return { refreshes: this.refreshes };
  }

  override start(): void {
    super.start();
    this.span = Infinity;
  }

  changed(index: number): void {
    this.propensities.outdateReaders(index);
  }

  protected accepts(): boolean {
    return true;
  }

  protected plan(from: number, to: number): void {
    const { engine, propensities } = this;
    const { varying, transitions } = propensities;
    const { program } = engine;
    for (let member = propensities.takeOutdated(); member >= 0; member = propensities.takeOutdated()) {
      if (member >= varying) propensities.set(member, this.rateAt(member, from));
    }
    this.from = from;
    this.until = to;
    if (varying === 0) return;
    engine.load(from);
    for (let member = 0; member < varying; member++) this.atStart[member] = program.checkedRate(transitions[member]);
    for (;;) {
      this.refreshes++;
      this.until = Math.min(to, from + Math.max(this.span, SHORTEST * to));
      const span = this.until - from;
      const isShortest = span <= 2 * SHORTEST * to;
      // A firing may come first, so what lies ahead is no fault yet.
      const rateOf = (member: number): number =>
        isShortest ? program.checkedRate(transitions[member]) : Math.max(program.rate(transitions[member]), 0);
      this.drift = 0;
      engine.load(from + span / 2);
      for (let member = 0; member < varying; member++) propensities.set(member, rateOf(member));
      engine.load(this.until);
      for (let member = 0; member < varying; member++)
        this.noteDrift(this.atStart[member], propensities.get(member), rateOf(member));
      const excess = this.excess() < Infinity ? this.excess() : 100;
      if (excess > 1 || this.until < to)
        this.span = span * Math.min(2, Math.max(0.1, 0.8 / Math.sqrt(excess), excess > 1 ? 0 : 1));
      if (excess <= 1 || isShortest) return;
    }
  }

  protected refresh(now: number): void {
    const { propensities } = this;
    const { varying } = propensities;
    for (let member = propensities.takeOutdated(); member >= 0; member = propensities.takeOutdated()) {
      propensities.set(member, this.rateAt(member, member < varying ? (this.from + this.until) / 2 : now));
      if (member < varying)
        this.noteDrift(this.rateAt(member, now), propensities.get(member), this.rateAt(member, this.until));
    }
    if (this.excess() > 1) this.until = now;
  }

  private noteDrift(first: number, middle: number, last: number): void {
    const change = Math.max(Math.abs(first - middle), Math.abs(last - middle));
    this.drift = Math.max(this.drift, change / (middle + NEGLIGIBLE / (this.until - this.from)));
  }

  /** At most 1 while the window is short enough. */
  private excess(): number {
    const chance = Math.min(1, this.propensities.total * (this.until - this.from));
    return this.drift * Math.max(1 / LARGEST_DRIFT, chance / this.tolerance);
  }
}

export function createAccelerated(task: SimulationTask): Simulator {
  return simulatorWithClock(task, "accelerated", (engine) => new FrozenClock(engine));
}
