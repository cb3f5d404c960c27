import type { Counters, OdeStepper, Tolerances } from "@hypetri/core";
import type { TangentStepper } from "@hypetri/hybrid-strategies/observed";
import { Roughness } from "./roughness.ts";
import type { Carried } from "./stepper.ts";

/** The steps that the general solver gets when it takes over. They double each time. */
const FIRST_SPELL = 100;
/** It also takes over after so many compiled ones without a restart, for it can tell when rounding holds them back. */
const SPELLS_OF_TRUST = 30;

/** Steps with compiled code where that can go on, and with the general solver elsewhere. */
export class Relay implements OdeStepper {
  readonly counters: Counters;
  private readonly compiled: TangentStepper;
  private readonly general: OdeStepper;
  private readonly tolerances: Tolerances;
  private readonly carried: Carried;
  private current: TangentStepper | OdeStepper;
  private roughness: Roughness | undefined;
  private hasGeneralStarted = false;
  private spell = 0;
  private stepsLeft = 0;

  constructor(compiled: TangentStepper, general: OdeStepper, tolerances: Tolerances, carried: Carried) {
    [this.compiled, this.general, this.tolerances, this.carried] = [compiled, general, tolerances, carried];
    this.counters = general.counters;
    this.current = compiled;
  }

  get time(): number {
    return this.current.time;
  }

  get state(): Float64Array {
    return this.current.state;
  }

  start(time: number, state: Float64Array): void {
    const { rough, scales } = this.carried;
    this.roughness = rough ? new Roughness(this.tolerances) : undefined;
    this.compiled.start(this.roughness ?? this.tolerances, scales, this.counters);
    this.hasGeneralStarted = false;
    this.spell = FIRST_SPELL;
    this.restart(time, state);
  }

  restart(time: number, state: Float64Array): void {
    this.roughness?.restart(time);
    if (this.carried.isHeld) return this.useGeneral(time, state, Infinity);
    this.compiled.restart(time, state);
    this.carried.entrust(this.fetch);
    this.current = this.compiled;
    this.stepsLeft = SPELLS_OF_TRUST * this.spell;
  }

  step(limit: number): void {
    const { compiled, general } = this;
    const runaway = this.roughness?.follow(this.time, this.state) ?? -1;
    if (runaway >= 0) throw this.carried.runsAway(runaway, this.time);
    if (this.current === general && this.stepsLeft <= 0) {
      this.carried.fetchAt(general.time);
      this.spell *= 2;
      this.restart(general.time, general.state);
    }
    if (this.current === compiled) {
      this.carried.beforeStep(compiled.time);
      if (this.stepsLeft-- > 0 && compiled.step(limit)) return;
      this.carried.fetchAt(compiled.time);
      this.useGeneral(compiled.time, compiled.state, this.spell);
    }
    this.stepsLeft--;
    general.step(limit);
  }

  interpolate(time: number, state: Float64Array): void {
    for (let i = 0; i < state.length; i++) state[i] = this.current.interpolateOne(time, i);
  }

  interpolateOne(time: number, component: number): number {
    return this.current.interpolateOne(time, component);
  }

  limitingComponent(): number {
    return this.current === this.general ? (this.general.limitingComponent?.() ?? -1) : -1;
  }

  private readonly fetch = (time: number): void => this.compiled.writeDirections(time);

  private useGeneral(time: number, state: Float64Array, steps: number): void {
    if (this.hasGeneralStarted) this.general.restart(time, state);
    else this.general.start(time, state);
    this.hasGeneralStarted = true;
    this.current = this.general;
    this.stepsLeft = steps;
  }
}
