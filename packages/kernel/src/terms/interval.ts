import type { Operator, Term } from "@hypetri/core";
import { Interval, isTableOperator } from "@hypetri/core/languages";
import { boundTable, tableOf } from "./table.ts";
import { subtermsOf } from "./walk.ts";

/** Bounds for each of a program's values. @internal */
export interface Box {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The index of the time. */
  readonly time: number;
}

/**
 * Interval arithmetic on one term: `evaluate` encloses all the values that it takes on a box, up to rounding.
 * @internal
 */
export class IntervalTape extends Interval {
  private readonly steps: readonly Term[];
  private readonly operands: readonly (readonly number[])[];
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  constructor(term: Term) {
    super();
    this.steps = subtermsOf([term]);
    const position = new Map(this.steps.map((step, index) => [step, index]));
    this.operands = this.steps.map((step) => ("args" in step ? step.args.map((arg) => position.get(arg) ?? 0) : []));
    this.lows = new Float64Array(this.steps.length);
    this.highs = new Float64Array(this.steps.length);
  }

  /** Sets `low` and `high`. Slot i is the box's entry `bindings[start + i]`. */
  evaluate(box: Box, bindings: Int32Array, start: number): void {
    for (let index = 0; index < this.steps.length; index++) {
      const step = this.steps[index];
      if (step.op === "number") this.span(step.value, step.value);
      else if (step.op === "slot")
        this.span(box.low[bindings[start + step.index]], box.high[bindings[start + step.index]]);
      else if (step.op === "time") this.span(box.low[box.time], box.high[box.time]);
      else if (step.op === "total") this.span(-Infinity, Infinity);
      else this.apply(step.op, this.operands[index]);
      this.lows[index] = this.low;
      this.highs[index] = this.high;
    }
  }

  private apply(op: Operator, operands: readonly number[]): void {
    const { lows, highs } = this;
    this.low = lows[operands[0]];
    this.high = highs[operands[0]];
    if (isTableOperator(op)) {
      const [table, row, x] = operands;
      boundTable(this, op, tableOf(this.steps[table]), [lows[row], highs[row], lows[x], highs[x]]);
    } else if (op === "if") {
      const [, yes, no] = operands;
      if (this.low > 0 || this.high < 0) this.span(lows[yes], highs[yes]);
      else if (this.low === this.high) this.span(lows[no], highs[no]);
      else this.corners(lows[yes], highs[yes], lows[no], highs[no]);
    } else if (operands.length === 1) this.unary(op, this.low, this.high);
    else
      for (let i = 1; i < operands.length; i++)
        this.binary(op, this.low, this.high, lows[operands[i]], highs[operands[i]]);
  }
}
