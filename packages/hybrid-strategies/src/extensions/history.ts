import { POINTS, polynomialAt } from "./chebyshev.ts";

/** The last index of an ascending list whose entry is at most `time`, or 0. */
function lastUpTo(times: readonly number[], time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The past of one place. Its jumps cut it into eras, numbered from 0 for the time before the run. Within an era a
 * marking stays put, or follows polynomial pieces. A reader names its era, and so is never surprised by a jump.
 */
export class History {
  /** The end of the pieces so far. */
  end = 0;
  /** The number of the first era that is kept. */
  private firstEra = 0;
  private eraStarts: number[] = [];
  private eraMarkings: number[] = [];
  private pieceStarts: number[] = [];
  /** A piece keeps its width when a jump cuts it short. */
  private pieceWidths: number[] = [];
  private samples: number[] = [];
  /** Nothing before this time is kept. */
  private forgotten = -Infinity;

  /** How many eras and pieces it holds. */
  get size(): number {
    return this.eraStarts.length + this.pieceStarts.length;
  }

  get lastEra(): number {
    return this.firstEra + this.eraStarts.length - 1;
  }

  /** Begins a run, before which the place has always had this marking. */
  start(marking: number): void {
    [this.end, this.firstEra, this.forgotten] = [0, 0, -Infinity];
    [this.eraStarts, this.eraMarkings] = [[-Infinity], [marking]];
    [this.pieceStarts, this.pieceWidths, this.samples] = [[], [], []];
  }

  startOf(era: number): number {
    return era > this.lastEra ? Infinity : (this.eraStarts[era - this.firstEra] ?? -Infinity);
  }

  eraAt(time: number): number {
    return this.firstEra + lastUpTo(this.eraStarts, time);
  }

  remembers(time: number): boolean {
    return time >= this.forgotten;
  }

  jump(time: number, marking: number): void {
    const last = this.eraStarts.length - 1;
    if (this.eraStarts[last] === time) this.eraMarkings[last] = marking;
    else {
      this.eraStarts.push(time);
      this.eraMarkings.push(marking);
    }
    this.cut(time);
  }

  /** Gives up what the solver has computed ahead of this time. */
  cut(time: number): void {
    while (this.pieceStarts.length > 0 && this.pieceStarts[this.pieceStarts.length - 1] >= time) {
      this.pieceWidths.length = --this.pieceStarts.length;
      this.samples.length -= POINTS;
    }
    this.end = time;
  }

  append(from: number, to: number, samples: Float64Array, first: number): void {
    this.pieceStarts.push(from);
    this.pieceWidths.push(to - from);
    for (let i = 0; i < POINTS; i++) this.samples.push(samples[first + i]);
    this.end = to;
  }

  /** The marking at a time, or at the nearest that the era has. */
  at(time: number, era: number): number {
    const { pieceStarts } = this;
    const [from, until] = [this.startOf(era), this.startOf(era + 1)];
    const within = Math.min(time, until, this.end);
    let piece = lastUpTo(pieceStarts, within);
    if (pieceStarts[piece] >= until) piece--;
    if (!(within > from && pieceStarts[piece] >= from)) return this.eraMarkings[Math.max(era - this.firstEra, 0)];
    const part = (within - pieceStarts[piece]) / this.pieceWidths[piece];
    return polynomialAt(this.samples, piece * POINTS, Math.min(Math.max(part, 0), 1));
  }

  /** Drops what lies before a time, once that is half of all. */
  forget(time: number): void {
    const half = (times: readonly number[]): number => (times[(times.length >> 1) + 1] < time ? times.length >> 1 : 0);
    const [eras, pieces] = [half(this.eraStarts), half(this.pieceStarts)];
    if (eras + pieces === 0) return;
    this.forgotten = Math.max(this.forgotten, time);
    this.firstEra += eras;
    this.eraStarts.splice(0, eras);
    this.eraMarkings.splice(0, eras);
    this.pieceStarts.splice(0, pieces);
    this.pieceWidths.splice(0, pieces);
    this.samples.splice(0, pieces * POINTS);
  }
}
