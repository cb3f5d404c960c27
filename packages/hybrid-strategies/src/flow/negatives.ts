import { familyOf, placeName, type SimulationTask, warning } from "@hypetri/core";
import { type Program, rounded, ValueFlag } from "@hypetri/kernel";
import type { Integrator } from "./integrator.ts";
import { locate } from "./locate.ts";

/** In negligible sizes: how far below 0 a marking is still shown as 0, and from where on it needs attention. */
const NOISE = 100;
const TOO_NEGATIVE = 1000;
/** This part of the largest negligible size is what rounding may bring to any other place. */
const ROUNDING = 1e-6;

/** Tells markings that the equations take below 0 from those that only the solver does. */
export class Negatives {
  /** For each equation, the marking below which this has to look. */
  readonly floors: Float64Array;
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly integrator: Integrator;
  private warns: boolean;
  /** The version of the tolerances that the floors stand for. */
  private followed = -1;
  /** The most that may pass for round-off, so that it hides no marking that is known to be negative. */
  private mostNoise = Infinity;
  private rounding = 0;

  constructor(program: Program, task: SimulationTask, integrator: Integrator) {
    this.program = program;
    this.task = task;
    this.integrator = integrator;
    this.floors = new Float64Array(integrator.places.length);
    this.warns = task.options.checkNegatives !== false;
  }

  start(): void {
    const { places } = this.integrator;
    const { placeFlags } = this.program.layout;
    for (let i = 0; i < places.length; i++) this.floors[i] = placeFlags[places[i]] & ValueFlag.SIGNED ? -Infinity : 0;
    this.mostNoise = Infinity;
    this.follow();
  }

  /** Brings the floors and the program's measure of round-off up to the places' sizes. */
  follow(): void {
    const { floors } = this;
    const { tolerances } = this.integrator;
    if (this.followed === tolerances.version) return;
    this.followed = tolerances.version;
    let largest = 0;
    this.rounding = 0;
    for (let i = 0; i < floors.length; i++) if (floors[i] > -Infinity) largest = Math.max(largest, this.negligible(i));
    // Under adaptive semantics a false alarm costs only a restart.
    if (tolerances.automatic && this.program.semantics !== "adaptive") this.rounding = ROUNDING * largest;
    for (let i = 0; i < floors.length; i++) if (floors[i] > -Infinity) floors[i] = -TOO_NEGATIVE * this.negligible(i);
    const { values, layout } = this.program;
    values[layout.noise] = Math.min(NOISE * (largest || this.task.atol), this.mostNoise);
  }

  /** Whether the last step ended with a marking that is more negative than round-off. */
  endStep(): boolean {
    const { floors } = this;
    const state = this.integrator.endState;
    this.follow();
    // The solver may have raised a tolerance since.
    for (let i = 0; i < floors.length; i++)
      if (state[i] < floors[i] && state[i] < -TOO_NEGATIVE * this.negligible(i)) return true;
    return false;
  }

  /**
   * When such a marking reached 0 within the last step, or infinity. Under bio semantics the solver has to start anew
   * there: a rate like S / (K + S) stops at 0 and is back at full speed just below, where a long step would land.
   */
  firstEmptying(from: number): number {
    const { integrator, floors } = this;
    let first = Infinity;
    if (this.program.semantics === "adaptive" || !this.endStep()) return first;
    integrator.endState.forEach((end, equation) => {
      const markingAt = (time: number): number => integrator.componentAt(time, equation);
      if (!(end < floors[equation] && markingAt(from) > -floors[equation] / TOO_NEGATIVE)) return;
      first = Math.min(first, locate(markingAt, from, markingAt(from), integrator.time, end, true));
    });
    return first;
  }

  /** Acts on such markings in the program's values. Returns whether it changed any. */
  mend(): boolean {
    const { net, values, semantics, time } = this.program;
    this.integrator.places.forEach((place, equation) => {
      if (!(values[place] < this.floors[equation])) return;
      // Under adaptive semantics this is the solver's error, and would run away in a rate like k A².
      if (semantics === "adaptive") values[place] = 0;
      else this.release(equation);
      if (semantics === "adaptive" || !this.warns) return;
      this.warns = false;
      this.task.warn(
        warning(
          `the marking of "${placeName(net, place)}" is negative (${rounded(values[place])}) at time ${rounded(time)}`,
          {
            subject: { id: familyOf(net.placeFamilies, place).id },
            hint: "Under adaptive semantics an empty place passes on only what flows into it.",
          },
        ),
      );
    });
    return semantics === "adaptive";
  }

  private negligible(equation: number): number {
    const { negligible, atol } = this.integrator.tolerances;
    return Math.max(negligible[equation], atol[equation], this.rounding);
  }

  /** Lets a marking be negative for the rest of the run. */
  private release(equation: number): void {
    const { values, layout } = this.program;
    this.floors[equation] = -Infinity;
    this.mostNoise = values[layout.noise] = Math.min(values[layout.noise], NOISE * this.negligible(equation));
  }
}
