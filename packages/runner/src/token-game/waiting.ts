import { type Term, TransitionCode } from "@hypetri/core";
import { type Box, IntervalTape, Latch, type Program, transitionsWhere } from "@hypetri/kernel";
import type { RandomStream } from "@hypetri/ssa";

/** Time has passed, and no transition is drawn. */
export const NOTHING_DRAWN = -1;
/** A step gives up after so many windows. */
const MOST_WINDOWS = 300_000;
const LATEST_TIME = 1e300;

/**
 * Draws the wait for the next stochastic firing. Rates that read the time are followed by thinning (Lewis and Shedler
 * 1979), under bounds from interval arithmetic, so that no pulse is missed however short it is.
 */
export class Waiting {
  /** How many more windows may be looked at. */
  private patience = 0;
  private readonly program: Program;
  private readonly random: RandomStream;
  private readonly stochastic: Int32Array;
  private readonly varying: Int32Array;
  private readonly switches: Program["switches"];
  private readonly tapes = new Map<Term, IntervalTape>();
  private readonly box: Box;

  constructor(program: Program, random: RandomStream) {
    this.program = program;
    this.random = random;
    this.stochastic = transitionsWhere(program, ({ kind }) => kind === TransitionCode.stochastic);
    this.varying = this.stochastic.filter((transition) => program.shapeOf(transition).varies);
    this.switches = program.switches.filter(({ kind }) => kind !== "kink");
    this.box = { low: program.values, high: program.values.slice(), time: program.layout.time };
  }

  beginStep(): void {
    this.patience = MOST_WINDOWS;
  }

  /**
   * Moves the program's time to the next firing and gives its transition; or gives `NOTHING_DRAWN` at the horizon or at
   * a threshold, if that comes first. Undefined when none of them will come.
   */
  next(horizon: number): number | undefined {
    const { program, random, stochastic, varying, box } = this;
    const steady = this.totalOf(stochastic.filter((transition) => !program.shapeOf(transition).varies));
    box.high.set(program.values);
    let span = varying.length + this.switches.length > 0 ? 1 : Infinity;
    while (this.patience-- > 0 && program.time < LATEST_TIME) {
      const { time } = program;
      // The shortest window reaches the next number that there is.
      const shortest = Math.max(0.51 * Number.EPSILON * time, Number.MIN_VALUE);
      const end = (box.high[box.time] = Math.min(time + Math.max(span, shortest), horizon));
      const [low, high] = this.rateBounds();
      const crosses = this.switches.some((item) => this.mayCross(item));
      // The second test keeps the rejections in a window at about one.
      if (span > shortest && (crosses || (high > low && !((high - low) * (end - time) <= 1)))) {
        span /= 2;
        continue;
      }
      const bound = steady + (high < Infinity ? high : this.totalOf(varying));
      const candidate = time + random.exponential() / bound;
      if (candidate === Infinity && end === Infinity) return undefined;
      program.time = Math.min(candidate, end);
      if (candidate <= end) {
        let point = random.uniform() * bound;
        const drawn = stochastic.find((transition) => (point -= program.checkedRate(transition)) < 0);
        if (drawn !== undefined) return drawn;
      } else if (crosses || end === horizon) return NOTHING_DRAWN;
      else span = 2 * Math.max(span, shortest);
    }
    return undefined;
  }

  private totalOf(transitions: Int32Array): number {
    return transitions.reduce((sum, transition) => sum + this.program.checkedRate(transition), 0);
  }

  private enclose(term: Term, bindings: Int32Array, start: number): IntervalTape {
    const tape = this.tapes.get(term) ?? new IntervalTape(term);
    this.tapes.set(term, tape);
    tape.evaluate(this.box, bindings, start);
    return tape;
  }

  /** Of the sum of the rates that read the time, over the window. */
  private rateBounds(): [low: number, high: number] {
    const { bindings, start } = this.program.transitions;
    let [least, most] = [0, 0];
    for (const transition of this.varying) {
      const { low, high } = this.enclose(this.program.shapeOf(transition).rate, bindings, start[transition]);
      least += Math.max(low, 0);
      most += Math.max(high, 0);
    }
    return [least, most];
  }

  private mayCross({ kind, latch, level }: Program["switches"][number]): boolean {
    const { values, formulas } = this.program;
    const { low, high } = this.enclose(
      formulas.templates[formulas.template[level]],
      formulas.bindings,
      formulas.start[level],
    );
    const [side, edge] = [values[latch + Latch.SIDE], values[latch + Latch.EDGE]];
    if (side === 0) return low !== edge || high !== edge;
    const step = kind === "staircase" ? 1 : Infinity;
    const [from, to] = side > 0 ? [edge, edge + step] : [edge - step, edge];
    return (low <= from && from > -Infinity) || (high >= to && to < Infinity);
  }
}
