import { expr, parseExpression, printExpression, type Arc, type Net } from "@hypetri/core";
import { drawValue, type LawName } from "@hypetri/core/languages";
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

/** So many scales from its middle, a law that has two tails is out of reach of any ensemble. */
const REACH: Partial<Record<LawName, number>> = { normal: 6, laplace: 20, cauchy: 1e9 };

/** The values at time 0 with every draw at the one end of its range, and at the other. */
function extremes(net: Net): StartValues[] {
  return [0, 1].map(
    (side) =>
      new StartValues(net, "all", (law, args) => {
        const [middle, scale, low = -Infinity, high = Infinity] = args;
        const reach = REACH[law];
        if (reach) return Math.min(Math.max(middle + (2 * side - 1) * reach * scale, low), high);
        return law === "uniform" ? args[side] : drawValue(law, args);
      }),
  );
}

/**
 * SBML lets amounts and stoichiometries be negative. A species that may start below 0 becomes a signed place, and an arc
 * whose constant weight is below 0 is turned round.
 */
export function withSigns(net: Net): Net {
  const [constants, all] = [new StartValues(net, "constants"), new StartValues(net, "all")];
  let ends: StartValues[] | undefined;
  const mayBeNegative = (marking: string): boolean => {
    const value = all.of(marking);
    return Number.isNaN(value) ? (ends ??= extremes(net)).some((end) => end.of(marking) < 0) : value < 0;
  };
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
      !place.signed && mayBeNegative(place.marking) ? { ...place, signed: true } : place,
    ),
    arcs: negative.size > 0 ? joinParallel(arcs) : net.arcs,
  };
}
