import { printExpression, type Expr } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { toIdentifier } from "../../xml/identifier.ts";
import { annotationOf, choiceIn, isFast, type Restorer } from "./annotations.ts";
import type { Declarations } from "./declarations.ts";
import type { Draft, Link } from "./draft.ts";
import { commentOf, flagIn, listIn, numberIn } from "./elements.ts";
import { numberOf } from "./mathml-operators.ts";
import type { Participant, Quantity, Reaction } from "./model.ts";
import type { Translator } from "./translator.ts";

/** The parts of a reader that all its steps share. */
export interface Reading {
  readonly declarations: Declarations;
  readonly translator: Translator;
  readonly restorer: Restorer;
  readonly draft: Draft;
}

function kindOf(annotation: XmlElement | undefined): "stochastic" | "continuous" {
  return choiceIn(annotation, "kind", ["stochastic", "continuous"]) ?? "continuous";
}

export function lawOf({ law, locals }: Reaction, translator: Translator): Expr {
  return law ? translator.translate(law.expr, { locals }) : numberOf(0);
}

/** Whether the reaction is one of ours that can be brought back as it was drawn. */
export function isRestorable({ element, participants }: Reaction, restorer: Restorer): boolean {
  const annotation = annotationOf(element, "transition");
  if (annotation?.attribute("check") === undefined) return false;
  // A rule that another tool has given a species takes it out of the reaction's hands.
  if (participants.some(({ species }) => species.rate ?? species.assignment ?? species.equation)) return false;
  const weights = participants.flatMap(({ quantity }) => (quantity?.assignment ?? quantity?.initial)?.math ?? []);
  return restorer.holds(annotation, [element, ...weights], "it is read as it now stands");
}

function linkOf(participant: Participant, translator: Translator): Link {
  const { species, side } = participant;
  const place = translator.placeOf(species);
  if (species.rate || species.assignment || species.equation) return { kind: "modifier", place };
  return { kind: side, place, weight: translator.weightOf(participant) };
}

function addLocalParameters({ locals }: Reaction, draft: Draft): void {
  for (const { name, element } of locals.values()) {
    const given = numberIn(element, "value");
    const value = given === undefined ? "" : printExpression(numberOf(given));
    draft.add(
      "constants",
      { id: name, name, type: "double", group: "parameters", value, ...commentOf(element) },
      element,
    );
  }
}

export function restoreReaction({ name, element }: Reaction, { restorer }: Reading): void {
  const annotation = annotationOf(element, "transition");
  if (annotation) restorer.restore(name, kindOf(annotation), element, annotation);
}

/** `law` is the reaction's own, or the name of the rule that holds it. */
export function addReaction(reaction: Reaction, law: Expr, { declarations, translator, draft }: Reading): void {
  const { id, name, element, participants } = reaction;
  if (!reaction.law) draft.warn(`reaction "${id}" has no kinetic law, so its rate is 0`, "Give it one.", element);
  const { falselyFast } = declarations;
  if (reaction === falselyFast[0]) {
    const message = `${falselyFast.length} of ${declarations.reactions.length} reactions are marked as fast, and run as ordinary ones`;
    draft.warn(
      message,
      'Some tools mark them all. Set fast="false" on all but those that are at equilibrium.',
      element,
    );
  }
  addLocalParameters(reaction, draft);
  draft.add(
    "transitions",
    {
      id: name,
      name,
      kind: kindOf(annotationOf(element, "transition")),
      timing: [{ value: printExpression(law) }],
      ...(flagIn(element, "reversible", true) && { reversible: true }),
      ...(falselyFast.length === 0 && isFast(element) && { fast: true }),
      ...commentOf(element),
    },
    element,
  );
  const modifiers = listIn(element, "listOfModifiers", "modifierSpeciesReference").map((modifier): Link => ({
    kind: "modifier",
    place: translator.placeOf(declarations.namedBy(modifier, "species", "species")),
  }));
  draft.connect(name, [...participants.map((part) => linkOf(part, translator)), ...modifiers], law, element);
}

/** A rate rule is a transition that feeds its variable's place, backwards when the rate is negative. */
export function addRateRule(quantity: Quantity, change: Expr, { declarations, translator, draft }: Reading): void {
  const source = quantity.rate?.math ?? quantity.element;
  const wanted = annotationOf(quantity.element, "place")?.attribute("changedBy");
  const name = declarations.names.claim(toIdentifier(wanted ?? `${quantity.name}_change`));
  const timing = [{ value: printExpression(change) }];
  draft.add("transitions", { id: name, name, kind: "continuous", timing, alwaysContinuous: true }, source);
  draft.connect(name, [{ kind: "output", place: translator.placeOf(quantity), weight: numberOf(1) }], change, source);
}
