import { fault, ModelError, type FlatEvent, type NamedFormula } from "@hypetri/core";
import type { CheckedEvent, Formula } from "@hypetri/core/languages";
import { Depends, type Node } from "./formula/nodes.ts";
import { visitParts } from "./formula/supply.ts";
import type { Model } from "./model.ts";
import type { Unfolder } from "./unfolder.ts";

export function writeNode({ formulas }: Model, node: Node): number {
  return formulas.write(formulas.planOf(node));
}

/** The formulas of these kinds, each kind in the net's order. */
export function namedFormulas(model: Model, kinds: readonly NamedFormula["kind"][]): NamedFormula[] {
  return kinds.flatMap((kind) =>
    model.checked.definitions
      .filter((definition) => definition.kind === kind)
      .sort((one, other) => one.index - other.index)
      .map((definition) => ({
        name: definition.element.name,
        kind,
        formula: writeNode(model, model.expander.reference(definition)),
        ...(definition.kind === "rule" && definition.element.shown && { shown: true }),
      })),
  );
}

/** A condition that is watched during the run. The observers that it names are expanded anew, over markings. */
export function expandCondition({ checked, expander, net }: Model, unfolder: Unfolder, condition: Formula): Node {
  const named = new Set([condition]);
  for (const formula of named) {
    visitParts(formula, (part) => {
      if (part.op === "defined" && part.definition.kind === "observer") named.add(part.definition.formula);
      if (part.op !== "node" || part.of !== "transitions") return;
      const message = `it reads transition "${net.transitions[part.index].name}", whose column is only known at the rows`;
      throw new ModelError(fault(message, { hint: "Count its firings in a place, and name that." }));
    });
  }
  for (const definition of checked.definitions) {
    if (definition.kind === "observer" && named.has(definition.formula))
      expander.defined.set(definition, unfolder.expand(definition.formula));
  }
  const node = unfolder.expand(condition);
  if (!(node.depends & Depends.DRAW)) return node;
  throw new ModelError(fault("it cannot be random", { hint: "Draw in a constant, and name that." }));
}

export function flatEvent(model: Model, unfolder: Unfolder, event: CheckedEvent): FlatEvent {
  const { name, initiallyTrue, persistent, valuesAt } = event.element;
  const write = (formula?: Formula): number => (formula ? writeNode(model, unfolder.expand(formula)) : -1);
  const assignments = event.assignments.map(({ place, value, scale }) => {
    const family = model.placeFamilies[place];
    if (family.count === 1) return { place: family.first, value: write(value), scale: write(scale) };
    const hint = "Use an immediate transition with a reset arc instead.";
    throw new ModelError(fault(`event "${name}" sets place "${family.name}", which has several colours`, { hint }));
  });
  const [trigger, delay, priority] = [event.trigger, event.delay, event.priority].map((formula) => write(formula));
  return { name, trigger, initiallyTrue, persistent, delay, priority, valuesAt, assignments };
}
