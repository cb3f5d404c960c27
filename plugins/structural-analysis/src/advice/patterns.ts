import type { Expr, RatePattern, TimingCase, Transition } from "@hypetri/core";
import { applyOperator, parseExpression } from "@hypetri/core/languages";
import { dependsOnKind } from "@hypetri/core/meaning";

/** So many tokens that taking a few makes no difference. */
const MANY = 1e9;

function valueOf(expr: Expr): number {
  if (expr.op === "number") return expr.value;
  return expr.op === "call" || !("args" in expr) ? NaN : applyOperator(expr.op, expr.args.map(valueOf));
}

/** Whether, among many tokens, its stochastic law is its continuous one over w!, as mass action's is. */
function countsCombinations(pattern: RatePattern): boolean {
  const number = (value: number): Expr => ({ op: "number", value });
  const args = pattern.parameters.map((_, i) => number(i + 2));
  const law = (kind: "stochastic" | "continuous"): number =>
    valueOf(pattern.expand(args, [number(MANY)], { kind, weights: [number(2)] }));
  return Math.abs((2 * law("stochastic")) / law("continuous") - 1) < 1e-6;
}

/** The patterns in a transition's rates, in any value set, whose law changes when it becomes continuous. */
export function changingPatterns(
  { timing, alternatives = [] }: Transition,
  patterns: readonly RatePattern[],
): RatePattern[] {
  const rates = [...timing, ...alternatives.flatMap(({ value }) => value)];
  return patterns.filter((pattern) => rates.some(({ value }) => dependsOnKind(value, [pattern])));
}

/** Whether dividing by w! makes up for the change in each of these. */
export function canBeDivided(patterns: readonly RatePattern[]): boolean {
  return patterns.every(countsCombinations);
}

function callsOf(names: readonly string[], expr: Expr): Expr[] {
  if (expr.op === "call" && names.includes(expr.name)) return [expr];
  return "args" in expr ? expr.args.flatMap((arg) => callsOf(names, arg)) : [];
}

/** The rates with each call of these patterns divided by `symmetry`. */
export function dividedBy(
  symmetry: number,
  timing: readonly TimingCase[],
  patterns: readonly RatePattern[],
): TimingCase[] {
  const names = patterns.map(({ name }) => name);
  return timing.map((own) => {
    const value = callsOf(names, parseExpression(own.value))
      .flatMap(({ span }) => span ?? [])
      .sort((a, b) => b.start - a.start)
      .reduce(
        (text, { start, end }) => `${text.slice(0, start)}(${text.slice(start, end)} / ${symmetry})${text.slice(end)}`,
        own.value,
      );
    return { ...own, value };
  });
}
