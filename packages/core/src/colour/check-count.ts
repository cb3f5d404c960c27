import { BUILT_INS } from "../expression/built-ins.ts";
import type { Expr, Operator } from "../expression/expr.ts";
import type { Formula } from "../validation/checked-net.ts";
import { refuse } from "../validation/findings.ts";
import type { Resolver } from "../validation/resolve.ts";
import { calledTable } from "../validation/tables.ts";
import { ColourChecker } from "./check-colour.ts";
import { checkColourKeys, countColourKeys } from "./check-table-call.ts";
import { warnOfPower } from "./pitfalls.ts";
import type { Lookup, Scope } from "./scope.ts";
import type { ColourExpr } from "./syntax.ts";
import type { TypedColour } from "./typed.ts";
import { REAL } from "./types.ts";

// prettier-ignore
const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["+", "add"], ["*", "mul"], ["/", "div"], ["%", "rem"], ["^", "pow"], ["predecessor", "neg"], ["successor", "add"],
  ["<", "lt"], ["<=", "le"], [">", "gt"], [">=", "ge"], ["=", "eq"], ["<>", "ne"], ["&", "and"], ["|", "or"], ["not", "not"],
]);
const TIMES: ReadonlySet<string> = new Set(["time", "_SimTime", "_SimStart", "_SimEnd"]);

type Mode = Pick<Scope, "realDivision" | "negates">;

/** A numeric function's argument is a plain number: `exp(-x/2)` means what it says. */
const ARGUMENT: Mode = { realDivision: true, negates: true };

export interface CountContext {
  readonly lookup: Lookup;
  readonly resolver: Resolver;
  readonly scope: Scope;
  /** What a place's name stands for, with the colours in square brackets after it, if any. */
  place(index: number, at: ColourExpr, colours?: ColourExpr): Formula;
}

export function formulaOf(colour: TypedColour): Formula {
  return colour.op === "number" ? { op: "number", value: colour.value } : { op: "colour", colour };
}

/**
 * A count is written in the colour language, yet may read places, rules and the time, and call numeric functions. Its
 * parts that do become a numeric formula, and the others that formula's coloured leaves.
 */
class CountChecker {
  readonly leaves = new Map<Expr, Formula>();
  private readonly context: CountContext;

  constructor(context: CountContext) {
    this.context = context;
  }

  /** The result says whether the part is known to be whole. */
  convert(part: ColourExpr, mode: Mode): { expr: Expr; whole: boolean } {
    const { lookup, scope } = this.context;
    const { span } = part;
    if (!this.holdsNumeric(part)) {
      const colour = new ColourChecker(lookup, { ...scope, ...mode }).count(part);
      return { expr: this.leaf(formulaOf(colour)), whole: colour.type !== REAL };
    }
    const named = part.op === "name" || part.op === "subscript" ? lookup.names.values.get(part.name) : undefined;
    if (named?.kind === "place") {
      const formula = this.context.place(named.index, part, "args" in part ? part.args[0] : undefined);
      return { expr: this.leaf(formula), whole: named.element.kind === "discrete" };
    }
    if (part.op === "name") return { expr: { op: "name", name: part.name, span }, whole: false };
    if (part.op === "call" && lookup.names.tables.has(part.name)) return { expr: this.table(part), whole: false };
    const operands =
      "args" in part ? part.args.map((arg) => this.convert(arg, part.op === "call" ? ARGUMENT : mode)) : [];
    const args = operands.map(({ expr }) => expr);
    if (part.op === "call") return { expr: this.call(part.name, args, part), whole: false };
    warnOfPower(lookup, part);
    const whole = operands.every((operand) => operand.whole);
    if (part.op === "-") return { expr: { op: "add", args: [args[0], { op: "neg", args: [args[1]] }] }, whole };
    const op = OPERATORS.get(part.op) ?? refuse("a colour cannot depend on the marking or the time", span);
    return {
      expr: op === "div" && whole && !mode.realDivision ? { op: "trunc", args: [{ op, args }] } : { op, args },
      whole,
    };
  }

  /** The keys that are colours become the call's own leaf. */
  private table({ name, args, span }: ColourExpr & { op: "call" | "subscript" }): Expr {
    const { lookup, scope } = this.context;
    const table = calledTable(lookup.names, name, args.length, span);
    const moves = (part: ColourExpr): boolean =>
      (this.isNumeric(part) && !(part.op === "call" && lookup.names.tables.has(part.name))) ||
      ("args" in part && part.op !== "numOf" && part.args.some(moves));
    const moving = args.findIndex(moves);
    const count = countColourKeys(lookup, table, moving < 0 ? args : args.slice(0, moving));
    const keys = args.map((arg, i): Expr =>
      i < count ? { op: "number", value: 0 } : this.convert(arg, ARGUMENT).expr,
    );
    const call: Expr = { op: "call", name, args: keys, span };
    const checker = new ColourChecker(lookup, { ...scope, ...ARGUMENT });
    if (count > 0) this.leaves.set(call, formulaOf(checkColourKeys(checker, table, args.slice(0, count))));
    return call;
  }

  private call(name: string, args: readonly Expr[], { span }: ColourExpr): Expr {
    if (this.context.lookup.function(name)) {
      refuse(`the arguments of colour function "${name}" cannot depend on the marking or the time`, span);
    }
    const builtIn = BUILT_INS.get(name);
    if (!builtIn) return { op: "call", name, args, span };
    const [least, most] = builtIn.arity;
    if (args.length < least || args.length > most) refuse(`"${name}" cannot take ${args.length} arguments`, span);
    return builtIn.build(args);
  }

  private leaf(formula: Formula): Expr {
    const expr: Expr = { op: "colour", colour: "", offset: 0 };
    this.leaves.set(expr, formula);
    return expr;
  }

  /** The place after `numOf` is not read: only its initial marking is. */
  private holdsNumeric(part: ColourExpr): boolean {
    if (part.op === "numOf") return false;
    return this.isNumeric(part) || ("args" in part && part.args.some((arg) => this.holdsNumeric(arg)));
  }

  private isNumeric(part: ColourExpr): boolean {
    const { lookup, scope } = this.context;
    if (part.op === "call") return part.name !== "abs" && part.name !== "val" && !lookup.function(part.name);
    if ((part.op !== "name" && part.op !== "subscript") || scope.bound?.has(part.name)) return false;
    const kind = lookup.names.values.get(part.name)?.kind;
    if (lookup.setsWithLabel(part.name).length > 0 || lookup.variable(part.name) || lookup.set(part.name)) {
      return part.op === "subscript" && kind === "place";
    }
    return kind ? kind !== "constant" : TIMES.has(part.name);
  }
}

export function checkCount(count: ColourExpr, context: CountContext, real: boolean): Formula {
  const checker = new CountChecker(context);
  const { expr } = checker.convert(count, { realDivision: real, negates: true });
  return context.resolver.resolveParsed(expr, "", { role: "state", colours: (part) => checker.leaves.get(part) })
    .formula;
}
