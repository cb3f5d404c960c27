import type { Term } from "@hypetri/core";
import { tableOf } from "./table.ts";
import { memoised } from "./walk.ts";

/** A set of the signs that a value may have. @internal */
export const Sign = { NEGATIVE: 1, ZERO: 2, POSITIVE: 4, NOT_NEGATIVE: 6, ANY: 7 } as const;

const { NEGATIVE, ZERO, POSITIVE, NOT_NEGATIVE, ANY } = Sign;

function negated(signs: number): number {
  return (signs & ZERO) | (signs & NEGATIVE ? POSITIVE : 0) | (signs & POSITIVE ? NEGATIVE : 0);
}

function sum(a: number, b: number): number {
  const signs = (a | b) & ~ZERO;
  return signs === (NEGATIVE | POSITIVE) ? ANY : signs | (a & b & ZERO);
}

function product(a: number, b: number): number {
  return ((a | b) & ZERO) | (a & POSITIVE ? b & ~ZERO : 0) | (a & NEGATIVE ? negated(b) & ~ZERO : 0);
}

function squared(signs: number): number {
  return (signs & ZERO) | (signs & ~ZERO ? POSITIVE : 0);
}

function isEven(exponent: Term): boolean {
  return exponent.op === "number" && exponent.value > 0 && exponent.value % 2 === 0;
}

function least(a: number, b: number): number {
  const highest = Math.min(31 - Math.clz32(a), 31 - Math.clz32(b));
  return (a | b) & ((2 << highest) - 1);
}

/** The signs that a term may take, given those of its slots. It errs on the side of more. @internal */
export function signsOf(term: Term, slotSigns: (slot: number) => number): number {
  const signs = memoised((part: Term): number => {
    if (part.op === "number") return part.value > 0 ? POSITIVE : part.value === 0 ? ZERO : NEGATIVE;
    if (part.op === "slot") return slotSigns(part.index);
    if (part.op === "time") return NOT_NEGATIVE;
    if (part.op === "total") return ANY;
    const args = part.args.map(signs);
    switch (part.op) {
      case "add":
        return args.reduce(sum, ZERO);
      case "mul":
        if (args.length === 2 && part.args[0] === part.args[1]) return squared(args[0]);
        return args.reduce(product, POSITIVE);
      // A divisor of 0 stops the run, so it need not be foreseen.
      case "div":
        return product(args[0], args[1] & ~ZERO || POSITIVE);
      // So does 0 to a negative power; but an exponent that is just not negative is taken to be positive.
      case "pow":
        if (isEven(part.args[1])) return squared(args[0]);
        return args[0] & NEGATIVE ? ANY : args[1] === ZERO ? POSITIVE : args[0];
      case "neg":
        return negated(args[0]);
      case "min":
        return args.reduce(least);
      case "max":
        return negated(args.map(negated).reduce(least));
      case "if":
        return args[1] | args[2];
      case "abs":
      case "sqrt":
        return args[0] === ZERO ? ZERO : NOT_NEGATIVE;
      case "sinh":
      case "tanh":
      case "atan":
      case "asin":
      case "asinh":
      case "atanh":
        return args[0];
      case "floor":
      case "ceil":
      case "trunc":
      case "rem":
        return args[0] | ZERO;
      case "table":
        return tableOf(part.args[0]).notNegative ? NOT_NEGATIVE : ANY;
      case "entry":
      case "log":
      case "log10":
      case "sin":
      case "cos":
      case "tan":
        return ANY;
      default:
        return NOT_NEGATIVE;
    }
  });
  return signs(term);
}
