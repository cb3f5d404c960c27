import { ColourChecker } from "../colour/check-colour.ts";
import { formulaOf } from "../colour/check-count.ts";
import { checkMultiset, type MultisetContext } from "../colour/check-multiset.ts";
import { checkColourKeys, countColourKeys } from "../colour/check-table-call.ts";
import type { Lookup, Scope } from "../colour/scope.ts";
import type { Variable } from "../colour/typed.ts";
import type { Expr } from "../expression/expr.ts";
import { visitExpression } from "../expression/walk.ts";
import type { IndexedTable } from "../tables/indexed-table.ts";
import type { Formula } from "./checked-net.ts";
import { refuse } from "./findings.ts";
import type { Context } from "./resolve.ts";

export interface FormulaContext extends MultisetContext {
  readonly scope: Scope;
  readonly role: Context["role"];
  /** What stands for the names that are neither colours nor places. */
  readonly other?: (part: Expr) => Formula | undefined;
}

type Call = Expr & { op: "call" };

/** Whether it is a `sum` or `mean` over colours, and no function of the net's own. */
export function isAggregate(part: Expr, { lookup, resolver }: Pick<MultisetContext, "lookup" | "resolver">): boolean {
  if (part.op !== "call" || (part.name !== "sum" && part.name !== "mean")) return false;
  return !lookup.names.functions.has(part.name) && !lookup.function(part.name) && !resolver.isPattern(part.name);
}

/** `[g] -P[a]` parses as a difference. Only the type of `g` tells that it is a guard before a negative term. */
function guardAndTerm(
  { guard, args: [term], span }: Call,
  text: string,
  checker: ColourChecker,
  lookup: Lookup,
): [Call["guard"], Expr] {
  const [first, ...rest] = !guard && term.op === "add" ? term.args : [];
  if (first?.op !== "colour" || rest[0].op !== "neg" || !/^\w+\s*\(\s*\[/.test(text.slice(span?.start)))
    return [guard, term];
  const isTruth = checker.infer(lookup.parse(first.colour, first.offset)).type.kind === "bool";
  return isTruth ? [first, { op: "add", args: rest }] : [guard, term];
}

function aggregate(call: Call, text: string, outer: FormulaContext): Formula {
  const { lookup, resolver, role } = outer;
  const { name, args, span } = call;
  if (args.length !== 1) refuse(`"${name}" takes one term`, span, `Write ${name}([guard] term).`, "check/arguments");
  const used = new Set<Variable>();
  const scope: Scope = { use: (variable) => used.add(variable) };
  // A place whose colour is named needs no arc, and nor does one that has no colours.
  const place: MultisetContext["place"] = (index, at, colours) => {
    const isDot = lookup.setOfPlace(index).type.kind === "dot";
    if (!colours && !isDot) return outer.place(index, at);
    return {
      op: "selection",
      place: index,
      colours: [colours ?? checkMultiset({ op: "name", name: "dot" }, index, outer)],
    };
  };
  const checker = new ColourChecker(lookup, scope);
  const [condition, body] = guardAndTerm(call, text, checker, lookup);
  const guard = condition && checker.truth(lookup.parse(condition.colour, condition.offset));
  const colours: Context["colours"] = (part) => colouredPart(part, text, { ...outer, scope, place });
  const term = resolver.resolveParsed(body, text, { role, colours }).formula;
  const variables = [...lookup.namesOf("variable")].flatMap((one) => [...used].find(({ name }) => name === one) ?? []);
  return { op: "aggregate", mean: name === "mean", variables, guard, term };
}

/** The look-up of those of a table's keys that are colours. */
function colourKeys({ name, args }: Call, text: string, lookup: Lookup, checker: ColourChecker): Formula | undefined {
  const isFixed = (part: Expr): boolean => {
    if (part.op === "call")
      return lookup.function(part.name) !== undefined || lookup.names.tables.has(part.name) || part.name === "val";
    if (part.op !== "name") return part.op !== "instance";
    if (lookup.names.values.has(part.name)) return lookup.names.values.get(part.name)?.kind === "constant";
    return lookup.variable(part.name) !== undefined || lookup.setsWithLabel(part.name).length > 0;
  };
  const keys = [];
  for (const arg of args) {
    const parts: Expr[] = [];
    visitExpression(arg, (part) => parts.push(part));
    if (!arg.span || !parts.every(isFixed)) break;
    // Within a call, `-` and `/` mean what they do in a formula.
    const call = lookup.parse(
      `_(${text.slice(arg.span.start, arg.span.end).replace(/^\[(.*)\]$/s, " $1")})`,
      arg.span.start - 2,
    );
    if ("args" in call) keys.push(call.args[0]);
  }
  const table = lookup.names.tables.get(name) as IndexedTable;
  const count = countColourKeys(lookup, table, keys);
  return count > 0 ? formulaOf(checkColourKeys(checker, table, keys.slice(0, count))) : undefined;
}

/** The parts of a numeric formula that speak of colours: places, `P[c]`, variables, `[c]`, colour functions and sums. */
export function colouredPart(part: Expr, text: string, context: FormulaContext): Formula | undefined {
  const { lookup, scope } = context;
  const checker = new ColourChecker(lookup, { ...scope, negates: true });
  const { span } = part;
  if (part.op === "colour") return formulaOf(checker.value(lookup.parse(part.colour, part.offset)));
  if (part.op === "call") {
    if (lookup.names.tables.has(part.name)) return colourKeys(part, text, lookup, checker);
    if (isAggregate(part, context)) return aggregate(part, text, context);
    const isColoured = lookup.function(part.name) ?? (part.name === "val" && !lookup.names.functions.has("val"));
    if (!isColoured || !span) return undefined;
    return formulaOf(checker.value(lookup.parse(text.slice(span.start, span.end), span.start)));
  }
  const name = part.op === "instance" ? part.place : part.op === "name" ? part.name : "";
  const at = { op: "name", name, span } as const;
  const place = lookup.names.values.get(name);
  if (part.op === "instance") {
    if (place?.kind !== "place")
      return refuse(`"${name}" is no place`, span, "Only a place takes colours in square brackets.");
    // P[1,2] is P[(1,2)].
    const colours = lookup.parse(`(${part.colour})`, part.offset - 1);
    return context.place(place.index, at, checkMultiset(colours, place.index, context));
  }
  if (place?.kind === "place") return context.place(place.index, at);
  if (lookup.variable(name)) return formulaOf(checker.count(at));
  if (place || lookup.setsWithLabel(name).length === 0) return context.other?.(part);
  return refuse(`colour "${name}" is no number`, span, `Compare colours in square brackets, as in k*[x=${name}].`);
}
