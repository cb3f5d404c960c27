import { type SimulationTask, TransitionCode } from "@hypetri/core";
import { type Program, slotsOf, transitionsWhere, ValueFlag } from "@hypetri/kernel";
import { CrossingSearch } from "./crossing-search.ts";
import { Integrator } from "./integrator.ts";
import { Latches, valuesInLevels } from "./latches.ts";
import { Negatives } from "./negatives.ts";
import { TimeWindows } from "./time-windows.ts";

/** For each of the program's values, whether the equations or the switches depend on it. */
export function valuesInFlow(program: Program): Uint8Array {
  const { templates, template, start, bindings } = program.transitions;
  const marks = valuesInLevels(program);
  const slots = templates.map(({ rate, effects }) =>
    effects.length > 0 ? slotsOf([rate, ...effects.map(({ change }) => change)]) : [],
  );
  for (const transition of transitionsWhere(program, ({ kind }) => kind === TransitionCode.continuous)) {
    for (const slot of slots[template[transition]]) marks[bindings[start[transition] + slot]] = 1;
  }
  for (const place of program.layout.placesWith(ValueFlag.MOVING)) marks[place] = 1;
  return marks;
}

/** The continuous part of a run: it moves in steps, each valid up to the first crossing of a threshold in it. */
export class Flow {
  readonly integrator: Integrator;
  readonly latches: Latches;
  readonly windows: TimeWindows;
  readonly negatives: Negatives;
  /** For each of the program's values, whether a change of it interrupts the solver. */
  readonly depends: Uint8Array;
  /** Set while the program's values, not the solver, hold the state. */
  interrupted = true;
  /** How far the last step holds, and whether a crossing ends it there. */
  validUntil = 0;
  endsInCrossing = false;
  private readonly program: Program;
  private readonly search: CrossingSearch;

  constructor(program: Program, task: SimulationTask, hazard: boolean, changed: (index: number) => void) {
    this.program = program;
    this.latches = new Latches(program, task.rtol, changed);
    this.integrator = new Integrator(program, task, this.latches.surfaces, hazard);
    this.search = new CrossingSearch(program, this.latches, this.integrator);
    this.windows = new TimeWindows(program, task.times[task.times.length - 1], (place) =>
      this.latches.surfaces.inflowOf(place),
    );
    this.depends = valuesInFlow(program);
    this.negatives = new Negatives(program, task, this.integrator);
  }

  /** Begins a run from the program's current values. */
  start(): void {
    this.integrator.start();
    this.negatives.start();
    this.windows.start();
    this.latches.start();
    this.interrupted = true;
  }

  /** Takes note of a jump in one of the program's values. */
  changed(index: number): void {
    this.windows.changed(index);
    if (!this.depends[index]) return;
    this.interrupted = true;
    if (this.latches.reads[index]) this.latches.stale = true;
  }

  /** Whether a jump in a place changes a time window, or the height of a threshold whose level reads `inLevels`. */
  shapesLimits(place: number, inLevels: Uint8Array): boolean {
    const { windows, depends } = this;
    if (windows.followsPlaces && depends[place]) return true;
    return (
      windows.reads.has(place) || (inLevels[place] !== 0 && !(this.program.layout.placeFlags[place] & ValueFlag.MOVING))
    );
  }

  restart(hazard: number): void {
    this.integrator.restart(hazard);
    this.validUntil = this.integrator.time;
    this.interrupted = this.endsInCrossing = false;
  }

  step(limit: number): void {
    const { integrator } = this;
    const from = integrator.time;
    if (this.windows.followsPlaces) integrator.loadEnd();
    else this.program.time = from;
    integrator.step(this.windows.limit(limit));
    const crossing = Math.min(this.search.scan(from, integrator.time), this.negatives.firstEmptying(from));
    this.endsInCrossing = crossing < Infinity;
    this.validUntil = Math.min(crossing, integrator.time);
  }
}
