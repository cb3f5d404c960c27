import type { Program } from "@hypetri/kernel";
import type { Integrator } from "./integrator.ts";
import type { Latches } from "./latches.ts";
import { locate } from "./locate.ts";

/** Five samples determine the dense output of the usual methods, which is of degree four. */
export const PARTS = 4;
/** Bounds the search near an edge when rounding, not curvature, is all that it sees. */
const MOST_PROBES = 400;

/** The largest second difference of the samples from `first` on: eight times what a curve strays between two of them. */
export function curvatureOf(samples: Float64Array, first: number): number {
  let curvature = 0;
  for (let i = first + 1; i < first + PARTS; i++)
    curvature = Math.max(curvature, Math.abs(samples[i - 1] - 2 * samples[i] + samples[i + 1]));
  return curvature;
}

export function sampleTime(from: number, to: number, part: number): number {
  return part === PARTS ? to : from + ((to - from) * part) / PARTS;
}

/** Finds the first time in a step at which a level leaves its range, even if it is back by the step's end. */
export class CrossingSearch {
  private readonly program: Program;
  private readonly latches: Latches;
  private readonly integrator: Integrator;
  /** The moving places that some level reads. */
  private readonly places: readonly number[];
  private readonly samples: Float64Array;
  /** Whether a level may have a kink of its own, which hides from its samples what lies before it. */
  private readonly hasKinkedLevels: boolean;
  /** The switch that the last search found to cross first. */
  private earliest = 0;
  private index = 0;
  private probes = 0;
  private direction = 0;

  constructor(program: Program, latches: Latches, integrator: Integrator) {
    this.program = program;
    this.latches = latches;
    this.integrator = integrator;
    this.places = [...new Set(program.switches.flatMap(({ places }) => places))];
    this.samples = new Float64Array((PARTS + 1) * program.switches.length);
    const firstKink = program.switches.findIndex(({ kind }) => kind === "kink");
    this.hasKinkedLevels = firstKink >= 0 && program.switches.findLastIndex(({ onMarking }) => !onMarking) > firstKink;
  }

  /** The time of the first crossing, or infinity. */
  scan(from: number, to: number): number {
    const { switches } = this.program;
    if (switches.length === 0 || to === from) return Infinity;
    let first = this.scanAll(from, to);
    if (first === Infinity) {
      for (let index = 0; index < switches.length; index++)
        this.latches.leaveEdge(index, this.samples[index * (PARTS + 1) + PARTS]);
      return first;
    }
    // Up to the first kink the levels around it are smooth, so they are searched again there.
    for (let kink = -1; this.hasKinkedLevels && this.earliest !== kink && first > from;) {
      kink = this.earliest;
      if (switches[kink].kind !== "kink") break;
      const earlier = this.scanAll(from, first);
      if (!(earlier < first)) break;
      first = earlier;
    }
    return first;
  }

  private scanAll(from: number, to: number): number {
    const { latches, samples, integrator } = this;
    const count = this.program.switches.length;
    const loadsAll = latches.surfaces.sliding.length > 0 || 3 * this.places.length > integrator.places.length;
    for (let part = 0; part <= PARTS; part++) {
      if (loadsAll) integrator.load(sampleTime(from, to, part));
      else integrator.loadSome(sampleTime(from, to, part), this.places);
      for (let index = 0; index < count; index++) samples[index * (PARTS + 1) + part] = latches.monitor(index);
    }
    let first = Infinity;
    for (let index = 0; index < count; index++) {
      const time = this.scanOne(index, from, to, first);
      if (time >= first) continue;
      first = time;
      this.earliest = index;
    }
    return first;
  }

  private scanOne(index: number, from: number, to: number, before: number): number {
    const { samples } = this;
    const first = index * (PARTS + 1);
    const curvature = curvatureOf(samples, first);
    this.index = index;
    this.probes = 0;
    this.latches.speeds[index] = (Math.abs(samples[first + PARTS] - samples[first]) + 16 * curvature) / (to - from);
    if (this.distance(samples[first]) < 0) return from;
    for (let part = 0; part < PARTS && sampleTime(from, to, part) < before; part++) {
      const start = sampleTime(from, to, part);
      const time = this.firstExit(
        start,
        samples[first + part],
        sampleTime(from, to, part + 1),
        samples[first + part + 1],
        curvature,
      );
      if (time < Infinity) return time;
    }
    return Infinity;
  }

  private distance(level: number): number {
    return Math.min(level - this.latches.low[this.index], this.latches.high[this.index] - level);
  }

  private levelAt(time: number): number {
    if (this.latches.slidesOn[this.index]) this.integrator.load(time);
    else this.integrator.loadSome(time, this.program.switches[this.index].places);
    return this.latches.monitor(this.index);
  }

  private readonly distanceAt = (time: number): number => this.towardsBound(this.levelAt(time));

  private towardsBound(level: number): number {
    return this.direction > 0 ? this.latches.high[this.index] - level : level - this.latches.low[this.index];
  }

  /** Halves an interval until the level is monotone on it, or too far from its bounds for its curvature to matter. */
  private firstExit(from: number, atFrom: number, to: number, atTo: number, curvature: number): number {
    const { latches, index } = this;
    const leaves = this.distance(atTo) < 0;
    const isNear = Math.min(this.distance(atFrom), this.distance(atTo)) < curvature;
    const middle = from + (to - from) / 2;
    if (
      isNear &&
      Math.abs(atTo - atFrom) < 2 * curvature &&
      this.probes++ < MOST_PROBES &&
      middle > from &&
      middle < to
    ) {
      const atMiddle = this.levelAt(middle);
      const finer = Math.max(curvature / 4, Math.abs(atFrom - 2 * atMiddle + atTo));
      const early = this.firstExit(from, atFrom, middle, atMiddle, finer);
      return early < Infinity ? early : this.firstExit(middle, atMiddle, to, atTo, finer);
    }
    if (!leaves) return Infinity;
    this.direction = atTo > latches.high[index] ? 1 : -1;
    return locate(
      this.distanceAt,
      from,
      this.towardsBound(atFrom),
      to,
      this.towardsBound(atTo),
      !latches.onEdge[index],
    );
  }
}
