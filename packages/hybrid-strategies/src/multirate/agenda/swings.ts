/** A level chatters after so many small swings in a row. A swing is small up to so many bands, or this part of a step. */
const CHATTERING = 4;
const SMALL = 8;
const BRIEF = 1e-3;
/** The band is this part of the tolerance. A level without a size has none, and waits for this part of a step instead. */
const BAND = 0.1;
const DWELL = 1 / 16;

/**
 * Notices levels that circle their edges in swings too small to matter. Such a level then has to pass its edge by a
 * little before it counts as crossed, which bounds the number of crossings and keeps the averages.
 */
export class Swings {
  readonly bands: Float64Array;
  private readonly tolerance: number;
  private readonly counts: Uint8Array;
  private readonly lastTimes: Float64Array;
  private readonly quietUntil: Float64Array;

  constructor(switches: number, tolerance: number) {
    this.tolerance = tolerance;
    this.counts = new Uint8Array(switches);
    [this.bands, this.lastTimes, this.quietUntil] = [0, 1, 2].map(() => new Float64Array(switches));
  }

  /** A level that has jumped starts afresh. */
  forget(index: number): void {
    this.counts[index] = this.bands[index] = this.quietUntil[index] = 0;
    this.lastTimes[index] = -Infinity;
  }

  /** The earliest time at which a switch may change again. */
  earliest(index: number): number {
    return this.quietUntil[index];
  }

  /** Whether a crossing at this time may be part of chatter, so that its speed and size are worth finding. */
  follows(index: number): boolean {
    return this.lastTimes[index] > -Infinity;
  }

  crossed(index: number, time: number, step: number, speed: number, size: number): void {
    const interval = time - this.lastTimes[index];
    const band = BAND * this.tolerance * size;
    const isBrief = Math.abs(interval) <= BRIEF * step;
    const isSmall = speed * interval <= SMALL * band || (isBrief && !(speed * band > 0));
    const count = (this.counts[index] = isSmall ? Math.min(this.counts[index] + 1, CHATTERING) : 0);
    this.lastTimes[index] = time;
    this.bands[index] = count === CHATTERING ? band : 0;
    const isStuck = count === CHATTERING && isBrief && !(speed * band > 0 && interval > 0);
    this.quietUntil[index] = isStuck ? time + DWELL * step : 0;
  }
}
