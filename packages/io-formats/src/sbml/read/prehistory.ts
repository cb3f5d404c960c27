import { idsIn, usesOfFunctions, withUsers } from "./constancy.ts";
import type { Declarations } from "./declarations.ts";
import { RATE_OF, TIME } from "./mathml.ts";
import type { Formula } from "./model.ts";

/**
 * The ids whose values before time 0 are not those that the net's initial markings give. In SBML an initial assignment
 * that reads the time holds for all times up to 0, and nothing has a rate of change then.
 */
export function withOwnPrehistory(declarations: Declarations): Set<string> {
  const { quantities, reactions } = declarations;
  const usesOf = (id: string, formula?: Formula): [string, string][] =>
    formula ? idsIn(formula.expr).map((used) => [id, used]) : [];
  const uses = [
    ...quantities.flatMap(({ id, assignment, initial }) => usesOf(id, assignment ?? initial)),
    ...reactions.flatMap(({ id, law }) => usesOf(id, law)),
    ...usesOfFunctions(declarations),
  ];
  const timed = withUsers([TIME], uses);
  const started = quantities.filter(({ id, assignment, equation }) => !assignment && !equation && timed.has(id));
  return withUsers([RATE_OF, ...started.map(({ id }) => id)], uses);
}
