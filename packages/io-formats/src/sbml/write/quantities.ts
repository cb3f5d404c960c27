import type { Constant, Expr, Observer, Place, Rule } from "@hypetri/core";
import { xml, type XmlAttributes, type XmlContent } from "../../xml/write.ts";
import { concentrationName } from "../vocabulary.ts";
import { annotation, notes, type Document } from "./document.ts";
import type { Firing } from "./firing.ts";

/** The observer `[S]` of a net that came from SBML: the species, and its compartment if it has one. */
const CONCENTRATION = /^([A-Za-z_]\w*)(?:\s*\/\s*([A-Za-z_]\w*))?$/;

function literalOf(formula: Expr): number | undefined {
  const [sign, size] = formula.op === "neg" ? [-1, formula.args[0]] : [1, formula];
  return size.op === "number" && Number.isFinite(size.value) ? sign * size.value : undefined;
}

/** Makes a species, a compartment or a parameter of each place, rule and constant. Species are always amounts. */
export class QuantityWriter {
  /** The observers that the species' compartments already stand for. */
  readonly concentrations = new Set<Observer>();
  private readonly document: Document;
  private readonly compartmentOf = new Map<string, string>();
  private readonly compartments = new Set<string>();
  private readonly ruledBy: ReadonlyMap<Place, Firing>;
  private readonly equations: ReadonlyMap<Place, Expr>;
  private changed: ReadonlySet<string> | undefined;
  private standIn: string | undefined;

  /** `reacting` are the places that reactions change, and `ruledBy` those with a rate rule. */
  constructor(document: Document, reacting: ReadonlySet<Place>, ruledBy: ReadonlyMap<Place, Firing>) {
    const { net, ids, species } = document;
    this.document = document;
    this.ruledBy = ruledBy;
    this.equations = new Map(document.meaning.equations.map(({ element, formula }) => [element, formula]));
    for (const place of net.places) if (!place.signed || place.fixed || reacting.has(place)) species.add(ids.of(place));
    const amounts = new Set([...net.places, ...net.rules].map((amount) => ids.of(amount)));
    const candidates = net.observers.flatMap((observer) => {
      const [, name, size] = CONCENTRATION.exec(observer.body.trim()) ?? [];
      return amounts.has(name) && observer.name === concentrationName(name) ? { observer, name, size } : [];
    });
    for (const { name } of candidates) species.add(name);
    const constants = new Set(net.constants.map((constant) => ids.of(constant)));
    for (const { observer, name, size } of candidates) {
      if (size && (species.has(size) || !(amounts.has(size) || constants.has(size)))) continue;
      this.concentrations.add(observer);
      if (size) this.compartments.add(size);
      if (size) this.compartmentOf.set(name, size);
    }
  }

  addPlace(place: Place): void {
    const { document } = this;
    const id = document.ids.of(place);
    const marking = document.formulas.of(place, "marking");
    const rule = this.ruledBy.get(place);
    const kept = annotation("place", { kind: place.kind, signed: place.signed, changedBy: rule?.id });
    // Other tools take any value that is not constant, and that nothing changes, for what an algebraic rule may decide.
    const constant = this.equations.size > 0 && this.stays(place);
    const traits = { constant, boundaryCondition: place.fixed === true || rule !== undefined };
    this.add(place, this.initially(id, marking), traits, kept);
    if (rule) document.assign("rateRule", id, rule.expanded());
    if (place.equation === undefined) return;
    const math = document.number(document.formulas.overIds(this.equations.get(place) as Expr, place, "equation"));
    document.lists.Rules.push(xml("algebraicRule", {}, annotation("rule", { decides: id }), math));
  }

  addRule(rule: Rule): void {
    const { document } = this;
    const id = document.ids.of(rule);
    const shown = rule.shown && !document.species.has(id) && annotation("shown");
    this.add(rule, undefined, { constant: false, boundaryCondition: true }, shown);
    document.assign("assignmentRule", id, document.formulas.of(rule, "body"));
  }

  addConstant(constant: Constant): void {
    const { document } = this;
    const { group } = constant;
    const formula = document.formulas.meant.get(constant) && document.formulas.of(constant, "value");
    const value = formula && this.initially(document.ids.of(constant), formula);
    this.add(constant, value, { constant: true }, annotation("constant", { group }));
  }

  private stays(place: Place): boolean {
    const { arcs, events } = this.document.net;
    this.changed ??= new Set(arcs.flatMap((arc) => (["input", "output", "reset"].includes(arc.kind) ? arc.place : [])));
    const isSet = events.some(({ assignments }) => assignments.some((one) => one.place === place.id));
    return (
      place.equation === undefined && !isSet && (place.fixed ?? (place.signed === true && !this.changed.has(place.id)))
    );
  }

  /** The value for the attribute, or nothing when it takes an initial assignment. */
  private initially(id: string, formula: Expr): number | undefined {
    const value = literalOf(formula);
    if (value === undefined) this.document.assign("initialAssignment", id, formula);
    return value;
  }

  private add(
    element: Place | Rule | Constant,
    value: number | undefined,
    traits: XmlAttributes,
    kept: XmlContent,
  ): void {
    const { lists, ids, species } = this.document;
    const id = ids.of(element);
    const common = { id, name: id === element.name ? undefined : element.name, constant: traits.constant };
    const content = [notes(element.comment), kept];
    if (species.has(id)) {
      const amount = { compartment: this.compartment(id), initialAmount: value, hasOnlySubstanceUnits: true };
      lists.Species.push(xml("species", { ...common, ...amount, ...traits }, content));
    } else if (this.compartments.has(id)) {
      lists.Compartments.push(xml("compartment", { ...common, spatialDimensions: 3, size: value }, content));
    } else lists.Parameters.push(xml("parameter", { ...common, value }, content));
  }

  private compartment(species: string): string {
    const own = this.compartmentOf.get(species) ?? this.standIn;
    if (own !== undefined) return own;
    const id = (this.standIn = this.document.ids.fresh("compartment"));
    const attributes = { id, spatialDimensions: 3, size: 1, constant: true };
    this.document.lists.Compartments.push(xml("compartment", attributes, annotation("helper")));
    return id;
  }
}
