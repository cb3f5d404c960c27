import { type Counters, type Run, type SimulationTask, TransitionCode } from "@hypetri/core";
import { FlowEquations, type Program, transitionsWhere } from "@hypetri/kernel";
import { endOfInstant } from "@hypetri/ssa";
import { explainFailure } from "../flow/solver-failure.ts";
import type { Gear } from "./flow/flow-solver.ts";
import { ImplicitSteps } from "./flow/implicit-steps.ts";
import { Machinery } from "./machinery.ts";
import { Pace } from "./pace.ts";
import { StepPlanner } from "./step-planner.ts";

/** A step is taken again only when it is this far off, since the scores of chance's steps scatter. */
const REJECTED = 4;
/** From this stiffness on, the thousands of stages of a stabilised step cost more than an implicit solver. */
const IMPLICIT = 1e6;
/** The shortest step, as a part of the time. */
const SHORTEST = 1e-13;
/** A slice has steps over about so many places. */
const PLACES_PER_SLICE = 200_000;

/** The time loop. Each step forecasts the markings, fires along that forecast, and solves the flows with the firings. */
export class MultirateRun implements Run {
  readonly program: Program;
  readonly parts: Machinery;
  time = 0;
  stoppedAt: number | undefined;
  private readonly task: SimulationTask;
  private readonly end: number;
  private readonly planner: StepPlanner;
  private readonly counts = { islandFirings: 0, steps: 0, rejectedSteps: 0, stiffSteps: 0 };
  private slices: Iterator<void> = [][Symbol.iterator]();
  private implicit: ImplicitSteps | undefined;
  private readonly pace: Pace;
  private hasWarned = false;

  constructor(program: Program, task: SimulationTask) {
    this.program = program;
    this.task = task;
    this.end = task.times[task.times.length - 1];
    this.parts = new Machinery(program, task);
    this.pace = new Pace(task, () => this.parts.judge.culprit(program));
    this.planner = new StepPlanner(program, this.parts, this.end);
  }

  get rows(): number {
    return this.parts.recorder.rows;
  }

  counters(): Counters {
    const { islandFirings, ...counts } = this.counts;
    const { firer, crossings } = this.parts.agenda;
    return {
      firings: islandFirings + firer.firings,
      ...counts,
      derivatives: this.parts.solver.evaluations,
      ...(firer.events > 0 && { events: firer.events }),
      ...(crossings > 0 && { crossings }),
    };
  }

  start(seed: number, index: number, table: Float64Array): void {
    const { random, recorder, clocks, judge, solver, agenda } = this.parts;
    this.time = 0;
    this.stoppedAt = undefined;
    this.program.reset();
    this.program.values[this.program.layout.noise] = 0;
    random.reset(seed, index);
    recorder.start(table);
    clocks.start(random);
    judge.start();
    this.parts.negatives.start();
    this.pace.start();
    solver.interrupt();
    agenda.start();
    this.slices = this.run();
  }

  advance(): boolean {
    return this.slices.next().done === true;
  }

  private *run(): Generator<void> {
    const { agenda, recorder, solver } = this.parts;
    const stepsPerSlice = Math.ceil(PLACES_PER_SLICE / (this.program.layout.slopes + 1000));
    for (let step = 0; ; step++) {
      while (!agenda.advance()) yield;
      agenda.report();
      if (agenda.stops) this.stoppedAt ??= this.time;
      const until = this.stoppedAt === undefined && this.time < this.end ? endOfInstant(this.time) : Infinity;
      agenda.firer.largeCounts.look(0, until === Infinity);
      while (this.rows < this.task.times.length && recorder.nextTime <= until) recorder.record();
      if (this.rows === this.task.times.length) return;

      if (step === 0) this.planner.start();
      if (agenda.disturbs) solver.interrupt();
      this.parts.keep();
      agenda.keep();
      for (let limit = recorder.nextTime; limit > 0;) limit = yield* this.attempt(limit);
      agenda.arrive();
      if (step % stepsPerSlice === 0) yield;
    }
  }

  /** Tries a step. Gives 0 when it stands, and otherwise the time by which the next attempt has to end. */
  private *attempt(limit: number): Generator<void, number> {
    const { program, planner, parts, time } = this;
    const { state, solver, agenda, survey, judge } = parts;
    let end = planner.plan(limit);
    state.span.set([time, end - time]);
    const gear = this.gearFor(state.length);
    parts.clear();
    solver.forecast(gear);
    if (agenda.sliding.surfaceOf.size > 0) parts.restoreLatches();
    const untilKink = planner.untilKink(state.length);
    if (untilKink < state.length) end = time + (state.span[1] = untilKink);
    const { length } = state;

    survey.clear();
    const firings = parts.islands.advance(survey);
    const isBrief = length <= 1.02 * planner.brief;
    agenda.beginStep(isBrief);
    while (!agenda.advance()) yield;
    const stop = agenda.stops ? agenda.outlook.now : Infinity;
    agenda.endStep();
    const error = solver.solve(gear);
    program.time = end;
    parts.gauge.measure(error);
    const leaps = parts.negatives.leaps(state.saved);
    const step = { length, isBrief, untilRow: limit - end, slowest: state.slowest };
    const score = Math.max(
      judge.score({ ...step, sliding: agenda.sliding.surfaces.sliding }),
      leaps ? 2 * REJECTED : 0,
    );

    const isLate = stop < (1 - parts.tolerance) * length && length > SHORTEST * this.end;
    if (score > REJECTED || isLate) {
      this.counts.rejectedSteps++;
      this.goBack(score);
      return isLate && score <= REJECTED
        ? time + Math.max((1 + parts.tolerance / 2) * stop, SHORTEST * this.end)
        : limit;
    }
    if (stop < Infinity) this.stoppedAt = time + stop;
    this.time = end;
    this.counts.islandFirings += firings;
    this.counts.steps++;
    if (gear.kind !== "explicit") this.counts.stiffSteps++;
    judge.accept(length);
    planner.accept(length, score);
    this.pace.step(end);
    if (agenda.sliding.hold(length)) parts.gauge.measure(error);
    parts.negatives.mend();
    program.values[program.layout.noise] = 0.1 * parts.tolerance * judge.smallestPeak;
    if (survey.negative && !this.hasWarned) this.hasWarned = this.checkRates();
    return 0;
  }

  private gearFor(length: number): Gear {
    const { planner, program, task, parts } = this;
    const stiffness = length * planner.radius;
    if (task.solver.automatic && stiffness < IMPLICIT)
      return planner.isStiff(length) ? { kind: "stabilised", stiffness } : { kind: "explicit" };
    const sizeOf = (population: number): number => parts.judge.sizeOf(population);
    this.implicit ??= new ImplicitSteps(program, task, { ...parts, sliding: parts.agenda.sliding, sizeOf });
    return { kind: "implicit", steps: this.implicit };
  }

  private goBack(score: number): void {
    const { program, parts, time } = this;
    const { field, state } = parts;
    field.combine(program.values, [[1, state.saved]]);
    if (score > REJECTED) this.planner.reject(state.length, score);
    parts.restore();
    program.time = time;
    parts.agenda.restore();
    parts.solver.interrupt();
    if (score === Infinity) this.checkRates();
    if (score > REJECTED && state.length <= SHORTEST * (time || SHORTEST * this.end))
      throw explainFailure(
        program,
        new FlowEquations(program),
        score === Infinity ? "not-finite" : "step-too-small",
        -1,
      );
  }

  /** Throws for a rate that is not finite now, and warns of a negative one. Returns whether there was such a one. */
  private checkRates(): boolean {
    const { program } = this;
    let isNegative = false;
    for (const transition of transitionsWhere(program, ({ kind }) => kind <= TransitionCode.continuous))
      if (program.checkedRate(transition) === 0 && program.rate(transition) < 0) isNegative = true;
    return isNegative;
  }
}
