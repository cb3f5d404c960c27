// An algebraic rule does not say which value it decides. As SBML lays down, each is matched with one that nothing else does.
import { fault, ModelError } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { annotationOf } from "./annotations.ts";
import type { Declarations } from "./declarations.ts";
import { flagIn } from "./elements.ts";
import { DELAY } from "./mathml.ts";
import { isQuantity, type Formula, type Quantity } from "./model.ts";

export interface AlgebraicRule extends Formula {
  readonly element: XmlElement;
}

const START_VALUES = ["value", "size", "initialAmount", "initialConcentration", "stoichiometry"];

/** The quantities that a formula reads in the present, also through rules and rates. Those that it names come first. */
function quantitiesIn({ expr }: Formula, declarations: Declarations): Quantity[] {
  const reached = new Set<ReturnType<Declarations["get"]>>();
  const visit = (part: Formula["expr"], locals?: ReadonlyMap<string, unknown>): void => {
    if (part.op === "name" && !part.name.startsWith("#") && !locals?.has(part.name))
      reached.add(declarations.get(part.name, part.span));
    if (!("args" in part)) return;
    for (const arg of part.args.slice(part.op === "call" && part.name === DELAY ? 1 : 0)) visit(arg, locals);
  };
  visit(expr);
  for (const one of reached) {
    if (one.kind === "reaction" && one.law) visit(one.law.expr, one.locals);
    else if (isQuantity(one) && one.assignment) visit(one.assignment.expr);
  }
  return [...reached].filter(isQuantity);
}

function overDetermined(
  rivals: readonly number[],
  rules: readonly AlgebraicRule[],
  values: readonly Quantity[],
): never {
  const names = rivals
    .toSorted((a, b) => a - b)
    .map((index) => {
      const id = rules[index].element.attribute("id") ?? rules[index].element.attribute("metaid");
      return id === undefined ? `number ${index + 1}` : `"${id}"`;
    });
  const what =
    values.length === 0
      ? `algebraic rule ${names[0]} has no value left to decide`
      : `the algebraic rules ${names.join(", ")} have only ${values.map(({ id }) => `"${id}"`).join(", ")} to decide`;
  const hint =
    'Remove a rule, or give constant="false" to a value in it that no other rule, reaction or event changes.';
  const span = rules[rivals[0]].element.tag;
  throw new ModelError(fault(`the model is over-determined: ${what}`, { code: "check/algebraic-rule", hint, span }));
}

/** Sets the `equation` of the quantities that these rules decide. Throws a ModelError if there are too few. */
export function matchAlgebraicRules(rules: readonly AlgebraicRule[], declarations: Declarations): void {
  if (rules.length === 0) return;
  const reacting = new Set(declarations.reactions.flatMap(({ participants }) => participants.map((p) => p.species)));
  const isFree = (quantity: Quantity): boolean =>
    !flagIn(quantity.element, "constant", quantity.kind !== "species") &&
    !(quantity.assignment ?? quantity.rate ?? quantity.setByEvent) &&
    (quantity.isBoundary === true || !reacting.has(quantity));
  const hasStart = ({ initial, element }: Quantity): number =>
    Number(initial !== undefined || START_VALUES.some((name) => element.attribute(name) !== undefined));
  const candidates = rules.map((rule) => {
    const free = quantitiesIn(rule, declarations).filter(isFree);
    const id = annotationOf(rule.element, "rule")?.attribute("decides");
    const stated = id === undefined ? undefined : declarations.quantities.find((one) => one.id === id && isFree(one));
    return stated
      ? [stated]
      : free.toSorted(
          (a, b) => hasStart(a) - hasStart(b) || Number(a.isBoundary === true) - Number(b.isBoundary === true),
        );
  });
  const ruleOf = new Map<Quantity, number>();
  const decided: Quantity[] = [];
  rules.forEach((_, first) => {
    // A search in breadth for a chain of rules that can each give way to the one before.
    const reachedBy = new Map<Quantity, number>();
    const rivals = [first];
    for (const rule of rivals) {
      for (const quantity of candidates[rule]) {
        if (reachedBy.has(quantity)) continue;
        reachedBy.set(quantity, rule);
        const rival = ruleOf.get(quantity);
        if (rival !== undefined) {
          rivals.push(rival);
          continue;
        }
        for (let taken: Quantity | undefined = quantity; taken;) {
          const taker = reachedBy.get(taken) as number;
          const given: Quantity | undefined = decided[taker];
          ruleOf.set((decided[taker] = taken), taker);
          taken = given;
        }
        return;
      }
    }
    overDetermined(rivals, rules, [...reachedBy.keys()]);
  });
  decided.forEach((quantity, rule) => {
    const other = candidates[rule].find((one) => !ruleOf.has(one) && hasStart(one) === hasStart(quantity));
    quantity.equation = { ...rules[rule], ...(other && { couldDecide: other.id }) };
  });
}
