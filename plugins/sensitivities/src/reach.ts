import { fault, type FlatNet, ModelError } from "@hypetri/core";

/** The parts of a net that derivatives are known to hold for. Any other would be taken for a constant. */
const KNOWN = new Set([
  ...["places", "transitions", "arcs", "formulas", "valuation", "events", "named", "stopCondition", "sums"],
  ...["placeFamilies", "transitionFamilies", "tables"],
]);
const WORDS = new Map([
  ["draws", "random values"],
  ["extensions", "delay(), algebraic rules or fast transitions"],
]);

/** A part of the net that can be neither differentiated nor doubled, in words. */
export function unknownPart(net: FlatNet): string | undefined {
  const [part] = Object.entries(net).find(([name, value]) => !KNOWN.has(name) && value !== undefined) ?? [];
  return part && (WORDS.get(part) ?? part);
}

export function requireDifferentiable(net: FlatNet): void {
  const part = unknownPart(net);
  if (part === undefined) return;
  throw new ModelError(
    fault(`there are no exact derivatives for a net with ${part}`, {
      code: "analysis/no-derivative",
      hint: "Sobol indices and Morris screening need none.",
    }),
  );
}
