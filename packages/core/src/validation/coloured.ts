import { ColourChecker } from "../colour/check-colour.ts";
import { checkMultiset, termsOf, type MultisetContext } from "../colour/check-multiset.ts";
import { closedScope, Declarations } from "../colour/declarations.ts";
import type { Scope } from "../colour/scope.ts";
import type { ColourExpr } from "../colour/syntax.ts";
import type { TypedColour, Variable } from "../colour/typed.ts";
import { fault, warning } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { timingTexts } from "../meaning/transitions.ts";
import { TIMING_GROUPS } from "../meaning/value-sets.ts";
import type { ColourDeclarations } from "../net/colour-declarations.ts";
import type { Arc, TimingCase, Transition } from "../net/net.ts";
import type { CheckedArc, CheckedCase, CheckedTransition, Definition, Formula, Multiset } from "./checked-net.ts";
import { groupArcs } from "./arcs.ts";
import type { Checker } from "./checker.ts";
import { colouredPart, isAggregate } from "./coloured-formulas.ts";
import { refuse } from "./findings.ts";
import type { Context } from "./resolve.ts";
import { modifierWarning, timingNoun } from "./transitions.ts";

const EMPTY: Multiset = { op: "sum", parts: [] };
const ONE: Formula = { op: "number", value: 1 };
const UNIQUE = /^\s*\[\s*unique\s*\]/;

type Drawn = readonly { readonly element: Arc; readonly place: number }[];

/** Outside a transition, a place's name is the sum over its instances. */
function wholePlace(index: number, _at: ColourExpr, colours?: Multiset): Formula {
  return colours ? { op: "selection", place: index, colours: [colours] } : { op: "node", of: "places", index };
}

/** Checks what a coloured net has in place of plain markings, weights and rates. */
export class ColouredChecker {
  private readonly checker: Checker;
  private readonly lookup: Declarations;
  private readonly common: Pick<MultisetContext, "lookup" | "resolver" | "findings">;

  constructor(checker: Checker, declarations: ColourDeclarations) {
    const { names, findings, resolver } = checker;
    this.checker = checker;
    this.lookup = new Declarations(declarations, names, findings);
    this.common = { lookup: this.lookup, resolver, findings };
  }

  contextFor(role: Context["role"], parameters?: readonly string[]): Context {
    const scope = closedScope("a formula outside a transition", "Name a colour instead.");
    const place: MultisetContext["place"] = (index, at, colours) => {
      if (!parameters || (!colours && this.lookup.setOfPlace(index).type.kind === "dot"))
        return wholePlace(index, at, colours);
      return refuse("a function cannot tell which instance of this place is meant", at.span, "Pass it as an argument.");
    };
    const other = (part: Expr): Formula | undefined =>
      part.op === "name" && !parameters ? this.instanceNamed(part.name, role) : undefined;
    const colours: Context["colours"] = (part, text) => {
      if (part.op === "name" && parameters?.includes(part.name)) return undefined;
      if (parameters && part.op === "call" && this.checker.names.tables.has(part.name)) return undefined;
      if (part.op === "name" && role === "transitions" && this.checker.names.transitions.has(part.name))
        return undefined;
      if (parameters && (part.op === "colour" || (part.op === "call" && this.lookup.function(part.name)))) {
        refuse("a numeric function cannot compute with colours", part.span, "Pass the value as an argument.");
      }
      if (parameters && isAggregate(part, this.common))
        refuse("a numeric function cannot range over colours", part.span, "Pass the sum as an argument.");
      return colouredPart(part, text, { ...this.common, scope, place, role, other });
    };
    return { role, parameters, colours };
  }

  /** Checks a place's marking, and gives the counts in it. */
  marking(place: Definition & { kind: "place" }): Formula[] {
    const { checker, lookup } = this;
    const { id, marking, alternatives } = place.element;
    place.set = checker.findings.quietly(() => lookup.setOfPlace(place.index));
    const check = (text: string, field: string): { colours: Multiset; field: string } => {
      const typed = (): Multiset =>
        checkMultiset(lookup.parse(text), place.index, { ...this.common, place: wholePlace });
      return { field, colours: (text.trim() !== "" && checker.findings.within(id, field, typed)) || EMPTY };
    };
    const { colours } = Object.assign(place, checker.chosen("markings", "marking", marking, alternatives, check));
    return termsOf(colours).map(({ count }) => count);
  }

  transitions(): CheckedTransition[] {
    const { net } = this.checker;
    const { start, order, places } = groupArcs(this.checker);
    return net.transitions.map((transition, index) => {
      const own = order.subarray(start[index], start[index + 1]);
      return this.transition(
        transition,
        Array.from(own, (arc) => ({ element: net.arcs[arc], place: places[arc] })),
      );
    });
  }

  /** A name such as `P_1_2`. Whether that instance exists shows only when the net is unfolded. */
  private instanceNamed(instance: string, role: Context["role"]): Formula | undefined {
    const { values, observers, transitions } = this.checker.names;
    if (values.has(instance) || observers.has(instance) || transitions.has(instance)) return undefined;
    for (let end = instance.lastIndexOf("_"); end > 0; end = instance.lastIndexOf("_", end - 1)) {
      const place = values.get(instance.slice(0, end));
      const transition = role === "state" ? undefined : transitions.get(instance.slice(0, end));
      if (place?.kind === "place") return { op: "node", of: "places", index: place.index, instance };
      if (transition !== undefined) return { op: "node", of: "transitions", index: transition, instance };
    }
    return undefined;
  }

  private transition(element: Transition, drawn: Drawn): CheckedTransition {
    const { checker, lookup } = this;
    const selections = new Map<number, Multiset[]>();
    const place = this.placeReader(element, drawn, selections);
    const used = new Set<Variable>();
    /** Checks a text in all value sets. Only the chosen one's variables are the transition's. */
    const binding = <T>(
      id: string,
      group: string,
      field: string,
      text: string,
      alternatives: Arc["alternatives"],
      check: (text: string, scope: Scope) => T,
    ): { field: string; result?: T } => {
      const { own, ...chosen } = checker.chosen(group, field, text, alternatives, (variant, at) => {
        const own = new Set<Variable>();
        return {
          own,
          field: at,
          result: checker.findings.within(id, at, () => check(variant, { use: (variable) => own.add(variable) })),
        };
      });
      for (const variable of own) used.add(variable);
      return chosen;
    };
    const guard = binding(
      element.id,
      "guards",
      "guard",
      element.guard ?? "",
      element.alternativeGuards,
      (text, scope) => {
        const start = UNIQUE.exec(text)?.[0].length ?? 0;
        const rest = text.slice(start);
        const holds =
          rest.trim() === "" ? undefined : new ColourChecker(lookup, scope).truth(lookup.parse(rest, start));
        return { unique: start > 0, holds };
      },
    );
    const typed = drawn.map(({ element: arc, place: index }) =>
      binding(arc.id, "arcs", "weight", arc.weight, arc.alternatives, (text, scope) =>
        checkMultiset(lookup.parse(text), index, { ...this.common, scope, place }),
      ),
    );
    const sound = guard.result !== undefined && typed.every(({ result }) => result);
    const variables = [...lookup.namesOf("variable")].flatMap(
      (name) => [...used].find((variable) => variable.name === name) ?? [],
    );
    const { unique = false, holds } = guard.result ?? {};
    const arcs = drawn.map((arc, i): CheckedArc => {
      const of = typed[i].result ?? EMPTY;
      return {
        ...arc,
        field: typed[i].field,
        weight: ONE,
        colours: unique ? { op: "union", binders: variables, guard: holds, of } : of,
      };
    });
    for (const [index, colours] of this.selecting(arcs))
      selections.set(index, Object.assign(selections.get(index) ?? [], colours));
    const use: Scope["use"] = (variable, span) => {
      if (!sound || (used.has(variable) && !unique)) return;
      const message = `variable "${variable.name}" has no value in transition "${element.name}"`;
      refuse(
        message,
        span,
        unique ? "A [unique] transition has no binding." : "Only the guard and the arcs bind variables.",
      );
    };
    const timing = checker.chosen(
      TIMING_GROUPS[element.kind],
      "timing",
      element.timing,
      element.alternatives,
      (cases, list) => this.timing(element, cases, list, { ...this.common, scope: { use }, place }),
    );
    return unique
      ? { element, arcs, timing, variables: [] }
      : { element, arcs, timing, variables, guard: holds, guardField: guard.field };
  }

  /** For each place, the arcs that say which instances its name means: those from it, or else those to it. */
  private selecting(arcs: readonly CheckedArc[]): Map<number, Multiset[]> {
    const fed = new Set(arcs.filter(({ element }) => element.kind !== "output").map(({ place }) => place));
    const selecting = new Map<number, Multiset[]>();
    for (const { element, place, colours = EMPTY } of arcs) {
      if (element.kind !== "output" || !fed.has(place))
        selecting.set(place, [...(selecting.get(place) ?? []), colours]);
    }
    return selecting;
  }

  /** A count may name a place before that place's arcs are typed, so the lists in `selections` are filled afterwards. */
  private placeReader(
    transition: Transition,
    drawn: Drawn,
    selections: Map<number, Multiset[]>,
  ): MultisetContext["place"] {
    const { net, findings } = this.checker;
    const warned = new Set<number>();
    return (index, { span }, colours) => {
      const { name } = net.places[index];
      const arcs = drawn.filter(({ place }) => place === index);
      if (arcs.length === 0 && !colours) {
        const hint = `Add a modifier arc, or name the colour: ${name}[x], or ${name}[all()] for the sum.`;
        refuse(
          `transition "${transition.name}" has no arc that says which instance of place "${name}" is meant`,
          span,
          hint,
        );
      }
      if (arcs.every(({ element }) => element.kind === "output") && !warned.has(index)) {
        warned.add(index);
        findings.add(modifierWarning(transition, net.places[index], { id: findings.id, field: findings.field, span }));
      }
      if (!selections.has(index)) selections.set(index, []);
      return { op: "selection", place: index, colours: colours ? [colours] : (selections.get(index) as Multiset[]) };
    };
  }

  private timing(
    transition: Transition,
    cases: readonly TimingCase[],
    list: string,
    context: MultisetContext & { scope: Scope },
  ): CheckedCase[] {
    const { checker, lookup } = this;
    const { id, name, kind } = transition;
    const role = kind === "scheduled" ? "state" : "timing";
    const formulaContext: Context = { role, colours: (part, text) => colouredPart(part, text, { ...context, role }) };
    if (cases.length === 0) {
      checker.findings.add(
        fault(`transition "${name}" has no ${timingNoun(transition)}`, { subject: { id }, hint: "Give it one." }),
      );
    }
    const isOpen = ({ when = "" }: TimingCase): boolean => /^\s*(true)?\s*$/.test(when);
    const last = cases.findIndex(isOpen);
    if (last >= 0 && last < cases.length - 1) {
      const details = {
        code: "check/unreachable-case",
        subject: { id, field: `${list}.${last + 1}.value` },
        hint: "The first case that holds counts. Put the one without a predicate last.",
      };
      checker.findings.add(warning(`transition "${name}" never reaches this ${timingNoun(transition)}`, details));
    }
    return cases.map((timing, i) => {
      const field = `${list}.${i}`;
      const holds = (): TypedColour => new ColourChecker(lookup, context.scope).truth(lookup.parse(timing.when ?? ""));
      const when = isOpen(timing) ? undefined : checker.findings.within(id, `${field}.when`, holds);
      const keyed = kind === "scheduled" && checker.tableSchedule(id, field, timing, formulaContext);
      if (keyed) return { field, when, formulas: keyed };
      const formulas = timingTexts(transition, timing).map(
        ([part, text]) => checker.formula(id, `${field}.${part}`, text, formulaContext).formula,
      );
      return { field, when, formulas };
    });
  }
}
