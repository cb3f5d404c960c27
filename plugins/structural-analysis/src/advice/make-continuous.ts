import { type Arc, ArcCode, changeKinds, type Family, type FlatNet, type Net, type RatePattern } from "@hypetri/core";
import { changingPatterns, dividedBy } from "./patterns.ts";

function isLoop(arc: Arc, other: Arc): boolean {
  const isSame =
    arc.place === other.place && arc.weight.trim() === other.weight.trim() && !arc.alternatives && !other.alternatives;
  return isSame && arc.kind !== other.kind && [arc, other].every(({ kind }) => kind === "input" || kind === "output");
}

/** One transition's arcs with each pair that takes tokens and gives them back as a read arc, which a flow may have. */
export function withReadArcs(arcs: readonly Arc[]): Arc[] {
  return arcs.flatMap((arc) => {
    const onPlace = arcs.filter(
      ({ place, kind }) => place === arc.place && kind !== "modifier" && kind !== "inhibitor",
    );
    if (onPlace.length !== 2 || !onPlace.includes(arc) || !isLoop(onPlace[0], onPlace[1])) return [arc];
    return arc.kind === "input" ? [{ ...arc, kind: "read" as const }] : [];
  });
}

/**
 * The product of w! over a transition's input and read arcs: stochastic mass action has this divisor and continuous mass
 * action does not. It is no number when the instances differ in it, or a weight varies.
 */
export function symmetryOf({ arcs }: FlatNet, { first, count }: Family): number {
  const products = new Set<number>();
  for (let transition = first; transition < first + count; transition++) {
    let product = 1;
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      if (arcs.kind[arc] !== ArcCode.input && arcs.kind[arc] !== ArcCode.read) continue;
      if (!Number.isInteger(arcs.weight[arc]) || arcs.weight[arc] < 0) return NaN;
      for (let factor = 2; factor <= arcs.weight[arc] && product < Infinity; factor++) product *= factor;
    }
    products.add(product);
  }
  return products.size === 1 ? [...products][0] : NaN;
}

/** Makes nodes continuous so that their rates mean what they did. `transitions` maps each id to its `symmetryOf`. */
export function makeContinuous(
  net: Net,
  places: ReadonlySet<string>,
  transitions: ReadonlyMap<string, number>,
  patterns: readonly RatePattern[],
): Net {
  if (transitions.size === 0) return net;
  const own = new Map([...transitions.keys()].map((id) => [id, [] as Arc[]]));
  for (const arc of net.arcs) own.get(arc.transition)?.push(arc);
  const replacements = new Map([...own.values()].flatMap(withReadArcs).map((arc) => [arc.id, arc]));
  const prepared: Net = {
    ...net,
    arcs: net.arcs.flatMap((arc) => (transitions.has(arc.transition) ? (replacements.get(arc.id) ?? []) : arc)),
    transitions: net.transitions.map((transition) => {
      const symmetry = transitions.get(transition.id) ?? 1;
      if (!(symmetry > 1)) return transition;
      const changing = changingPatterns(transition, patterns);
      const alternatives = transition.alternatives?.map(({ set, value }) => ({
        set,
        value: dividedBy(symmetry, value, changing),
      }));
      return {
        ...transition,
        timing: dividedBy(symmetry, transition.timing, changing),
        ...(alternatives && { alternatives }),
      };
    }),
    places: net.places.map((place) => (places.has(place.id) ? { ...place, kind: "continuous" } : place)),
  };
  const names = net.transitions.filter(({ id }) => transitions.has(id)).map(({ name }) => name);
  return changeKinds(prepared, names, "continuous", { nodes: "transitions" }).net;
}
