import type { Term } from "@hypetri/core";
import { applyOperator, applyTableOperator, isTableOperator } from "@hypetri/core/languages";
import { tableOf } from "./table.ts";
import { memoised } from "./walk.ts";

/** The plain evaluation of a term: the reference for compiled code, and the way to explain a failure. */
export function interpret(term: Term, valueOf: (leaf: Term) => number): number {
  const value = memoised((part: Term): number => {
    if (part.op === "number") return part.value;
    if (!("args" in part)) return valueOf(part);
    if (part.op === "if") return value(part.args[value(part.args[0]) !== 0 ? 1 : 2]);
    if (isTableOperator(part.op))
      return applyTableOperator(part.op, tableOf(part.args[0]), value(part.args[1]), value(part.args[2]));
    return applyOperator(part.op, part.args.map(value));
  });
  return value(term);
}
