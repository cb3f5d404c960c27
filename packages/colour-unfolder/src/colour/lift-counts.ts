// The colour language computes with the constants' values, so what has to be differentiated is rewritten as a formula.
import { UsageError } from "@hypetri/core";
import type { Definition, Formula, Multiset, TypedColour } from "@hypetri/core/languages";

const ARITHMETIC: ReadonlySet<string> = new Set(["add", "mul", "div", "pow", "abs"]);
/** The fields of a typed colour or a formula that lead to what its value is computed from. */
const OPERANDS = ["args", "of", "callee", "body", "formula", "colour", "definition"];

/** The constants that a marking's counts read, by their index, if their derivatives are not 0. */
export type Varied = ReadonlyMap<number, Definition>;

function reads(part: unknown, varied: Varied): boolean {
  if (Array.isArray(part)) return part.some((item) => reads(item, varied));
  if (typeof part !== "object" || part === null) return false;
  const { op, kind, index } = part as { op?: string; kind?: string; index: number };
  if (op === "constant" || kind === "constant") return varied.has(index);
  return OPERANDS.some((field) => reads(Reflect.get(part, field), varied));
}

function liftColour(colour: TypedColour, varied: Varied, place: string): Formula {
  if ((colour.type.kind !== "real" && colour.op !== "constant") || !reads(colour, varied))
    return { op: "colour", colour };
  if (colour.op === "constant") return { op: "defined", definition: varied.get(colour.index) as Definition, args: [] };
  const args = "args" in colour ? colour.args.map((arg) => liftColour(arg, varied, place)) : [];
  if (colour.op === "sub") return { op: "add", args: [args[0], { op: "neg", args: [args[1]] }] };
  if (ARITHMETIC.has(colour.op)) return { op: colour.op as "add", args };
  throw new UsageError(
    `a count at place "${place}" passes a constant that is varied or random through a colour function`,
    "Use the constant in the count itself, or in a function that is declared among the numeric ones.",
  );
}

export function liftFormula(formula: Formula, varied: Varied, place: string): Formula {
  if (formula.op === "colour") return liftColour(formula.colour, varied, place);
  return "args" in formula ? { ...formula, args: formula.args.map((arg) => liftFormula(arg, varied, place)) } : formula;
}

/** The same multiset, with no varied constant left in the coloured parts of its counts. */
export function liftCounts(multiset: Multiset, varied: Varied, place: string): Multiset {
  const lift = (part: Multiset): Multiset => liftCounts(part, varied, place);
  if (multiset.op === "term") return { ...multiset, count: liftFormula(multiset.count, varied, place) };
  if (multiset.op === "sum") return { ...multiset, parts: multiset.parts.map(lift) };
  if (multiset.op === "union") return { ...multiset, of: lift(multiset.of) };
  return { ...multiset, from: lift(multiset.from), minus: lift(multiset.minus) };
}
