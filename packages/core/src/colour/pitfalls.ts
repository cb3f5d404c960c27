/** Warnings where Snoopy's rules for colours, which have to stay, differ from what a reader expects. */
import { warning } from "../diagnostics/diagnostic.ts";
import type { Lookup, Scope } from "./scope.ts";
import type { ColourExpr } from "./syntax.ts";

/** The first operand, unless it stands in brackets of its own. */
function bareLeft(expr: ColourExpr): ColourExpr | undefined {
  return "args" in expr && expr.span?.start === expr.args[0].span?.start ? expr.args[0] : undefined;
}

/** `2*x^2` is `(2*x)^2`, and `-x^2` is `(-x)^2`, which hardly anyone means. */
export function warnOfPower({ findings }: Lookup, expr: ColourExpr): void {
  const left = expr.op === "^" ? bareLeft(expr)?.op : undefined;
  const note = (what: string, choice: string): void => {
    const details = { code: "check/power-binding", span: expr.span, hint: `Write ${choice} to say which is meant.` };
    findings.note(warning(`in a colour expression, ${what}`, details));
  };
  if (left === "*" || left === "/" || left === "%")
    note('"^" binds no tighter than "*": a*b^c is (a*b)^c', "a*(b^c) or (a*b)^c");
  else if (left === "predecessor") note('"-" binds tighter than "^": -b^c is (-b)^c', "0-(b^c) or (-b)^c");
  else if (left === "^") note('"^" groups to the left: a^b^c is (a^b)^c', "a^(b^c) or (a^b)^c");
}

/** For a `-x` that turned out to be the colour before `x`, where it looks like a number's sign. */
export function warnOfPredecessor({ findings }: Lookup, { span }: ColourExpr): void {
  const hint = "For the negative write (0-x), and for the colour before val(-x).";
  findings.note(warning('"-" gives the colour before, not the negative', { code: "check/predecessor", span, hint }));
}

/** For a division or power of whole numbers. */
export function warnOfCut(
  { findings }: Lookup,
  { owner }: Scope,
  expr: ColourExpr & { args: readonly ColourExpr[] },
): void {
  const mayBeFraction = expr.op === "/" || (expr.op === "^" && ["-", "predecessor"].includes(expr.args[1].op));
  if (!owner?.real || !mayBeFraction) return;
  const message = `double function "${owner.name}" cuts this ${expr.op === "/" ? "division" : "power"} to a whole number`;
  const hint = "Make an operand real, as in x/2.0. If the cut is meant, write trunc(x/2.0).";
  findings.note(warning(message, { code: "check/cut-division", span: expr.span, hint }));
}
