import type { Formula } from "@hypetri/core/languages";
import type { Node, NodePool } from "./nodes.ts";

export type Aggregate = Formula & { op: "aggregate" };
export type Selection = Formula & { op: "selection" };

/** Computes the coloured parts of formulas under the current binding. */
export interface ColourSupply {
  value(part: Formula & { op: "colour" }): () => number;
  /** The function writes the selected places into a list from `at` on, and gives the position after the last. */
  selection(part: Selection): (list: number[], at: number) => number;
  /** `forEach` runs through the bindings of a sum or mean, and `supply` speaks of the one at hand. */
  range(part: Aggregate): { readonly supply: ColourSupply; forEach(body: () => void): void };
  /** For a sum that several bindings have in common: a function that gives the same key for all of them. */
  sharing(part: Selection | Aggregate): (() => number | string) | undefined;
}

/** Calls `visit` on a formula and its parts, but not on those within a sum or mean. */
export function visitOwnParts(formula: Formula, visit: (part: Formula) => void): void {
  visit(formula);
  if ("args" in formula) for (const arg of formula.args) visitOwnParts(arg, visit);
}

/** Calls `visit` on a formula and all its parts. */
export function visitParts(formula: Formula, visit: (part: Formula) => void): void {
  visitOwnParts(formula, (part) => {
    visit(part);
    if (part.op === "aggregate") visitParts(part.term, visit);
  });
}

/** The sum or mean, given the sum of its terms and their number. Over nothing both are 0. */
export function aggregated(pool: NodePool, { mean }: Aggregate, total: Node, count: number): Node {
  return mean && count > 1 ? pool.apply("div", [total, pool.number(count)]) : total;
}
