import type { RatePattern } from "../contracts/rate-pattern.ts";
import { isModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import { visitExpression } from "../expression/walk.ts";

/** The names of the functions and patterns that a formula calls; none when it is broken. */
export function callsIn(text: string): string[] {
  const names: string[] = [];
  try {
    visitExpression(parseExpression(text), (part) => part.op === "call" && names.push(part.name));
  } catch (error) {
    if (!isModelError(error)) throw error;
  }
  return names;
}

function differsByKind(pattern: RatePattern): boolean {
  const args = pattern.parameters.map((_, i): Expr => ({ op: "name", name: `a${i}` }));
  const lawOf = (kind: "stochastic" | "continuous"): string =>
    printExpression(pattern.expand(args, [{ op: "name", name: "m" }], { kind, weights: [{ op: "number", value: 2 }] }));
  try {
    return lawOf("stochastic") !== lawOf("continuous");
  } catch {
    // A pattern may refuse a transition with one pre-place.
    return false;
  }
}

/** Whether a rate calls a pattern whose law, at a weight above 1, differs between stochastic and continuous. */
export function dependsOnKind(rate: string, patterns: readonly RatePattern[]): boolean {
  const called = callsIn(rate);
  return patterns.some((pattern) => called.includes(pattern.name) && differsByKind(pattern));
}
