import type { Integration } from "./integration.ts";
import type { Method } from "./method.ts";

/** Steps between two looks. The interval doubles while nothing is found. */
const FIRST_INTERVAL = 40;
const LONGEST_INTERVAL = 640;
/** On a suspicion so many steps in a row are looked at. One rough step may be a kink, but not this many of them. */
const CLOSE_LOOK = 24;
const ROUGH_STEPS = 3;
/** Rejections for each step that raise the suspicion: a coarse staircase in f leaves most steps smooth. */
const SUSPECT_REJECTIONS = 0.3;
/**
 * A sixth difference and two fourth ones over seven points, scaled so that independent errors give each the same size,
 * whereas a smooth function's fall with the order (Moré and Wild 2011).
 */
const SIXTH = [1, -6, 15, -20, 15, -6, 1].map((weight) => weight / 30.4);
const EARLY_FOURTH = [1, -4, 6, -4, 1, 0, 0].map((weight) => weight / 8.4);
const LATE_FOURTH = [...EARLY_FOURTH].reverse();
const SMOOTH_RATIO = 0.2;
/** Noise holds the steps back from this part of the tolerance on. A tolerance that gives way is set this far above. */
const LIMITING = 0.05;
const HEADROOM = 100;
/** The relative shift of the state that stands for its rounding. */
const SHIFT = 2 * Number.EPSILON;
/** With fewer steps than this left, noise costs too little to loosen anything for. */
const FEW_STEPS = 100;

/** Between 1 and 2 in size, and so irregular that no symmetry of a system cancels shifts by it. */
const irregular = (i: number): number => (i % 2 ? -1 : 1) * (1 + (((i + 1) * 0.6180339887) % 1));

/**
 * A slope that is a small difference of large terms, like 1 - exp(-x) at first, is mostly rounding. No step is short
 * enough to follow that to a tolerance taken from the component's own size. This measures the noise of the slopes along
 * a step, and raises the absolute tolerances that lie below it.
 */
export class RoundingWatch {
  private readonly run: Integration;
  private vectors: Float64Array[] | undefined;
  private interval = 0;
  private stepsUntilLook = 0;
  private looksLeft = 0;
  private rejections = 0;
  /** For each component, its rough steps during this close look. */
  private readonly roughSteps = new Map<number, number>();

  constructor(run: Integration) {
    this.run = run;
  }

  start(): void {
    this.stepsUntilLook = this.interval = FIRST_INTERVAL;
    this.looksLeft = this.rejections = 0;
  }

  /** Called after each step, with the time at which it began. */
  stepped(method: Method, from: number): void {
    this.rejections += this.run.rejections;
    if (this.looksLeft > 0) {
      this.looksLeft--;
      if (this.look(method, from)) this.stepsUntilLook = this.interval = FIRST_INTERVAL;
    } else if (--this.stepsUntilLook === 0) {
      this.roughSteps.clear();
      if (this.look(method, from) || this.rejections > SUSPECT_REJECTIONS * this.interval) this.looksLeft = CLOSE_LOOK;
      this.stepsUntilLook = this.interval = Math.min(2 * this.interval, LONGEST_INTERVAL);
      this.rejections = 0;
    }
  }

  /** Returns whether the last step was rough. */
  private look(method: Method, from: number): boolean {
    const { run, roughSteps } = this;
    const { size, time, state, rtol } = run;
    const { atol } = run.setup;
    const h = time - from;
    if (run.limit - run.origin - time < FEW_STEPS * h) return false;
    const vectors = (this.vectors ??= Array.from({ length: 6 }, () => run.vector()));
    const [point, slope, shifted, noise] = vectors;
    this.measureNoise(method, from, vectors);
    const limits = (i: number, error: number): boolean => error > LIMITING * (atol[i] + rtol * Math.abs(state[i]));
    const suspects: number[] = [];
    for (let i = 0; i < size; i++) if (limits(i, noise[i])) suspects.push(i);
    if (suspects.length === 0) return false;

    // A stiff component forgets its slope's noise within the step.
    point.set(state);
    for (const i of suspects) point[i] += noise[i] * irregular(i);
    run.derivative(time, point, shifted);
    let rough = false;
    for (const i of suspects) {
      const error = noise[i] / (1 + (h * Math.abs(shifted[i] - slope[i])) / noise[i]);
      if (!limits(i, error)) continue;
      const count = (roughSteps.get(i) ?? 0) + 1;
      roughSteps.set(i, count);
      if (count >= ROUGH_STEPS) atol[i] = Math.max(atol[i], HEADROOM * error);
      rough = true;
    }
    return rough;
  }

  /** Leaves in `noise` what the noise of each slope adds up to over the last step, and in `slope` f at its end. */
  private measureNoise(
    method: Method,
    from: number,
    [point, slope, shifted, noise, early, late]: Float64Array[],
  ): void {
    const { run } = this;
    const { size, time } = run;
    const h = time - from;
    for (const sum of [noise, early, late]) sum.fill(0);
    for (let k = 0; k < SIXTH.length; k++) {
      const at = from + (h * k) / (SIXTH.length - 1);
      method.interpolate(at, point);
      run.derivative(at, point, slope);
      for (let i = 0; i < size; i++) {
        noise[i] += SIXTH[k] * slope[i];
        early[i] += EARLY_FOURTH[k] * slope[i];
        late[i] += LATE_FOURTH[k] * slope[i];
      }
    }
    // With a slope like x - x₀, only steps so short that they round away the change of x may pass, and look smooth.
    for (let i = 0; i < size; i++) point[i] *= 1 + SHIFT * irregular(i);
    run.derivative(time, point, shifted);
    for (let i = 0; i < size; i++) {
      const sixth = Math.abs(noise[i]);
      const isRough = sixth > SMOOTH_RATIO * Math.max(Math.abs(early[i]), Math.abs(late[i]));
      noise[i] = h * Math.max(isRough ? sixth : 0, Math.abs(shifted[i] - slope[i]));
    }
  }
}
