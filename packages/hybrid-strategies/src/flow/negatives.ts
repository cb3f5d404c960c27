import type { SimulationTask } from "@hypetri/core";
import { type Program, ValueFlag } from "@hypetri/kernel";
import type { Integrator } from "./integrator.ts";
import { locate } from "./locate.ts";
import { negativeMarking } from "./negative-marking.ts";

/** In negligible sizes: how far below 0 a marking is still shown as 0, and from where on it needs attention. */
const NOISE = 100;
const TOO_NEGATIVE = 1000;
/**
 * Where the tolerance lies far below the negligible size, attention comes before the end of the noise. Rates that read
 * the noise as 0 and others that do not can drive it there, and hold it.
 */
const EARLY = 10;
/** This part of the largest negligible size is what rounding may bring to any other place. */
const ROUNDING = 1e-6;
/** The part of a truly negative marking that may pass for round-off. */
const HIDDEN = 1e-3;

/** Which size a place's floor goes by: its own negligible one, that of rounding if it is larger, or none. */
const Watch = { OWN: 0, ROUNDING: 1, NONE: 2 } as const;

/** Tells markings that the equations take below 0 from those that only the solver does. */
export class Negatives {
  /** For each equation, the marking below which this has to look. */
  readonly floors: Float64Array;
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly integrator: Integrator;
  private readonly watches: Uint8Array;
  /** The equations of the markings that are truly negative, and how far below 0 each has been. */
  private readonly depths = new Map<number, number>();
  private warns: boolean;
  /** The version of the tolerances that the floors stand for, and their largest negligible size. */
  private followed = -1;
  private largest = 0;

  constructor(program: Program, task: SimulationTask, integrator: Integrator) {
    this.program = program;
    this.task = task;
    this.integrator = integrator;
    this.floors = new Float64Array(integrator.places.length);
    this.watches = new Uint8Array(integrator.places.length);
    this.warns = task.options.checkNegatives !== false;
  }

  start(): void {
    const { places } = this.integrator;
    const { placeFlags } = this.program.layout;
    for (let i = 0; i < places.length; i++)
      this.watches[i] = placeFlags[places[i]] & ValueFlag.SIGNED ? Watch.NONE : Watch.OWN;
    if (this.depths.size > 0) this.depths.clear();
    this.setFloors();
  }

  /** Brings the floors and the program's measure of round-off up to the places' sizes. */
  follow(): void {
    if (this.followed !== this.integrator.tolerances.version) this.setFloors();
  }

  /** Whether the last step ended with a marking that is more negative than round-off. */
  endStep(): boolean {
    const { floors, depths } = this;
    const state = this.integrator.endState;
    if (depths.size > 0) {
      for (const [equation, depth] of depths)
        if (-state[equation] > 2 * depth) this.noteDepth(equation, state[equation]);
    }
    this.follow();
    for (let i = 0; i < floors.length; i++) {
      // The solver may have raised a tolerance since.
      if (state[i] < floors[i] && state[i] < (floors[i] = this.floorOf(i, this.watches[i]))) return true;
    }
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

  /** Acts on such markings in the program's values. Returns whether that changed the equations or their state. */
  mend(): boolean {
    const { values, semantics } = this.program;
    const { places } = this.integrator;
    const below = [...places.keys()].filter((equation) => values[places[equation]] < this.floors[equation]);
    if (semantics === "adaptive") {
      // Here this is the solver's error, and would run away in a rate like k A².
      for (const equation of below) values[places[equation]] = 0;
      return true;
    }
    const noise = values[this.program.layout.noise];
    const slopes = this.slopesAtZero();
    const { negligible, atol } = this.integrator.tolerances;
    let moved = false;
    for (const equation of below) {
      const place = places[equation];
      const beyondRounding = values[place] < this.floorOf(equation, Watch.ROUNDING);
      const isTrue = beyondRounding || slopes[place] < 0;
      if (!isTrue && EARLY * negligible[equation] > TOO_NEGATIVE * atol[equation]) {
        values[place] = 0;
        moved = true;
        continue;
      }
      if (isTrue) this.noteDepth(equation, values[place]);
      if (beyondRounding) this.warnOf(place);
      this.watches[equation] = beyondRounding ? Watch.NONE : Watch.ROUNDING;
    }
    this.setFloors();
    return moved || values[this.program.layout.noise] < noise;
  }

  private noteDepth(equation: number, marking: number): void {
    if (!this.integrator.tolerances.automatic) return;
    this.depths.set(equation, -marking);
    this.followed = -1;
  }

  /** The places' slopes if those that may be round-off were 0. */
  private slopesAtZero(): Float64Array {
    const { values } = this.program;
    const { places } = this.integrator;
    const markings = Float64Array.from(places, (place) => values[place]);
    places.forEach((place, i) => {
      if (values[place] < 0 && this.watches[i] !== Watch.NONE && !this.depths.has(i)) values[place] = 0;
    });
    const slopes = this.integrator.slopes();
    places.forEach((place, i) => (values[place] = markings[i]));
    return slopes;
  }

  private setFloors(): void {
    const { floors, watches } = this;
    const { negligible, version } = this.integrator.tolerances;
    const { values, layout } = this.program;
    this.followed = version;
    let largest = 0;
    for (let i = 0; i < floors.length; i++) {
      const signed = layout.placeFlags[this.integrator.places[i]] & ValueFlag.SIGNED;
      if (!signed && negligible[i] > largest) largest = negligible[i];
    }
    this.largest = largest;
    for (let i = 0; i < floors.length; i++) floors[i] = this.floorOf(i, watches[i]);
    let noise = NOISE * (largest || this.task.atol);
    if (this.depths.size > 0) for (const depth of this.depths.values()) noise = Math.min(noise, HIDDEN * depth);
    values[layout.noise] = noise;
  }

  private floorOf(equation: number, watch: number): number {
    const { negligible, atol, automatic } = this.integrator.tolerances;
    if (watch === Watch.NONE) return -Infinity;
    if (watch === Watch.OWN) return -Math.max(EARLY * negligible[equation], TOO_NEGATIVE * atol[equation]);
    return -TOO_NEGATIVE * Math.max(negligible[equation], atol[equation], automatic ? ROUNDING * this.largest : 0);
  }

  private warnOf(place: number): void {
    if (!this.warns) return;
    this.warns = false;
    this.task.warn(negativeMarking(this.program, place));
  }
}
