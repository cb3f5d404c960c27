import type { Span } from "../diagnostics/diagnostic.ts";

/** How tightly each infix operator binds. `^` has the rank of `*`, as in Snoopy. */
export const COLOUR_RANKS = {
  "++": 1,
  "--": 1,
  "`": 3,
  "|": 4,
  "&": 5,
  "=": 6,
  "<>": 6,
  "<": 7,
  "<=": 7,
  ">": 7,
  ">=": 7,
  elemOf: 7,
  "+": 8,
  "-": 8,
  numOf: 8,
  "*": 9,
  "/": 9,
  "%": 9,
  "^": 9,
} as const;

export const GUARDED_RANK = 2;
export const PREFIX_RANK = 10;
export const ATOM_RANK = 11;

/** @internal */
export type ColourInfix = keyof typeof COLOUR_RANKS;

/** `+e`, `-e`, `!e` and `@e`. */
export const PREFIXES = { successor: "+", predecessor: "-", not: "!", indexOf: "@" } as const;

/** @internal */
export type ColourPrefix = keyof typeof PREFIXES;

/**
 * A parsed colour, guard or multiset. `++`, `|` and `&` take any number of operands, so a long list is not deep.
 * @internal
 */
export type ColourExpr = {
  readonly span?: Span;
  /** On a sign or a power within the brackets of a formula's function, where both are as in a rate. */
  readonly plain?: boolean;
} & (
  | { readonly op: "number"; readonly value: number; readonly real: boolean }
  | { readonly op: "name" | "string"; readonly name: string }
  | { readonly op: "all" }
  /** `f(a, b)` and `P[a]`. */
  | { readonly op: "call" | "subscript"; readonly name: string; readonly args: readonly ColourExpr[] }
  /** `t:n`, with n counted from 1. */
  | { readonly op: "component"; readonly index: number; readonly args: readonly ColourExpr[] }
  /** `guarded` is `[predicate]multiset`. */
  | { readonly op: ColourInfix | ColourPrefix | "tuple" | "guarded"; readonly args: readonly ColourExpr[] }
);

/** Whether `test` holds for the expression or a part of it. */
export function somePart(expr: ColourExpr, test: (part: ColourExpr) => boolean): boolean {
  return test(expr) || ("args" in expr && expr.args.some((arg) => somePart(arg, test)));
}
