import { Latch, type Program, type Switch } from "@hypetri/kernel";
import { INSTANT_ROUNDING } from "@hypetri/ssa";
import { Chatter } from "./chatter.ts";
import { type Surface, Surfaces } from "./surfaces.ts";

/** A level that a jump leaves this near an edge, relative to its summands, is on it. */
const ON_EDGE = 1e-12;
/** But not when that is more than this part of a token, as long as doubles tell tokens apart. */
const PART_OF_A_TOKEN = 1e-3;
/** The rounding error of a level, relative to its summands. */
const ROUNDING = 4 * Number.EPSILON;
/** A level that is further than this beyond its range has leapt, as at a pole, rather than crossed. */
const LEAP = 1e-6;

/** For each of a program's values, whether the level of one of these switches reads it. */
export function valuesInLevels(program: Program, switches: readonly Switch[] = program.switches): Uint8Array {
  const { start, bindings } = program.formulas;
  const marks = new Uint8Array(program.layout.size);
  for (const { level } of switches) for (let i = start[level]; i < start[level + 1]; i++) marks[bindings[i]] = 1;
  return marks;
}

/**
 * The state of a program's switches: the side that each level is on, and the range in which that stays true. The range
 * of a level that sits on an edge reaches a little beyond it, so that rounding is not taken for a second crossing.
 */
export class Latches {
  readonly surfaces: Surfaces;
  readonly chatter: Chatter;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly onEdge: Uint8Array;
  /** The surface on which a switch slides. */
  readonly slidesOn: (Surface | undefined)[];
  /** How fast each level moved in the last step. */
  readonly speeds: Float64Array;
  readonly reads: Uint8Array;
  /** Set when something that a level reads has jumped. */
  stale = false;
  /** The switch whose side changed last. */
  lastFlipped = 0;
  flips = 0;
  private readonly program: Program;
  private readonly rtol: number;
  private readonly changed: (index: number) => void;
  /** The levels as they were last seen in this instant. */
  private readonly levels: Float64Array;
  /** Extra room beyond the edge, after crossings that were only the solver's error. */
  private readonly leeway: Float64Array;
  /** For each of the program's values, whether any slot is bound to it. */
  private bound: Uint8Array | undefined;

  constructor(program: Program, rtol: number, changed: (index: number) => void) {
    const count = program.switches.length;
    this.program = program;
    this.rtol = rtol;
    this.changed = changed;
    this.surfaces = new Surfaces(program);
    this.chatter = new Chatter(rtol);
    this.low = new Float64Array(count);
    this.high = new Float64Array(count);
    this.speeds = new Float64Array(count);
    this.levels = new Float64Array(count);
    this.leeway = new Float64Array(count);
    this.onEdge = new Uint8Array(count);
    this.slidesOn = program.switches.map(() => undefined);
    this.reads = valuesInLevels(program);
  }

  start(): void {
    if (this.levels.length === 0) return;
    this.levels.fill(NaN);
    this.speeds.fill(0);
    this.chatter.start();
    this.stopSliding();
    this.followJumps();
  }

  /** What has to stay within a switch's range: its level, or the grip of the surface that it slides on. */
  monitor(index: number): number {
    const surface = this.slidesOn[index];
    return surface ? surface.grip : this.program.formula(this.program.switches[index].level);
  }

  /** Takes the levels that have jumped literally. Inner switches come first, so one pass is enough. */
  followJumps(): void {
    const { program, levels } = this;
    for (let index = 0; index < levels.length; index++) {
      const level = program.formula(program.switches[index].level);
      if (level !== levels[index]) this.takeLiterally(index, level);
    }
    this.stale = false;
  }

  /** Begins an instant: latches every level that has left its range, or is about to within rounding. */
  arrive(): void {
    const { program, levels, low, high } = this;
    const moment = INSTANT_ROUNDING * program.time;
    // A crossing changes the flows, so all directions are found before any is acted on.
    let crossings: [index: number, direction: number, slope: number][] | undefined;
    for (let index = 0; index < levels.length; index++) {
      const item = program.switches[index];
      const level = (levels[index] = program.formula(item.level));
      if (this.slidesOn[index]) continue;
      this.leaveEdge(index, level);
      const direction = high[index] - level < level - low[index] ? 1 : -1;
      const distance = direction > 0 ? high[index] - level : level - low[index];
      const rounding = ROUNDING * program.formula(item.scale);
      if (!(distance <= 4 * this.speeds[index] * moment + rounding && distance < Infinity)) continue;
      const slope = direction * this.surfaces.slopeOf(item);
      const reached = distance < 0 || (distance === 0 && !this.onEdge[index]);
      if (reached || (slope > 0 && distance <= slope * moment + rounding))
        (crossings ??= []).push([index, direction, slope]);
    }
    if (!crossings) return;
    for (const [index] of crossings) this.snap(index);
    // Snapping a marking onto an edge is no jump for the other levels that read it.
    for (let index = 0; index < levels.length; index++) levels[index] = program.formula(program.switches[index].level);
    for (const crossing of crossings) this.cross(...crossing);
  }

  /** Gives up the room beyond the edge once the level has moved away from it. */
  leaveEdge(index: number, level: number): void {
    if (!this.onEdge[index] || this.slidesOn[index]) return;
    const { latch } = this.program.switches[index];
    const [side, edge] = [this.program.values[latch + Latch.SIDE], this.program.values[latch + Latch.EDGE]];
    if (side === 0 || side * (level - edge) <= (side > 0 ? edge - this.low[index] : this.high[index] - edge)) return;
    this.onEdge[index] = 0;
    (side > 0 ? this.low : this.high)[index] = edge;
  }

  stopSliding(): void {
    for (const { members } of this.surfaces.sliding) for (const member of members) this.slidesOn[member] = undefined;
    if (this.surfaces.sliding.length > 0) this.surfaces.sliding = [];
    this.surfaces.inCorner = false;
  }

  slide(surface: Surface): void {
    this.surfaces.sliding.push(surface);
    for (const member of surface.members) {
      this.onEdge[member] = 1;
      this.latch(member, 0);
      this.slidesOn[member] = surface;
      [this.low[member], this.high[member]] = [0, Infinity];
    }
    this.surfaces.blend(surface, surface.fraction, surface.fraction);
  }

  /** Puts a switch that has left its layer on the side where its level is. */
  release(index: number): void {
    this.takeLiterally(index, this.levels[index]);
  }

  /** Whether a discrete transition, a condition or another level reads a switch's side, and so sees every swing. */
  isSideRead(index: number): boolean {
    const { transitions, formulas, layout, switches } = this.program;
    if (!this.bound) {
      this.bound = new Uint8Array(layout.size);
      for (const { bindings } of [transitions, formulas]) for (const value of bindings) this.bound[value] = 1;
    }
    return this.bound[switches[index].latch + Latch.SIDE] !== 0;
  }

  /** Puts a switch on a side of its edge. */
  latch(index: number, side: number): void {
    const { program } = this;
    const { values } = program;
    const { latch, kind, scale } = program.switches[index];
    const edge = values[latch + Latch.EDGE];
    if (values[latch + Latch.SIDE] !== side) this.flip(index, Latch.SIDE, side);
    this.write(latch + Latch.AT_LEAST, side >= 0 ? 1 : 0);
    this.write(latch + Latch.ABOVE, side > 0 ? 1 : 0);
    const offset = Math.abs(this.levels[index] - edge);
    const slack = this.onEdge[index] ? offset + 4 * ROUNDING * program.formula(scale) + this.leeway[index] : 0;
    const step = kind === "staircase" ? 1 : Infinity;
    this.low[index] = edge - (side < 0 ? step : slack);
    this.high[index] = edge + (side > 0 ? step : slack);
  }

  private takeLiterally(index: number, level: number): void {
    const item = this.program.switches[index];
    const offset = level - this.moveEdge(index, level);
    const scale = this.program.formula(item.scale);
    const margin = Math.min(ON_EDGE * scale, item.readsTime || scale > 2 ** 54 ? Infinity : PART_OF_A_TOKEN);
    const onEdge = Number.isFinite(offset) && Math.abs(offset) <= margin;
    this.levels[index] = level;
    this.leeway[index] = onEdge && item.kind === "kink" ? this.toleranceOf(item) : 0;
    this.onEdge[index] = Number(onEdge);
    this.latch(index, onEdge ? 0 : offset > 0 ? 1 : -1);
  }

  /** `slope` is the level's, in the direction of the crossing. */
  private cross(index: number, direction: number, slope: number): void {
    const { program, levels, leeway } = this;
    const { values, layout } = program;
    const item = program.switches[index];
    const scale = program.formula(item.scale) + values[layout.noise];
    const beyond = direction > 0 ? levels[index] - this.high[index] : this.low[index] - levels[index];
    // A crossing may be located on the very pole, where the scale is infinite too.
    if (!item.onMarking && !(beyond <= LEAP * scale && scale < Infinity))
      return this.takeLiterally(index, levels[index]);

    const [oldEdge, oldSide] = [values[item.latch + Latch.EDGE], values[item.latch + Latch.SIDE]];
    const edge = this.moveEdge(index, levels[index]);
    this.onEdge[index] = 1;
    if (item.kind === "kink") {
      // On side 0 formulas are literal, so a level that rests on a kink may wander as far as the solver lets it.
      const tolerance = this.toleranceOf(item);
      leeway[index] = oldSide === 0 ? 0 : tolerance;
      if (oldSide === 0 && tolerance > 0 && direction * levels[index] > 0) this.onEdge[index] = 0;
      return this.latch(index, leeway[index] > 0 ? 0 : direction);
    }
    const confirmed = !(slope <= 0) || leeway[index] > LEAP * scale;
    leeway[index] = confirmed ? 0 : 16 * Math.max(leeway[index], ROUNDING * scale);
    if (confirmed) this.chatter.crossed(index, program.time, direction, slope, scale);
    const cameFrom = edge === oldEdge ? oldSide : -direction;
    this.latch(index, confirmed ? (item.equality && cameFrom !== 0 ? 0 : direction) : slope === 0 ? 0 : cameFrom);
  }

  /** How far the solver's relative tolerance lets a level stray. */
  private toleranceOf({ places, slope }: Switch): number {
    const { values, layout, formula } = this.program;
    for (const place of places) values[layout.slopes + place] = 0;
    const byTime = formula(slope);
    let sum = 0;
    for (const place of places) {
      values[layout.slopes + place] = values[place];
      sum += Math.abs(formula(slope) - byTime);
      values[layout.slopes + place] = 0;
    }
    return sum < Infinity ? this.rtol * sum : 0;
  }

  private snap(index: number): void {
    const { program } = this;
    const { onMarking, places, level, kind } = program.switches[index];
    const height = program.formula(level);
    if (onMarking && kind !== "kink")
      program.values[places[0]] -= kind === "staircase" ? height - Math.round(height) : height;
  }

  private moveEdge(index: number, level: number): number {
    const { latch, kind } = this.program.switches[index];
    const edge = kind === "staircase" ? Math.round(level) : 0;
    if (this.program.values[latch + Latch.EDGE] !== edge) this.flip(index, Latch.EDGE, edge);
    return edge;
  }

  private flip(index: number, field: number, value: number): void {
    this.lastFlipped = index;
    this.flips++;
    this.write(this.program.switches[index].latch + field, value);
  }

  private write(index: number, value: number): void {
    if (this.program.values[index] === value) return;
    this.program.values[index] = value;
    this.changed(index);
  }
}
