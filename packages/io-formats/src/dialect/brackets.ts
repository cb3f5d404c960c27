import { isModelError, type Expr, type Span } from "@hypetri/core";
import { parseExpression, visitExpression } from "@hypetri/core/languages";

const COMPARISONS: readonly string[] = ["lt", "le", "gt", "ge", "eq", "ne"];
const ARITHMETIC: readonly string[] = ["add", "mul", "div", "rem", "pow", "neg"];

/** Nothing for a broken formula, which is written as it stands. */
export function tryParse(text: string): Expr | undefined {
  try {
    return parseExpression(text);
  } catch (error) {
    if (isModelError(error)) return undefined;
    throw error;
  }
}

/** Whether it is written with an operator, and not as `pow(a, b)` or `gt(a, b)`. */
function isOperation(part: Expr, text: string): boolean {
  if (!("args" in part) || part.op === "neg") return part.op === "neg";
  const [left, right] = part.args.map(({ span }) => span);
  return (
    left !== undefined &&
    right !== undefined &&
    left.end <= right.start &&
    !text.slice(left.end, right.start).includes(",")
  );
}

function disputedOperands(part: Expr, text: string, subtracted: ReadonlySet<Expr>): readonly Expr[] {
  if (!("args" in part) || !isOperation(part, text)) return [];
  if (COMPARISONS.includes(part.op)) return part.args.filter(({ op }) => ARITHMETIC.includes(op));
  if (part.op === "pow") return part.args.filter(({ op }) => op === "pow" || op === "neg");
  return part.op === "neg" && !subtracted.has(part) ? part.args.filter(({ op }) => op === "pow") : [];
}

function isBracketed(text: string, { start, end }: Span): boolean {
  let [before, after] = [start - 1, end];
  while (text[before] === " ") before--;
  while (text[after] === " ") after++;
  return text[before] === "(" && text[after] === ")";
}

/** Snoopy's parsers disagree about chained and negated powers and about comparisons. The rest is left as written. */
export function bracketDisputed(text: string): string {
  const formula = /[\^<>=]/.test(text) ? tryParse(text) : undefined;
  if (!formula) return text;
  const subtracted = new Set<Expr>();
  const marks: [number, string][] = [];
  visitExpression(formula, (part) => {
    if (part.op === "add") for (const summand of part.args.slice(1)) subtracted.add(summand);
    for (const operand of disputedOperands(part, text, subtracted)) {
      const { span } = operand;
      if (span && isOperation(operand, text) && !isBracketed(text, span))
        marks.push([span.start, "("], [span.end, ")"]);
    }
  });
  marks.sort(([a], [b]) => a - b);
  const pieces = marks.map(([at, mark], i) => text.slice(i > 0 ? marks[i - 1][0] : 0, at) + mark);
  return pieces.join("") + text.slice(marks.at(-1)?.[0] ?? 0);
}
