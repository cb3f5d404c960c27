import type { Span } from "../diagnostics/diagnostic.ts";
import type { TableOperator } from "../flat/flat-table.ts";

/** Take one argument. Truth values are 1 and 0; `log` is natural. */
export type UnaryOperator =
  | "neg"
  | "not"
  | "abs"
  | "floor"
  | "ceil"
  | "trunc"
  | "sqrt"
  | "exp"
  | "log"
  | "log10"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "asinh"
  | "acosh"
  | "atanh"
  | "factorial";

/** The operators `<`, `<=`, `>`, `>=`, `=` and `!=`. */
export type Comparison = "lt" | "le" | "gt" | "ge" | "eq" | "ne";

/**
 * Take two arguments. `rem` has the sign of the dividend; `binomial(n, k)` is 0 for n < k. `delay` is parsed as a call,
 * since a net may have a function of that name.
 */
export type BinaryOperator = Comparison | "div" | "pow" | "rem" | "binomial" | "delay";

/** Take any number of arguments, so that a long sum is not a deep one. `a - b` is `add(a, neg(b))`. */
export type ChainOperator = "add" | "mul" | "and" | "or" | "min" | "max";

/** `if(condition, then, otherwise)` evaluates only the branch that it takes. No `Expr` has a `TableOperator`. */
export type Operator = UnaryOperator | BinaryOperator | ChainOperator | TableOperator | "if";

/** A parsed numeric formula. Built-in functions are operators; `call` is a user function or a rate pattern. */
export type Expr = { readonly span?: Span } & (
  | { readonly op: "number"; readonly value: number }
  | { readonly op: "name"; readonly name: string }
  | {
      readonly op: "call";
      readonly name: string;
      readonly args: readonly Expr[];
      /** In `sum([guard] term)` and `mean([guard] term)`. It is kept as text, which begins at `offset`. */
      readonly guard?: { readonly colour: string; readonly offset: number };
    }
  | { readonly op: Operator; readonly args: readonly Expr[] }
  /** `P[colour]` in a coloured net. The colour expression is kept as text, which begins at `offset`. */
  | { readonly op: "instance"; readonly place: string; readonly colour: string; readonly offset: number }
  /** `[val(x)]` in a coloured net: the value of a colour expression. */
  | { readonly op: "colour"; readonly colour: string; readonly offset: number }
);
