import type { Counters, SimulationTask } from "@hypetri/core";
import { type Program, Recorder } from "@hypetri/kernel";
import { endOfInstant, InstantRules, RandomStream } from "@hypetri/ssa";
import type { ClockKind, Shortcut, ShortcutHost } from "../clocks/clock.ts";
import { hasStochastic } from "../clocks/coupling.ts";
import { Flow } from "../flow/flow.ts";
import { resolveEdges } from "../flow/resolve-edges.ts";
import { changesAny, stochasticOf } from "../stochastic-transitions.ts";
import type { AccompaniedTask, Companion } from "./companion.ts";
import { addCounters } from "./counters.ts";
import { Firer } from "./firer.ts";
import { ShortWaits } from "./short-waits.ts";

/** So many steps after a jump count towards a crawl of jumps, each with this overhead. Any more are the solver's own. */
const STEPS_OF_A_JUMP = 20;
const STEP_OVERHEAD = 100;
/** The values in `wakes`. */
const [ALWAYS, IF_STOPPING] = [1, 2];

/** Jumps that a method makes beside the net's own firings. */
export interface Jumps {
  readonly nextTime: number;
  /** Asked in each instant once the firings are done. Returns whether it has changed the marking. */
  makeDue(): boolean;
}

/**
 * The time loop of every strategy. It alternates between instants, in which the firing rules and the switches settle,
 * and motion, in which the solver steps ahead and the clock's firings and the rows follow within each step.
 */
export class Trajectory implements ShortcutHost {
  readonly program: Program;
  task: SimulationTask;
  readonly random: RandomStream;
  readonly flow: Flow;
  recorder: Recorder;
  readonly rules: InstantRules;
  readonly firer: Firer;
  readonly clock: ReturnType<ClockKind["create"]>;
  readonly wakes: Uint8Array;
  readonly countsEach: boolean;
  now = 0;
  stoppedAt: number | undefined;
  inInstant = false;
  jumps: Jumps | undefined;
  private end: number;
  private readonly companion: Companion | undefined;
  private readonly shortcut: Shortcut | undefined;
  private readonly shortWaits: ShortWaits;
  /** The cost of a solver's step, in units of a compiled firing. */
  private readonly stepWork: number;
  private crossings = 0;
  private stepsSinceJump = 0;

  constructor(program: Program, task: AccompaniedTask, kind: ClockKind, recorder?: Recorder) {
    this.program = program;
    this.task = task;
    this.end = task.times[task.times.length - 1];
    this.recorder = recorder ?? new Recorder(program, task.probes, task.times, task.options.outputNoise === true);
    this.countsEach = this.recorder.countsFirings;
    this.random = new RandomStream(program.memory);
    this.firer = new Firer(program, task, this.changed);
    this.firer.drawFrom(this.random);
    this.rules = new InstantRules(program, this.random, this.firer);
    this.flow = new Flow(program, task, kind.integratesHazard === true, this.changed);
    this.stepWork =
      20 + (this.flow.integrator.places.length > 0 ? program.transitions.count + 4 * program.switches.length : 0);
    const companion = (this.companion = task.accompany?.(this));
    this.wakes = this.wakingTransitions(
      (place) => (this.rules.watchers[place] | this.flow.depends[place]) !== 0 || companion?.watches(place) === true,
    );
    this.clock = kind.create(this);
    this.shortcut = companion ? undefined : kind.shortcut?.(this);
    this.shortWaits = new ShortWaits(program, task, this.flow);
  }

  get draws(): boolean {
    return hasStochastic(this.program) || this.rules.draws;
  }

  get isOver(): boolean {
    return this.recorder.rows === this.task.times.length;
  }

  counters(): Counters {
    const { firings, events } = this.firer;
    const own = { firings, ...(events > 0 && { events }), ...(this.crossings > 0 && { crossings: this.crossings }) };
    return addCounters(
      own,
      this.flow.integrator.counters(),
      this.clock.counters?.() ?? {},
      this.shortcut?.counters() ?? {},
    );
  }

  /** Gives the runs that follow other rows. They must not end later than the task's did. */
  setTimes(times: Float64Array): void {
    const { program, task } = this;
    this.task = { ...task, times };
    this.end = times[times.length - 1];
    this.recorder = new Recorder(program, task.probes, times, task.options.outputNoise === true);
  }

  start(seed: number, index: number, table: Float64Array): void {
    this.program.reset();
    this.firer.observer?.starts();
    this.random.reset(seed, index);
    this.recorder.start(table);
    this.rules.start();
    this.enter();
  }

  /** Goes on from the program's marking and time, with an instant. */
  enter(): void {
    this.now = this.program.time;
    this.stoppedAt = undefined;
    this.firer.start();
    this.clock.start();
    this.flow.start();
    this.companion?.start();
    this.shortcut?.start();
    this.shortWaits.start();
    this.inInstant = true;
  }

  /** Does about this much work, or less when `pauses` says so after an instant. Returns whether the run is over. */
  advance(work: number, pauses?: () => boolean): boolean {
    const { firer } = this;
    for (firer.work = 0; firer.work < work && !this.isOver; firer.work++) {
      if (!this.inInstant) this.move();
      else if (this.settle() && pauses?.()) break;
    }
    firer.largeCounts.look(firer.work, this.isOver);
    return this.isOver;
  }

  /** Puts the state of this moment into the program's values. */
  capture(): void {
    if (this.flow.interrupted) this.program.time = this.now;
    else this.flow.integrator.load(this.now);
  }

  load(time: number, indices?: ArrayLike<number>): void {
    if (indices) this.flow.integrator.loadSome(time, indices);
    else this.flow.integrator.load(time);
  }

  fireAt(time: number, transition: number): boolean {
    this.program.time = this.now = time;
    if (this.wakes[transition] === ALWAYS) this.beginInstant();
    else if (this.program.shapeOf(transition).effectsVary) this.capture();
    this.firer.fire(transition);
    if (this.wakes[transition] === IF_STOPPING && this.rules.stopConditionHolds()) this.beginInstant();
    return this.inInstant;
  }

  firedAt(time: number, transition: number): void {
    this.now = time;
    this.beginInstant();
    this.firer.announce(transition);
  }

  private readonly changed = (index: number): void => {
    this.rules.changed(index);
    this.flow.changed(index);
    this.clock.changed(index);
    this.companion?.changed(index);
    this.firer.observer?.changed(index);
  };

  wakingTransitions(matters: (place: number) => boolean): Uint8Array {
    const { program } = this;
    const { stoppers } = this.rules;
    const wakes = new Uint8Array(program.transitions.count);
    for (const transition of stochasticOf(program)) {
      if (this.task.onFiring || program.shapeOf(transition).bursts || changesAny(program, transition, matters))
        wakes[transition] = ALWAYS;
      else if (stoppers.size > 0 && changesAny(program, transition, (place) => stoppers.has(place)))
        wakes[transition] = IF_STOPPING;
    }
    return wakes;
  }

  beginInstant(): void {
    const { latches } = this.flow;
    this.capture();
    this.inInstant = true;
    this.rules.arrive();
    const { flips } = latches;
    this.firer.observer?.instantBegins();
    latches.arrive();
    this.firer.observer?.crossed();
    if (latches.flips !== flips) this.flow.interrupted = true;
  }

  /** Does the next thing that is due at this instant. Returns true when the instant is over. */
  private settle(): boolean {
    const { flow, rules, recorder } = this;
    const { latches } = flow;
    if (latches.stale) latches.followJumps();
    if (this.companion?.settle()) return false;
    if (rules.fireNext() || this.jumps?.makeDue()) return false;
    if (rules.stopConditionHolds()) this.stoppedAt = this.now;
    else if (flow.interrupted) {
      const { flips } = latches;
      resolveEdges(this.program, latches);
      if (latches.flips !== flips) {
        this.firer.crossed(latches.lastFlipped);
        return false;
      }
    }
    this.inInstant = false;
    this.firer.observer?.instantEnds(this.stoppedAt !== undefined);
    const until = this.stoppedAt === undefined && this.now < this.end ? endOfInstant(this.now) : Infinity;
    while (!this.isOver && recorder.nextTime <= until) this.record();
    return true;
  }

  /** Lets time pass up to the next firing that matters, crossing, row or end of a step. */
  private move(): void {
    const { flow, clock } = this;
    const horizon = Math.min(this.rules.nextTime, this.jumps?.nextTime ?? Infinity, this.end);
    if (flow.interrupted) {
      this.program.time = this.now;
      this.shortWaits.check();
      if (this.shortcut?.move(horizon)) return;
      clock.restart?.();
      flow.restart(clock.hazard ?? 0);
      this.shortWaits.restarted();
      this.stepsSinceJump = 0;
    }
    if (this.now >= flow.validUntil && !flow.endsInCrossing) {
      flow.step(Math.min(horizon, clock.limit ?? Infinity));
      this.firer.work += this.stepWork;
      if (this.stepsSinceJump++ < STEPS_OF_A_JUMP) this.firer.crawl.work += STEP_OVERHEAD + this.stepWork;
    }
    const stop = Math.min(flow.validUntil, horizon);
    const until = this.nextHalt(stop);
    const from = this.now;
    this.now = clock.advance(from, until);
    if (clock.work) {
      this.firer.firedInBulk(this.now, clock.work);
      if (this.rules.nextTime < this.end) this.shortWaits.checkBulk(from, this.now, clock.work);
    }
    if (this.inInstant || flow.interrupted || this.now < until) return;
    const endsStep = this.now === flow.validUntil;
    if (this.rowPrecedes(stop)) this.recordRow();
    else if (endsStep && flow.endsInCrossing) this.cross();
    else if (endsStep && flow.negatives.endStep()) this.mendNegatives();
    else if (this.now === horizon) this.beginInstant();
  }

  /** A row within rounding of the stop does not, because it shows the state after what happens there. */
  private rowPrecedes(stop: number): boolean {
    return endOfInstant(this.recorder.nextTime) < stop;
  }

  halt(stop: number): void {
    if (this.rowPrecedes(stop)) this.recordRow();
    else this.beginInstant();
  }

  nextHalt(stop: number): number {
    return this.rowPrecedes(stop) ? Math.max(this.recorder.nextTime, this.now) : stop;
  }

  private record(): void {
    this.firer.observer?.records(this.recorder.rows);
    this.recorder.record();
  }

  private recordRow(): void {
    this.capture();
    this.record();
    this.firer.work += this.task.probes.kind.length;
    this.firer.largeCounts.look(this.task.probes.kind.length, false);
  }

  private cross(): void {
    this.crossings++;
    this.beginInstant();
    this.flow.interrupted = true;
    this.firer.crossed(this.flow.latches.lastFlipped);
  }

  private mendNegatives(): void {
    this.beginInstant();
    if (this.flow.negatives.mend()) this.flow.interrupted = this.flow.latches.stale = true;
  }
}
