import { type Program, ValueFlag } from "@hypetri/kernel";
import { WorkList } from "@hypetri/ssa";
import type { StepState } from "../step-state.ts";

/** The integral of exp(-rate s) up to a time, as a rational function that is right for short times and for long ones. */
export function relaxed(rate: number, time: number): number {
  const z = rate * time;
  const series = 1 + z * (0.5 + z / 6);
  return (series * time) / (1 + z * series);
}

/**
 * The markings as the firings within a step see them. A place follows its forecast until a firing changes its slope. It
 * then departs from that, at a pace that fades with its own relaxation. Its neighbours learn of it when the step ends.
 */
export class Outlook {
  /** False between two steps, when the program's values are the markings themselves. */
  inStep = false;
  /** The time into the step. */
  now = 0;
  private readonly program: Program;
  private readonly state: StepState;
  private readonly departed: WorkList;
  /** For each place: its departure at the time `since`, and how fast that grew then. */
  private readonly offsets: Float64Array;
  private readonly drifts: Float64Array;
  private readonly since: Float64Array;

  constructor(program: Program, state: StepState) {
    const places = program.layout.slopes;
    this.program = program;
    this.state = state;
    this.departed = new WorkList(places);
    [this.offsets, this.drifts, this.since] = [0, 1, 2].map(() => new Float64Array(places));
  }

  /** When the step began, and how long it is. */
  get start(): number {
    return this.state.time;
  }

  get length(): number {
    return this.state.length;
  }

  begin(): void {
    this.inStep = true;
    this.now = 0;
  }

  /** Notes where the departures have led. */
  end(): void {
    const { departed, state } = this;
    while (departed.size > 0) {
      const place = departed.pop();
      state.expected[place] += this.departureOf(place, state.length);
      this.offsets[place] = this.drifts[place] = 0;
    }
    this.inStep = false;
    this.now = 0;
  }

  moves(index: number): boolean {
    const { placeFlags } = this.program.layout;
    return index < placeFlags.length && (placeFlags[index] & ValueFlag.MOVING) !== 0;
  }

  /** Changes a place's slope from now on. */
  bend(place: number, change: number): void {
    const { offsets, drifts } = this;
    const offset = this.departureOf(place, this.now);
    drifts[place] += change - (offset - offsets[place]) * this.state.relaxation[place];
    offsets[place] = offset;
    this.since[place] = this.now;
    this.departed.add(place);
  }

  /** Changes a place's slope from now on, so that it ends the step this much higher. */
  aim(place: number, change: number): void {
    const { relaxation, length } = this.state;
    if (length > this.now) this.bend(place, change / relaxed(relaxation[place], length - this.now));
  }

  /** Puts what a transition reads into the program's values. The bare forecast has the jumps, but no departures. */
  loadTransition(transition: number, time: number, isBare = false): void {
    const { start, bindings } = this.program.transitions;
    this.load(bindings, start[transition], start[transition + 1], time, isBare);
  }

  loadPlace(place: number): void {
    this.load(Int32Array.of(place), 0, 1, this.now, false);
  }

  loadFormula(formula: number, time: number): void {
    const { start, bindings } = this.program.formulas;
    this.load(bindings, start[formula], start[formula + 1], time, false);
  }

  /** Until when something is followed that a firing disturbed at that time into the step. */
  horizon(disturbed: number): number {
    return Math.min(this.now + Math.max(this.now - disturbed, this.state.brevity), this.state.length);
  }

  private departureOf(place: number, time: number): number {
    const drift = this.drifts[place];
    const offset = this.offsets[place];
    return drift === 0 ? offset : offset + drift * relaxed(this.state.relaxation[place], time - this.since[place]);
  }

  private load(bindings: Int32Array, from: number, to: number, time: number, isBare: boolean): void {
    if (!this.inStep) return;
    const { values, layout } = this.program;
    const { start, slope, bend, span } = this.state;
    values[layout.time] = span[0] + time;
    for (let i = from; i < to; i++) {
      const index = bindings[i];
      if (!this.moves(index)) continue;
      const forecast = start[index] + time * (slope[index] + time * bend[index]);
      values[index] = isBare ? forecast : forecast + this.departureOf(index, time);
    }
  }
}
