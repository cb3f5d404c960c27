import { familyOf, fault, ModelError, PlaceFlag, placeName, transitionName, warning } from "@hypetri/core";
import { drawProblem, drawValue, LAW_NAMES } from "@hypetri/core/languages";
import { Bursting, type LoweredDraws, type Program, rounded } from "@hypetri/kernel";
import type { RandomStream } from "../random/random-stream.ts";
import type { RuleHost } from "./instant.ts";

const BOUNDS = "Give the law bounds, as in normal(10, 3, 0, 1/0), or take max(0, ...).";

/** Evaluates the formulas that draw: delays, the weights of a burst, and those of events. @internal */
export class Draws {
  private readonly program: Program;
  private readonly table: LoweredDraws;
  private readonly uniform: () => number;
  /** A draw that several formulas bind is made once for each occasion. */
  private readonly madeAt: Float64Array;
  private occasion = 0;
  /** The last draw of this occasion that had no value. One in a branch that is not taken does no harm. */
  private failed: ReturnType<typeof drawProblem> | undefined;

  private constructor(program: Program, table: LoweredDraws, random: RandomStream) {
    this.program = program;
    this.table = table;
    this.uniform = random.uniform;
    this.madeAt = new Float64Array(table.law.length);
  }

  /** Nothing for a net without them. */
  static of(program: Program, random: RandomStream): Draws | undefined {
    const { draws } = program.lowered;
    return draws && new Draws(program, draws, random);
  }

  /** Promises to call `burst` after each firing. */
  attendToBursts(): this {
    this.program.values[this.program.layout.bursting] = Bursting.WITHHELD;
    return this;
  }

  ofEvent(formula: number, event: number): number {
    this.begin();
    const value = this.evaluate(formula);
    if (this.failed && Number.isNaN(value)) throw this.noValue(`event "${this.program.net.events[event].name}"`);
    return value;
  }

  /** Draws a transition's delay, if that is random. */
  delay(transition: number, host: RuleHost): number | undefined {
    const formula = this.table.delays.get(transition);
    if (formula === undefined) return undefined;
    this.begin();
    const delay = this.evaluate(formula);
    if (delay >= 0 && delay < Infinity) return delay;
    const subject = { id: this.idOf(transition), field: "timing.0.value" };
    const owner = `the delay of ${this.describe(transition)}`;
    if (this.failed && Number.isNaN(delay)) throw this.noValue(owner, subject);
    const message = `${owner} is ${rounded(delay)} at time ${rounded(this.program.time)}`;
    if (!Number.isFinite(delay))
      throw new ModelError(fault(message, { subject, hint: "Look for a division by 0, or give the law bounds." }));
    host.negativeDelay?.(warning(`${message}, and counts as 0`, { code: "run/negative-delay", subject, hint: BOUNDS }));
    return 0;
  }

  /** After `Program.fire`, which does nothing for a transition with random weights: draws them, and applies the firing. */
  burst(transition: number): void {
    const bursts = this.table.bursts.get(transition);
    if (!bursts) return;
    const { program } = this;
    const { values, layout, net } = program;
    this.begin();
    for (const { place, formula } of bursts) {
      const weight = this.evaluate(formula);
      if (Number.isFinite(weight) && (weight >= 0 || net.places.flags[place] & PlaceFlag.SIGNED)) continue;
      const subject = { id: this.idOf(transition) };
      const owner = `the weight of the arc from ${this.describe(transition)} to "${placeName(net, place)}"`;
      if (this.failed && Number.isNaN(weight)) throw this.noValue(owner, subject);
      const message = `${owner} is ${rounded(weight)} at time ${rounded(program.time)}`;
      throw new ModelError(fault(message, { subject, hint: `A weight has to be finite and at least 0. ${BOUNDS}` }));
    }
    values[layout.bursting] = Bursting.APPLIED;
    program.fire(transition);
    values[layout.bursting] = Bursting.WITHHELD;
  }

  private begin(): void {
    this.occasion++;
    this.failed = undefined;
  }

  private evaluate(formula: number): number {
    const { layout, formulas } = this.program;
    for (let i = formulas.start[formula]; i < formulas.start[formula + 1]; i++) {
      const index = formulas.bindings[i];
      const draw =
        index >= layout.parameters && index < layout.time ? this.table.drawOf[index - layout.parameters] : -1;
      if (draw >= 0 && this.madeAt[draw] !== this.occasion) this.program.values[index] = this.make(draw);
    }
    return this.program.formula(formula);
  }

  private make(draw: number): number {
    const { law, first, count } = this.table;
    this.madeAt[draw] = this.occasion;
    const args: number[] = [];
    for (let i = 0; i < count[draw]; i++) args.push(this.evaluate(first[draw] + i));
    const value = drawValue(LAW_NAMES[law[draw]], args, this.uniform);
    if (Number.isNaN(value) && !(this.failed && args.some(Number.isNaN)))
      this.failed = drawProblem(LAW_NAMES[law[draw]], args);
    return value;
  }

  private idOf(transition: number): string {
    return familyOf(this.program.net.transitionFamilies, transition).id;
  }

  private describe(transition: number): string {
    return `transition "${transitionName(this.program.net, transition)}"`;
  }

  private noValue(owner: string, subject?: { id: string }): ModelError {
    const message = `${owner} draws from ${this.failed?.call} at time ${rounded(this.program.time)}, which has no value`;
    return new ModelError(fault(message, { code: "run/draw", subject, hint: this.failed?.hint }));
  }
}
