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
/** The sixth difference, scaled so that it gives the size of independent errors (Moré and Wild 2011). */
const DIFFERENCE = [1, -6, 15, -20, 15, -6, 1].map((weight) => weight / 30);
/** Noise holds the steps back from this part of the tolerance on. A tolerance that gives way is set this far above. */
const LIMITING = 0.05;
const HEADROOM = 100;
/** A component that stays within its absolute tolerance may spoil so many steps of a close look before that gives way. */
const SPOILT_STEPS = 8;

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
  private readonly spoiltSteps = new Map<number, number>();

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
      this.spoiltSteps.clear();
      this.look(method, from);
      if (this.roughSteps.size > 0 || this.rejections > SUSPECT_REJECTIONS * this.interval) this.looksLeft = CLOSE_LOOK;
      this.stepsUntilLook = this.interval = Math.min(2 * this.interval, LONGEST_INTERVAL);
      this.rejections = 0;
    }
  }

  /**
   * Called after each rejection. With a slope like x - x₀, only steps so short that they round away the change of x may
   * pass, and no accepted step shows any noise.
   */
  rejected(): void {
    const { run, spoiltSteps } = this;
    if (this.looksLeft === 0 || run.rejections > 0 || run.trouble !== "step-too-small") return;
    const { atol } = run.setup;
    const i = run.worstComponent();
    if (!(run.rtol * Math.abs(run.state[i]) <= atol[i])) return;
    const count = (spoiltSteps.get(i) ?? 0) + 1;
    spoiltSteps.set(i, count);
    if (count < SPOILT_STEPS) return;
    atol[i] *= HEADROOM;
    this.stepsUntilLook = this.interval = FIRST_INTERVAL;
  }

  /** Returns whether it raised a tolerance. */
  private look(method: Method, from: number): boolean {
    const { run, roughSteps } = this;
    const { size, time, state, rtol } = run;
    const { atol } = run.setup;
    const [point, slope, shifted, noise] = (this.vectors ??= [0, 1, 2, 3].map(() => run.vector()));
    const h = time - from;
    noise.fill(0);
    DIFFERENCE.forEach((weight, k) => {
      const at = from + (h * k) / (DIFFERENCE.length - 1);
      method.interpolate(at, point);
      run.derivative(at, point, slope);
      for (let i = 0; i < size; i++) noise[i] += h * weight * slope[i];
    });
    const limits = (i: number, error: number): boolean => error > LIMITING * (atol[i] + rtol * Math.abs(state[i]));
    const suspects: number[] = [];
    for (let i = 0; i < size; i++) if (limits(i, (noise[i] = Math.abs(noise[i])))) suspects.push(i);
    if (suspects.length === 0) return false;

    // A stiff component forgets its slope's noise within the step.
    for (const i of suspects) point[i] += noise[i];
    run.derivative(time, point, shifted);
    let raised = false;
    for (const i of suspects) {
      const error = noise[i] / (1 + (h * Math.abs(shifted[i] - slope[i])) / noise[i]);
      if (!limits(i, error)) continue;
      const count = (roughSteps.get(i) ?? 0) + 1;
      roughSteps.set(i, count);
      if (count < ROUGH_STEPS) continue;
      atol[i] = Math.max(atol[i], HEADROOM * error);
      raised = true;
    }
    return raised;
  }
}
