// Marchetti, Priami and Thanh, "HRSSA - Efficient hybrid stochastic simulation for spatially homogeneous biochemical
// reaction networks", J. Comput. Phys. 317 (2016). Each marking gets an interval, each propensity bounds over these
// intervals; candidates are drawn from the upper bounds and thinned by the true rates. As in the accelerated method,
// only firings that touch the continuous part interrupt the solver, so it is the fastest exact choice when few do.
import type { Counters, Simulator, SimulationTask } from "@hypetri/core";
import { bindingsOf, IntervalTape, readsTime, ValueFlag } from "@hypetri/kernel";
import type { ClockKind } from "../clocks/clock.ts";
import { compiledClock } from "../clocks/compiled-clock.ts";
import { hasStochastic } from "../clocks/coupling.ts";
import { WindowClock } from "../clocks/window-clock.ts";
import { createSimulator } from "../engine/simulator.ts";
import { curvatureOf, PARTS, sampleTime } from "../flow/crossing-search.ts";
import { DEFAULTS } from "../options.ts";

/** A count whose interval would reach less far than this keeps its exact value: new bounds cost more than a rate. */
const LEAST_REACH = 4;
/** After so many more rejections than firings, the bounds are too loose. */
const PATIENCE = 12;
/** The shortest window, as a part of the time. */
const SHORTEST = 1e-13;

/**
 * The solver runs ahead of the firings, so the path of each moving place is known before a window begins: an interval
 * that it would leave is renewed in time, and no bound is ever used outside its intervals.
 */
class RejectionClock extends WindowClock {
  private readonly fluctuation = Number(this.engine.task.options.fluctuation ?? DEFAULTS.fluctuation);
  private readonly layout = this.engine.program.layout;
  private readonly box = {
    low: new Float64Array(this.layout.size),
    high: new Float64Array(this.layout.size),
    time: this.layout.time,
  };
  /** For each place, the part of `fluctuation` that it gets; less where that gave loose bounds. */
  private readonly shares = new Float64Array(this.layout.slopes);
  private readonly moving = this.layout.placesWith(ValueFlag.MOVING).filter((place) => this.propensities.isRead(place));
  private readonly samples = new Float64Array((PARTS + 1) * this.moving.length);
  private readonly lower = new Float64Array(this.propensities.transitions.length);
  private readonly tapes: IntervalTape[] = [];
  private readonly timed = this.membersReadingTime();
  private span = Infinity;
  private from = 0;
  private waste = 0;
  private rejections = 0;
  private boundUpdates = 0;
  private started = false;

  counters(): Counters {
    return { rejections: this.rejections, boundUpdates: this.boundUpdates };
  }

  override start(): void {
    super.start();
    this.span = Infinity;
    this.waste = 0;
    this.started = false;
  }

  changed(index: number): void {
    const { low, high } = this.box;
    const value = this.engine.program.values[index];
    if (!this.started) this.until = -Infinity;
    else if (value >= low[index] && value <= high[index]) return;
    else if (!(this.layout.flagsOf(index) & ValueFlag.MOVING)) this.centre(index, value, value);
  }

  protected plan(from: number, to: number): void {
    if (!this.started) this.centreAll();
    const shortest = SHORTEST * to;
    for (this.span *= 2; ;) {
      this.from = from;
      this.until = Math.min(to, from + Math.max(this.span, shortest));
      this.enclose();
      const unbounded = this.renewBounds(from);
      if (unbounded < 0) return;
      if (this.until - from <= 2 * shortest) return this.useRatesWhereUnbounded(from);
      this.tighten(unbounded);
    }
  }

  protected refresh(now: number): void {
    const unbounded = this.renewBounds(now);
    if (unbounded >= 0) this.tighten(unbounded);
  }

  protected accepts(member: number, time: number): boolean {
    const upper = this.propensities.tree.get(member);
    const point = this.lower[member] < upper ? this.engine.random.uniform() * upper : -1;
    if (point < this.lower[member] || point < this.rateAt(member, time)) {
      this.waste = Math.max(this.waste - 1, 0);
      return true;
    }
    this.rejections++;
    if (++this.waste > PATIENCE + this.moving.length) this.tighten(member);
    return false;
  }

  private membersReadingTime(): number[] {
    const { transitions } = this.engine.program;
    const timed = transitions.templates.map(({ rate }) => readsTime(rate));
    return [...this.propensities.transitions.keys()].filter(
      (member) => timed[transitions.template[this.propensities.transitions[member]]],
    );
  }

  private centreAll(): void {
    const { values } = this.engine.program;
    this.started = true;
    this.box.low.set(values);
    this.box.high.set(values);
    this.shares.fill(1);
    this.propensities.outdateAll();
    for (let place = 0; place < this.shares.length; place++) this.centre(place, values[place], values[place]);
    this.forget(this.layout.time);
    for (const place of this.moving) this.forget(place);
  }

  /** Makes an interval one that holds nothing. */
  private forget(index: number): void {
    this.box.low[index] = Infinity;
    this.box.high[index] = -Infinity;
  }

  private centre(index: number, least: number, most: number): void {
    let reach = 0;
    if (index < this.shares.length) {
      reach = this.shares[index] * this.fluctuation * Math.max(Math.abs(least), Math.abs(most));
      if (!(this.layout.placeFlags[index] & ValueFlag.MOVING)) reach = reach >= LEAST_REACH ? Math.floor(reach) : 0;
      this.shares[index] = Math.min(1, 1.25 * this.shares[index]);
    }
    this.box.low[index] = least - reach;
    this.box.high[index] = most + reach;
    this.propensities.outdateReaders(index);
  }

  /** Renews the intervals that do not hold the paths through the window. */
  private enclose(): void {
    const { moving, samples, from, until } = this;
    const { low, high, time } = this.box;
    const { program } = this.engine;
    for (let part = 0; part <= PARTS && moving.length > 0; part++) {
      this.engine.load(sampleTime(from, until, part), moving);
      for (let i = 0; i < moving.length; i++) samples[i * (PARTS + 1) + part] = program.values[moving[i]];
    }
    for (let i = 0, first = 0; i < moving.length; i++, first += PARTS + 1) {
      const margin = curvatureOf(samples, first) / 2;
      let [least, most] = [Infinity, -Infinity];
      for (let part = 0; part <= PARTS; part++) {
        least = Math.min(least, samples[first + part] - margin);
        most = Math.max(most, samples[first + part] + margin);
      }
      if (!(least >= low[moving[i]] && most <= high[moving[i]])) this.centre(moving[i], least, most);
    }
    if (from >= low[time] && until <= high[time]) return;
    low[time] = from;
    high[time] = until;
    for (const member of this.timed) this.propensities.stale.add(member);
  }

  /** Returns a member that has no finite bound, which stays stale, or -1. */
  private renewBounds(now: number): number {
    const { tree, stale, transitions, varying } = this.propensities;
    const { program } = this.engine;
    const { template, start, bindings } = program.transitions;
    while (stale.size > 0) {
      const member = stale.pop();
      const transition = transitions[member];
      this.boundUpdates++;
      if (member >= varying && this.isPinned(transition)) {
        tree.set(member, (this.lower[member] = this.rateAt(member, now)));
        continue;
      }
      const tape = (this.tapes[template[transition]] ??= new IntervalTape(program.shapeOf(transition).rate));
      tape.evaluate(this.box, bindings, start[transition]);
      // The true rate is looked at only for what it may have to say: a warning, or an error.
      if (!(tape.low >= 0 && tape.high < Infinity)) this.rateAt(member, now);
      if (!(tape.high < Infinity)) {
        stale.add(member);
        return member;
      }
      this.lower[member] = Math.max(tape.low, 0);
      tree.set(member, Math.max(tape.high, 0));
    }
    return -1;
  }

  private isPinned(transition: number): boolean {
    const { start, bindings } = this.engine.program.transitions;
    const { low, high } = this.box;
    for (let i = start[transition]; i < start[transition + 1]; i++)
      if (low[bindings[i]] < high[bindings[i]]) return false;
    return true;
  }

  /** Ends the window, and narrows what a member reads. */
  private tighten(member: number): void {
    const { program } = this.engine;
    if (member < this.propensities.varying) this.span = (this.until - this.from) / 4;
    this.until = -Infinity;
    this.waste = 0;
    this.forget(this.layout.time);
    for (const index of bindingsOf(program, this.propensities.transitions[member])) {
      if (index >= this.shares.length) continue;
      this.shares[index] /= 4;
      if (this.layout.placeFlags[index] & ValueFlag.MOVING) this.forget(index);
      else this.centre(index, program.values[index], program.values[index]);
    }
  }

  /** Over a window as short as rounding, a rate is its own bound. */
  private useRatesWhereUnbounded(now: number): void {
    const { tree, stale } = this.propensities;
    for (let member = this.renewBounds(now); member >= 0; member = this.renewBounds(now)) {
      stale.pop();
      tree.set(member, (this.lower[member] = this.rateAt(member, now)));
    }
    // The next window starts afresh.
    this.started = false;
  }
}

export const REJECTION_CLOCK: ClockKind = { create: (engine) => new RejectionClock(engine) };

export function createHrssa(task: SimulationTask): Simulator {
  return createSimulator(task, (program) => ({
    method: "hrssa",
    clock: hasStochastic(program) ? REJECTION_CLOCK : compiledClock(),
  }));
}
