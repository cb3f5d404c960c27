import type { OdeSystem, SparseJacobian } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import type { Block } from "./block.ts";
import type { Dependents } from "./dependents.ts";
import type { Pools } from "./pools.ts";

/**
 * An index-1 system as ordinary differential equations, so that any solver can take it: the dependent places are solved
 * for wherever the slopes are asked for. The carried state has 0 in their stead, and a pool in place of each marking
 * that follows the pivots of fast transitions.
 */
export class ReducedSystem {
  /** The block that has failed since this was last cleared. */
  failed: Block | undefined;
  /** For each of the program's places, its component or -1. */
  readonly componentOf: Int32Array;
  private readonly program: Program;
  private readonly dependents: Dependents;
  readonly pools: readonly Pools[];
  private readonly places: Int32Array;
  /** The components that the solver does not carry. */
  private readonly dropped: readonly number[];
  /** The places whose last values are the guesses of the next solution. */
  private readonly isGuess: Uint8Array;
  private carried: Float64Array = new Float64Array(0);

  constructor(program: Program, dependents: Dependents, places: Int32Array, dropped: readonly number[]) {
    this.program = program;
    this.dependents = dependents;
    this.pools = dependents.blocks.flatMap(({ parts }) => parts.pools);
    this.places = places;
    this.componentOf = new Int32Array(program.net.places.count).fill(-1);
    places.forEach((place, component) => (this.componentOf[place] = component));
    this.dropped = dropped.map((place) => this.componentOf[place]).filter((component) => component >= 0);
    this.isGuess = new Uint8Array(places.length);
    for (const component of this.dropped) this.isGuess[component] = 1;
    for (const place of this.pools.flatMap((pool) => pool.places)) this.isGuess[this.componentOf[place]] = 1;
  }

  /** Whether a component is other than what the solver carries. */
  depends(component: number): boolean {
    return this.isGuess[component] === 1;
  }

  /** Turns markings into the carried state, or their slopes into its slope. */
  reduce(vector: Float64Array): void {
    const { componentOf } = this;
    for (const component of this.dropped) vector[component] = 0;
    for (const { directions } of this.pools) {
      for (const { pivot, followers } of directions)
        for (const [place, factor] of followers) vector[componentOf[place]] -= factor * vector[componentOf[pivot]];
    }
  }

  /** Like `reduce`, for slopes at the program's values. What is left of the fast flows is rounding, and is taken out. */
  reduceSlopes(slopes: Float64Array): void {
    for (const { transitions, changes } of this.pools) {
      transitions.forEach((transition, i) => {
        const rate = this.program.rate(transition);
        for (const [place, change] of changes[i]) slopes[this.componentOf[place]] -= change * rate;
      });
    }
    this.reduce(slopes);
  }

  /** Computes all markings from the carried state. `full` comes with guesses, which stay when this returns false. */
  complete(time: number, carried: Float64Array, full: Float64Array): boolean {
    const { program, places, isGuess } = this;
    const { values } = program;
    this.carried = carried;
    program.time = time;
    for (let i = 0; i < places.length; i++) values[places[i]] = isGuess[i] ? full[i] : carried[i];
    const failed = this.dependents.follow(this.carriedAt);
    if (failed) this.failed = failed;
    else {
      for (let i = 0; i < places.length; i++) full[i] = values[places[i]];
      for (let i = places.length; i < full.length; i++) full[i] = carried[i];
    }
    return !failed;
  }

  /** What the solver is given for the engine's `system`. `full` holds the guesses from one evaluation to the next. */
  over(system: OdeSystem, full: Float64Array, readsOwnStep: () => boolean): OdeSystem {
    const derivative: OdeSystem["derivative"] = (time, carried, slope) => {
      if (!this.complete(time, carried, full)) return void slope.fill(NaN);
      system.derivative(time, full, slope);
      this.reduceSlopes(slope);
    };
    // A delayed place is a given function of the time, so the net's own Jacobian holds. A solved one is not.
    if (!system.jacobian || this.dependents.blocks.length > 0) return { size: system.size, derivative };
    const jacobian = (): SparseJacobian => {
      const whole = system.jacobian?.() as SparseJacobian;
      const { rowStart, column } = whole;
      return {
        rowStart,
        column,
        get approximate() {
          return whole.approximate === true || readsOwnStep();
        },
        evaluate: (time, carried, entries) => {
          this.complete(time, carried, full);
          whole.evaluate(time, full, entries);
          for (const row of this.dropped) entries.fill(0, rowStart[row], rowStart[row + 1]);
          for (let i = 0; i < column.length; i++) if (this.isGuess[column[i]]) entries[i] = 0;
        },
      };
    };
    return { size: system.size, derivative, jacobian };
  }

  private readonly carriedAt = (place: number): number => {
    const component = this.componentOf[place];
    return component < 0 ? this.program.values[place] : this.carried[component];
  };
}
