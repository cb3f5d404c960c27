import { Interval, type Operator } from "@hypetri/core/languages";

/** Bounds on a value. NaN in both says that there is none. */
export interface Range {
  low: number;
  high: number;
}

/** Stands in for infinity, so that no product of bounds is NaN by accident. */
export const FAR = 1e150;

export function setRange(range: Range, low: number, high: number): Range {
  range.low = low < -FAR ? -FAR : low > FAR ? FAR : low;
  range.high = high > FAR ? FAR : high < -FAR ? -FAR : high;
  return range;
}

type Rule = (a: Range, b: Range, out: Range) => Range;

const interval = new Interval();

/** The shared rules know no empty range, and take infinity as it is. */
function result(isEmpty: boolean, out: Range): Range {
  return isEmpty ? setRange(out, NaN, NaN) : setRange(out, interval.low, interval.high);
}

function arithmetic(op: Operator): Rule {
  return (a, b, out) => {
    interval.binary(op, a.low, a.high, b.low, b.high);
    return result(Number.isNaN(a.low + b.low), out);
  };
}

/** No colour compares with anything. */
function comparison(op: Operator): Rule {
  return (a, b, out) => {
    interval.binary(op, a.low, a.high, b.low, b.high);
    return result(false, out);
  };
}

function unary(op: Operator): Rule {
  return (a, _, out) => {
    interval.unary(op, a.low, a.high);
    return result(op !== "not" && Number.isNaN(a.low), out);
  };
}

const [quotient, power] = [arithmetic("div"), arithmetic("pow")];
const TWO: Range = { low: 2, high: 2 };

/** A division by zero is a fault, which narrowing must not hide. */
export function divide(a: Range, b: Range, out: Range): Range {
  return b.low <= 0 && b.high >= 0 ? setRange(out, -FAR, FAR) : quotient(a, b, out);
}

/** Each rule bounds its operator's result in `out`. A unary one ignores `b`. */
export const RANGE_RULES = {
  add: arithmetic("add"),
  sub: (a, b, out) => {
    interval.binary("add", a.low, a.high, -b.high, -b.low);
    return result(Number.isNaN(a.low + b.low), out);
  },
  mul: arithmetic("mul"),
  div: divide,
  rem: arithmetic("rem"),
  pow: power,
  square: (a, _, out) => power(a, TWO, out),
  abs: unary("abs"),
  trunc: unary("trunc"),
  eq: comparison("eq"),
  lt: comparison("lt"),
  le: comparison("le"),
  not: unary("not"),
} satisfies Record<string, Rule>;

/** The bounds of a value that is one of two. */
export function hull(a: Range, b: Range, out: Range): Range {
  if (Number.isNaN(a.low)) return setRange(out, b.low, b.high);
  return Number.isNaN(b.low)
    ? setRange(out, a.low, a.high)
    : setRange(out, Math.min(a.low, b.low), Math.max(a.high, b.high));
}
