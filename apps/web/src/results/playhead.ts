/** It trails the run by this many of the gaps between deliveries, so that it never runs dry. */
const GAPS_BEHIND = 2;
/** The least that it trails by, and the longest that it plays on after the run, in milliseconds. */
const LEAST_LAG = 400;
const RUN_OUT = 1000;

/** Plays the rows of a run evenly while it goes on, though they come in batches. Times are in milliseconds. */
export class Playhead {
  #position = 0;
  #last = 0;
  #speed = 0;
  #gap = 0;
  #deliveredAt: number;
  #movedAt: number;
  #isFinal = false;

  constructor(now: number) {
    this.#deliveredAt = this.#movedAt = now;
  }

  /** Whether it has played all that will come. */
  get done(): boolean {
    return this.#isFinal && this.#position >= this.#last;
  }

  /** The rows up to `last` are there; if `isFinal`, no more will come. */
  deliver(last: number, isFinal: boolean, now: number): void {
    this.rowAt(now);
    if (last > this.#last) [this.#gap, this.#deliveredAt] = [(this.#gap + now - this.#deliveredAt) / 2, now];
    [this.#last, this.#isFinal] = [last, isFinal];
    const backlog = last - this.#position;
    this.#speed = isFinal
      ? Math.max(this.#speed, backlog / RUN_OUT)
      : backlog / Math.max(LEAST_LAG, GAPS_BEHIND * this.#gap);
  }

  rowAt(now: number): number {
    this.#position = Math.min(this.#last, this.#position + this.#speed * (now - this.#movedAt));
    this.#movedAt = now;
    return Math.ceil(this.#position);
  }
}
