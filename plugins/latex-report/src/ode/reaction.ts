import type { Expr, Place } from "@hypetri/core";
import { mapExpression } from "@hypetri/core/languages";
import type { TransitionMeaning } from "@hypetri/core/meaning";
import { name, negated, product, sum } from "./algebra.ts";

/** What one firing, or one unit of flow, adds to each place that it changes. */
export function changesOf({ effects }: TransitionMeaning): Map<Place, Expr> {
  const changes = new Map<Place, Expr>();
  for (const { place, taken, resets, given } of effects) {
    const lost = resets ? name(place.name) : taken;
    const change = sum([...(given ? [given] : []), ...(lost ? [negated(lost)] : [])]);
    if (change.op !== "number" || change.value !== 0) changes.set(place, change);
  }
  return changes;
}

/** The rate, times a factor of 1 or 0 for each condition. */
export function rateOf({ timing, conditions }: TransitionMeaning): Expr {
  return product([
    mapExpression(timing, (part) => (part.op === "mul" ? product(part.args) : part)),
    ...conditions.map(({ place, test, weight }): Expr => ({ op: test, args: [name(place.name), weight] })),
  ]);
}
