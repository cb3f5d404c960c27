import { expr, parseExpression, printExpression, type Arc, type Net } from "@hypetri/core";
import { StartValues } from "@hypetri/core/meaning";

function reversed(arc: Arc): Arc {
  const weight = parseExpression(arc.weight);
  const kind = arc.kind === "input" ? "output" : "input";
  return { ...arc, kind, weight: printExpression(weight.op === "neg" ? weight.args[0] : expr`-${weight}`) };
}

/** Turning an arc round may lay it beside another. */
function joinParallel(arcs: readonly Arc[]): Arc[] {
  const joined = new Map<string, Arc>();
  for (const arc of arcs) {
    const key = `${arc.kind} ${arc.place} ${arc.transition}`;
    const twin = joined.get(key);
    joined.set(key, twin ? { ...twin, weight: `${twin.weight} + (${arc.weight})` } : arc);
  }
  return [...joined.values()];
}

/**
 * SBML lets amounts and stoichiometries be negative. A species that starts below 0 becomes a signed place, and an arc
 * whose constant weight is below 0 is turned round.
 */
export function withSigns(net: Net): Net {
  const [constants, all] = [new StartValues(net, "constants"), new StartValues(net, "all")];
  const negative = new Set(
    net.arcs.filter(({ kind, weight }) => (kind === "input" || kind === "output") && constants.of(weight) < 0),
  );
  const arcs = net.arcs.flatMap((arc): Arc[] => {
    if (!negative.has(arc)) return [arc];
    // A reactant stays a pre-place, since the rate may read it.
    return arc.kind === "input"
      ? [reversed(arc), { ...arc, id: `${arc.id}:read`, kind: "modifier", weight: "1" }]
      : [reversed(arc)];
  });
  return {
    ...net,
    places: net.places.map((place) =>
      !place.signed && all.of(place.marking) < 0 ? { ...place, signed: true } : place,
    ),
    arcs: negative.size > 0 ? joinParallel(arcs) : net.arcs,
  };
}
