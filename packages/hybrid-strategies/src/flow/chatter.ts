/** A level chatters after so many crossings in a row between which it hardly moved. */
const CROSSINGS = 6;
/** One that answers its own switch with a lag is given longer, since such swings often die down by themselves. */
const LAGGED_CROSSINGS = 40;
/** Swings below this part of a level's size are averaged, even when the tolerance is tighter: there would be millions. */
const LEAST_TOLERANCE = 1e-5;
/** Swings that gain more than this in a period are on their way to being seen. */
const GROWTH = 1.001;
/** A layer is this many of its swings wide, at least, or they would go on within it. */
const LAYER_WIDTH = 2;
/** The lead of a layer, in radians of its own oscillation. It damps that; more would upset a long chain of lags. */
const LEAD = 0.7;

/**
 * A boundary layer (Slotine and Sastry 1983) stands in for a switch whose flows reach its level only through other
 * places. Within it the flows above the edge have the share `duty + (level + lead * slope) / width`.
 */
export interface Layer {
  readonly duty: number;
  readonly width: number;
  readonly lead: number;
}

/** What a level has done between its last crossings. */
interface Swings {
  time: number;
  /** How long it last stayed below its edge, and above. */
  readonly stays: [number, number];
  /** A bound on how far it went meanwhile. */
  readonly reaches: [number, number];
  slope: number;
  /** The size of a swing that would matter. */
  allowed: number;
  /** Small swings in a row, since the last attempt at a corner and in all. */
  count: number;
  streak: number;
  grows: boolean;
}

/** Notices levels that swing about their thresholds by too little to matter. */
export class Chatter {
  private readonly tolerance: number;
  private readonly swings = new Map<number, Swings>();
  /** Crossings since this time belong to the chatter that has been noticed. */
  private since = Infinity;

  constructor(rtol: number) {
    this.tolerance = Math.max(rtol, LEAST_TOLERANCE);
  }

  start(): void {
    this.swings.clear();
    this.since = Infinity;
  }

  /** `slope` is the level's, in the direction of the crossing, and `scale` the size of its summands. */
  crossed(index: number, time: number, direction: number, slope: number, scale: number): void {
    let own = this.swings.get(index);
    if (!own) {
      own = { time: -Infinity, stays: [0, 0], reaches: [0, 0], slope, allowed: 0, count: 0, streak: 0, grows: true };
      this.swings.set(index, own);
    }
    const [side, interval] = [direction > 0 ? 0 : 1, time - own.time];
    const reach = slope * interval;
    own.allowed = this.tolerance * scale;
    own.grows = reach > GROWTH * own.reaches[side];
    own.count = reach <= own.allowed ? own.count + 1 : 0;
    own.streak = reach <= own.allowed ? own.streak + 1 : 0;
    own.stays[side] = interval;
    own.reaches[side] = reach;
    own.time = time;
    own.slope = slope;
    if (own.count >= CROSSINGS) this.since = time - CROSSINGS * interval;
  }

  /** The switches that chatter, once. */
  take(): number[] | undefined {
    if (this.since === Infinity) return undefined;
    const chattering = [...this.swings].filter(([, { count, time }]) => count > 0 && time >= this.since);
    for (const [, own] of chattering) own.count = 0;
    this.since = Infinity;
    return chattering.map(([index]) => index).sort((a, b) => a - b);
  }

  /** A layer for a switch that has chattered for long, once. */
  takeLayer(index: number): Layer | undefined {
    const own = this.swings.get(index);
    if (!own || own.streak < LAGGED_CROSSINGS || own.grows) return undefined;
    const [below, above] = own.stays;
    const width = LAYER_WIDTH * own.allowed;
    // The switch changes the level's acceleration by this much.
    const pull = 2 * own.slope * (1 / below + 1 / above);
    if (!(pull > 0 && pull < Infinity)) return undefined;
    own.streak = 0;
    return { duty: above / (below + above), width, lead: LEAD * Math.sqrt(width / pull) };
  }
}
