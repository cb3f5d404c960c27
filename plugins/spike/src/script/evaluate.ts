import { type Expression, type Reference, refuse, type Scalar } from "./syntax.ts";

/** Texts that are joined again and again would otherwise fill the memory. */
const MAX_TEXT = 1_000_000;

/** What gives names their values. `asText` gives a number as it was written, where that is known. */
export type Lookup = (reference: Reference, asText: boolean) => Scalar;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => Scalar>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** A number in quotes counts as one too. */
export function numberIn(value: Scalar): number | undefined {
  if (typeof value !== "string") return Number(value);
  return /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(value) ? Number(value) : undefined;
}

export function toNumber(value: Scalar, where: Pick<Expression, "span">): number {
  return numberIn(value) ?? refuse("value", `expected a number, and found the text "${value}"`, where);
}

export function textOf(expression: Expression, lookup: Lookup): string {
  if (expression.kind === "literal") return expression.text;
  const value = expression.kind === "reference" ? lookup(expression, true) : evaluate(expression, lookup);
  // Fifteen digits hide the rounding in a sum, so that 0.1 + 0.2 reads 0.3.
  return String(typeof value === "number" ? Number(value.toPrecision(15)) : value);
}

export function holds(expression: Expression, lookup: Lookup): boolean {
  return toNumber(evaluate(expression, lookup), expression) !== 0;
}

function evaluateChain(chain: Extract<Expression, { kind: "chain" }>, lookup: Lookup): Scalar {
  const { first, rest } = chain;
  let value = rest[0].operator === "<<" ? textOf(first, lookup) : evaluate(first, lookup);
  for (const { operator, operand } of rest) {
    if (operator === "<<") {
      value = `${value}${textOf(operand, lookup)}`;
      if (value.length > MAX_TEXT) refuse("limit", "this text is longer than a million characters", chain);
    } else if (operator === "&&") value = toNumber(value, first) !== 0 && holds(operand, lookup);
    else if (operator === "||") value = toNumber(value, first) !== 0 || holds(operand, lookup);
    else if (operator === "==" || operator === "!=") {
      const other = evaluate(operand, lookup);
      value = ((numberIn(value) ?? value) === (numberIn(other) ?? other)) === (operator === "==");
    } else value = ARITHMETIC[operator](toNumber(value, first), toNumber(evaluate(operand, lookup), operand));
  }
  return value;
}

export function evaluate(expression: Expression, lookup: Lookup): Scalar {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "reference":
      return lookup(expression, false);
    case "chain":
      return evaluateChain(expression, lookup);
    case "prefix": {
      const { operator, operand } = expression;
      if (operator === "!") return !holds(operand, lookup);
      return (operator === "-" ? -1 : 1) * toNumber(evaluate(operand, lookup), operand);
    }
  }
}
