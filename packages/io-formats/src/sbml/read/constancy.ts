import { visitExpression, type Expr } from "@hypetri/core";
import { annotationOf } from "./annotations.ts";
import type { Declarations } from "./declarations.ts";
import { DELAY, RATE_OF, TIME } from "./mathml.ts";

export function idsIn(formula: Expr): string[] {
  const ids: string[] = [];
  visitExpression(formula, (part) => "name" in part && ids.push(part.name));
  return ids;
}

/** The given ids, and all that use one of them, directly or not. */
export function withUsers(ids: Iterable<string>, uses: Iterable<readonly [user: string, used: string]>): Set<string> {
  const users = new Map<string, string[]>();
  for (const [user, used] of uses) {
    const known = users.get(used);
    if (known) known.push(user);
    else users.set(used, [user]);
  }
  const reached = new Set(ids);
  for (const id of reached) for (const user of users.get(id) ?? []) reached.add(user);
  return reached;
}

/** Each function with each id that it uses beside its own parameters. */
export function usesOfFunctions({ functions }: Declarations): [string, string][] {
  return functions.flatMap(({ id, lambda }) => {
    const parameters = new Set(lambda?.parameters);
    return (lambda ? idsIn(lambda.body) : [])
      .filter((used) => !parameters.has(used))
      .map((used): [string, string] => [id, used]);
  });
}

/**
 * Sets `isConstant`, by what happens to a quantity rather than by its `constant` attribute. One whose initial
 * assignment reads a species or a rule is no constant of the net: it becomes a place that nothing changes.
 */
export function markConstants(declarations: Declarations): void {
  const { quantities, reactions } = declarations;
  const changing = quantities.filter(
    ({ kind, element, assignment, rate, equation, setByEvent }) =>
      kind === "species" || assignment || rate || equation || setByEvent || annotationOf(element, "place"),
  );
  const initialUses = quantities.flatMap(({ id, initial }) =>
    (initial ? idsIn(initial.expr) : []).filter((used) => used !== TIME).map((used) => [id, used] as const),
  );
  const varying = withUsers(
    [TIME, RATE_OF, DELAY, ...[...changing, ...reactions].map(({ id }) => id)],
    [...initialUses, ...usesOfFunctions(declarations)],
  );
  for (const quantity of quantities) quantity.isConstant = !varying.has(quantity.id);
}
