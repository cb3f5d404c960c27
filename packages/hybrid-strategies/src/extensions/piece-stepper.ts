// The method of steps, around the user's solver. Each of its steps is handed on in pieces, on which a polynomial holds
// the dependent and the remembered places: the solver's error control does not see those.
import type { Counters, OdeStepper, OdeSystem, Tolerances } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import { locate } from "../flow/locate.ts";
import { isOdeFailure } from "../flow/solver-failure.ts";
import { pointIn, POINTS, polynomialAt, tailOf } from "./chebyshev.ts";
import { unsolved } from "./dependents.ts";
import type { History } from "./history.ts";
import type { Kinks } from "./kinks.ts";
import type { Lag } from "./lag.ts";
import type { ReducedSystem } from "./reduced-system.ts";

/** The tolerance of a piece for a place that is not remembered. It only has to show where thresholds are crossed. */
const COARSE = 1e-3;
/** The shortest piece, as a part of the run. */
const SHORTEST = 1e-10;
/** A place's roughness is noise once it has spoilt so many pieces below this part of the run, with no longer one between. */
const NOISY = 100;
const SHORT = 1e-7;
/** A step may be longer than a lag that is below this part of the run, if the history is straight enough. */
const SHORT_LAG = 1e-4;

export interface SteppedRun {
  readonly program: Program;
  readonly system: ReducedSystem;
  readonly lags: readonly Lag[];
  /** The histories of the moving places. */
  readonly histories: ReadonlyMap<number, History>;
  readonly kinks: Kinks;
  readonly end: number;
  /** The end of a piece at which the run has to settle: a lag that varies reads a jump, or the pivots are outworn. */
  haltsAt: number;
}

interface Watched {
  readonly component: number;
  readonly history: History | undefined;
  noise: number;
  /** How many short pieces it has spoilt. */
  rough: number;
}

export class PieceStepper implements OdeStepper {
  time = 0;
  readonly state: Float64Array;
  private readonly run: SteppedRun;
  private readonly solver: OdeStepper;
  private readonly tolerances: Tolerances;
  private readonly watched: Watched[] = [];
  private readonly varying: readonly Lag[];
  /** For each watched place in turn, and then for each lag that varies the moment that it reads. */
  private readonly samples: Float64Array;
  private readonly carried: Float64Array;
  private readonly trial: Float64Array;
  private readonly guesses: Float64Array;
  /** The markings at `knownTime`. */
  private readonly known: Float64Array;
  private knownTime = NaN;
  private from = 0;
  private span = Infinity;
  /** The largest second derivative of a remembered place in the last piece, in units of its tolerance. */
  private bend = Infinity;
  private readsOwnStep = false;

  constructor(run: SteppedRun, system: OdeSystem, tolerances: Tolerances, create: (system: OdeSystem) => OdeStepper) {
    this.run = run;
    this.tolerances = tolerances;
    [this.state, this.carried, this.trial, this.guesses, this.known] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(system.size),
    );
    run.system.componentOf.forEach((component, place) => {
      const history = run.histories.get(place);
      if (history || run.system.depends(component)) this.watched.push({ component, history, noise: 0, rough: 0 });
    });
    this.varying = run.lags.filter(({ varies }) => varies);
    this.samples = new Float64Array(POINTS * (this.watched.length + this.varying.length));
    this.solver = create(run.system.over(system, this.guesses, () => this.readsOwnStep));
  }

  get counters(): Counters {
    return this.solver.counters;
  }

  start(time: number, state: Float64Array): void {
    for (const watched of this.watched) watched.noise = watched.rough = 0;
    this.span = Infinity;
    this.begin(time, state, "start");
  }

  restart(time: number, state: Float64Array): void {
    this.begin(time, state, "restart");
  }

  step(limit: number): void {
    const { solver, run } = this;
    const from = (this.from = this.time);
    this.knownTime = NaN;
    if (limit <= from) return;
    if (solver.time <= from) {
      this.guesses.set(this.state);
      const until = Math.min(run.kinks.after(from), from + this.longestStep());
      // No sliver of a step is left before the limit.
      this.explaining(() => solver.step(until < limit - 1e-6 * (until - from) ? until : limit));
    }
    const to = this.resolve(from, Math.min(solver.time, limit));
    this.time = this.firstEcho(from, to);
    if (this.time < to || run.haltsAt === to) this.sample(from, this.time);
    this.state.set(this.trial);
    for (const lag of this.varying) lag.measure();
    if (run.system.pools.some((pools) => pools.needsOtherPivots)) run.haltsAt = this.time;
    this.remember(from);
  }

  interpolate(time: number, state: Float64Array): void {
    state.set(this.markingsAt(time));
  }

  interpolateOne(time: number, component: number): number {
    if (!this.run.system.depends(component)) return this.solver.interpolateOne(time, component);
    return this.markingsAt(time)[component];
  }

  limitingComponent(): number {
    return this.solver.limitingComponent?.() ?? -1;
  }

  private begin(time: number, state: Float64Array, how: "start" | "restart"): void {
    const { run, carried } = this;
    this.time = this.from = time;
    [this.knownTime, this.bend, run.haltsAt] = [NaN, Infinity, Infinity];
    for (const vector of [this.state, this.guesses, carried]) vector.set(state);
    for (const history of run.histories.values()) history.cut(time);
    if (run.histories.size > 0) run.kinks.add(time);
    run.system.reduce(carried);
    this.explaining(() => this.solver[how](time, carried));
    // The solver's first trials have changed the program's values, which the engine goes on reading.
    run.system.complete(time, carried, this.state);
  }

  private explaining(work: () => void): void {
    const { system, program } = this.run;
    system.failed = undefined;
    try {
      work();
    } catch (error) {
      if (!isOdeFailure(error) || !system.failed) throw error;
      program.time = error.time;
      throw unsolved(program, system.failed, "diverged");
    }
  }

  /** Within its shortest lag, a step reads nothing but the history. */
  private longestStep(): number {
    const { lags, histories, end } = this.run;
    let [longest, shortest] = [Infinity, Infinity];
    for (const { length, source, varies } of lags) {
      if (!histories.has(source)) continue;
      shortest = Math.min(shortest, length);
      // Reading a straight line across a step h is wrong by about lag × h × bend / 2.
      const straight = Math.min(1 / (length * this.bend) || 0, SHORT_LAG * end, 2 * this.span);
      if (length > 0 || varies) longest = Math.min(longest, Math.max(length, straight, SHORTEST * end));
    }
    this.readsOwnStep = longest > shortest || this.varying.length > 0;
    return longest;
  }

  private completeAt(time: number, markings: Float64Array): boolean {
    this.solver.interpolate(time, this.carried);
    return this.run.system.complete(time, this.carried, markings);
  }

  private markingsAt(time: number): Float64Array {
    const { known, from, samples, run } = this;
    if (time === this.time) return this.state;
    if (time === this.knownTime) return known;
    const part = this.time > from ? (time - from) / (this.time - from) : 1;
    this.watched.forEach(({ component }, i) => (known[component] = polynomialAt(samples, i * POINTS, part)));
    if (!this.completeAt(time, known) && run.system.failed) throw unsolved(run.program, run.system.failed, "diverged");
    this.knownTime = time;
    return known;
  }

  /** Leaves the markings at `to` in `trial` and in the program. Returns whether all could be solved for. */
  private sample(from: number, to: number): boolean {
    const { watched, varying, samples, trial } = this;
    trial.set(this.state);
    for (let point = 0; point < POINTS; point++) {
      if (!this.completeAt(pointIn(from, to, point), trial)) return false;
      for (let i = 0; i < watched.length; i++) samples[i * POINTS + point] = trial[watched[i].component];
      for (let i = 0; i < varying.length; i++) samples[(watched.length + i) * POINTS + point] = varying[i].moment;
    }
    return true;
  }

  private toleranceOf(index: number): number {
    const { component, history, noise } = this.watched[index];
    const { rtol, atol, negligible = atol } = this.tolerances;
    let size = 0;
    for (let point = 0; point < POINTS; point++) size = Math.max(size, Math.abs(this.samples[index * POINTS + point]));
    return (history ? Math.max(rtol, 1e-13) : COARSE) * size + negligible[component] + noise;
  }

  /** Samples the longest piece that is smooth enough, and gives its end. */
  private resolve(from: number, limit: number): number {
    const { watched, samples, run } = this;
    for (let to = from + 3 * this.span < limit ? from + 2 * this.span : limit; ; to = from + (to - from) / 2) {
      const isSolved = this.sample(from, to);
      const isShortest = to - from <= SHORTEST * run.end;
      if (!isSolved && isShortest && run.system.failed) throw unsolved(run.program, run.system.failed, "diverged");
      if (!isSolved) continue;
      const isShort = to - from <= SHORT * run.end;
      let isSmooth = true;
      for (const [i, one] of watched.entries()) {
        const tail = tailOf(samples, i * POINTS);
        if (tail > this.toleranceOf(i)) {
          isSmooth = false;
          if (isShort && ++one.rough > NOISY) one.noise = 4 * tail;
        } else if (!isShort) one.rough = 0;
      }
      if (!isSmooth && !isShortest) continue;
      this.span = to < limit || this.span === Infinity ? to - from : Math.max(to - from, this.span);
      return to;
    }
  }

  /** Where in the sampled piece a lag that varies first leaves its era; or the piece's end. */
  private firstEcho(from: number, to: number): number {
    let [first, leaver, way] = [Infinity, -1, 0];
    const margins = this.varying.map(({ rounding }) => 2 * rounding);
    this.varying.forEach((lag, i) => {
      const moments = this.samples.subarray((this.watched.length + i) * POINTS).subarray(0, POINTS);
      const [low, high] = [lag.history.startOf(lag.era), lag.history.startOf(lag.era + 1)];
      const point = moments.findIndex((moment) => moment > high + margins[i] || moment < low - margins[i]);
      if (point < 0) return;
      const direction = moments[point] > high ? 1 : -1;
      const inside = (moment: number): number => (direction > 0 ? high - moment : moment - low);
      const insideAt = (time: number): number => (this.completeAt(time, this.trial), inside(lag.moment));
      const before = Math.max(point - 1, 0);
      const [early, late] = [pointIn(from, to, before), pointIn(from, to, point)];
      const room = inside(moments[before]);
      const time = room > 0 ? locate(insideAt, early, room, late, inside(moments[point]), true) : early;
      if (time < first) [first, leaver, way] = [time, i, direction];
    });
    if (leaver < 0) return to;
    this.varying[leaver].direction = way;
    return (this.run.haltsAt = first);
  }

  private remember(from: number): void {
    const { samples, time } = this;
    if (time === from) return;
    this.bend = 0;
    this.watched.forEach(({ history }, i) => {
      if (!history) return;
      const first = i * POINTS;
      history.append(from, time, samples, first);
      const sag = samples[first] + samples[first + POINTS - 1] - 2 * polynomialAt(samples, first, 0.5);
      this.bend = Math.max(this.bend, (4 * Math.abs(sag)) / (time - from) ** 2 / this.toleranceOf(i));
    });
    forgetOldPast(this.run.lags, from);
  }
}

/** Drops from each history what none of its readers can reach any more. */
export function forgetOldPast(lags: readonly Lag[], time: number): void {
  // The readers of a history stand side by side.
  let reach = 0;
  lags.forEach((lag, i) => {
    reach = Math.max(reach, lag.reach);
    if (lags[i + 1]?.history === lag.history) return;
    lag.history.forget(time - reach - 2 * lag.rounding);
    reach = 0;
  });
}
