import { TransitionCode } from "@hypetri/core";
import { type Program, readersOf, slotsOf, type TransitionsByValue, transitionsWhere } from "@hypetri/kernel";
import type { RandomStream } from "../random/random-stream.ts";
import { Draws } from "./draws.ts";
import { Events } from "./events.ts";
import { endOfInstant, type RuleHost } from "./instant.ts";
import { SumTree } from "./sum-tree.ts";
import { Timers } from "./timers.ts";
import { WorkList } from "./work-list.ts";
import { Zones } from "./zones.ts";

const { immediate, deterministic, scheduled } = TransitionCode;

/** The bits of `InstantRules.watchers`. */
const TRANSITION = 1;
const CONDITION = 2;

/**
 * What happens within one instant, under every method: immediate transitions by weight until none is enabled, then one
 * due event, or else one due timer drawn uniformly, then immediate transitions again, and so on.
 */
export class InstantRules {
  /** For each of the program's values, whether a change of it can set something off. @internal */
  readonly watchers: Uint8Array;
  /** The places and latches that the stop condition reads itself. It does not make them watched. @internal */
  readonly stoppers: ReadonlySet<number>;
  /** Whether the rules may have to draw. @internal */
  readonly draws: boolean;
  private readonly program: Program;
  private readonly random: RandomStream;
  private readonly host: RuleHost;
  private readonly immediates: Int32Array;
  private readonly timed: Int32Array;
  /** Immediate transitions whose weights change between firings. */
  private readonly drifting: Int32Array;
  /** Each transition's position in `immediates` or `timed`. */
  private readonly positions: Int32Array;
  private readonly readers: TransitionsByValue | undefined;
  private readonly zones: Zones | undefined;
  private readonly weights: SumTree;
  private readonly timers: Timers;
  private readonly events: Events;
  private readonly stale: WorkList;
  private triggersStale = false;

  constructor(program: Program, random: RandomStream, host: RuleHost) {
    const { events, stopCondition } = program.lowered;
    const { kind } = program.net.transitions;
    this.program = program;
    this.random = random;
    this.host = host;
    this.immediates = transitionsWhere(program, (shape) => shape.kind === immediate);
    this.timed = transitionsWhere(program, (shape) => shape.kind === deterministic || shape.kind === scheduled);
    this.drifting = transitionsWhere(program, (shape) => shape.kind === immediate && shape.varies);
    this.weights = new SumTree(this.immediates.length);
    const values = Draws.of(program, random);
    this.timers = new Timers(program, this.timed, host, values);
    this.events = new Events(program, random, host, values);
    this.draws =
      values !== undefined ||
      this.immediates.length > 1 ||
      this.timed.length > 1 ||
      events.some(({ priority }) => priority >= 0);

    const transitions = this.immediates.length + this.timed.length > 0 ? kind.length : 0;
    this.stale = new WorkList(transitions);
    this.positions = new Int32Array(transitions);
    for (const list of [this.immediates, this.timed])
      list.forEach((transition, position) => (this.positions[transition] = position));
    this.watchers = new Uint8Array(program.layout.size);
    if (transitions > 0) {
      const { start } = (this.readers = readersOf(program, (t) => kind[t] === immediate || kind[t] === deterministic));
      this.watchers.forEach((_, index) => (this.watchers[index] = start[index + 1] > start[index] ? TRANSITION : 0));
      this.zones = new Zones(program, this.readers);
    }
    const { start, bindings, templates, template } = program.formulas;
    const readsOf = (formula: number): Int32Array => bindings.subarray(start[formula], start[formula + 1]);
    for (const { trigger } of events) for (const index of readsOf(trigger)) this.watchers[index] |= CONDITION;
    // Its bindings hold the places of its levels too, whose changes reach it through their latches.
    const stoppersOf = (formula: number): number[] =>
      slotsOf([templates[template[formula]]]).map((slot) => readsOf(formula)[slot]);
    this.stoppers = new Set(stopCondition === undefined ? [] : stoppersOf(stopCondition));
  }

  /** When a timer or a delayed event is next due. */
  get nextTime(): number {
    return Math.min(this.timers.nextTime, this.events.nextTime);
  }

  /** Begins a run. */
  start(): void {
    this.timers.start();
    this.events.start();
    this.reviewAll();
  }

  /** Goes on with the timers and events of the same net under another partition, between two instants. @internal */
  adopt(other: InstantRules): void {
    this.timers.adopt(other.timers);
    this.events.adopt(other.events);
    this.reviewAll();
  }

  /** Takes note that time has passed since the last instant. */
  arrive(): void {
    for (let i = 0; i < this.drifting.length; i++) this.stale.add(this.drifting[i]);
  }

  /** Takes note that a place or a latch has changed. */
  changed(index: number): void {
    const watchers = this.watchers[index];
    if (watchers & CONDITION) this.triggersStale = true;
    if (!(watchers & TRANSITION) || !this.readers || !this.zones?.matters(index)) return;
    const { start, transition } = this.readers;
    for (let i = start[index]; i < start[index + 1]; i++) this.stale.add(transition[i]);
  }

  /** Does the next thing that is due at the program's time. Returns false when nothing is. */
  fireNext(): boolean {
    const { program, weights, timers, random } = this;
    this.review();
    if (weights.total > 0) {
      this.host.fire(this.immediates[weights.draw(random.uniform())]);
      return true;
    }
    if (this.events.nextTime <= endOfInstant(program.time)) {
      this.events.fireNext();
      return true;
    }
    const due = timers.countDue();
    if (due === 0) return false;
    const transition = timers.take(due === 1 ? 0 : Math.floor(random.uniform() * due));
    if (program.net.transitions.kind[transition] === deterministic) this.stale.add(transition);
    if (program.isEnabled(transition)) {
      // Throws when one of its weights is no amount.
      program.checkedRate(transition);
      this.host.fire(transition);
    }
    return true;
  }

  stopConditionHolds(): boolean {
    const { stopCondition } = this.program.lowered;
    return stopCondition !== undefined && this.program.formula(stopCondition) !== 0;
  }

  private reviewAll(): void {
    const { kind } = this.program.net.transitions;
    this.stale.clear();
    this.zones?.forget();
    for (const transition of this.immediates) this.stale.add(transition);
    for (const transition of this.timed) if (kind[transition] === deterministic) this.stale.add(transition);
    this.triggersStale = true;
  }

  private review(): void {
    const { program, stale, positions } = this;
    while (stale.size > 0) {
      const transition = stale.pop();
      if (program.net.transitions.kind[transition] === deterministic) this.timers.review(positions[transition]);
      else this.weights.set(positions[transition], program.checkedRate(transition));
    }
    if (this.triggersStale) this.events.review();
    this.triggersStale = false;
  }
}
