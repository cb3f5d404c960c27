import type { Formula, Multiset, MultisetTerm } from "../validation/checked-net.ts";
import { refuse, type Findings } from "../validation/findings.ts";
import type { Resolver } from "../validation/resolve.ts";
import { isLaw } from "../random/laws.ts";
import { ColourChecker } from "./check-colour.ts";
import { checkCount } from "./check-count.ts";
import { bindComponents, doubtfulBinding } from "./components.ts";
import type { Lookup, Scope } from "./scope.ts";
import { somePart, type ColourExpr } from "./syntax.ts";
import type { TypedColour, TypedSet, Variable } from "./typed.ts";
import { BOOL, componentsOf, isNumeric, typesOverlap, valueOf, wantedIn } from "./types.ts";

const MOST_TERMS = 100_000;
const ONE: Formula = { op: "number", value: 1 };

export interface MultisetContext {
  readonly lookup: Lookup;
  readonly resolver: Resolver;
  readonly findings: Findings;
  /** The transition's scope. A marking has none: each of its terms is summed over its own variables. */
  readonly scope?: Scope;
  /** What the name of a place stands for in a count. `colours` are those in square brackets after it. */
  place(index: number, at: ColourExpr, colours?: Multiset): Formula;
}

/** What stands before a colour: predicates and counts. */
interface Prefix {
  readonly conditions: readonly ColourExpr[];
  readonly counts: readonly ColourExpr[];
}

/** One of the colours that an expression lists. */
interface Choice extends Prefix {
  readonly binders: readonly Variable[];
  readonly colour: TypedColour;
}

const NO_PREFIX: Prefix = { conditions: [], counts: [] };

function extended(prefix: Prefix, { op, args }: ColourExpr & { args: readonly ColourExpr[] }): Prefix {
  return op === "guarded"
    ? { ...prefix, conditions: [...prefix.conditions, args[0]] }
    : { ...prefix, counts: [...prefix.counts, args[0]] };
}

class MultisetChecker {
  private readonly context: MultisetContext;
  private readonly set: TypedSet;
  private readonly real: boolean;

  constructor(context: MultisetContext, place: number) {
    this.context = context;
    this.set = context.lookup.setOfPlace(place);
    this.real = context.lookup.names.places[place].element.kind === "continuous";
  }

  check(expr: ColourExpr, prefix: Prefix): Multiset {
    if (expr.op === "++") return { op: "sum", parts: expr.args.map((arg) => this.check(arg, prefix)) };
    if (expr.op === "--") {
      return { op: "difference", from: this.check(expr.args[0], prefix), minus: this.check(expr.args[1], prefix) };
    }
    if (expr.op === "guarded" || expr.op === "`") return this.check(expr.args[1], extended(prefix, expr));
    const parts = this.terms(expr, prefix);
    return parts.length === 1 ? parts[0] : { op: "sum", parts };
  }

  private terms(expr: ColourExpr, prefix: Prefix): MultisetTerm[] {
    const { lookup, scope: outer } = this.context;
    const free = new Set<Variable>();
    const scope = outer ?? { use: (variable: Variable) => free.add(variable) };
    if (this.set.type.kind === "dot" && this.isCount(expr, prefix, scope)) {
      return this.terms({ op: "name", name: "dot", span: expr.span }, { ...prefix, counts: [expr] });
    }
    if (!outer) {
      // Snoopy writes an empty place as 0`0, whatever its colours.
      if (
        [...prefix.counts, expr].every((part) => part.op === "number" && part.value === 0) &&
        prefix.counts.length > 0
      )
        return [];
      const selects = this.isPredicate(expr) && (!typesOverlap(BOOL, this.set.type) || this.namesVariable(expr));
      const each = selects || expr.op === "all" ? this.overColours(expr, prefix, selects) : undefined;
      if (each) return [each];
    }
    const choices = this.choices(expr, this.set, new ColourChecker(lookup, scope));
    if (choices.length > 1 && free.size > 0) {
      refuse("in a marking, a tuple with variables cannot list several colours", expr.span, "Write a term for each.");
    }
    return choices.map((choice) => {
      if (choices.length > 1) free.clear();
      const conditions = [...prefix.conditions, ...choice.conditions];
      const term = this.term(expr, { ...choice, conditions, counts: [...prefix.counts, ...choice.counts] }, scope);
      return { ...term, binders: [...free, ...term.binders] };
    });
  }

  /** On Dot, a number alone counts dots. */
  private isCount(expr: ColourExpr, { counts }: Prefix, scope: Scope): boolean {
    if (counts.length > 0 || expr.op === "all") return false;
    const { lookup, findings } = this.context;
    if (somePart(expr, (part) => part.op === "call" && isLaw(part.name) && !lookup.function(part.name))) return true;
    const colour = findings.quietly(() => new ColourChecker(lookup, { ...scope, use: () => undefined }).infer(expr));
    return colour !== undefined && isNumeric(colour.type) && !this.namesVariable(expr);
  }

  private namesVariable(expr: ColourExpr): boolean {
    return somePart(expr, (part) => part.op === "name" && !!this.context.lookup.variable(part.name));
  }

  private isPredicate(expr: ColourExpr): boolean {
    if (expr.op === "call") return this.context.lookup.function(expr.name)?.returns.type.kind === "bool";
    if (expr.op === "name") return expr.name === "true" || expr.name === "false";
    return ["|", "&", "not", "=", "<>", "<", "<=", ">", ">=", "elemOf"].includes(expr.op);
  }

  /** In a marking, a predicate in place of the colour, or one before `all()`, speaks of the place's own colours. */
  private overColours(expr: ColourExpr, prefix: Prefix, selects: boolean): MultisetTerm | undefined {
    const conditions = selects ? [...prefix.conditions, expr] : prefix.conditions;
    const binding = bindComponents(this.context.lookup, this.set, [...conditions, ...prefix.counts]);
    const { member, bound, unmatched, doubtful } = binding;
    if (unmatched && !selects) return undefined;
    if (doubtful) this.context.findings.note(doubtfulBinding(doubtful, this.set));
    const use: Scope["use"] = ({ name }, span) =>
      refuse(
        `variable "${name}" stands for no component of "${this.set.name}"`,
        span,
        "Write [predicate]count`colour.",
      );
    return this.term(expr, { ...prefix, conditions, binders: [member], colour: valueOf(member) }, { bound, use });
  }

  private term(expr: ColourExpr, { binders, colour, conditions, counts }: Choice, scope: Scope): MultisetTerm {
    const { context } = this;
    const { lookup, resolver, findings } = context;
    const subject = { id: findings.id, field: findings.field, span: expr.span };
    const place = (index: number, at: ColourExpr, colours?: ColourExpr): Formula => {
      const set = lookup.setOfPlace(index);
      // P[all()]`all() is P[c]`c for each colour c.
      if (colours?.op === "all" && expr.op === "all" && typesOverlap(set.type, colour.type)) {
        const same = new ColourChecker(lookup, scope).fit(colour, colours, wantedIn(set));
        return context.place(index, at, { op: "term", binders: [], conditions: [], count: ONE, colour: same, subject });
      }
      return context.place(index, at, colours && checkMultiset(colours, index, { ...context, scope }));
    };
    const checker = new ColourChecker(lookup, scope);
    const factors = counts.map((count) => checkCount(count, { lookup, resolver, scope, place }, this.real));
    const count: Formula = factors.length > 1 ? { op: "mul", args: factors } : (factors[0] ?? ONE);
    return {
      op: "term",
      binders,
      conditions: conditions.map((condition) => checker.truth(condition)),
      count,
      colour,
      subject,
    };
  }

  /** The colours that an expression lists. A tuple's components may themselves list several. */
  private choices(expr: ColourExpr, set: TypedSet, checker: ColourChecker): Choice[] {
    const { lookup } = this.context;
    const named = expr.op === "name" && !lookup.variable(expr.name) && lookup.setsWithLabel(expr.name).length === 0;
    const whole = expr.op === "all" ? set : named && !lookup.names.values.has(expr.name) && lookup.set(expr.name);
    if (whole) {
      const each = { name: whole.name, ...wantedIn(whole) };
      return [{ ...NO_PREFIX, binders: [each], colour: checker.fit(valueOf(each), expr, wantedIn(set)) }];
    }
    if (expr.op === "++") return expr.args.flatMap((arg) => this.choices(arg, set, checker));
    if (expr.op === "guarded" || expr.op === "`") {
      return this.choices(expr.args[1], set, checker).map((choice) => ({ ...choice, ...extended(choice, expr) }));
    }
    const sets = componentsOf(set);
    if (expr.op !== "tuple" || sets?.length !== expr.args.length) {
      return [{ ...NO_PREFIX, binders: [], colour: checker.check(expr, wantedIn(set)) }];
    }
    let rows: Choice[][] = [[]];
    for (const [i, arg] of expr.args.entries()) {
      const column = this.choices(arg, sets[i], checker);
      if (rows.length * column.length > MOST_TERMS)
        refuse(`this tuple lists more than ${MOST_TERMS} colours`, expr.span);
      rows = rows.flatMap((row) => column.map((choice) => [...row, choice]));
    }
    return rows.map((row) => ({
      binders: row.flatMap((choice) => choice.binders),
      conditions: row.flatMap((choice) => choice.conditions),
      counts: row.flatMap((choice) => choice.counts),
      colour: { op: "tuple", args: row.map((choice) => choice.colour), type: set.type },
    }));
  }
}

/** Types a multiset over the colours of a place. Throws at the first fault. */
export function checkMultiset(expr: ColourExpr, place: number, context: MultisetContext): Multiset {
  return new MultisetChecker(context, place).check(expr, NO_PREFIX);
}

/** @internal */
export function termsOf(multiset: Multiset): MultisetTerm[] {
  if (multiset.op === "term") return [multiset];
  if (multiset.op === "sum") return multiset.parts.flatMap(termsOf);
  return multiset.op === "union" ? termsOf(multiset.of) : [...termsOf(multiset.from), ...termsOf(multiset.minus)];
}
