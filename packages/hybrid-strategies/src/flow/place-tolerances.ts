import type { SimulationTask, Tolerances } from "@hypetri/core";
import type { FlowEquations, Program } from "@hypetri/kernel";
import { catalystsOf } from "./catalysts.ts";

/** The part of its peak down to which a place is followed, and a catalyst, which may recover from there. */
const DEPTH = 1e-20;
const CATALYST_DEPTH = 1e-80;
/** The part of its peak within which a marking counts as 0. */
const NEGLIGIBLE = 1e-10;
/** A place that starts empty is followed from this marking on, or from `DEPTH` of the net's largest if that is less. */
const LEAST = 1e-30;
/** In a net of so many places the long chains make that costly, and `DEPTH` of the smallest marking has to do. */
const LARGE_NET = 256;
/** So many instances make a grid, across which a front would be costly to follow into its vanishing tail. */
const SMALLEST_GRID = 64;

/** The factor on `rtol` when a run is repeated, and the least `rtol` that this leads to. */
const TIGHTER = 1e-4;
const TIGHTEST = 1e-11;

/** The task's tolerances; tighter ones; or its `atol` as it stands, for a net whose smallest markings are mere noise. */
export type Strictness = "usual" | "tight" | "fixed";

/** The equations of one large coloured place. Its tail starts empty, or nearly, and goes by the others' size. */
interface Grid {
  readonly first: number;
  readonly end: number;
  /** The tolerance that the tail was last given. */
  atol: number;
}

/**
 * The tolerances of a run's equations: the moving places, then the hazard if there is one. Unless the user gave an
 * absolute tolerance, each place's follows the largest size that the place has had, so that units do not matter.
 */
export class PlaceTolerances implements Tolerances {
  readonly atol: Float64Array;
  /** For each equation, the size within which it counts as 0. */
  readonly negligible: Float64Array;
  /** For each place, its largest size so far. */
  readonly peaks: Float64Array;
  strictness: Strictness = "usual";
  /** Counts the changes of `negligible`. */
  version = 0;
  /** The tolerance of a place that has yet to show its size. */
  private least = 0;
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly places: Int32Array;
  /** Marks the places in the tail of a grid. */
  private readonly shares: Uint8Array;
  private readonly catalysts: Uint8Array;
  private readonly loosest: Float64Array;
  /** For each place, the size at which its tolerances are set anew. */
  private readonly outgrown: Float64Array;
  private readonly grids: Grid[] = [];

  constructor(program: Program, task: SimulationTask, equations: FlowEquations) {
    const { places, size } = equations;
    this.program = program;
    this.task = task;
    this.places = places;
    this.shares = new Uint8Array(places.length);
    this.catalysts = catalystsOf(program, equations);
    [this.atol, this.negligible] = [new Float64Array(size), new Float64Array(size)];
    [this.peaks, this.loosest, this.outgrown] = [0, 1, 2].map(() => new Float64Array(places.length));
    for (const { first, count } of program.net.placeFamilies) {
      if (count < SMALLEST_GRID) continue;
      const end = places.findLastIndex((place) => place < first + count) + 1;
      this.grids.push({ first: places.findIndex((place) => place >= first), end, atol: 0 });
    }
  }

  get rtol(): number {
    const { rtol } = this.task;
    return this.strictness === "tight" ? Math.min(rtol, Math.max(TIGHTER * rtol, TIGHTEST)) : rtol;
  }

  /** Whether the absolute tolerances follow the places. */
  get automatic(): boolean {
    return this.strictness === "usual" ? this.task.automaticAtol === true : this.strictness === "tight";
  }

  /** Begins a run from the program's current values. */
  start(): void {
    const { places, atol, negligible, peaks, loosest } = this;
    const { values, valuation } = this.program;
    let largest = 0;
    let smallest = Infinity;
    for (let i = 0; i < places.length; i++) {
      loosest[i] = this.task.atol * (Math.abs(valuation.toleranceScale?.[places[i]] ?? 1) || 1);
      peaks[i] = Math.abs(values[places[i]]);
      largest = Math.max(largest, peaks[i]);
      if (peaks[i] > 0) smallest = Math.min(smallest, peaks[i]);
    }
    const { automatic } = this;
    let least = Math.min(LEAST, DEPTH * largest || LEAST);
    if (places.length >= LARGE_NET && largest > 0) least = Math.max(least, DEPTH * smallest);
    this.least = least;
    for (let i = 0; i < places.length; i++) {
      atol[i] = negligible[i] = automatic ? Math.min(NEGLIGIBLE * peaks[i] || least, least, loosest[i]) : loosest[i];
      this.outgrown[i] = automatic ? 0 : Infinity;
    }
    // An error in the hazard is a relative error in a probability.
    if (atol.length > places.length) atol[places.length] = negligible[places.length] = this.rtol;
    for (const grid of this.grids) {
      const faint = DEPTH * this.peakOf(grid);
      for (let i = grid.first; i < grid.end; i++) this.shares[i] = Number(peaks[i] <= faint);
      grid.atol = 0;
    }
    this.version++;
    this.follow(peaks);
  }

  /** Takes note of the places' markings. */
  follow(markings: Float64Array): void {
    const { atol, peaks, outgrown, version } = this;
    for (let i = 0; i < peaks.length; i++) {
      const size = Math.abs(markings[i]);
      if (size > peaks[i]) peaks[i] = size;
      if (size <= outgrown[i]) continue;
      outgrown[i] = 2 * size;
      const depth = this.catalysts[i] || this.strictness === "tight" ? CATALYST_DEPTH : DEPTH;
      // Unless the solver has had to raise it, the first tolerance is dropped once the place is well clear of it.
      if (atol[i] <= this.least && !this.shares[i] && NEGLIGIBLE * size >= atol[i]) atol[i] = 0;
      this.raise(i, depth * size, NEGLIGIBLE * size);
    }
    if (this.version !== version) for (const grid of this.grids) this.share(grid);
  }

  private share(grid: Grid): void {
    const atol = NEGLIGIBLE * this.peakOf(grid);
    if (!(atol > 2 * grid.atol)) return;
    grid.atol = atol;
    for (let i = grid.first; i < grid.end; i++) if (this.shares[i]) this.raise(i, atol, atol);
  }

  private peakOf({ first, end }: Grid): number {
    let peak = 0;
    for (let i = first; i < end; i++) if (this.peaks[i] > peak) peak = this.peaks[i];
    return peak;
  }

  private raise(i: number, atol: number, negligible: number): void {
    this.atol[i] = Math.max(this.atol[i], Math.min(atol, this.loosest[i]));
    this.negligible[i] = Math.max(this.negligible[i], Math.min(negligible, this.loosest[i]));
    this.version++;
  }
}
