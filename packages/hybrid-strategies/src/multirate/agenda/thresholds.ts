import { Latch, type Program } from "@hypetri/kernel";
import { WorkList } from "@hypetri/ssa";
import type { Surface } from "../../flow/surfaces.ts";
import { isRead } from "../couplings.ts";
import { listOf, type Lists, listsOf } from "../lists.ts";
import type { Levels } from "./levels.ts";
import type { Outlook } from "./outlook.ts";
import type { Queue } from "./queue.ts";
import type { Sliding } from "./sliding.ts";

/** Surfaces that share flows are balanced in turn: until no fraction changes by more, and so often in an instant at most. */
const BALANCED = 1e-6;
const MOST_TURNS = 40;

export interface ThresholdHost {
  /** Changes a field of a latch. */
  write(index: number, value: number): void;
  flipped(index: number): void;
}

/** A net's switches within a step. Each level's crossing is located by itself, on the places that it reads. */
export class Thresholds {
  /** For each of the program's values, the switches whose levels read it. */
  readonly readers: Lists;
  private readonly program: Program;
  private readonly outlook: Outlook;
  private readonly levels: Levels;
  private readonly sliding: Sliding;
  private readonly host: ThresholdHost;
  private readonly queue: Queue;
  private readonly firstItem: number;
  private readonly all: Int32Array;
  /** Those whose levels have jumped, those on an edge that may not stay there, and those whose course has changed. */
  private readonly jumped: WorkList;
  private readonly undecided: WorkList;
  private readonly stale: WorkList;
  /** For each switch: where it is queued to go, or 0 if only to be looked at again. */
  private readonly directions: Int8Array;
  private readonly disturbed: Float64Array;
  private readonly turns = new Map<number, number>();

  constructor(
    program: Program,
    outlook: Outlook,
    levels: Levels,
    sliding: Sliding,
    host: ThresholdHost,
    queue: Queue,
    firstItem: number,
  ) {
    const { switches, formulas, layout } = program;
    const count = switches.length;
    this.program = program;
    this.outlook = outlook;
    this.levels = levels;
    this.sliding = sliding;
    this.host = host;
    this.queue = queue;
    this.firstItem = firstItem;
    this.all = Int32Array.from(switches.keys()).filter((index) => isRead(switches[index]));
    this.readers = listsOf(layout.size, (add) => {
      for (const index of this.all) {
        const { level } = switches[index];
        for (let i = formulas.start[level]; i < formulas.start[level + 1]; i++) add(formulas.bindings[i], index);
      }
    });
    [this.jumped, this.undecided, this.stale] = [0, 1, 2].map(() => new WorkList(count));
    this.directions = new Int8Array(count);
    this.disturbed = new Float64Array(count);
  }

  /** Begins a run. Inner switches come first, so one pass is enough. */
  start(): void {
    this.sliding.restore([]);
    this.clear();
    for (const index of this.all) this.takeLiterally(index);
    this.jumped.clear();
  }

  clear(): void {
    for (const list of [this.jumped, this.undecided, this.stale]) list.clear();
    this.turns.clear();
  }

  /** Begins the instant between two steps. */
  arrive(): void {
    for (const index of this.sliding.surfaceOf.keys()) this.undecided.add(index);
  }

  begin(): void {
    this.stale.clear();
    this.disturbed.fill(-Infinity);
    for (let i = 0; i < this.all.length; i++) if (!this.levels.isOutOfReach(this.all[i])) this.predict(this.all[i]);
  }

  jump(index: number): void {
    const { start, items } = this.readers;
    for (let i = start[index]; i < start[index + 1]; i++) this.jumped.add(items[i]);
  }

  stir(place: number, isBent: boolean): void {
    const { start, items } = this.readers;
    for (let i = start[place]; i < start[place + 1]; i++) {
      if (this.sliding.surfaceOf.has(items[i]) || this.turns.has(items[i])) this.undecided.add(items[i]);
      if (isBent) this.stale.add(items[i]);
    }
  }

  followJumps(): void {
    while (this.jumped.size > 0) this.takeLiterally(this.jumped.pop());
  }

  /** Decides for one level on an edge whether it rests there, slides along it, or leaves. Returns whether there was one. */
  decideNext(): boolean {
    if (this.undecided.size === 0) return false;
    const index = this.undecided.pop();
    const turns = (this.turns.get(index) ?? 0) + 1;
    this.turns.set(index, turns);
    if (turns <= MOST_TURNS) this.decide(index, turns > 1 ? 0.5 : 1);
    return true;
  }

  /** Ends an instant. */
  renew(): void {
    if (this.turns.size > 0) this.turns.clear();
    while (this.stale.size > 0) {
      const index = this.stale.pop();
      this.disturbed[index] = this.outlook.now;
      if (this.outlook.inStep) this.predict(index);
    }
  }

  /** Acts on a switch that has come up in the queue. */
  take(index: number): void {
    const { program, levels, outlook } = this;
    const direction = this.directions[index];
    if (direction === 0) return this.predict(index);
    const surface = this.sliding.surfaceOf.get(index);
    const { latch, kind, equality } = program.switches[index];
    const side = program.values[latch + Latch.SIDE];
    const moves = kind === "staircase" && side === direction;
    const { swings } = levels;
    const [speed, size] = swings.follows(index) && !surface ? levels.motionOf(index) : [0, 0];
    if (moves) swings.forget(index);
    else swings.crossed(index, outlook.start + outlook.now, outlook.length, speed, size);
    if (surface) return this.release(surface, direction);
    if (moves) this.host.write(latch + Latch.EDGE, program.values[latch + Latch.EDGE] + direction);
    this.latch(index, equality && side !== 0 ? 0 : direction);
    if (equality || this.sliding.steers(index)) this.undecided.add(index);
  }

  private takeLiterally(index: number): void {
    const { levels } = this;
    const { latch, kind } = this.program.switches[index];
    const level = levels.at(index, this.outlook.now);
    levels.swings.forget(index);
    const edge = kind === "staircase" ? Math.round(level) : 0;
    const isOnEdge = Math.abs(level - edge) <= levels.slackOf(index) && Number.isFinite(level);
    const surface = this.sliding.surfaceOf.get(index);
    if (surface) {
      this.sliding.remove(surface);
      for (const member of surface.members) if (member !== index) this.undecided.add(member);
    }
    this.host.write(latch + Latch.EDGE, edge);
    this.latch(index, isOnEdge ? 0 : level > edge ? 1 : -1);
    if (isOnEdge) this.undecided.add(index);
  }

  private latch(index: number, side: number, fraction?: number): void {
    const { host, program } = this;
    const { latch } = program.switches[index];
    if (program.values[latch + Latch.SIDE] !== side) host.flipped(index);
    host.write(latch + Latch.SIDE, side);
    host.write(latch + Latch.AT_LEAST, fraction ?? Number(side >= 0));
    host.write(latch + Latch.ABOVE, fraction ?? Number(side > 0));
    this.stale.add(index);
  }

  /** The switches that lie on the same edge of the same marking as this one. */
  private surfaceWith(index: number): Surface {
    const { program, levels, readers, outlook } = this;
    const { switches, values } = program;
    const leader = switches[index];
    const offsetOf = (other: number): number =>
      levels.at(other, outlook.now) - values[switches[other].latch + Latch.EDGE];
    const coincides = (other: number): boolean =>
      other !== index &&
      switches[other].onMarking &&
      Math.abs(offsetOf(other) - offsetOf(index)) <= levels.slackOf(index);
    const [place] = leader.places;
    const others = leader.onMarking ? listOf(readers, place).filter(coincides) : [];
    const members = [index, ...others];
    const isWall = members.some((member) => switches[member].kind === "wall");
    const fraction = values[leader.latch + Latch.ABOVE];
    return { members, leader, isWall, rests: false, fraction, below: 0, above: 0, grip: 0, wish: 0, pace: 1 };
  }

  /** A fraction goes only this part of the way, so that those in a loop do not throw each other from side to side. */
  private decide(index: number, pace: number): void {
    const { sliding, program } = this;
    const held = sliding.surfaceOf.get(index);
    const surface = held ?? this.surfaceWith(index);
    const side = program.values[program.switches[index].latch + Latch.SIDE];
    const before = program.values[surface.leader.latch + Latch.ABOVE];
    const [goes, fraction] = sliding.probe(surface, this.outlook.now, (surfaces): [number, number?] => {
      surfaces.measure(surface);
      const { below, above, isWall } = surface;
      if (above < 0 && (below > 0 || isWall)) return [0, before + pace * (surfaces.holdingFraction(surface) - before)];
      if (side > 0 ? !(above < 0) : side < 0 && !(below > 0)) return [side];
      const literal = side === 0 && !held ? surfaces.slopeWith(surface, 1, 0) : NaN;
      if (literal === 0 || (held && below === 0 && above === 0)) return [0];
      return [above >= 0 && (below > 0 || literal > 0 || isWall) ? 1 : -1];
    });
    if (fraction === undefined) sliding.remove(surface);
    else if (!held) sliding.add(surface);
    else if (Math.abs(fraction - before) <= BALANCED) return;
    if (fraction !== undefined) surface.fraction = fraction;
    for (const member of surface.members) this.latch(member, goes, fraction);
  }

  private release(surface: Surface, direction: number): void {
    const { values } = this.program;
    // The fraction has been on its way to the new side since it was last booked.
    const fraction = (values[surface.leader.latch + Latch.ABOVE] + Number(direction > 0)) / 2;
    this.sliding.surfaces.blend(surface, fraction, fraction);
    this.sliding.remove(surface);
    for (const member of surface.members) this.latch(member, direction);
  }

  private predict(index: number): void {
    const { outlook, levels } = this;
    const { now } = outlook;
    const end = outlook.length;
    const from = Math.max(now, levels.swings.earliest(index) - outlook.start);
    const surface = this.sliding.surfaceOf.size > 0 ? this.sliding.surfaceOf.get(index) : undefined;
    if (surface) {
      const release = surface.members[0] === index ? Math.max(this.endOfSliding(surface, end), from) : Infinity;
      return this.queue.set(this.firstItem + index, release <= end ? release : Infinity);
    }
    const until = outlook.horizon(this.disturbed[index]);
    const time = from < until ? levels.exit(index, from, until) : Infinity;
    this.directions[index] = time < Infinity ? levels.direction : 0;
    this.queue.set(this.firstItem + index, time < Infinity || until === end ? time : until);
  }

  /** When the flows on one side stop pushing a level onto its edge, if that is before `end`. */
  private endOfSliding(surface: Surface, end: number): number {
    const { outlook, sliding } = this;
    const [index] = surface.members;
    const { onMarking, places } = surface.leader;
    if (onMarking && outlook.now > 0)
      outlook.aim(places[0], this.levels.at(index, outlook.now) - this.levels.at(index, end));
    const gripAt = (time: number): number =>
      sliding.probe(surface, time, (surfaces) => {
        surfaces.measure(surface);
        this.directions[index] = surface.isWall || surface.below > -surface.above ? 1 : -1;
        return surface.isWall ? -surface.above : Math.min(surface.below, -surface.above);
      });
    const [first, last] = [Math.max(gripAt(outlook.now), 0), gripAt(end)];
    return last < 0 ? outlook.now + ((end - outlook.now) * first) / (first - last) : Infinity;
  }
}
