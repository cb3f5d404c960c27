import { type Counters, type SimulationTask, UsageError } from "@hypetri/core";
import { compile, Latch, type Program } from "@hypetri/kernel";
import { compiledClock } from "./clocks/compiled-clock.ts";
import { hasStochastic } from "./clocks/coupling.ts";
import type { RunObserver } from "./engine/observer.ts";
import { SLICE } from "./engine/simulator.ts";
import { Trajectory } from "./engine/trajectory.ts";
import { Attempts } from "./flow/attempts.ts";
import { LaneStepper } from "./lanes/lane-stepper.ts";
import { laneBytes } from "./lanes/lanes.ts";
import type { TangentStepper } from "./lanes/tangent-stepper.ts";

export { EFFECTS } from "./lanes/tangent-stepper.ts";
export type { RunObserver, TangentStepper };

/** Directions that need more memory than this get no compiled steps. */
const MOST_LANE_BYTES = 2 ** 29;
/** The memory that is left for whatever else is compiled later. */
const RESERVE = 2 ** 22;

/** How many of the program's values, from a switch's `latch` on, hold its state. */
export const LATCH_SIZE: number = Latch.SIZE;

/** A level that the flows on both sides hold on its edge. */
export interface SlidingLevel {
  /** The program's switches that lie on it. */
  readonly switches: readonly number[];
  /** The program's values that hold the share of the flows above the edge. */
  readonly fractions: readonly number[];
  /** Whether its flows reach it with a lag, so that it truly swings about the edge. */
  readonly chatters: boolean;
}

/**
 * The time loop for a net without stochastic transitions, with an observer that hears of every jump. Together with a
 * `solver` in the task that integrates more equations, it lets other quantities be carried along a run.
 */
export class ObservedRuns<Observer extends RunObserver> {
  readonly program: Program;
  /** The place of each equation that the solver is given. */
  readonly places: Int32Array;
  readonly observer: Observer;
  readonly #trajectory: Trajectory;
  readonly #attempts: Attempts;

  /** It keeps room for one `tangentStepper` with so many directions. */
  constructor(task: SimulationTask, observe: (runs: ObservedRuns<Observer>) => Observer, directions = 0) {
    const { places, valuation } = task.net;
    const bytes = laneBytes(places.count, 2 * places.count + valuation.parameters.length, directions);
    this.program = compile(task.net, { ...task, spare: bytes <= MOST_LANE_BYTES ? bytes : 0 });
    if (hasStochastic(this.program)) {
      throw new UsageError("this net has stochastic transitions", 'The method "continuous" makes ODEs of them.');
    }
    const unreduced = { ...task, options: { ...task.options, reduceOdes: false } };
    this.#trajectory = new Trajectory(this.program, unreduced, compiledClock());
    this.#attempts = new Attempts(unreduced, this.#trajectory);
    this.places = this.#trajectory.flow.integrator.places;
    this.observer = this.#trajectory.firer.observer = observe(this);
  }

  /** Whether the program's values hold the state, and the solver has yet to start anew from them. */
  get interrupted(): boolean {
    return this.#trajectory.flow.interrupted;
  }

  /** Whether `valuation` can go to the program. Its code relies on the signs of the parameters. */
  accepts({ parameters }: SimulationTask["net"]["valuation"]): boolean {
    return this.program.layout.accepts(parameters);
  }

  /** The places' slopes at the program's current values. They lie in those values, where the switches read them. */
  slopes(): Float64Array {
    return this.#trajectory.flow.integrator.slopes();
  }

  /** The levels that slide, and the empty places that nothing flows into. Their fractions are renewed. */
  sliding(): SlidingLevel[] {
    const { surfaces, slidesOn } = this.#trajectory.flow.latches;
    if (surfaces.sliding.length > 0) surfaces.solve();
    const empty = this.program.switches.flatMap(({ kind, latch }, index) =>
      kind === "wall" && !slidesOn[index] && this.program.values[latch + Latch.ABOVE] === 0
        ? { switches: [index], fractions: [latch + Latch.ABOVE], chatters: false }
        : [],
    );
    const sliding = surfaces.sliding.map(({ members, layer }) => ({
      switches: members,
      fractions: members.flatMap((member) => {
        const { latch } = this.program.switches[member];
        return [latch + Latch.AT_LEAST, latch + Latch.ABOVE];
      }),
      chatters: layer !== undefined,
    }));
    return [...sliding, ...empty];
  }

  /** The program's values that one of its formulas reads. */
  readBy(formula: number): Int32Array {
    const { start, bindings } = this.program.formulas;
    return bindings.subarray(start[formula], start[formula + 1]);
  }

  /** Whether a switch's level is on its edge, to rounding. */
  isOnEdge(index: number): boolean {
    return this.#trajectory.flow.latches.onEdge[index] === 1;
  }

  /** Compiles steps for the markings and these `Tangents.directions` of the program, if there is room for them. */
  tangentStepper(directions: readonly Float64Array[]): TangentStepper | undefined {
    const { program, places } = this;
    const fits = laneBytes(places.length, program.layout.size, directions.length) < program.memory.room - RESERVE;
    return fits ? new LaneStepper(program, places, directions) : undefined;
  }

  /** Begins run 0 of a seed, for rows that end no later than the task's. */
  start(seed: number, times: Float64Array, table: Float64Array): void {
    if (times !== this.#trajectory.task.times) this.#trajectory.setTimes(times);
    this.#attempts.start(seed, 0, table);
  }

  /** Does a few milliseconds of work and returns whether the run is over. */
  advance(): boolean {
    return this.#attempts.advance(SLICE);
  }

  /** The work of all runs so far. */
  counters(): Counters {
    return this.#trajectory.counters();
  }
}
