import type { Tolerances } from "@hypetri/core";

const LEAST_RTOL = 1e-6;
/** The least absolute tolerance, as a part of the largest marking. */
const DEPTH = 1e-12;
/** The largest marking runs away when it grows by this factor in this part of the time since the last restart. */
const RUNAWAY = { growth: 1e3, part: 1e-4 };
const HUGE = 1e100;

/** The tolerances of a rough solve. It also spots a runaway, which would take a hundred solves' work to prove. */
export class Roughness implements Tolerances {
  readonly rtol: number;
  /** The time loop's own array, so that it takes no noise within these tolerances for a negative marking. */
  readonly atol: Float64Array;
  private readonly mayRaise: boolean;
  private restartedAt = 0;
  /** The largest marking when it had last grown by the factor, and that time. */
  private mark = 0;
  private markedAt = 0;

  constructor({ rtol, atol, negligible }: Tolerances) {
    this.rtol = Math.max(rtol, LEAST_RTOL);
    this.atol = atol;
    this.mayRaise = negligible !== undefined;
  }

  restart(time: number): void {
    this.restartedAt = this.markedAt = time;
    this.mark = 0;
  }

  /** Takes note of the markings before a step. Returns the equation of one that runs away, or -1. */
  follow(time: number, state: Float64Array): number {
    const { atol } = this;
    let top = 0;
    for (let i = 1; i < state.length; i++) if (Math.abs(state[i]) > Math.abs(state[top])) top = i;
    const largest = Math.abs(state[top]);
    if (this.mayRaise) for (let i = 0; i < atol.length; i++) if (atol[i] < DEPTH * largest) atol[i] = DEPTH * largest;
    if (!(largest > RUNAWAY.growth * this.mark)) return -1;
    if (largest > HUGE || time - this.markedAt < RUNAWAY.part * (time - this.restartedAt)) return top;
    [this.mark, this.markedAt] = [largest, time];
    return -1;
  }
}
