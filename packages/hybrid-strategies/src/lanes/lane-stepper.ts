import type { Counters, Tolerances } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import { ExplicitSteps } from "./explicit.ts";
import { ImplicitSteps } from "./implicit.ts";
import { Lanes } from "./lanes.ts";
import { EFFECTS, type TangentStepper } from "./tangent-stepper.ts";

const SAFETY = 0.9;
const MAX_GROWTH = 10;
const MAX_SHRINKAGE = 0.1;
/** The weight of the step before in the explicit controller, which damps its oscillations (Gustafsson 1991). */
const MEMORY = 0.04;
const LEAST_ERROR = 1e-4;
/** A step is stretched by this much to reach the limit. */
const STRETCH = 1.05;
const SHORTEST_RELATIVE_STEP = 64 * Number.EPSILON;
const SHORTEST_STEP = 1e-200;
const MAX_REJECTIONS = 30;
/** Explicit steps between two looks at the stiffness, and how many looks in a row have to find it. */
const LOOK_INTERVAL = 4;
const PATIENCE = 4;
/** Where no implicit steps can be compiled, the general solver's cost several times as much. */
const LONG_PATIENCE = 50;
/**
 * Rounding can blind the estimate of the stiffness, so each time after so many explicit steps some implicit ones are
 * tried. They go on if they have become this many times as long.
 */
const TRIAL = { interval: 2000, steps: 40, worthwhile: 2 };
const COUNTED = ["steps", "rejectedSteps", "derivatives", "factorisations", "methodSwitches"];

/** Drives the compiled methods: the explicit one from each restart on, and the implicit one once that is held back. */
export class LaneStepper implements TangentStepper {
  time = 0;
  readonly state: Float64Array;
  private counters!: Counters;
  private readonly lanes: Lanes;
  private readonly directions: readonly Float64Array[];
  private readonly explicit: ExplicitSteps;
  /** Compiled when first needed; null if it cannot be. */
  private compiled: ImplicitSteps | null | undefined;
  /** Set while it takes the steps. */
  private implicit: ImplicitSteps | undefined;
  private tolerances!: Tolerances;
  /** The h |λ| above which an explicit step is no longer following the mode λ, only keeping it stable. */
  private stiffAbove = 0;
  private stiffLooks = 0;
  /** These count from the last restart. */
  private explicitSteps = 0;
  private trialStepsLeft = 0;
  private lastStep = 0;
  private lastError = 0;
  /** The size of the next explicit attempt, and that of the first after a restart; 0 while unknown. */
  private stepSize = 0;
  private stepAfterRestart = 0;

  constructor(program: Program, places: Int32Array, directions: readonly Float64Array[]) {
    this.lanes = new Lanes(program, places, directions.length);
    this.directions = directions;
    this.explicit = new ExplicitSteps(this.lanes);
    this.state = new Float64Array(places.length);
  }

  start(tolerances: Tolerances, scales: readonly number[], counters: Counters): void {
    const { rtol, effects, proportional, shares } = this.lanes;
    const relative = Math.max(tolerances.rtol, EFFECTS.rounding);
    this.tolerances = tolerances;
    this.counters = counters;
    for (const name of COUNTED) counters[name] ??= 0;
    this.stepAfterRestart = 0;
    // Following a mode to the tolerance takes h |λ| ≈ (1000 rtol)^(1/5).
    this.stiffAbove = Math.min(2.5, Math.max(0.7, 5 * this.explicit.code.power(1000 * relative, 0.2)));
    shares[0] = EFFECTS.faint * relative;
    shares[1] = EFFECTS.rounding;
    // The markings count as a direction with a full effect, whose faint share is a part of their own `rtol`.
    rtol.fill(relative)[0] -= shares[0];
    effects.fill(1);
    proportional.fill(1);
    scales.forEach((scale, direction) => {
      proportional[direction + 1] = 1 / scale;
      effects[direction + 1] = EFFECTS.least / scale;
    });
  }

  restart(time: number, state: Float64Array): void {
    this.lanes.equations.load(state, this.directions);
    this.state.set(state);
    this.time = time;
    this.stepSize = this.stepAfterRestart;
    this.beginExplicit();
  }

  step(limit: number): boolean {
    const { lanes, state, counters, time } = this;
    if (!(limit > time)) return true;
    const { atol } = this.tolerances;
    for (let i = 0; i < atol.length; i++) lanes.atol[i] = atol[i];
    lanes.equations.refresh();
    if (this.implicit) this.judgeTrial();
    else if (!this.chooseMethod()) return false;
    if (this.stepSize === 0) this.stepSize = this.firstStep(limit - time);

    const { implicit } = this;
    const shortest = Math.max(SHORTEST_RELATIVE_STEP * time, SHORTEST_STEP);
    for (let rejections = 0; ; rejections++) {
      let h = implicit ? implicit.stepSize : this.stepSize;
      if (!(h > shortest) || rejections > MAX_REJECTIONS) return false;
      const left = limit - time;
      // A sliver before the limit would spoil the history.
      h = left <= STRETCH * h ? left : implicit && left < 2 * h ? left / 2 : h;
      const end = h === left ? limit : time + h;
      if (implicit ? this.tryImplicit(implicit, end, h, rejections) : this.tryExplicit(end, rejections)) {
        this.time = end;
        this.lastStep = end - time;
        break;
      }
      counters.rejectedSteps++;
    }
    counters.steps++;
    for (let i = 0; i < state.length; i++) state[i] = lanes.state[i * lanes.width];
    return true;
  }

  interpolateOne(time: number, component: number): number {
    return this.valueAt(this.time - time, component * this.lanes.width);
  }

  writeDirections(time: number): void {
    const { directions } = this;
    const { size, width, equations } = this.lanes;
    const back = this.time - time;
    for (let row = 0; row < size; row++) {
      const place = equations.indices[row];
      for (let d = 0; d < directions.length; d++) directions[d][place] = this.valueAt(back, row * width + d + 1);
    }
  }

  private valueAt(back: number, at: number): number {
    if (back <= 0 || this.lastStep === 0) return this.lanes.state[at];
    return this.implicit ? this.implicit.valueAt(back, at) : this.explicit.valueAt(back, this.lastStep, at);
  }

  /** A hundredth of the time in which a marking would change by its own size. Rejections do the rest. */
  private firstStep(span: number): number {
    const { state, width } = this.lanes;
    let shortest = span;
    for (let at = 0; at < state.length; at += width)
      shortest = Math.min(shortest, Math.abs(state[at] / this.explicit.slopes[at]) || span);
    return Math.max(shortest / 100, 1e3 * SHORTEST_RELATIVE_STEP * this.time);
  }

  private beginExplicit(): void {
    this.implicit = undefined;
    this.explicitSteps = this.stiffLooks = this.lastStep = 0;
    this.lastError = 1;
    this.explicit.code.begin(this.time);
    this.counters.derivatives++;
  }

  private judgeTrial(): void {
    if (this.trialStepsLeft === 0 || --this.trialStepsLeft > 0) return;
    if (this.lastStep < TRIAL.worthwhile * this.stepSize) this.beginExplicit();
  }

  /** Turns implicit if that is due. Returns false when it is, and there is no code for it. */
  private chooseMethod(): boolean {
    const { explicit, lastStep } = this;
    const isStiff = this.stiffLooks >= PATIENCE;
    if (!isStiff && this.explicitSteps < TRIAL.interval) return true;
    if (this.compiled === undefined) this.compiled = ImplicitSteps.of(this.lanes, explicit.code.power) ?? null;
    if (!this.compiled) return this.stiffLooks < LONG_PATIENCE;
    this.trialStepsLeft = isStiff ? 0 : TRIAL.steps;
    this.implicit = this.compiled;
    this.implicit.begin(lastStep, (back, at) => explicit.valueAt(back, lastStep, at));
    this.counters.methodSwitches++;
    return true;
  }

  private tryImplicit(implicit: ImplicitSteps, end: number, h: number, rejections: number): boolean {
    const { iterations } = implicit;
    const holds = implicit.attempt(end, h, rejections);
    this.counters.factorisations++;
    this.counters.derivatives += implicit.iterations - iterations;
    return holds;
  }

  private tryExplicit(end: number, rejections: number): boolean {
    const { code } = this.explicit;
    const h = end - this.time;
    const error = code.attempt(this.time, end);
    this.counters.derivatives += 6;
    if (!(error <= 1)) {
      // Repeated failures show that the error does not follow its power law here.
      const factor = Math.min(SAFETY * code.power(error, -0.2), rejections > 1 ? 0.25 : 1);
      this.stepSize = h * (factor > MAX_SHRINKAGE ? factor : MAX_SHRINKAGE);
      return false;
    }
    if (++this.explicitSteps % LOOK_INTERVAL === 0 || this.stiffLooks > 0)
      this.stiffLooks =
        h * code.stiffness(h) > this.stiffAbove ? this.stiffLooks + 1 : Math.max(0, this.stiffLooks - 1);
    code.accept();
    const factor = SAFETY * code.power(this.lastError, MEMORY) * code.power(error, 0.75 * MEMORY - 0.2);
    const proposal = h * Math.min(factor, rejections > 0 ? 1 : MAX_GROWTH);
    // An easy step that the limit cut short says nothing against the size before.
    this.stepSize = factor >= 1 ? Math.max(proposal, this.stepSize) : proposal;
    this.lastError = Math.max(error, LEAST_ERROR);
    if (this.explicitSteps === 1) this.stepAfterRestart = 2 * this.stepSize;
    return true;
  }
}
