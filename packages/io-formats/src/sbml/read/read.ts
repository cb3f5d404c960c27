import { createNet, printExpression, type Expr, type ReadResult, type SourceFile } from "@hypetri/core";
import { readXml } from "../../xml/read.ts";
import { annotationOf, choiceIn, Restorer, settingsOf } from "./annotations.ts";
import { markConstants } from "./constancy.ts";
import { Declarations } from "./declarations.ts";
import { Draft } from "./draft.ts";
import { notesOf } from "./elements.ts";
import { addEvent } from "./events.ts";
import { addFunction } from "./functions.ts";
import type { Quantity, Reaction } from "./model.ts";
import { QuantityReader } from "./quantities.ts";
import { addRateRule, addReaction, isRestorable, lawOf, restoreReaction, type Reading } from "./reactions.ts";
import { withSigns } from "./signs.ts";
import { nameOf, Translator } from "./translator.ts";
import { surveyUnread } from "./unread.ts";
import { supportedModel, uncheckedConstraints } from "./unsupported.ts";

/** An observer that we wrote as a parameter with a rule. Gives whether the quantity was one. */
function restoreObserver({ element, assignment }: Quantity, { translator, draft }: Reading): boolean {
  const annotation = annotationOf(element, "observer");
  const name = annotation?.attribute("name");
  if (name === undefined || !assignment) return false;
  const of = choiceIn(annotation, "of", ["places", "transitions"]) ?? "places";
  const body = printExpression(translator.translate(assignment.expr, { inObserver: true }));
  const notes = notesOf(element);
  draft.add("observers", { id: `observer:${name}`, name, of, body, ...(notes && { comment: notes }) }, element);
  return true;
}

function addQuantities(restored: ReadonlySet<Reaction>, reading: Reading): void {
  const { declarations, translator, restorer, draft } = reading;
  const skipped = new Set([...restored].flatMap(({ participants }) => participants.map(({ quantity }) => quantity)));
  for (const quantity of declarations.quantities.filter((candidate) => restorer.isScaffolding(candidate))) {
    quantity.isStandIn = quantity.kind === "compartment";
    skipped.add(quantity);
  }
  const reader = new QuantityReader(translator, draft);
  // Species first, so that they lead the default columns.
  for (const species of [true, false]) {
    for (const quantity of declarations.quantities) {
      if ((quantity.kind === "species") !== species || skipped.has(quantity)) continue;
      if (!restoreObserver(quantity, reading)) reader.add(quantity);
    }
  }
}

/** A rate that other formulas use is a rule, which its transition names too. So all are translated before any is added. */
function addTransitions(restored: ReadonlySet<Reaction>, reading: Reading): void {
  const { declarations, translator, draft } = reading;
  const rates = new Map<Reaction | Quantity, Expr>();
  const rateOf = (owner: Reaction | Quantity): Expr => {
    const rate =
      rates.get(owner) ?? (owner.kind === "reaction" ? lawOf(owner, translator) : translator.changeOf(owner));
    rates.set(owner, rate);
    return rate;
  };
  const owners = [...declarations.reactions, ...declarations.quantities.filter(({ rate }) => rate)];
  for (const owner of owners) {
    rateOf(owner);
    if (owner.kind === "reaction") for (const part of owner.participants) if (part.formula) translator.weightOf(part);
  }
  for (const [owner, name] of translator.rateRules) {
    draft.add("rules", { id: name, name, body: printExpression(rateOf(owner)) }, owner.element);
  }
  for (const owner of owners) {
    const name = translator.rateRules.get(owner);
    const rate = name === undefined ? rateOf(owner) : nameOf({ name });
    if (owner.kind !== "reaction") addRateRule(owner, rate, reading);
    else if (restored.has(owner)) restoreReaction(owner, reading);
    else addReaction(owner, rate, reading);
  }
}

/** Reads the core of SBML levels 2 and 3. Throws a ModelError that names whatever else the model depends on. */
export function readSbml({ name, text }: SourceFile): ReadResult {
  const root = readXml(text);
  const model = supportedModel(root);
  const declarations = new Declarations(model);
  markConstants(declarations);
  const draft = new Draft();
  const restorer = new Restorer(declarations, draft);
  const reading = { declarations, draft, restorer, translator: new Translator(declarations) };

  const restored = new Set(declarations.reactions.filter((reaction) => isRestorable(reaction, restorer)));
  addQuantities(restored, reading);
  for (const definition of declarations.functions) addFunction(definition, reading);
  for (const event of declarations.events) addEvent(event, reading);
  const timed = draft.parts.transitions.splice(0);
  addTransitions(restored, reading);
  for (const transition of timed) draft.parts.transitions.push(transition);
  draft.dropUnusedBlanks();

  const description = notesOf(model);
  const { sources } = draft;
  const { unread, warnings } = surveyUnread(root);
  return {
    net: withSigns(
      createNet({
        name: model.attribute("name") || model.attribute("id") || name.replace(/^.*[\\/]|\.\w*$/g, "") || "model",
        ...draft.parts,
        ...settingsOf(model),
        ...(description && { info: { description } }),
      }),
    ),
    diagnostics: [...draft.diagnostics, ...uncheckedConstraints(model), ...warnings],
    unread,
    locate({ id, field = "" }) {
      const source = sources.get(id);
      return (source?.child(field.startsWith("timing") ? "kineticLaw" : field) ?? source)?.tag;
    },
  };
}
