import { type SimulationTask, TransitionCode } from "@hypetri/core";
import { type Program, type TransitionsByValue, ValueFlag, writersOf } from "@hypetri/kernel";
import { negativeMarking } from "../../flow/negative-marking.ts";
import type { Field } from "./field.ts";
import type { Gauge } from "./gauge.ts";

/** A debt below this part of a population's largest marking is rounding. */
const ROUNDING = 1e-15;
const MAY_BE_NEGATIVE = ValueFlag.SIGNED | ValueFlag.SUM;

/** Deals with the markings that a step has left below 0. */
export class Negatives {
  private readonly program: Program;
  private readonly task: SimulationTask;
  private readonly field: Field;
  private readonly gauge: Gauge;
  private writers: TransitionsByValue | undefined;
  private warns: boolean;
  /** Whether the equations themselves have taken a marking below 0 in this run. */
  private isMeant = false;

  constructor(program: Program, task: SimulationTask, field: Field, gauge: Gauge) {
    this.program = program;
    this.task = task;
    this.field = field;
    this.gauge = gauge;
    this.warns = task.options.checkNegatives !== false;
  }

  start(): void {
    this.isMeant = false;
  }

  /**
   * Whether a marking has leapt over the round-off below 0. Under bio semantics a rate like S / (K + S) stops there and
   * is back at full speed beyond, so a step has to land there, until the equations have shown that they mean it.
   */
  leaps(before: Float64Array): boolean {
    const { values, layout, semantics } = this.program;
    const noise = values[layout.noise];
    if (semantics === "adaptive" || this.isMeant || noise === 0) return false;
    return this.someBelow(
      () => -noise,
      (place) => before[place] > -noise / 2,
    );
  }

  mend(): void {
    const { values, layout, semantics } = this.program;
    if (semantics === "adaptive") this.someBelow((largest) => -ROUNDING * largest, this.repay);
    else if (!this.isMeant)
      this.isMeant = this.someBelow((largest) => -Math.max(values[layout.noise], ROUNDING * largest), this.warn);
  }

  /** Visits the markings below a floor, which depends on their population's largest, until `visit` returns true. */
  private someBelow(floorOf: (largest: number) => number, visit: (place: number) => boolean): boolean {
    const { field, gauge } = this;
    const { values, layout } = this.program;
    for (const population of field.populations) {
      if (!population.chunks.some((chunk) => gauge.dips(chunk))) continue;
      const floor = floorOf(gauge.readingOf(population).largest);
      for (const chunk of population.chunks.filter((own) => gauge.dips(own))) {
        for (let place = field.chunks[chunk].from; place < field.chunks[chunk].to; place++)
          if (values[place] < floor && !(layout.placeFlags[place] & MAY_BE_NEGATIVE) && visit(place)) return true;
      }
    }
    return false;
  }

  /** Lets the place's flows have run a little longer or shorter, as far as their other places can give. No sum changes. */
  private readonly repay = (place: number): boolean => {
    const { program } = this;
    const { values, layout, net } = program;
    const { start, bindings } = program.transitions;
    const writers = (this.writers ??= writersOf(program, (t) => net.transitions.kind[t] === TransitionCode.continuous));
    for (let i = writers.start[place]; i < writers.start[place + 1] && values[place] < 0; i++) {
      const flow = writers.transition[i];
      const own = program.inflow(flow, place);
      const places = program.shapeOf(flow).effects.map(({ slot }) => bindings[start[flow] + slot]);
      const gains = places.map((other) => program.inflow(flow, other) / own);
      if (!gains.every(Number.isFinite)) continue;
      const canGive = (other: number, j: number): number =>
        gains[j] < 0 && !(layout.placeFlags[other] & MAY_BE_NEGATIVE) ? values[other] / -gains[j] : Infinity;
      const amount = places.reduce((least, other, j) => Math.min(least, canGive(other, j)), -values[place]);
      if (amount > 0) places.forEach((other, j) => (values[other] += amount * gains[j]));
    }
    return false;
  };

  private readonly warn = (place: number): boolean => {
    if (this.warns) this.task.warn(negativeMarking(this.program, place));
    this.warns = false;
    return true;
  };
}
