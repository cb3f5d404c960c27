// Gillespie, "The chemical Langevin equation", J. Chem. Phys. 113 (2000): a flow that stands for n firings is uncertain
// by the root of n. The equation is split (Strang): the solver follows the drift, and in the middle of each interval a
// kick adds the interval's noise. A kick changes a flow's extent and its places together, so conserved sums are kept.
import { transitionName } from "@hypetri/core";
import { endOfInstant, type RandomStream } from "@hypetri/ssa";
import type { Jumps, Trajectory } from "../engine/trajectory.ts";
import type { Candidate } from "./candidates.ts";
import { NoiseSteps } from "./noise-steps.ts";

/** Half of an interval's noise is drawn ahead, so it holds at most this part of a flow's firings so far, and a few. */
const GROWTH = 0.08;
const FEW = 20;
/** A flow that runs ahead of its plan by this part of a marking is kicked early. */
const OVERDUE = 0.1;
/** Fewer firings than this are drawn from Poisson's law, which never takes back more than there were. */
const LEAST_NORMAL = 25;
/** The cost of a kick, and of each flow in it, in units of a compiled firing. */
const KICK_WORK = 100;
const FLOW_WORK = 10;

/** By rejection from the exponential law, which needs no function that differs between engines. */
function normal(random: RandomStream): number {
  for (;;) {
    const size = random.exponential();
    if (2 * random.exponential() >= (size - 1) * (size - 1)) return random.uniform() < 0.5 ? size : -size;
  }
}

/** How far a Poisson count is from its mean. */
function deviation(random: RandomStream, mean: number): number {
  if (mean >= LEAST_NORMAL) return Math.sqrt(mean) * normal(random);
  let count = 0;
  for (let time = random.exponential(); time < mean; time += random.exponential()) count++;
  return count - mean;
}

/** A stochastic transition on the continuous side. */
export interface NoisyFlow extends Candidate {
  /** The places of its extent, and of the extent at which its next kick is overdue. */
  readonly extent: number;
  readonly overdue: number;
}

/** The noise of one partition's flows. */
export class Langevin implements Jumps {
  nextTime = Infinity;
  kicks = 0;
  private readonly trajectory: Trajectory;
  private readonly flows: readonly NoisyFlow[];
  private readonly steps: NoiseSteps;
  /** For each flow, the extent up to which its noise has been drawn, and its firings under earlier partitions. */
  private readonly drawn: Float64Array;
  private readonly earlier: Float64Array;
  /** The interval of the next kick. */
  private from = 0;
  private until = 0;

  constructor(trajectory: Trajectory, flows: readonly NoisyFlow[]) {
    this.trajectory = trajectory;
    this.flows = flows;
    this.steps = new NoiseSteps(trajectory.program, trajectory.flow.latches, flows);
    this.drawn = new Float64Array(flows.length);
    this.earlier = new Float64Array(flows.length);
  }

  /** Begins with all extents at 0. A flow that goes on from another partition brings along what it owes. */
  start(before: Langevin | undefined): void {
    const positions = new Map(before?.flows.map(({ transition }, position) => [transition, position]));
    this.flows.forEach(({ transition, extent }, index) => {
      const position = positions.get(transition);
      const goesOn = before && position !== undefined;
      const reached = goesOn ? before.trajectory.program.values[extent] : 0;
      this.drawn[index] = goesOn ? before.drawn[position] - reached : 0;
      this.earlier[index] = goesOn ? before.earlier[position] + reached : 0;
    });
    this.nextTime = NaN;
  }

  /** Draws the noise that is still owed by the flows that are about to end. */
  finish(ends: (flow: NoisyFlow) => boolean): void {
    this.flows.forEach((flow, index) => ends(flow) && this.kick(index, 0));
  }

  makeDue(): boolean {
    const { program, rules, firer, now } = this.trajectory;
    const { flows } = this;
    if (Number.isNaN(this.nextTime)) return this.plan(now);
    if (rules.nextTime < this.until) this.setInterval(this.from, Math.max(rules.nextTime, this.from));
    const isEarly = this.nextTime > endOfInstant(now);
    if (isEarly && flows.every(({ extent, overdue }) => endOfInstant(program.values[extent]) < program.values[overdue]))
      return false;
    const until = isEarly ? Math.min(now + this.longest(0) / 2, this.stopAfter(now)) : Math.max(this.until, now);
    const ahead = flows.map(({ transition }) => program.checkedRate(transition) * (until - now));
    ahead.forEach((firings, index) => this.kick(index, firings));
    this.kicks++;
    if (firer.spend(now, KICK_WORK + FLOW_WORK * flows.length)) {
      const most = ahead.reduce((largest, firings) => Math.max(largest, firings));
      const busiest = flows.filter((_, index) => ahead[index] >= most / 10);
      firer.blame(
        now,
        "noise",
        busiest.map(({ transition }) => transitionName(program.net, transition)),
      );
    }
    return this.plan(until);
  }

  private kick(index: number, ahead: number): void {
    const { program, firer, random, flow } = this.trajectory;
    const { values } = program;
    const { extent, changes } = this.flows[index];
    const owed = values[extent] + ahead - this.drawn[index];
    if (!(owed > 0)) return;
    // A switch that holds a marking in place takes out its noise too.
    const isHeld = flow.latches.surfaces.sliding.some(({ leader }) =>
      changes.some(([place]) => leader.places.includes(place)),
    );
    let firings = isHeld ? 0 : deviation(random, owed);
    for (const [place, change] of changes)
      if (values[place] + change * firings < 0) firings = -Math.max(values[place], 0) / change;
    if (firings !== 0) {
      for (const [place, change] of changes) firer.assign(place, values[place] + change * firings);
      firer.assign(extent, values[extent] + firings);
    }
    this.drawn[index] = values[extent] + ahead;
  }

  /** Sets the next interval. Equal ones end on each row and timer, which then see all the noise up to their time. */
  private plan(from: number): true {
    const { program, firer, now } = this.trajectory;
    const { values } = program;
    const room = this.stopAfter(from) - from;
    const parts = Math.max(1, Math.ceil(room / this.longest(from - now)));
    // An interval within rounding would never end.
    this.setInterval(
      from,
      room === Infinity ? room : Math.max(from + room / parts, endOfInstant(endOfInstant(endOfInstant(from)))),
    );
    this.flows.forEach(({ transition, extent, overdue, changes }, index) => {
      const expected = Math.abs(program.rate(transition)) * ((room === Infinity ? from : this.nextTime) - now);
      let spare = this.allowanceOf(index) / 2;
      for (const [place, change] of changes) spare = Math.min(spare, OVERDUE * Math.abs(values[place] / change));
      firer.assign(overdue, Math.max(values[extent], this.drawn[index]) + 1.25 * expected + Math.max(spare, 1));
    });
    return true;
  }

  private setInterval(from: number, until: number): void {
    [this.from, this.until] = [from, until];
    this.nextTime = Math.max(from + (until - from) / 2, this.trajectory.now);
  }

  private allowanceOf(index: number): number {
    return FEW + GROWTH * Math.max(this.earlier[index] + this.trajectory.program.values[this.flows[index].extent], 0);
  }

  private longest(lead: number): number {
    const { program } = this.trajectory;
    return this.flows.reduce(
      (longest, { transition }, index) =>
        Math.min(longest, this.allowanceOf(index) / Math.abs(program.checkedRate(transition))),
      this.steps.longest(lead),
    );
  }

  /** The first row or timer after a time. */
  private stopAfter(time: number): number {
    const { task, recorder, rules } = this.trajectory;
    let row = recorder.rows;
    while (task.times[row] <= endOfInstant(time)) row++;
    return Math.min(task.times[row] ?? Infinity, rules.nextTime > endOfInstant(time) ? rules.nextTime : Infinity);
  }
}
