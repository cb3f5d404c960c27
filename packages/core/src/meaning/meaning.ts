import type { WriteContext } from "../contracts/format.ts";
import type { Expr } from "../expression/expr.ts";
import type { Constant, Net, NetEvent, Observer, Place, Rule, UserFunction } from "../net/net.ts";
import { withCutMarkings } from "./cut-markings.ts";
import { PlainFormulas } from "./formulas.ts";
import { Inliner } from "./inliner.ts";
import { TransitionReader, type TransitionMeaning } from "./transitions.ts";

/** An element with its formula. */
export interface Defined<Element, Formula = Expr> {
  readonly element: Element;
  readonly formula: Formula;
}

/** A `NetEvent` with its texts as formulas. */
export interface EventMeaning {
  readonly element: NetEvent;
  readonly trigger: Expr;
  readonly delay?: Expr;
  readonly priority?: Expr;
  readonly assignments: readonly { readonly place: Place; readonly value: Expr; readonly scale?: Expr }[];
}

/**
 * What a net does, with nothing left to interpret: no colours, value sets, rate patterns or kinds of arcs. Arithmetic is
 * real, and each cut is written as `trunc` or `floor`. A formula names places, constants, rules, `_SimTime`, `_SimStart`
 * and `_SimEnd`; an observer's also transitions and observers. `delay()` stays a call.
 */
export interface NetMeaning {
  /** The net that the elements belong to: for a coloured one, its unfolding. */
  readonly net: Net;
  /** A constant whose value the user has to supply has no formula. */
  readonly constants: readonly Defined<Constant, Expr | undefined>[];
  /** Empty without `keepFunctions`. */
  readonly functions: readonly Defined<UserFunction>[];
  /** With their initial markings. */
  readonly places: readonly Defined<Place>[];
  /** The places that have algebraic rules, each with the formula that is kept at 0. */
  readonly equations: readonly Defined<Place>[];
  readonly rules: readonly Defined<Rule>[];
  readonly observers: readonly Defined<Observer>[];
  readonly transitions: readonly TransitionMeaning[];
  readonly events: readonly EventMeaning[];
  /** A formula at time 0, with the initial markings and the rules written out in it. */
  atStart(formula: Expr): Expr;
}

/** How much of a net is written out. */
export interface MeaningOptions {
  /** Leaves calls of the net's own functions, for a language that has functions. */
  readonly keepFunctions?: boolean;
}

/** What an exporter starts from; `context` is the writer's own. Throws a ModelError for a formula that cannot be read. */
export function meaningOf(
  drawn: Net,
  context: Pick<WriteContext, "ratePatterns" | "unfold">,
  { keepFunctions = false }: MeaningOptions = {},
): NetMeaning {
  const net = drawn.colours ? context.unfold(drawn) : drawn;
  const formulas = new PlainFormulas(net, keepFunctions);
  const transitions = new TransitionReader(net, formulas, context.ratePatterns);
  const places = new Map(net.places.map((place) => [place.id, place]));
  const eventOf = (element: NetEvent): EventMeaning => {
    const optional = (text: string | undefined, field: string): Expr | undefined =>
      text === undefined ? undefined : formulas.of(text, element, field);
    return {
      element,
      trigger: formulas.of(element.trigger, element, "trigger"),
      delay: optional(element.delay, "delay"),
      priority: optional(element.priority, "priority"),
      assignments: element.assignments.flatMap((assignment, i) => {
        const place = places.get(assignment.place);
        const value = formulas.of(assignment.value, element, `assignments.${i}.value`);
        return place ? { place, value, scale: optional(assignment.scale, `assignments.${i}.scale`) } : [];
      }),
    };
  };
  const explicit = withCutMarkings(net);
  let initial: Inliner | undefined;
  return {
    net,
    constants: net.constants.map((element) => ({ element, formula: formulas.constant(element) })),
    functions: keepFunctions ? net.functions.map((element) => ({ element, formula: formulas.body(element) })) : [],
    places: explicit.places.map((cut, i) => ({ element: net.places[i], formula: formulas.marking(cut) })),
    equations: net.places.flatMap((element) =>
      element.equation === undefined ? [] : { element, formula: formulas.of(element.equation, element, "equation") },
    ),
    rules: net.rules.map((element) => ({ element, formula: formulas.of(element.body, element, "body") })),
    observers: net.observers.map((element) => ({ element, formula: formulas.observed(element) })),
    transitions: net.transitions.map((element) => transitions.meaningOf(element)),
    events: net.events.map(eventOf),
    atStart(formula) {
      initial ??= new Inliner(explicit, ["initial", "rules", ...(keepFunctions ? [] : ["functions" as const])]);
      return formulas.respelt(initial.inline(formula));
    },
  };
}
