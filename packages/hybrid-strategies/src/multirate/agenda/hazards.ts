import { type Program, readersOf, type TransitionsByValue } from "@hypetri/kernel";
import { WorkList } from "@hypetri/ssa";
import type { HazardSurvey } from "../hazard-survey.ts";
import type { Outlook } from "./outlook.ts";
import type { Queue } from "./queue.ts";

/** The clocks of some stochastic transitions. */
export interface OwnClocks {
  readonly transitions: Int32Array;
  readonly left: Float64Array;
  wind(member: number): void;
}

/**
 * The stochastic transitions outside the islands. Each propensity is taken as a straight line through its values at a
 * third of a window and at its end, whose integral is Radau's rule of third order. They are the queue's first items.
 */
export class Hazards {
  readonly readers: TransitionsByValue;
  private readonly program: Program;
  private readonly clocks: OwnClocks;
  private readonly outlook: Outlook;
  private readonly queue: Queue;
  private readonly survey: HazardSurvey;
  private readonly memberOf: Int32Array;
  private readonly stale: WorkList;
  /** For each member: where its line begins, its height and slope there, and when a firing last changed it. */
  private readonly from: Float64Array;
  private readonly heights: Float64Array;
  private readonly slopes: Float64Array;
  private readonly disturbed: Float64Array;
  /** Whether it is queued to fire, and not only to be looked at again. */
  private readonly fires: Uint8Array;

  constructor(program: Program, clocks: OwnClocks, outlook: Outlook, queue: Queue, survey: HazardSurvey) {
    const count = clocks.transitions.length;
    this.program = program;
    this.clocks = clocks;
    this.outlook = outlook;
    this.queue = queue;
    this.survey = survey;
    this.memberOf = new Int32Array(program.transitions.count).fill(-1);
    clocks.transitions.forEach((transition, member) => (this.memberOf[transition] = member));
    this.readers = readersOf(program, (transition) => this.memberOf[transition] >= 0);
    this.stale = new WorkList(count);
    [this.from, this.heights, this.slopes, this.disturbed] = [0, 1, 2, 3].map(() => new Float64Array(count));
    this.fires = new Uint8Array(count);
  }

  get count(): number {
    return this.fires.length;
  }

  begin(): void {
    this.stale.clear();
    this.disturbed.fill(-Infinity);
    for (let member = 0; member < this.count; member++) this.draw(member, true);
  }

  end(): void {
    for (let member = 0; member < this.count; member++) this.catchUp(member);
  }

  outdateReaders(index: number): void {
    const { start, transition } = this.readers;
    for (let i = start[index]; i < start[index + 1]; i++) this.stale.add(this.memberOf[transition[i]]);
  }

  renew(): void {
    while (this.stale.size > 0) {
      const member = this.stale.pop();
      this.catchUp(member);
      this.disturbed[member] = this.outlook.now;
      this.draw(member, false);
    }
  }

  /** Acts on a member that has come up in the queue. Gives the transition that fires, or -1. */
  take(member: number): number {
    const { clocks, outlook } = this;
    this.catchUp(member);
    if (!this.fires[member]) {
      this.draw(member, false);
      return -1;
    }
    clocks.wind(member);
    this.stale.add(member);
    // The line may not know of the last small changes in a place that many share.
    return this.rateAt(clocks.transitions[member], outlook.now) > 0 ? clocks.transitions[member] : -1;
  }

  private catchUp(member: number): void {
    const { left } = this.clocks;
    const time = this.outlook.now - this.from[member];
    left[member] = Math.max(left[member] - time * (this.heights[member] + (time * this.slopes[member]) / 2), 0);
    this.from[member] = this.outlook.now;
  }

  private rateAt(transition: number, time: number): number {
    this.outlook.loadTransition(transition, time);
    const rate = this.program.rate(transition);
    if (rate >= 0 && rate < Infinity) return rate;
    if (rate < 0) this.survey.negative = true;
    else this.survey.spoilt = true;
    return 0;
  }

  private draw(member: number, surveys: boolean): void {
    const { outlook, program, survey } = this;
    const transition = this.clocks.transitions[member];
    const { varies } = program.shapeOf(transition);
    const { now } = outlook;
    const end = outlook.length;
    const until = varies ? outlook.horizon(this.disturbed[member]) : end;
    const window = until - now;
    const last = this.rateAt(transition, until);
    const early = varies ? this.rateAt(transition, now + window / 3) : last;
    if (surveys) {
      survey.sums[program.transitions.template[transition]] += (early + last) / 2;
      survey.changes[program.transitions.template[transition]] += Math.abs(last - early);
    }
    const mean = 0.75 * early + 0.25 * last;
    const rise = Math.max(Math.min(0.75 * (last - early), mean), -mean);
    const height = (this.heights[member] = mean - rise);
    const slope = (this.slopes[member] = window > 0 ? (2 * rise) / window : 0);
    this.from[member] = now;
    const left = this.clocks.left[member];
    this.fires[member] = Number(left < mean * window);
    if (!this.fires[member]) return this.queue.set(member, until < end ? until : Infinity);
    const wait = left > 0 ? (2 * left) / (height + Math.sqrt(Math.max(height * height + 2 * slope * left, 0))) : 0;
    this.queue.set(member, Math.min(now + wait, until));
  }
}
