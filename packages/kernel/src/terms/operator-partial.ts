import type { Operator, Term } from "@hypetri/core";
import { gradientOf } from "./gradient.ts";
import { interpret } from "./interpret.ts";
import { TermPool } from "./pool.ts";

const partials = new Map<string, readonly (Term | undefined)[]>();

/** The derivative of an operator by one of its arguments, at these arguments. @internal */
export function operatorPartial(op: Operator, args: readonly number[], index: number): number {
  // Most partials of most formulas, and several times as quick this way.
  if (op === "mul" && args.length === 2) return args[1 - index];
  const key = `${op} ${args.length}`;
  if (!partials.has(key)) {
    const pool = new TermPool();
    const slots = args.map((_, slot) => pool.slot(slot));
    const gradient = gradientOf(pool, pool.apply(op, slots), (leaf) => leaf.op === "slot");
    partials.set(
      key,
      slots.map((slot) => gradient.get(slot)),
    );
  }
  const partial = partials.get(key)?.[index];
  return partial ? interpret(partial, (leaf) => (leaf.op === "slot" ? args[leaf.index] : NaN)) : 0;
}
