import { type SimulationTask, warning } from "@hypetri/core";
import { rounded } from "@hypetri/kernel";

/** The pace is looked at after so many steps, and is a crawl when the rest would take so many. */
const WINDOW = 20_000;
const CRAWLING = 1e8;

/** Says so, once, when the steps have become too short for the run to end. */
export class Pace {
  private readonly task: SimulationTask;
  private culprit: (() => string) | undefined;
  private since = 0;
  private steps = 0;

  constructor(task: SimulationTask, culprit: () => string) {
    this.task = task;
    this.culprit = culprit;
  }

  start(): void {
    this.since = this.steps = 0;
  }

  step(time: number): void {
    if (++this.steps < WINDOW) return;
    const { times } = this.task;
    const [end, length] = [times[times.length - 1], (time - this.since) / this.steps];
    [this.since, this.steps] = [time, 0];
    if (!this.culprit || (end - time) / length < CRAWLING) return;
    const cause = `${this.culprit()} and its like change so quickly that a step is about ${Number(length.toPrecision(1))} long`;
    const hint = "Loosen rtol, or try the method exact.";
    this.task.warn(
      warning(`the run has all but stopped at time ${rounded(time)} of ${rounded(end)}: ${cause}`, {
        code: "run/crawl",
        hint,
      }),
    );
    this.culprit = undefined;
  }
}
