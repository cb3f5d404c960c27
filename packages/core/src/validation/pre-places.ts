import { parseExpression } from "../expression/parse.ts";
import { mayRangeOverPrePlaces, overPrePlaces, prePlaceWeights, type PrePlaceScope } from "../meaning/pre-places.ts";
import type { CheckedArc } from "./checked-net.ts";
import type { Checker } from "./checker.ts";
import { FAULTY } from "./names.ts";
import type { Context, Resolved } from "./resolve.ts";

interface Text {
  readonly id: string;
  readonly field: string;
  readonly text: string;
  readonly context: Context;
}

/** The text of the weight in the value set that is chosen. */
function weightText({ element, field }: CheckedArc): string {
  const [list, index] = field.split(".");
  return list === "alternatives" ? (element.alternatives?.[Number(index)].value ?? "") : element.weight;
}

/** A transition's formula, if it may call `Summation`, `Product` or `Multiplicity`. What those mean depends on its arcs. */
export function resolveOverPrePlaces(
  { net, names, resolver, findings }: Checker,
  { id, field, text, context }: Text,
  arcs: () => readonly CheckedArc[],
): Resolved | undefined {
  if (!mayRangeOverPrePlaces(text)) return undefined;
  const scope: PrePlaceScope = {
    weights: () =>
      prePlaceWeights(
        arcs().map((arc) => ({ kind: arc.element.kind, place: net.places[arc.place].name, weight: weightText(arc) })),
      ),
    declares: (name) => names.functions.has(name) || resolver.isPattern(name),
  };
  const resolve = (): Resolved => resolver.resolveParsed(overPrePlaces(parseExpression(text), scope), text, context);
  return findings.within(id, field, resolve) ?? { formula: FAULTY, uses: new Map() };
}
