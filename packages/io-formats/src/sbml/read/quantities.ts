import { expr, printExpression, type Expr } from "@hypetri/core";
import { concentrationName } from "../vocabulary.ts";
import { annotationOf, choiceIn } from "./annotations.ts";
import type { Draft } from "./draft.ts";
import { commentOf, flagIn, numberIn } from "./elements.ts";
import { numberOf } from "./mathml-operators.ts";
import type { Quantity } from "./model.ts";
import { nameOf, type Translator } from "./translator.ts";

/** For each kind of quantity: the attribute with its value, what stands in for a missing one, and its constants' group. */
const KINDS = {
  compartment: { attribute: "size", otherwise: 1, group: "compartments" },
  species: { attribute: "initialAmount", otherwise: 0, group: "species" },
  parameter: { attribute: "value", otherwise: 0, group: "parameters" },
  speciesReference: { attribute: "stoichiometry", otherwise: 1, group: "stoichiometries" },
} as const;

function times(value: Expr, scale: Expr | undefined): Expr {
  return scale && !(value.op === "number" && value.value === 0) ? expr`${value} * ${scale}` : value;
}

/** Makes a constant, a rule or a place of each compartment, species, parameter and named stoichiometry. */
export class QuantityReader {
  private readonly translator: Translator;
  private readonly draft: Draft;

  constructor(translator: Translator, draft: Draft) {
    this.translator = translator;
    this.draft = draft;
  }

  add(quantity: Quantity): void {
    const { id, name, kind, assignment } = quantity;
    if (assignment) this.addRule(quantity, this.translator.translate(assignment.expr));
    else if (quantity.isConstant) this.addConstant(quantity);
    else this.addPlace(quantity);
    if (name !== id) this.addObserver(id, nameOf(quantity), quantity);
    if (kind !== "species") return;
    const size = this.sizeOf(quantity);
    const amount = nameOf(quantity);
    this.addObserver(concentrationName(id), size ? expr`${amount} / ${size}` : amount, quantity);
  }

  private sizeOf({ compartment }: Quantity): Expr | undefined {
    return compartment && !compartment.isStandIn ? nameOf(compartment) : undefined;
  }

  private addObserver(name: string, body: Expr, { element }: Quantity): void {
    const observer = { id: `observer:${name}`, name, of: "places", body: printExpression(body) } as const;
    this.draft.add("observers", observer, element);
  }

  private addRule(quantity: Quantity, value: Expr): void {
    const { name, kind, element, per, assignment } = quantity;
    const body = printExpression(times(value, per && nameOf(per)));
    const shown = kind === "species" || annotationOf(element, "shown") !== undefined;
    const rule = { id: name, name, body, ...(shown && { shown }), ...commentOf(element) };
    this.draft.add("rules", rule, assignment?.math ?? element);
  }

  private addConstant(quantity: Quantity): void {
    const { name, kind, element, initial } = quantity;
    const annotation = annotationOf(element, "constant");
    const constant = {
      id: name,
      name,
      type: "double",
      group: annotation?.attribute("group") ?? KINDS[kind].group,
      // A parameter without a value is left for the user to supply.
      value:
        kind === "parameter" && !initial && !element.attribute("value") ? "" : printExpression(this.start(quantity)),
      ...commentOf(element),
    } as const;
    this.draft.add("constants", constant, initial?.math ?? element);
  }

  private addPlace(quantity: Quantity): void {
    const { id, kind, element, initial, rate, equation } = quantity;
    const name = this.translator.placeOf(quantity);
    const annotation = annotationOf(element, "place");
    const marking = this.start(quantity);
    const signed =
      kind !== "species" || rate || (equation && !annotation) || (annotation && flagIn(annotation, "signed"));
    const size = name === quantity.name ? this.sizeOf(quantity) : undefined;
    this.draft.add(
      "places",
      {
        id: name,
        name,
        kind: (!signed && choiceIn(annotation, "kind", ["discrete", "continuous"])) || "continuous",
        marking: printExpression(marking),
        ...(quantity.isBoundary && !rate && !equation && { fixed: true }),
        ...(signed && { signed: true }),
        ...(size && { toleranceScale: printExpression(size) }),
        ...(equation && { equation: printExpression(this.translator.translate(equation.expr)) }),
        ...commentOf(element),
      },
      (equation ?? initial)?.math ?? element,
    );
    if (equation?.couldDecide) {
      const message = `this algebraic rule is taken to decide "${id}", although it could decide "${equation.couldDecide}"`;
      this.draft.warn(message, 'Give constant="true" to the one that is meant to stay.', equation.math);
    }
    if (name !== quantity.name) this.addRule(quantity, nameOf({ name }));
  }

  /** The value of its constant, or the marking of its place, at time 0. */
  private start(quantity: Quantity): Expr {
    const { id, kind, element, initial, per } = quantity;
    if (initial)
      return times(this.translator.translate(initial.expr, { atStart: true }), this.translator.scaleOf(quantity));
    const heldPer = per && this.translator.placeOf(quantity) !== quantity.name ? nameOf(per) : undefined;
    const concentration = kind === "species" ? numberIn(element, "initialConcentration") : undefined;
    if (concentration !== undefined) {
      return times(numberOf(concentration), heldPer ? undefined : this.sizeOf(quantity));
    }
    const { attribute, otherwise } = KINDS[kind];
    const value = numberIn(element, attribute);
    if (value !== undefined) return heldPer ? expr`${value} / ${heldPer}` : numberOf(value);
    const needsNone = kind === "speciesReference" || numberIn(element, "spatialDimensions") === 0;
    if (!needsNone && !quantity.equation) {
      const hint = `Give it the attribute "${attribute}" or an initial assignment.`;
      this.draft.warn(`${kind} "${id}" has no initial value, so it starts at ${otherwise}`, hint, element);
    }
    return numberOf(otherwise);
  }
}
