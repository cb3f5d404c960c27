import { isModelError, type Expr, type Observer } from "@hypetri/core";
import { xml } from "../../xml/write.ts";
import { annotation, notes, type Document } from "./document.ts";
import type { Firing } from "./firing.ts";

/** Each becomes a parameter with a rule. In SBML only a reaction's rate has a name, and firings are not counted. */
export function addObservers(observers: readonly Observer[], reactions: readonly Firing[], document: Document): void {
  const continuous = reactions.filter(({ transition }) => transition.kind === "continuous");
  const visible = {
    places: new Map<string, string>(),
    transitions: new Map(continuous.map(({ transition, id }) => [transition.name, id])),
  };
  for (const observer of observers) {
    const { name, of, comment } = observer;
    let formula: Expr;
    try {
      formula = document.formulas.of(observer, "body", visible[of]);
    } catch (error) {
      if (!isModelError(error) || of === "places") throw error;
      document.lose(
        `observer "${name}" is left out: SBML gives only the rates of continuous reactions`,
        undefined,
        observer,
      );
      continue;
    }
    const id = document.ids.of(observer);
    visible[of].set(name, id);
    const attributes = { id, name: id === name ? undefined : name, constant: false };
    document.lists.Parameters.push(xml("parameter", attributes, notes(comment), annotation("observer", { name, of })));
    document.assign("assignmentRule", id, formula);
  }
}
