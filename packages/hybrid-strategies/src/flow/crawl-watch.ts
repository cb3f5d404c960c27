import type { OdeStepper } from "@hypetri/core";

/** The work between two looks, in steps of one equation: about a tenth of a second. A step has a fixed cost too. */
const WINDOW = 1e6;
const FIXED_COST = 20;
const FEWEST_STEPS = 500;
/** A run crawls when the rest of it would take this many times as long, and its pace is not picking up. */
const TOO_MANY_WINDOWS = 500;
const PICKING_UP = 1.2;
/** The first steps after a restart are the price of a firing or a crossing, and none of the solver's doing. */
const FREE_STEPS = 10;
/** More failed attempts for each step than a smooth solution causes. */
const MANY_FAILURES = 0.3;

/** How a run crawls. */
export interface Crawl {
  readonly cause: "no-convergence" | "rough" | "fast";
  readonly stepSize: number;
  readonly stepsLeft: number;
}

/** Notices when the solver's steps have all but stopped advancing a run. It counts work, and never reads a clock. */
export class CrawlWatch {
  private readonly window: number;
  private readonly end: number;
  private free = 0;
  private steps = 0;
  private from = 0;
  private lastProgress = 0;
  private rejected = 0;
  private diverged = 0;

  constructor(size: number, end: number) {
    this.window = Math.max(FEWEST_STEPS, WINDOW / (size + FIXED_COST));
    this.end = end;
  }

  /** Begins to watch a stepper that has just been started. */
  start({ time, counters }: OdeStepper): void {
    this.steps = this.lastProgress = 0;
    this.from = time;
    this.rejected = counters.rejectedSteps;
    this.diverged = counters.convergenceFailures || 0;
  }

  restarted(): void {
    this.free = FREE_STEPS;
  }

  stepped(stepper: OdeStepper): Crawl | undefined {
    if (this.free-- > 0 || ++this.steps + stepper.counters.rejectedSteps - this.rejected < this.window)
      return undefined;
    const { steps, rejected, diverged, lastProgress } = this;
    const progress = stepper.time - this.from;
    this.start(stepper);
    this.lastProgress = progress;
    const windowsLeft = (this.end - stepper.time) / progress;
    if (progress > PICKING_UP * lastProgress || windowsLeft < TOO_MANY_WINDOWS) return undefined;
    const many = MANY_FAILURES * steps;
    const cause =
      this.diverged - diverged > many ? "no-convergence" : this.rejected - rejected > many ? "rough" : "fast";
    return { cause, stepSize: progress / steps, stepsLeft: windowsLeft * steps };
  }
}
