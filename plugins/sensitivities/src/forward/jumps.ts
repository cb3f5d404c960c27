import { PlaceFlag, placeName, TransitionCode, transitionName } from "@hypetri/core";
import { LATCH_SIZE, type ObservedRuns, type RunObserver } from "@hypetri/hybrid-strategies/observed";
import { bindingsOf, type Program, type Tangents } from "@hypetri/kernel";
import type { HeldLevels } from "./held-levels.ts";
import { Instant, type Moment, parting } from "./instant.ts";

/** A level whose derivative is below this part of its summands stays on its edge. */
const STAYS = 1e-6;
const SAME_TIME = 1e-12;

/** Tells that the two sides of a direction have different derivatives, because of `what`. */
type OneSided = (direction: number, what: string) => void;

interface Triggered {
  readonly moment: Moment;
  readonly assigned: readonly Assigned[] | undefined;
}

interface Assigned {
  readonly value: number;
  readonly derivatives: readonly number[];
}

interface Schedule {
  /** The first time, the period and the last time. */
  readonly times: readonly number[];
  readonly derivatives: readonly Moment[];
}

/** Finds how the moment of each crossing, firing and event moves, and carries the sensitivities across it. */
export class Jumps {
  readonly instant: Instant;
  private readonly runs: ObservedRuns<RunObserver>;
  private readonly program: Program;
  private readonly tangents: Tangents;
  private readonly held: HeldLevels;
  private readonly oneSided: OneSided;
  private readonly hasFirings: boolean;
  /** For each value of a latch, its switch. */
  private readonly switchOf = new Map<number, number>();
  private readonly timers = new Map<number, Moment>();
  private readonly schedules = new Map<number, Schedule>();
  private readonly triggered = new WeakMap<object, Triggered>();
  /** The values from the time on, as the instant found them, and the switches that crossed on its arrival. */
  private readonly before: Float64Array;
  private readonly crossings = new Set<number>();
  private isArriving = false;
  /** Whether this instant is the first, or has changed a marking. */
  private hasJumped = false;
  private slidingEnds: ReadonlyMap<number, Moment> | undefined;

  constructor(runs: ObservedRuns<RunObserver>, tangents: Tangents, held: HeldLevels, oneSided: OneSided) {
    const { program } = runs;
    this.runs = runs;
    this.program = program;
    this.tangents = tangents;
    this.held = held;
    this.oneSided = oneSided;
    this.instant = new Instant(program, tangents, runs.places, () => runs.slopes());
    this.before = new Float64Array(program.layout.size - program.layout.time);
    this.hasFirings =
      tangents.events.length > 0 || program.net.transitions.kind.some((kind) => kind !== TransitionCode.continuous);
    program.switches.forEach(({ latch }, index) => {
      for (let field = 0; field < LATCH_SIZE; field++) this.switchOf.set(latch + field, index);
    });
  }

  start(): void {
    const { program, tangents } = this;
    this.instant.begin();
    this.crossings.clear();
    [this.hasJumped, this.isArriving] = [true, false];
    if (tangents.schedules.size === 0) return;
    const formulas = tangents.formulas();
    for (const [transition, first] of tangents.schedules) {
      const parts = [first, first + 1, first + 2];
      const times = parts.map((part) => program.formula(part));
      const derivatives: Moment[] = parts.map((part) => Float64Array.from(formulas, (own) => own[part]));
      if (times[0] < 0) [times[0], derivatives[0]] = [0, this.instant.fixed];
      this.schedules.set(transition, { times, derivatives });
    }
  }

  arrive(): void {
    const { program, held } = this;
    this.slidingEnds = this.hasFirings && held.levels.length > 0 ? held.moments() : undefined;
    held.release();
    this.instant.begin();
    if (this.crossings.size > 0) this.crossings.clear();
    if (program.switches.length > 0) this.before.set(program.values.subarray(program.layout.time));
    [this.hasJumped, this.isArriving] = [false, true];
  }

  changed(index: number): void {
    const owner = this.switchOf.get(index) ?? -1;
    this.hasJumped ||= owner < 0;
    if (this.isArriving) this.crossings.add(owner);
    else this.instant.changed(index, this.hasJumped ? undefined : this.slidingEnds?.get(owner));
  }

  /** Takes the crossings back, and makes them again one by one. A level l crosses at τ′ = −l′ / (dl/dt). */
  cross(): void {
    const { program, instant, before } = this;
    const { values, switches, layout } = program;
    this.isArriving = false;
    // The flow has no jump at a kink.
    const crossed = [...this.crossings].map((index) => switches[index]).filter(({ kind }) => kind !== "kink");
    if (crossed.length === 0) return;
    this.slidingEnds = undefined;
    const after = crossed.map(({ latch }) => values.slice(latch, latch + LATCH_SIZE));
    for (const { latch } of crossed)
      values.set(before.subarray(latch - layout.time, latch - layout.time + LATCH_SIZE), latch);
    this.runs.slopes();
    const formulas = this.tangents.formulas();
    const moments = crossed.map(({ level, slope, kind }) => {
      const speed = program.formula(slope);
      if (kind === "wall" && speed === 0) return instant.fixed;
      return Float64Array.from(formulas, (own) => (own[level] === 0 ? 0 : -own[level] / speed));
    });
    crossed.forEach(({ latch }, i) => {
      instant.moveTo(moments[i]);
      values.set(after[i], latch);
      for (let field = 0; field < LATCH_SIZE; field++) instant.changed(latch + field);
    });
  }

  timerStarts(transition: number): void {
    const { instant } = this;
    instant.moveTo(instant.causeAmong(this.readsOf(transition)));
    const delays = instant.atMoment(() => this.tangents.rates());
    this.timers.set(
      transition,
      instant.moment.map((own, direction) => own + delays[direction][transition]),
    );
  }

  fires(transition: number): void {
    const { program, instant } = this;
    const reads = this.readsOf(transition);
    instant.moveTo(this.scheduled(transition) ?? this.timers.get(transition) ?? instant.causeAmong(reads));
    const bindings = bindingsOf(program, transition);
    const overwritten = program
      .shapeOf(transition)
      .effects.flatMap(({ slot, additive }) => (additive ? [] : bindings[slot]));
    const direction = instant.partingFrom([...reads, ...overwritten]);
    if (direction >= 0)
      this.oneSided(direction, `"${transitionName(program.net, transition)}" fires with another jump`);
    instant.jump(() => this.tangents.fire(transition));
  }

  eventTriggered(event: number, occasion: object): void {
    const { instant, tangents } = this;
    const { trigger, delay, valuesAt } = tangents.events[event];
    instant.moveTo(instant.causeAmong(this.runs.readBy(trigger)));
    const formulas = instant.atMoment(() => tangents.formulas());
    this.triggered.set(occasion, {
      moment: instant.moment.map((own, direction) => own + (delay < 0 ? 0 : formulas[direction][delay])),
      assigned: valuesAt === "trigger" ? this.assignedBy(event, formulas) : undefined,
    });
  }

  eventFires(event: number, occasion: object): void {
    const { program, instant, tangents } = this;
    const { name, assignments } = tangents.events[event];
    const { moment, assigned } = this.triggered.get(occasion) as Triggered;
    instant.moveTo(moment);
    const parted = instant.partingFrom(assignments.map(({ place }) => place));
    if (parted >= 0) this.oneSided(parted, `event "${name}" fires with another jump`);
    instant.jump(() => {
      const formulas = tangents.formulas();
      (assigned ?? this.assignedBy(event, formulas)).forEach(({ value, derivatives }, index) => {
        const { place, scale } = assignments[index];
        const isReal = program.net.places.flags[place] & (PlaceFlag.CONTINUOUS | PlaceFlag.SIGNED);
        tangents.directions.forEach((direction, d) => {
          const scaled =
            scale < 0 ? derivatives[d] : derivatives[d] * program.formula(scale) + value * formulas[d][scale];
          direction[place] = isReal ? scaled : 0;
        });
      });
    });
  }

  /** `scales` are the sizes of what the directions are by. */
  end(stopped: boolean, scales: readonly number[]): void {
    const { instant, program } = this;
    if (stopped) return instant.stop();
    const { moment } = instant;
    if (program.switches.length === 0) return instant.moveTo(instant.fixed);
    const levels = this.runs.sliding();
    instant.moveTo(instant.fixed);
    this.held.hold(levels);
    if (this.hasJumped) this.checkEdges(moment, scales);
  }

  /** A level that a start or a jump has put right on its edge would be on one side or the other after any change. */
  private checkEdges(moment: Moment, scales: readonly number[]): void {
    const { program, runs } = this;
    const held = new Set(this.held.levels.flatMap(({ switches }) => switches));
    const onEdge = program.switches.filter(
      ({ kind }, index) =>
        kind !== "kink" && kind !== "wall" && runs.isOnEdge(index) && !this.crossings.has(index) && !held.has(index),
    );
    if (onEdge.length === 0) return;
    runs.slopes();
    const formulas = this.tangents.formulas();
    for (const { level, slope, scale, places } of onEdge) {
      const direction = formulas.findIndex((own, d) => {
        const carried = program.formula(slope) * moment[d];
        return Math.abs(own[level] + carried) > STAYS * (Math.abs(carried) + program.formula(scale) / scales[d]);
      });
      const what = places.length > 0 ? `"${placeName(program.net, places[0])}"` : "the time";
      if (direction >= 0) this.oneSided(direction, `${what} sets out right on a threshold`);
    }
  }

  private scheduled(transition: number): Moment | undefined {
    const schedule = this.schedules.get(transition);
    if (!schedule) return undefined;
    const { net, time } = this.program;
    const [[first, period, last], [byFirst, byPeriod, byLast]] = [schedule.times, schedule.derivatives];
    const attempt = period > 0 ? Math.round((time - first) / period) : 0;
    const moment = byFirst.map((own, direction) => own + attempt * byPeriod[direction]);
    const direction = period > 0 && Math.abs(last - time) <= SAME_TIME * time ? parting(moment, byLast) : -1;
    if (direction >= 0)
      this.oneSided(direction, `"${transitionName(net, transition)}" fires at the very end of its schedule`);
    return moment;
  }

  private assignedBy(event: number, formulas: readonly Float64Array[]): Assigned[] {
    return this.tangents.events[event].assignments.map(({ value }) => ({
      value: this.program.formula(value),
      derivatives: formulas.map((own) => own[value]),
    }));
  }

  private readsOf(transition: number): number[] {
    const bindings = bindingsOf(this.program, transition);
    return this.program.shapeOf(transition).reads.map((slot) => bindings[slot]);
  }
}
