import type { FlatExtensions, FlatNet, PlaceFormula, Term } from "@hypetri/core";
import type { Node } from "./formula/nodes.ts";
import type { Model } from "./model.ts";
import { writeNode } from "./outputs.ts";
import type { Unfolder } from "./unfolder.ts";

type AlgebraicRules = Pick<FlatExtensions, "equations" | "starts">;

function reads(formula: Node, places: ReadonlySet<number>): boolean {
  const nodes = new Set([formula]);
  for (const { op, args, value } of nodes) {
    if (op === "place" && places.has(value)) return true;
    for (const arg of args) nodes.add(arg);
  }
  return false;
}

/** Writes the formulas of a net's algebraic rules. Such a net has no colours, so a place's index is its own. */
export function algebraicRules(model: Model, unfolder: Unfolder): AlgebraicRules {
  const [equations, starts] = [[], []] as PlaceFormula[][];
  const unknown = new Set<number>();
  for (const { equation, element, index } of model.checked.places) {
    const node =
      equation && model.problems.attempt({ id: element.id, field: "equation" }, () => unfolder.expand(equation));
    if (!node) continue;
    equations.push({ place: index, formula: writeNode(model, node) });
    unknown.add(index);
  }
  if (unknown.size === 0 || model.problems.hasFault) return { equations, starts };
  for (const { kind, index, formula } of model.checked.definitions) {
    const node = kind === "place" && !unknown.has(index) && unfolder.expand(formula);
    if (!node || !reads(node, unknown)) continue;
    starts.push({ place: index, formula: writeNode(model, node) });
    unknown.add(index);
  }
  return { equations, starts };
}

function hasDelay(templates: readonly Term[]): boolean {
  const terms = new Set(templates);
  for (const term of terms) {
    if (term.op === "delay") return true;
    if ("args" in term) for (const arg of term.args) if ("args" in arg) terms.add(arg);
  }
  return false;
}

/** The net with its `extensions`, if it has any. */
export function withExtensions(flat: FlatNet, { net, transitionFamilies }: Model, rules: AlgebraicRules): FlatNet {
  const delays = hasDelay(flat.formulas.templates);
  const fast = transitionFamilies.flatMap(({ first, count }, index) =>
    net.transitions[index].fast ? Array.from({ length: count }, (_, i) => first + i) : [],
  );
  return delays || fast.length + rules.equations.length > 0
    ? { ...flat, extensions: { delays, ...rules, fast } }
    : flat;
}
