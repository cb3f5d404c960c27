import type { Arc, Expr, Place, Transition } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { chosenValue, TIMING_GROUPS, type TransitionMeaning } from "@hypetri/core/meaning";
import { xml, type XmlNode } from "../../xml/write.ts";
import { annotation, type Document } from "./document.ts";

/** A place that an arc joins to a transition, with what the transition takes and gives there. */
export interface Connection {
  readonly place: Place;
  readonly id: string;
  readonly marking: Expr;
  readonly weights: { input?: Expr; output?: Expr; reset?: Expr };
}

const ONE: Expr = { op: "number", value: 1 };

/** One transition's meaning over SBML's ids, with what it takes to draw it again. */
export class Firing {
  readonly transition: Transition;
  readonly id: string;
  /** As it was drawn. */
  readonly timing: { readonly value: Expr; readonly every?: Expr; readonly until?: Expr };
  readonly connections: readonly Connection[];
  private readonly law: Expr;
  private readonly tests: readonly { connection: Connection; test: "ge" | "lt" | "eq"; weight: Expr }[];
  private readonly arcs: XmlNode[] = [];

  constructor(meaning: TransitionMeaning, arcs: readonly (readonly [Arc, Place])[], document: Document) {
    const { formulas, ids, net } = document;
    const transition = (this.transition = meaning.element);
    this.id = ids.of(transition);
    const cases = chosenValue(net, TIMING_GROUPS[transition.kind], transition.timing, transition.alternatives);
    const [timing = { value: "0" }] = cases;
    const parse = (field: "every" | "until"): Expr | undefined =>
      timing[field] ? formulas.parse(timing[field], transition, `timing.0.${field}`) : undefined;
    const value = formulas.parse(timing.value, transition, "timing.0.value");
    this.timing = { value, every: parse("every"), until: parse("until") };

    const connections = new Map<Place, Connection>();
    for (const [arc, place] of arcs) {
      const [{ kind }, id] = [arc, ids.of(place)];
      if (!connections.has(place))
        connections.set(place, { place, id, marking: { op: "name", name: id }, weights: {} });
      const text = chosenValue(net, "arcs", arc.weight, arc.alternatives);
      const drawn = kind === "reset" || kind === "modifier" ? ONE : formulas.parse(text, arc, "weight");
      this.arcs.push(xml("arc", { kind, place: id, weight: printExpression(drawn) }));
    }
    this.connections = [...connections.values()];

    const overIds = (formula: Expr): Expr => formulas.overIds(formula, transition, "timing.0.value");
    const at = (place: Place): Connection => connections.get(place) as Connection;
    this.law = overIds(meaning.timing);
    this.tests = meaning.conditions.map(({ place, test, weight }) => ({
      connection: at(place),
      test,
      weight: overIds(weight),
    }));
    for (const { place, taken, resets, given } of [...meaning.effects, ...meaning.withheld]) {
      const { weights } = at(place);
      if (taken) weights.input = overIds(taken);
      if (given) weights.output = overIds(given);
      if (resets) weights.reset = ONE;
    }
  }

  /** The rate, weight or delay, with rate patterns written out. */
  expanded(): Expr {
    return this.law;
  }

  /** What the arcs ask of the marking, apart from the least markings that `isImplied` accepts. */
  conditions(isImplied?: (connection: Connection, least: Expr) => boolean): Expr[] {
    return this.tests.flatMap(({ connection, test, weight }) =>
      test === "ge" && isImplied?.(connection, weight) ? [] : { op: test, args: [connection.marking, weight] },
    );
  }

  /** The transition as it was drawn, for reading back. */
  annotation(check: string): XmlNode {
    const { kind, alwaysContinuous, fast } = this.transition;
    const { value, every, until } = this.timing;
    const timing = {
      value: printExpression(value),
      every: every && printExpression(every),
      until: until && printExpression(until),
    };
    return annotation("transition", { kind, ...timing, alwaysContinuous, fast, check }, this.arcs);
  }
}

export function firingsOf(document: Document): Firing[] {
  const { net } = document;
  const placeById = new Map(net.places.map((place) => [place.id, place]));
  const arcsOf = new Map(net.transitions.map(({ id }) => [id, [] as [Arc, Place][]]));
  for (const arc of net.arcs) {
    const place = placeById.get(arc.place);
    if (place) arcsOf.get(arc.transition)?.push([arc, place]);
  }
  return document.meaning.transitions.map(
    (meaning) => new Firing(meaning, arcsOf.get(meaning.element.id) ?? [], document),
  );
}

export function allOf(conditions: readonly Expr[]): Expr {
  return conditions.length > 1 ? { op: "and", args: conditions } : (conditions[0] ?? ONE);
}

export function isTimed({ transition: { kind } }: Firing): boolean {
  return kind !== "stochastic" && kind !== "continuous";
}
