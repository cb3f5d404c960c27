import { expr, type Expr, type Place } from "@hypetri/core";
import { visitExpression } from "@hypetri/core/languages";
import { xml, type XmlNode } from "../../xml/write.ts";
import { checkOf, listOf, notes, withPreface, type Document } from "./document.ts";
import { allOf, isTimed, type Connection, type Firing } from "./firing.ts";

/** Whether the rate is 0 when the place holds fewer than `least` whole tokens. */
export function vanishesBelow(rate: Expr, id: string, least: number): boolean {
  switch (rate.op) {
    case "name":
      return rate.name === id && least <= 1;
    case "mul":
      return rate.args.some((factor) => vanishesBelow(factor, id, least));
    case "div":
      return vanishesBelow(rate.args[0], id, least);
    case "pow":
      return rate.args[1].op === "number" && rate.args[1].value > 0 && vanishesBelow(rate.args[0], id, least);
    case "binomial": {
      const [n, k] = rate.args;
      return n.op === "name" && n.name === id && k.op === "number" && k.value >= least;
    }
    default:
      return false;
  }
}

/** The rate, switched off while an arc's condition fails. A plain mass-action law stays plain. */
function lawOf(firing: Firing): Expr {
  const rate = firing.expanded();
  const conditions = firing.conditions(
    ({ id, place }, least) =>
      place.kind === "discrete" && least.op === "number" && vanishesBelow(rate, id, least.value),
  );
  return conditions.length > 0 ? expr`if(${allOf(conditions)}, ${rate}, 0)` : rate;
}

/** The places that reactions and rate rules change, each with the transitions that do so. */
export function changersOf(firings: readonly Firing[]): Map<Place, Firing[]> {
  const changers = new Map<Place, Firing[]>();
  for (const firing of firings.filter((candidate) => !isTimed(candidate))) {
    for (const { place, weights } of firing.connections) {
      if (!(weights.input ?? weights.output ?? weights.reset)) continue;
      if (!changers.get(place)?.push(firing)) changers.set(place, [firing]);
    }
  }
  return changers;
}

/** The place whose rate rule the transition is, if it is one. */
export function ruledBy(firing: Firing, changers: ReadonlyMap<Place, readonly Firing[]>): Connection | undefined {
  const [only, ...others] = firing.connections.filter(({ weights }) => Object.keys(weights).length > 0);
  if (
    !firing.transition.alwaysContinuous ||
    firing.transition.fast ||
    !only ||
    others.length > 0 ||
    firing.conditions().length > 0
  )
    return undefined;
  const { place, weights } = only;
  const feedsOnly = weights.output?.op === "number" && weights.output.value === 1 && !weights.input;
  return feedsOnly && place.signed && !place.fixed && changers.get(place)?.length === 1 ? only : undefined;
}

export function addReaction(firing: Firing, document: Document): void {
  const { id, transition, connections } = firing;
  const weightMaths: XmlNode[] = [];
  const references = (side: "input" | "output"): XmlNode[] =>
    connections.flatMap(({ id: species, marking, weights }) => {
      const weight = side === "input" && weights.reset ? marking : weights[side];
      if (!weight) return [];
      if (weight.op === "number")
        return xml("speciesReference", { species, stoichiometry: weight.value, constant: true });
      const [name, constant] = [document.ids.fresh(`${id}_${species}_${side}`), document.isConstant(weight)];
      weightMaths.push(document.assign(constant ? "initialAssignment" : "assignmentRule", name, weight));
      return xml("speciesReference", { id: name, species, constant });
    });
  const [reactants, products] = [references("input"), references("output")];

  const law = lawOf(firing);
  const modifiers = new Set(connections.map((connection) => connection.id));
  visitExpression(law, (part) => part.op === "name" && modifiers.add(part.name));
  for (const { attributes } of [...reactants, ...products]) modifiers.delete(String(attributes.species));
  const reaction = xml(
    "reaction",
    {
      id,
      name: id === transition.name ? undefined : transition.name,
      reversible: transition.reversible === true,
      fast: document.version === 1 ? transition.fast === true : undefined,
    },
    listOf("Reactants", reactants),
    listOf("Products", products),
    listOf(
      "Modifiers",
      [...modifiers].flatMap((species) =>
        document.species.has(species) ? xml("modifierSpeciesReference", { species }) : [],
      ),
    ),
    xml(
      "kineticLaw",
      {},
      document.formulas.within(transition, "timing.0.value", () => document.number(law)),
    ),
  );
  const drawn = firing.annotation(checkOf(reaction, ...weightMaths));
  document.lists.Reactions.push(document.printer.print(withPreface(reaction, notes(transition.comment), drawn), 3));
}
