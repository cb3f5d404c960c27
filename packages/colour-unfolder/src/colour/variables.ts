import { termsOf, type Formula, type TypedColour, type Variable } from "@hypetri/core/languages";
import { visitParts } from "../formula/supply.ts";

/** The variables that a formula names, whoever binds them. */
export function variablesOf(formula: Formula): Set<Variable> {
  const [variables, seen] = [new Set<Variable>(), new Set<Formula>()];
  const inColour = (colour: TypedColour): void => {
    if (colour.op === "variable") variables.add(colour.variable);
    if ("of" in colour) inColour(colour.of);
    if ("args" in colour) colour.args.forEach(inColour);
  };
  const inPart = (part: Formula): void => {
    if (part.op === "colour") inColour(part.colour);
    else if (part.op === "aggregate" && part.guard) inColour(part.guard);
    // A count may name the place of its own arc.
    if (part.op !== "selection" || seen.has(part)) return;
    seen.add(part);
    for (const { conditions, colour, count } of part.colours.flatMap(termsOf)) {
      [...conditions, colour].forEach(inColour);
      visitParts(count, inPart);
    }
  };
  visitParts(formula, inPart);
  return variables;
}
