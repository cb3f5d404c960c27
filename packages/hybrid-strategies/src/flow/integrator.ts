import {
  type Counters,
  ModelError,
  type OdeStepper,
  type OdeSystem,
  type SimulationTask,
  type SparseJacobian,
  type Tolerances,
  type Valuation,
} from "@hypetri/core";
import { conservedEquations, FlowEquations, type Program } from "@hypetri/kernel";
import { addCounters } from "../engine/counters.ts";
import { type Crawl, CrawlWatch } from "./crawl-watch.ts";
import { PlaceTolerances, type Strictness } from "./place-tolerances.ts";
import { ReducedStepper } from "./reduced-stepper.ts";
import { explainCrawl, explainFailure, isOdeFailure } from "./solver-failure.ts";
import type { Surfaces } from "./surfaces.ts";
import { warnOfUnresolved } from "./unresolved-places.ts";

/** Sliding couples equations that the analytic Jacobian does not, so up to this size it is found by differences. */
const LARGEST_DENSE = 60;
/** The solver for sliding is kept for so many restarts after the sliding has ended. */
const FLICKER = 2;
/** From this size on, copying a block is quicker than a loop. */
const SMALLEST_BLOCK = 48;

/** Drives the user's ODE solver on a program's moving places and, if asked, on the cumulative propensity. */
export class Integrator {
  readonly places: Int32Array;
  readonly tolerances: PlaceTolerances;
  /** The part of the hazard's slope that stays put between firings. */
  steadyHazard = 0;
  /** The end of the last step. */
  time = 0;
  /** Whether the run would be tried again, so that a solver in trouble need not crawl on; and whether it gave up. */
  mayGiveUp = false;
  gaveUp = false;
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly surfaces: Surfaces;
  private readonly equations: FlowEquations;
  private readonly state: Float64Array;
  /** The moving markings and their slopes, when they lie side by side. */
  private readonly block: { readonly markings: Float64Array; readonly slopes: Float64Array } | undefined;
  /** The solver for plain motion, and the one for sliding. */
  private readonly steppers: OdeStepper[] = [];
  private stepper: OdeStepper | undefined;
  private readonly crawlWatch: CrawlWatch;
  private warnedOfCrawl = false;
  private warnedOfUnresolved = false;
  private restarts = 0;
  private restartsSinceSliding = Infinity;
  private reducedFor: Valuation | undefined;
  private retired: Counters = {};

  constructor(program: Program, task: SimulationTask, surfaces: Surfaces, hazard: boolean) {
    this.program = program;
    this.task = task;
    this.surfaces = surfaces;
    const { places, size, slopes } = (this.equations = new FlowEquations(program, {
      hazard,
      mergeReversible: this.reduces,
    }));
    this.places = places;
    this.state = new Float64Array(size);
    this.tolerances = new PlaceTolerances(program, task, this.equations);
    this.crawlWatch = new CrawlWatch(size, task.times[task.times.length - 1]);
    const [first, end] = [places[0], places[0] + places.length];
    if (!hazard && size >= SMALLEST_BLOCK && places[size - 1] === end - 1) {
      this.block = { markings: program.values.subarray(first, end), slopes: slopes.subarray(first, end) };
    }
  }

  private get reduces(): boolean {
    return this.task.options.reduceOdes === true;
  }

  /** The markings at the end of the last step, in the order of `places`. */
  get endState(): Float64Array {
    return this.stepper?.state ?? this.state;
  }

  counters(): Counters {
    return addCounters(
      { steps: 0, solverRestarts: this.restarts },
      this.retired,
      ...this.steppers.flatMap<Counters>(({ counters }) => [counters]),
    );
  }

  /** Sets the tolerances of the runs that follow. */
  setStrictness(strictness: Strictness): void {
    if (strictness === this.tolerances.strictness) return;
    this.tolerances.strictness = strictness;
    this.retireSteppers();
  }

  /** Begins a run. */
  start(): void {
    this.tolerances.start();
    this.gaveUp = false;
    this.restartsSinceSliding = Infinity;
    this.stepper = undefined;
    if (!this.reduces || this.reducedFor === this.program.valuation) return;
    // The dependent places are chosen by the initial marking.
    this.reducedFor = this.program.valuation;
    this.retireSteppers();
  }

  /** Ends a run. */
  finish(): void {
    if (this.tolerances.automatic) return;
    this.warnedOfUnresolved ||= warnOfUnresolved(this.program, this.task, this.equations, this.tolerances);
  }

  private retireSteppers(): void {
    this.retired = addCounters(
      this.retired,
      ...this.steppers.splice(0).flatMap<Counters>(({ counters }) => [counters]),
    );
  }

  /** Goes on from the program's current values. */
  restart(hazard: number): void {
    const { program, places, state } = this;
    this.time = program.time;
    if (state.length === 0) return;
    for (let i = 0; i < places.length; i++) state[i] = program.values[places[i]];
    if (state.length > places.length) state[places.length] = hazard;
    this.tolerances.follow(state);
    // Stiffness makes sliding flicker. A change of solver each time would keep either from noticing it.
    this.restartsSinceSliding = this.surfaces.sliding.length > 0 ? 0 : this.restartsSinceSliding + 1;
    const slides = Number(this.restartsSinceSliding <= FLICKER && state.length <= LARGEST_DENSE);
    const stepper = (this.steppers[slides] ??= this.createStepper(slides === 0));
    if (this.stepper) this.restarts++;
    try {
      if (stepper === this.stepper) stepper.restart(this.time, state);
      else stepper.start(this.time, state);
    } catch (error) {
      throw this.explained(error, state);
    }
    if (stepper !== this.stepper) this.crawlWatch.start(stepper);
    this.crawlWatch.restarted();
    this.stepper = stepper;
  }

  step(limit: number): void {
    const { stepper } = this;
    try {
      stepper?.step(limit);
    } catch (error) {
      throw this.explained(error, this.endState);
    }
    this.time = stepper ? stepper.time : limit;
    this.tolerances.follow(this.endState);
    const crawl = stepper && this.crawlWatch.stepped(stepper);
    if (crawl) this.reportCrawl(crawl, stepper.limitingComponent?.() ?? -1);
  }

  /** Puts the state at a time within the last step into the program. */
  load(time: number): void {
    this.stepper?.interpolate(time, this.state);
    this.apply(time, this.state);
  }

  /** The same at the end of the last step, or at a restart. */
  loadEnd(): void {
    this.apply(this.time, this.endState);
  }

  /** The same for some places only; those that do not move are skipped. */
  loadSome(time: number, places: ArrayLike<number>): void {
    const { program, stepper } = this;
    const { equationOf } = this.equations;
    program.time = time;
    if (!stepper) return;
    for (let i = 0; i < places.length; i++) {
      const place = places[i];
      if (place < program.layout.slopes && equationOf[place] >= 0)
        program.values[place] = stepper.interpolateOne(time, equationOf[place]);
    }
  }

  /** One equation's value at a time within the last step. The hazard's follows the places'. */
  componentAt(time: number, equation: number): number {
    return this.stepper ? this.stepper.interpolateOne(time, equation) : NaN;
  }

  /** The slopes at the program's current values, by place. */
  slopes(): Float64Array {
    this.equations.evaluate();
    return this.equations.slopes;
  }

  private apply(time: number, state: Float64Array): void {
    const { program, places, block } = this;
    const { values } = program;
    if (block) block.markings.set(state);
    else for (let i = 0; i < places.length; i++) values[places[i]] = state[i];
    program.time = time;
    if (this.surfaces.sliding.length > 0) this.surfaces.solve();
  }

  private readonly derivative = (time: number, state: Float64Array, slope: Float64Array): void => {
    const { places, block } = this;
    const { slopes } = this.equations;
    this.apply(time, state);
    this.equations.evaluate();
    if (this.surfaces.sliding.length > 0) this.surfaces.hold(slopes);
    if (block) slope.set(block.slopes);
    else for (let i = 0; i < places.length; i++) slope[i] = slopes[places[i]];
    if (this.state.length > places.length) slope[places.length] = slopes[slopes.length - 1] + this.steadyHazard;
  };

  private jacobian(compiled: NonNullable<FlowEquations["jacobian"]>): SparseJacobian {
    const { rowStart, column, evaluate } = compiled();
    const { surfaces } = this;
    return {
      rowStart,
      column,
      get approximate() {
        return surfaces.sliding.length > 0;
      },
      evaluate: (time, state, entries) => {
        this.apply(time, state);
        evaluate(entries);
        for (const { leader } of this.surfaces.sliding) {
          const row = this.equations.equationOf[leader.places[0]];
          if (leader.onMarking) entries.fill(0, rowStart[row], rowStart[row + 1]);
        }
      },
    };
  }

  private createStepper(analytic: boolean): OdeStepper {
    const { equations, task } = this;
    const { size, autonomous, jacobian: compiled } = equations;
    const jacobian = analytic && compiled ? () => this.jacobian(compiled) : undefined;
    // The fractions of a level that reads the time depend on it, even when no rate does.
    const system = { size, autonomous: autonomous && analytic, derivative: this.derivative, jacobian };
    const create = (solved: OdeSystem, tolerances: Tolerances): OdeStepper => task.solver.create(solved, tolerances);
    const { rtol, atol, negligible, automatic } = this.tolerances;
    const tolerances = { rtol, atol, ...(automatic && { negligible }) };
    const sums = this.reduces ? conservedEquations(this.program, equations) : [];
    return sums.length > 0 ? new ReducedStepper(system, tolerances, sums, create) : create(system, tolerances);
  }

  private reportCrawl(crawl: Crawl, equation: number): void {
    // Fast motion is the net's own, and no other tolerance would help.
    this.gaveUp = this.mayGiveUp && (crawl.cause !== "fast" || this.tolerances.strictness !== "usual");
    if (this.warnedOfCrawl && !this.gaveUp) return;
    this.loadEnd();
    const diagnostic = explainCrawl(this.program, this.equations, crawl, equation, this.task.solver.automatic);
    if (this.gaveUp) throw new ModelError(diagnostic);
    this.warnedOfCrawl = true;
    this.task.warn(diagnostic);
  }

  private explained(error: unknown, state: Float64Array): unknown {
    if (!isOdeFailure(error)) return error;
    this.gaveUp = true;
    this.apply(error.time, state);
    return explainFailure(this.program, this.equations, error.reason, this.reduces ? -1 : error.component);
  }
}
