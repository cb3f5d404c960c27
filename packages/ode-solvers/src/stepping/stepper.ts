import type { Counters, OdeStepper } from "@hypetri/core";
import { type FailureReason, SolverFailure } from "./failure.ts";
import { estimateInitialStep } from "./initial-step.ts";
import { copy, firstNotFinite, type Integration, LEAST_SLACK } from "./integration.ts";
import type { Method, MethodChoice } from "./method.ts";
import { Pace } from "./pace.ts";
import { RoundingWatch } from "./rounding.ts";

const SHORTEST_RELATIVE_STEP = 4 * Number.EPSILON;
const SHORTEST_STEP = 1e-200;
const LONGEST_STEP = 1e200;
/** A step is stretched by this much to reach the limit. */
const STRETCH = 1.05;
/** How often the absolute tolerances may be loosened between two restarts, and by what factor each time. */
const MAX_LOOSENINGS = 200;
const SLACK_FACTOR = 8;

/**
 * The loop around every method: it fits steps to the limit, repeats rejected ones and knows when to give up.
 *
 * Methods count time from the last restart, so the transient after a late jump is resolved even when it is faster than
 * one tick (unit in the last place) of the caller's time. The caller then sees one step of one tick.
 */
export class Stepper implements OdeStepper {
  time = 0;
  readonly state: Float64Array;
  readonly counters: Counters;
  private readonly run: Integration;
  private readonly choice: MethodChoice;
  private readonly maxStep: number;
  private readonly pace = new Pace();
  private readonly rounding: RoundingWatch | undefined;
  private method: Method;
  /** Whether the method has a step behind it that ends at the present state. */
  private underWay = false;
  /** Whether the step is a tick that is taken in parts. Its dense output is then `beforeTick`. */
  private inTick = false;
  private readonly beforeTick: Float64Array;
  private readonly probe: Float64Array;
  /** What the first step after the last restart proposed. The next jump is likely to need the same. */
  private stepAfterRestart = Infinity;
  private loosenings = 0;

  constructor(run: Integration, choice: MethodChoice) {
    this.run = run;
    this.choice = choice;
    this.state = run.state;
    this.counters = run.counters;
    this.maxStep = run.option("maxStep", LONGEST_STEP);
    this.beforeTick = run.vector();
    this.probe = run.vector();
    this.rounding = run.setup.negligible && new RoundingWatch(run);
    this.method = choice.atStart();
  }

  start(time: number, state: Float64Array): void {
    this.method = this.choice.atStart();
    this.run.stepSize = this.run.option("initialStep", 0);
    this.stepAfterRestart = Infinity;
    this.rounding?.start();
    this.moveTo(time, state);
  }

  restart(time: number, state: Float64Array): void {
    const { run } = this;
    this.method = this.choice.atRestart();
    run.stepSize = this.method.oneStep ? Math.min(run.stepSize, this.stepAfterRestart) : 0;
    this.moveTo(time, state);
  }

  step(limit: number): void {
    const { run, time } = this;
    if (!(limit > time)) return;
    if (run.size === 0 || limit - run.origin <= run.time) {
      this.time = Math.min(limit, time + LONGEST_STEP);
      return;
    }
    run.limit = limit;
    this.inTick = false;
    while (this.time === time) {
      if (this.underWay) this.use(this.choice.beforeStep());
      for (let reason = this.advance(); reason !== undefined; reason = this.advance()) this.fallBack(reason);
      run.counters.steps++;
      if (run.stepsSinceRestart++ === 0) this.stepAfterRestart = 2 * run.stepSize;
    }
  }

  interpolate(time: number, state: Float64Array): void {
    if (!this.underWay || time >= this.time) copy(this.state, state);
    else if (this.inTick) copy(this.beforeTick, state);
    else this.method.interpolate(time - this.run.origin, state);
  }

  interpolateOne(time: number, component: number): number {
    if (!this.underWay || time >= this.time) return this.state[component];
    return this.inTick ? this.beforeTick[component] : this.method.interpolateOne(time - this.run.origin, component);
  }

  limitingComponent(): number {
    return this.run.worstComponent();
  }

  private moveTo(time: number, state: Float64Array): void {
    const { run } = this;
    this.time = run.origin = time;
    run.time = 0;
    run.stepsSinceRestart = 0;
    copy(state, run.state);
    this.clearTrouble();
  }

  private clearTrouble(): void {
    this.underWay = false;
    this.loosenings = 0;
    this.run.slack = LEAST_SLACK;
    this.run.notFinite = -1;
    this.pace.reset(this.run.time);
  }

  private use(method: Method): void {
    if (method === this.method) return;
    this.method = method;
    this.underWay = false;
    if (!method.oneStep) this.run.stepSize = 0;
  }

  private fallBack(reason: FailureReason): void {
    const failure = new SolverFailure(reason, this.time, this.run.worstComponent());
    const other = this.choice.afterFailure();
    this.clearTrouble();
    this.run.stepSize = 0;
    if (other === undefined) throw failure;
    this.method = other;
  }

  /** Takes one step with the present method, or says why it cannot. */
  private advance(): FailureReason | undefined {
    const { run, method } = this;
    const { time } = run;
    if (this.pace.crawls(time, run.limit - run.origin, method.nonStiff))
      return method.nonStiff ? "too-stiff" : run.trouble;
    if (!this.underWay && !this.begin()) return "not-finite";

    const shortest = Math.max(SHORTEST_RELATIVE_STEP * time, SHORTEST_STEP);
    for (run.rejections = 0; ; run.rejections++) {
      const wanted = run.stepSize > shortest ? run.stepSize : shortest;
      const arrival = this.aim(Math.min(wanted, this.maxStep));
      if (method.attempt()) {
        this.time = arrival;
        break;
      }
      run.counters.rejectedSteps++;
      if ((wanted === shortest || run.end - time <= shortest) && !this.loosen()) return run.trouble;
    }
    run.time = run.end;
    this.rounding?.stepped(method, time);
    run.notFinite = -1;
    this.underWay = true;
    if (run.slack > LEAST_SLACK && run.stepSize > 4 * shortest)
      run.slack = Math.max(run.slack / SLACK_FACTOR, LEAST_SLACK);
    return undefined;
  }

  /** Sets the end of an attempt of about this length, and returns the caller's time after it. */
  private aim(length: number): number {
    const { run, time } = this;
    if (!this.inTick) {
      const arrival = run.limit - time <= Math.min(STRETCH * length, this.maxStep) ? run.limit : time + length;
      run.end = arrival - run.origin;
      if (run.end > run.time) return arrival;
      this.inTick = true;
      copy(run.state, this.beforeTick);
    }
    const nextTick = Math.min(run.limit, time + Number.EPSILON * Math.max(0.6 * Math.abs(time), 2 * run.time));
    run.end = Math.min(run.time + length, nextTick - run.origin);
    return run.end === nextTick - run.origin ? nextTick : time;
  }

  private begin(): boolean {
    const { run, method } = this;
    const slope = method.begin();
    run.trouble = "step-too-small";
    run.derivative(run.time, run.state, slope);
    run.notFinite = firstNotFinite(slope);
    if (run.notFinite >= 0) return false;
    if (run.stepSize === 0) run.stepSize = estimateInitialStep(run, slope, this.probe, method.startingPower);
    return true;
  }

  /**
   * Where f jumps and a component leaves 0, no step is short enough for a tiny absolute tolerance. That tolerance then
   * gives way, at most up to the relative one, and recovers over the next steps.
   */
  private loosen(): boolean {
    const { run } = this;
    run.slack = Math.max(SLACK_FACTOR * run.slack, 1e-24);
    return run.slack <= run.rtol && ++this.loosenings <= MAX_LOOSENINGS;
  }
}
