import { Latch, type Program } from "@hypetri/kernel";
import { locate } from "../../flow/locate.ts";
import type { StepState } from "../step-state.ts";
import type { Outlook } from "./outlook.ts";
import { Swings } from "./swings.ts";

/** A level this near an edge, relative to its summands, is on it. */
const ON_EDGE = 1e-11;
/** A vertex near an edge is found again so often, each time from points that lie closer to it. */
const REFINEMENTS = 2;
const PARTS = 3;

/** Follows one level at a time along the outlook. */
export class Levels {
  /** The direction of the exit that was found last. */
  direction = 0;
  readonly swings: Swings;
  private readonly tolerance: number;
  private readonly program: Program;
  private readonly outlook: Outlook;
  private readonly state: StepState;
  /** For each switch with one edge on a marking: that place, its level and its latch. The others have no place. */
  private readonly markings: Int32Array;
  private index = 0;
  private low = 0;
  private high = 0;

  constructor(program: Program, state: StepState, outlook: Outlook, tolerance: number) {
    this.state = state;
    this.markings = new Int32Array(3 * program.switches.length);
    program.switches.forEach(({ onMarking, kind, places, level, latch }, index) =>
      this.markings.set([onMarking && kind !== "staircase" ? places[0] : -1, level, latch], 3 * index),
    );
    this.swings = new Swings(program.switches.length, tolerance);
    this.tolerance = tolerance;
    this.program = program;
    this.outlook = outlook;
  }

  at(index: number, time: number): number {
    const { level } = this.program.switches[index];
    this.outlook.loadFormula(level, time);
    return this.program.formula(level);
  }

  /** The rounding of a level that has just been evaluated. */
  slackOf(index: number): number {
    return ON_EDGE * this.program.formula(this.program.switches[index].scale);
  }

  /** How fast a level moves now, and the size of its summands. */
  motionOf(index: number): [speed: number, size: number] {
    const { now, length } = this.outlook;
    const moment = 1e-6 * length;
    const speed = Math.abs(this.at(index, now + moment) - this.at(index, now)) / moment;
    return [speed, this.slackOf(index) / ON_EDGE];
  }

  /** A quick look when a step begins: true if the level is a marking's, and its forecast cannot reach the edge. */
  isOutOfReach(index: number): boolean {
    const { values, formula } = this.program;
    const place = this.markings[3 * index];
    if (place < 0) return false;
    const { start, slope, bend, length } = this.state;
    const level = formula(this.markings[3 * index + 1]) - values[place] + start[place];
    const reach = length * (Math.abs(slope[place]) + length * Math.abs(bend[place]));
    // The program may hold any marking just now, and its size bounds the rounding.
    return (
      values[this.markings[3 * index + 2] + Latch.SIDE] * level > reach + ON_EDGE * (reach + Math.abs(values[place]))
    );
  }

  /** When a level leaves the range that its latch stands for, between two times; or infinity. */
  exit(index: number, from: number, to: number): number {
    this.select(index);
    // A marking's forecast is a parabola, but a formula of it may wind more.
    const parts = this.program.switches[index].onMarking ? 1 : PARTS;
    for (let part = 0, start = from; part < parts; part++) {
      const end = part === parts - 1 ? to : start + (to - from) / parts;
      const time = this.exitOfPart(start, end);
      if (time < Infinity) return time;
      start = end;
    }
    return Infinity;
  }

  private exitOfPart(from: number, to: number): number {
    const { index } = this;
    const middle = (from + to) / 2;
    const first = this.at(index, from);
    const between = this.at(index, middle);
    const last = this.at(index, to);
    const curvature = first - 2 * between + last;
    const room = Math.min(this.roomOf(first), this.roomOf(between), this.roomOf(last));
    if (!(room <= Math.abs(curvature) + ON_EDGE * (Math.abs(first) + Math.abs(between)))) return Infinity;

    // The level is nearly a parabola, so it is monotone on either side of the vertex.
    const slack = this.slackOf(index);
    if (this.roomOf(first) < (-this.tolerance * slack) / ON_EDGE && this.roomOf(between) < 0) {
      this.roomOf(first);
      return from;
    }
    let [turn, atTurn] = [middle, between];
    for (let round = 0, reach = middle - from, before = first, after = last; round <= REFINEMENTS; round++) {
      const vertex = turn - ((after - before) * reach) / (2 * (before - 2 * atTurn + after));
      if (!(vertex > from - reach / 4 && vertex < to + reach / 4)) break;
      turn = Math.min(Math.max(vertex, from + reach / 16), to - reach / 16);
      atTurn = this.at(index, turn);
      if (round === REFINEMENTS || this.roomOf(atTurn) < 0) break;
      reach = Math.min(reach / 4, turn - from, to - turn);
      [before, after] = [this.at(index, turn - reach), this.at(index, turn + reach)];
    }
    const early = this.exitOfMonotone(from, first, turn, atTurn, slack);
    return early < Infinity ? early : this.exitOfMonotone(turn, atTurn, to, last, slack);
  }

  /** When a level first changes its sign between two times, or infinity. */
  signChange(index: number, from: number, to: number): number {
    const first = this.at(index, from);
    const sign = Math.sign(first);
    for (let time = (from + to) / 2, part = 0; part < 2; part++, time = to) {
      const level = sign * this.at(index, time);
      if (level < 0) return locate((at) => sign * this.at(index, at), from, sign * first, time, level, true);
    }
    return Infinity;
  }

  private select(index: number): void {
    const { values, switches } = this.program;
    const { latch, kind } = switches[index];
    const [side, edge] = [values[latch + Latch.SIDE], values[latch + Latch.EDGE]];
    const step = kind === "staircase" ? 1 : Infinity;
    this.index = index;
    this.low = side < 0 ? edge - step : edge - this.swings.bands[index];
    this.high = side > 0 ? edge + step : edge + this.swings.bands[index];
  }

  private roomOf(level: number): number {
    this.direction = this.high - level < level - this.low ? 1 : -1;
    return Math.min(level - this.low, this.high - level);
  }

  /** A level that the last step's correction left just outside its range has not left it while it is on its way in. */
  private exitOfMonotone(from: number, first: number, to: number, last: number, slack: number): number {
    const direction = (this.direction = last > first ? 1 : -1);
    const bound = direction > 0 ? this.high : this.low;
    const [before, after] = [direction * (bound - first), direction * (bound - last)];
    if (!(Math.abs(last - first) > slack)) return this.roomOf(last) < -slack ? from : Infinity;
    if (after > slack) return Infinity;
    if (after >= 0) return to;
    if (before <= 0) return from;
    return locate((time) => direction * (bound - this.at(this.index, time)), from, before, to, after, true);
  }
}
