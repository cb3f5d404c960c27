import { fault, ModelError, type SimulationTask, warning } from "@hypetri/core";
import { rounded } from "@hypetri/kernel";

/** The work between two looks at the pace, in units of a compiled firing: about a second, and more in a large net. */
const WINDOW = 3e7;
const WINDOW_PER_TRANSITION = 1000;
/** A run crawls when the rest would take so many windows, and is hopeless at so many, several times in a row. */
const CRAWLING = 500;
const HOPELESS = 10_000;
const CHANCES = 3;
const MOST_NAMES = 8;

const CAUSES = {
  firings: [
    (names: string) => `its work goes into the firings of ${names}`,
    "Lower their rates, make them continuous, or try an approximate method.",
  ],
  crossings: [
    (names: string) => `its work goes into the thresholds of ${names}, which are crossed back and forth`,
    "Give the switch two thresholds that lie apart, or a smooth rate such as a Hill function.",
  ],
  noise: [
    (names: string) => `its work goes into the noise of ${names}, which fades very quickly`,
    "Draw the fast transitions continuous, or switch off the option langevin.",
  ],
} as const;

export type Cause = keyof typeof CAUSES;

/** Notices a run that its jumps have all but stopped. It goes by work, never by the clock. */
export class Crawl {
  /** Since the last look. */
  work = 0;
  private readonly task: SimulationTask;
  private readonly window: number;
  private since = 0;
  private lastGain = 0;
  private hopeless = 0;
  private hasWarned = false;

  constructor(task: SimulationTask) {
    this.task = task;
    this.window = WINDOW + WINDOW_PER_TRANSITION * task.net.transitions.count;
  }

  /** Whether it is time for a `look`. Whatever brings that about is a fair sample of where the work goes. */
  get isDue(): boolean {
    return this.work > this.window;
  }

  start(time: number): void {
    this.since = time;
    this.work = this.lastGain = this.hopeless = 0;
  }

  look(time: number, cause: Cause, culprits: readonly string[]): void {
    const { times } = this.task;
    const [gain, end] = [time - this.since, times[times.length - 1]];
    const windows = (end - time) / gain;
    // Firings are what the net asks for, however many there are.
    const isHopeless = cause === "crossings" && windows > HOPELESS && gain < 1.5 * this.lastGain;
    this.hopeless = isHopeless ? this.hopeless + 1 : 0;
    [this.since, this.lastGain, this.work] = [time, gain, 0];
    // Time that stands quite still is the pile-up guard's.
    if (!(windows > CRAWLING && gain > 0)) return;
    const names = [...new Set(culprits)].map((name) => `"${name}"`);
    const [why, hint] = CAUSES[cause];
    const listed = names.slice(0, MOST_NAMES).join(", ") + (names.length > MOST_NAMES ? " and others" : "");
    const pace = `gaining about ${Number(gain.toPrecision(1))} for each second of work`;
    const message = `the run has all but stopped at time ${rounded(time)} of ${rounded(end)}, ${pace}: ${why(listed)}`;
    if (this.hopeless >= CHANCES) throw new ModelError(fault(message, { code: "run/crawl", hint }));
    if (!this.hasWarned) this.task.warn(warning(message, { code: "run/crawl", hint }));
    this.hasWarned = true;
  }
}
