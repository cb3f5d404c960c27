import { ModelError } from "../diagnostics/diagnostic.ts";
import { BUILT_INS } from "../expression/built-ins.ts";
import type { Expr } from "../expression/expr.ts";
import { isLaw } from "../random/laws.ts";
import type { Formula } from "../validation/checked-net.ts";
import { refuse } from "../validation/findings.ts";
import { wrongArgumentCount } from "../validation/argument-count.ts";
import type { Lookup } from "./scope.ts";
import type { ColourExpr } from "./syntax.ts";
import type { ColourType, TypedColour } from "./typed.ts";
import { BOOL, INT, REAL } from "./types.ts";

const TRUTHS: readonly string[] = ["lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not"];
const WHOLE: readonly string[] = ["floor", "ceil", "trunc"];
const WHOLE_OF_WHOLE: readonly string[] = ["min", "max", "rem", "if", "factorial", "binomial"];

function resultType(op: string, args: readonly TypedColour[]): ColourType {
  if (TRUTHS.includes(op)) return BOOL;
  return WHOLE.includes(op) || (WHOLE_OF_WHOLE.includes(op) && args.every(({ type }) => type !== REAL)) ? INT : REAL;
}

function formulaOf(expr: Expr): Formula {
  if (expr.op === "name") return { op: "argument", index: Number(expr.name) };
  return "args" in expr ? ({ op: expr.op, args: expr.args.map(formulaOf) } as Formula) : (expr as Formula);
}

/** Whether formulas have a function of this name. */
export function isNumericFunction({ names }: Lookup, name: string): boolean {
  return isLaw(name) || BUILT_INS.has(name) || names.functions.has(name);
}

/** A colour expression's call of a formula's function, built in or declared. */
export function checkNumericCall(
  { names }: Lookup,
  { name, span }: Pick<ColourExpr, "span"> & { readonly name: string },
  args: readonly TypedColour[],
): TypedColour {
  const operands = args.map((_, i): Expr => ({ op: "name", name: String(i) }));
  const [builtIn, definition] = [BUILT_INS.get(name), names.functions.get(name)];
  if (definition?.kind === "function") {
    const { parameters, returns } = definition.element;
    if (parameters.length !== args.length)
      throw new ModelError(wrongArgumentCount(name, parameters, args.length, span));
    const formula: Formula = { op: "defined", definition, args: operands.map(formulaOf) };
    return { op: "formula", formula, args, type: returns === "int" ? INT : REAL };
  }
  if (isLaw(name)) {
    const hint = "Every run has the same places, transitions and arcs. Draw in a count, before the colour.";
    refuse(`a colour set, guard or colour expression cannot be random: it calls "${name}"`, span, hint, "check/random");
  }
  if (!builtIn || args.length < builtIn.arity[0] || args.length > builtIn.arity[1])
    return refuse(`"${name}" cannot take ${args.length} arguments`, span, undefined, "check/arguments");
  const formula = formulaOf(builtIn.build(operands));
  return { op: "formula", formula, args, type: resultType(formula.op, args) };
}
