import type { ChosenSolver, Counters, OdeFailure, OdeStepper, OdeSystem, Tolerances } from "@hypetri/core";
import { SensitivityTolerances } from "./tolerances.ts";

/** The sensitivities that a stepper carries. In a state they follow the markings, one direction after the other. */
export interface Carried {
  readonly count: number;
  readonly scales: readonly number[];
  readonly rough: boolean;
  /** Whether flows hold a level on its edge, which adds to the sensitivities' slopes. */
  readonly isHeld: boolean;
  /** Called when a stepper takes the sensitivities over. `fetch` gives them back, for a time within its last step. */
  entrust(fetch: (time: number) => void): void;
  fetchAt(time: number): void;
  /** Copy them into a state, and out of one. */
  store(state: Float64Array): void;
  load(state: Float64Array): void;
  /** Writes their slopes, right after those of the markings have been found for the same state. */
  slopes(state: Float64Array, slope: Float64Array): void;
  beforeStep(time: number): void;
  runsAway(equation: number, time: number): Error;
  /** Throws if they are what is not finite. */
  checkFinite(values: Float64Array, time: number): void;
}

/** Looks like a solver for the markings alone, and integrates their sensitivities with them, under one error control. */
export class SensitivityStepper implements OdeStepper {
  readonly state: Float64Array;
  readonly counters: Counters;
  private readonly carried: Carried;
  private readonly system: OdeSystem;
  private readonly inner: OdeStepper;
  private readonly tolerances: SensitivityTolerances;
  private readonly whole: Float64Array;

  constructor(solver: ChosenSolver, base: OdeSystem, tolerances: Tolerances, carried: Carried) {
    const { size, autonomous } = base;
    const [markings, flows] = [new Float64Array(size), new Float64Array(size)];
    const derivative: OdeSystem["derivative"] = (time, state, slope) => {
      for (let i = 0; i < size; i++) markings[i] = state[i];
      base.derivative(time, markings, flows);
      for (let i = 0; i < size; i++) slope[i] = flows[i];
      carried.slopes(state, slope);
    };
    this.carried = carried;
    this.system = carried.count > 0 ? { size: size * (carried.count + 1), autonomous, derivative, base } : base;
    this.tolerances = new SensitivityTolerances(tolerances, carried.count);
    const { rtol, atol, negligible } = this.tolerances;
    this.inner = solver.create(this.system, { rtol, atol, ...(negligible && { negligible }) });
    this.counters = this.inner.counters;
    this.state = new Float64Array(size);
    this.whole = new Float64Array(this.system.size);
  }

  get time(): number {
    return this.inner.time;
  }

  start(time: number, state: Float64Array): void {
    this.tolerances.start(this.carried.scales);
    this.inner.start(time, this.joined(state));
  }

  restart(time: number, state: Float64Array): void {
    this.inner.restart(time, this.joined(state));
  }

  step(limit: number): void {
    const { inner, state } = this;
    this.carried.beforeStep(inner.time);
    this.tolerances.follow(inner.state);
    try {
      inner.step(limit);
    } catch (error) {
      throw this.explained(error);
    } finally {
      const whole = inner.state;
      for (let i = 0; i < state.length; i++) state[i] = whole[i];
    }
  }

  interpolate(time: number, state: Float64Array): void {
    for (let i = 0; i < state.length; i++) state[i] = this.inner.interpolateOne(time, i);
  }

  interpolateOne(time: number, component: number): number {
    return this.inner.interpolateOne(time, component);
  }

  limitingComponent(): number {
    return (this.inner.limitingComponent?.() ?? -1) % this.state.length;
  }

  private readonly fetch = (time: number): void => {
    this.inner.interpolate(time, this.whole);
    this.carried.load(this.whole);
  };

  private joined(state: Float64Array): Float64Array {
    this.state.set(state);
    this.whole.set(state);
    this.carried.store(this.whole);
    this.carried.entrust(this.fetch);
    this.tolerances.follow(this.whole);
    return this.whole;
  }

  private explained(error: unknown): unknown {
    if (!(error instanceof Error && error.name === "OdeFailure")) return error;
    const { inner, whole } = this;
    this.system.derivative(inner.time, inner.state, whole);
    this.carried.checkFinite(whole, inner.time);
    return Object.assign(error, { component: (error as OdeFailure).component % this.state.length });
  }
}
