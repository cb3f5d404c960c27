import type { Expr, Operator } from "./expr.ts";
import { Rank } from "./rank.ts";

type Printed = readonly [text: string, rank: number];

const COMPARISONS: Partial<Record<Operator, string>> = { lt: "<", le: "<=", gt: ">", ge: ">=", eq: "=", ne: "!=" };

function printNumber(value: number): Printed {
  if (Number.isNaN(value)) return ["0/0", Rank.product];
  if (!Number.isFinite(value)) return [value > 0 ? "1/0" : "-1/0", Rank.product];
  return [String(value), value < 0 ? Rank.sign : Rank.atom];
}

function atRank(expr: Expr, least: number): string {
  const [text, rank] = print(expr);
  return rank >= least ? text : `(${text})`;
}

function printSummand(expr: Expr): string {
  if (expr.op === "neg") return ` - ${atRank(expr.args[0], Rank.product)}`;
  return ` + ${atRank(expr, Rank.product)}`;
}

function printOperator(op: Operator, args: readonly Expr[]): Printed {
  const [first, ...rest] = args;
  if (op === "add" || op === "mul" || op === "and" || op === "or") {
    if (args.length === 0) return [op === "mul" || op === "and" ? "1" : "0", Rank.atom];
    if (args.length === 1 && (op === "add" || op === "mul")) return print(first);
  }
  switch (op) {
    case "add":
      return [atRank(first, Rank.sum) + rest.map(printSummand).join(""), Rank.sum];
    case "mul":
      return [[atRank(first, Rank.product), ...rest.map((arg) => atRank(arg, Rank.power))].join("*"), Rank.product];
    case "div":
      return [`${atRank(first, Rank.product)}/${atRank(rest[0], Rank.power)}`, Rank.product];
    case "pow":
      return [`${atRank(first, Rank.atom)}^${atRank(rest[0], Rank.atom)}`, Rank.power];
    case "neg":
    case "not":
      return [`${op === "neg" ? "-" : "!"}${atRank(first, Rank.atom)}`, Rank.sign];
  }
  if ((op === "and" || op === "or") && args.length > 1) {
    return [args.map((arg) => atRank(arg, Rank.sum)).join(op === "and" ? " & " : " | "), Rank[op]];
  }
  const symbol = COMPARISONS[op];
  if (symbol) return [`${atRank(first, Rank.power)} ${symbol} ${atRank(rest[0], Rank.power)}`, Rank.comparison];
  return printCall(op === "binomial" ? "BinomialCoefficient" : op, args);
}

function printCall(name: string, args: readonly Expr[]): Printed {
  return [`${name}(${args.map(printExpression).join(", ")})`, Rank.atom];
}

function print(expr: Expr): Printed {
  switch (expr.op) {
    case "number":
      return printNumber(expr.value);
    case "name":
      return [expr.name, Rank.atom];
    case "call":
      if (!expr.guard) return printCall(expr.name, expr.args);
      // In brackets, so that a sign is not read as an operator after the guard.
      return [
        `${expr.name}([${expr.guard.colour}] ${expr.args.map((arg) => atRank(arg, Rank.atom)).join(", ")})`,
        Rank.atom,
      ];
    case "instance":
      return [`${expr.place}[${expr.colour}]`, Rank.atom];
    case "colour":
      return [`[${expr.colour}]`, Rank.atom];
    default:
      return printOperator(expr.op, expr.args);
  }
}

/**
 * The text of a formula. Chained and negated powers and the operands of comparisons are bracketed, because Snoopy's
 * parsers disagree about them.
 */
export function printExpression(expr: Expr): string {
  return print(expr)[0];
}
