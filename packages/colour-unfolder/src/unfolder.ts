import type { Family } from "@hypetri/core";
import type { CheckedPlace, CheckedTransition, Definition, Formula } from "@hypetri/core/languages";
import type { Evaluator } from "./formula/evaluate.ts";
import type { Node } from "./formula/nodes.ts";
import type { TransitionTable } from "./output/transition-table.ts";
import type { Problems } from "./problems.ts";
import type { Work } from "./work.ts";

export type PlaceDefinition = Definition & CheckedPlace;

/** The steps of an unfolding that differ between coloured and uncoloured nets. Short ones give no `Work`. */
export interface Unfolder {
  /** Fills the model's `placeFamilies`. */
  layOutPlaces(): Work | undefined;
  /** Expands a formula that belongs to no transition. */
  expand(formula: Formula, observing?: boolean): Node;
  /** Gives the function that writes a place's initial marking into `evaluator.marking`. */
  marker(evaluator: Evaluator, problems: Problems): (place: PlaceDefinition) => Work | undefined;
  /** Adds the transition's instances to the table, and its family to the model's `transitionFamilies`. */
  addTransition(transition: CheckedTransition, table: TransitionTable): Work | undefined;
  /** Adds the warnings that are looked for once all else is done. */
  review?(): void;
}

const NO_AXES: Family["axes"] = [];

/** The family of a node that has one instance. */
export function single({ id, name }: { readonly id: string; readonly name: string }, first: number): Family {
  return { id, name, first, count: 1, axes: NO_AXES };
}
