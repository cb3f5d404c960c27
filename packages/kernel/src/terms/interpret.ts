import type { Term } from "@hypetri/core";
import { applyOperator } from "@hypetri/core/languages";
import { memoised } from "./walk.ts";

/** The plain evaluation of a term: the reference for compiled code, and the way to explain a failure. */
export function interpret(term: Term, valueOf: (leaf: Term) => number): number {
  const value = memoised((part: Term): number => {
    if (part.op === "number") return part.value;
    if (!("args" in part)) return valueOf(part);
    if (part.op === "if") return value(part.args[value(part.args[0]) !== 0 ? 1 : 2]);
    return applyOperator(part.op, part.args.map(value));
  });
  return value(term);
}
