import { pow } from "../math/power.ts";
import type { Operator } from "./expr.ts";
import { applyOperator } from "./operators.ts";

/** The domains of the functions that are monotone on them. */
const MONOTONE: Partial<Record<Operator, readonly [number, number]>> = {
  sqrt: [0, Infinity],
  log: [0, Infinity],
  log10: [0, Infinity],
  factorial: [0, Infinity],
  acosh: [1, Infinity],
  asin: [-1, 1],
  acos: [-1, 1],
  atanh: [-1, 1],
};

/** Whether some `phase + n * period` lies in the interval. */
function holdsPhase(low: number, high: number, phase: number, period: number): boolean {
  return Math.floor((high - phase) / period) >= Math.ceil((low - phase) / period);
}

/**
 * Interval arithmetic that allocates nothing: each method sets `low` and `high` to enclose its result, up to rounding.
 * @internal
 */
export class Interval {
  low = 0;
  high = 0;

  /** The hull of two numbers; everything, when one of them is not a number. */
  span(a: number, b: number): void {
    this.low = a <= b ? a : b < a ? b : -Infinity;
    this.high = a <= b ? b : b < a ? a : Infinity;
  }

  corners(a: number, b: number, c: number, d: number): void {
    this.span(Math.min(a, b, c, d), Math.max(a, b, c, d));
  }

  private truth(certain: boolean, possible: boolean): void {
    this.span(certain ? 1 : 0, possible ? 1 : 0);
  }

  unary(op: Operator, low: number, high: number): void {
    if (op === "neg") return this.span(-high, -low);
    if (op === "not") return this.truth(low === 0 && high === 0, low <= 0 && high >= 0);
    if (op === "abs") return this.span(Math.max(low, -high, 0), Math.max(-low, high));
    if (op === "trunc") return this.span(Math.trunc(low), Math.trunc(high));
    if (op === "and" || op === "or") return this.binary(op, low, high, low, high);
    const domain = MONOTONE[op];
    const [from, to] = domain ? [low, high].map((x) => Math.min(Math.max(x, domain[0]), domain[1])) : [low, high];
    this.span(applyOperator(op, [from]), applyOperator(op, [to]));
    if (op === "cosh" && low < 0 && high > 0) this.low = 1;
    if (op === "tan" && holdsPhase(low, high, Math.PI / 2, Math.PI)) this.span(-Infinity, Infinity);
    if (op === "sin" || op === "cos") {
      const peak = op === "sin" ? Math.PI / 2 : 0;
      if (holdsPhase(low, high, peak, 2 * Math.PI)) this.high = 1;
      if (holdsPhase(low, high, peak + Math.PI, 2 * Math.PI)) this.low = -1;
    }
  }

  /** [a, b] op [c, d]. */
  binary(op: Operator, a: number, b: number, c: number, d: number): void {
    switch (op) {
      case "add":
        return this.span(a + c, b + d);
      // `|| 0` takes 0 times an unbounded end as 0.
      case "mul":
        return this.corners(a * c || 0, a * d || 0, b * c || 0, b * d || 0);
      case "div":
        return c < 0 && d >= 0 ? this.span(-Infinity, Infinity) : this.corners(a / c, a / d, b / c, b / d);
      case "min":
        return this.span(Math.min(a, c), Math.min(b, d));
      case "max":
        return this.span(Math.max(a, c), Math.max(b, d));
      case "lt":
        return this.truth(b < c, a < d);
      case "le":
        return this.truth(b <= c, a <= d);
      case "gt":
        return this.truth(a > d, b > c);
      case "ge":
        return this.truth(a >= d, b >= c);
      case "eq":
        return this.truth(a === d && b === c, a <= d && b >= c);
      case "ne":
        return this.truth(a > d || b < c, a !== d || b !== c);
      case "and":
        return this.truth((a > 0 || b < 0) && (c > 0 || d < 0), (a !== 0 || b !== 0) && (c !== 0 || d !== 0));
      case "or":
        return this.truth(a > 0 || b < 0 || c > 0 || d < 0, a !== 0 || b !== 0 || c !== 0 || d !== 0);
      case "pow":
        return this.power(a, b, c, d);
      default:
        return this.irregular(op, a, b, c, d);
    }
  }

  private power(a: number, b: number, c: number, d: number): void {
    if (a < 0 && c === d && Number.isInteger(c)) {
      if (b >= 0 && c < 0) return this.span(-Infinity, Infinity);
      return this.corners(pow(a, c), pow(b, c), pow(Math.min(b, 0), c), pow(a, c));
    }
    if (a < 0 && c !== d) return this.span(-Infinity, Infinity);
    const [from, to] = [Math.max(a, 0), Math.max(b, 0)];
    this.corners(pow(from, c), pow(from, d), pow(to, c), pow(to, d));
  }

  /** Remainders and binomial coefficients. */
  private irregular(op: Operator, a: number, b: number, c: number, d: number): void {
    if (c === d && (op === "binomial" || (c !== 0 && Math.trunc(a / c) === Math.trunc(b / c)))) {
      return this.span(applyOperator(op, [a, c]), applyOperator(op, [b, c]));
    }
    const largest = Math.max(-c, d);
    if (op === "rem") this.span(Math.max(Math.min(a, 0), -largest), Math.min(Math.max(b, 0), largest));
    else this.span(0, applyOperator(op, [b, Math.min(Math.max(Math.ceil(b / 2), c), d)]) * 2);
  }
}
