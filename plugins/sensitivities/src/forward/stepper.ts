import type { ChosenSolver, Counters, OdeFailure, OdeStepper, OdeSystem, Tolerances } from "@hypetri/core";
import { SensitivityTolerances } from "./tolerances.ts";

/** The sensitivities that a stepper carries. In a state they follow the markings, one direction after the other. */
export interface Carried {
  readonly count: number;
  readonly scales: readonly number[];
  /** Called when the stepper takes the sensitivities over, which this writes into the state. */
  handOver(stepper: SensitivityStepper, state: Float64Array): void;
  /** Writes their slopes, right after those of the markings have been found for the same state. */
  slopes(state: Float64Array, slope: Float64Array): void;
  beforeStep(time: number): void;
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

  /** The markings and their sensitivities at a time within the last step. */
  wholeAt(time: number): Float64Array {
    this.inner.interpolate(time, this.whole);
    return this.whole;
  }

  limitingComponent(): number {
    return (this.inner.limitingComponent?.() ?? -1) % this.state.length;
  }

  private joined(state: Float64Array): Float64Array {
    this.state.set(state);
    this.whole.set(state);
    this.carried.handOver(this, this.whole);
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
