import type { Integration } from "./integration.ts";

/** Attempts at a step between two looks. */
const INTERVAL = 50;
/** A component holds the steps back when its error is this part of its tolerance. */
const LIMITING = 0.02;
/** The relative shift of the state that stands for its rounding, with room for a method's large coefficients. */
const SHIFT = 32 * Number.EPSILON;
/** A tolerance that gives way is set this far above the error. */
const HEADROOM = 100;

/**
 * A slope that is a small difference of large terms is mostly rounding, and no step is short enough to follow that to a
 * tolerance taken from the component's own size. This notices such components, and raises their absolute tolerances.
 */
export class RoundingWatch {
  private readonly run: Integration;
  private vectors: Float64Array[] | undefined;
  private attempts = 0;

  constructor(run: Integration) {
    this.run = run;
  }

  start(): void {
    this.attempts = 0;
  }

  /** Called after each attempt, whose errors the integration still holds. */
  attempted(h: number): void {
    if (++this.attempts % INTERVAL === 0) this.review(h);
  }

  private review(h: number): void {
    const { run } = this;
    const { size, time, state, error, rtol } = run;
    const { atol } = run.setup;
    const limits = (i: number): boolean => Math.abs(error[i]) > LIMITING * (atol[i] + rtol * Math.abs(state[i]));
    const [point, slope, shifted, noise] = (this.vectors ??= [0, 1, 2, 3].map(() => run.vector()));
    run.derivative(time, state, slope);
    // Irregular shifts, so that no symmetry of the system cancels them.
    for (let i = 0; i < size; i++) point[i] = state[i] * (1 + SHIFT * (2 * (((i + 1) * 0.6180339887) % 1) - 1));
    run.derivative(time, point, shifted);
    let found = false;
    for (let i = 0; i < size; i++) {
      noise[i] = h * Math.abs(shifted[i] - slope[i]);
      const suspect = limits(i) && Math.abs(error[i]) <= noise[i];
      point[i] = suspect ? state[i] + error[i] : state[i];
      found ||= suspect;
    }
    if (!found) return;
    // A stiff component forgets its slope's noise within the step.
    run.derivative(time, point, shifted);
    for (let i = 0; i < size; i++) {
      const damped = Math.abs(error[i]) + h * Math.abs(shifted[i] - slope[i]);
      if (point[i] !== state[i] && damped <= noise[i]) atol[i] = Math.max(atol[i], HEADROOM * Math.abs(error[i]));
    }
  }
}
