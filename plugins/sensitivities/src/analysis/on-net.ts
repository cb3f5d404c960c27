// Which drawn nodes a constant or an initial marking acts through.
import type { Experiment, Net } from "@hypetri/core";
import { parseExpression, visitExpression } from "@hypetri/core/languages";
import { chosenSet, TIMING_GROUPS, valueInSet } from "@hypetri/core/meaning";

function namesIn(text: string | undefined, bound: readonly string[] = []): string[] {
  const names: string[] = [];
  if (text?.trim())
    visitExpression(
      parseExpression(text),
      (part) => "name" in part && !bound.includes(part.name) && names.push(part.name),
    );
  return names;
}

/**
 * The names that each node depends on, by its id, also through derived constants, rules and functions. A transition
 * depends on those in its rate and, without colours, in its weights. A place depends on its own, and on its marking's.
 */
export function namesByNode(net: Net, { set = {}, valueSets = {} }: Experiment): Map<string, Set<string>> {
  const choices = new Map(Object.entries(valueSets));
  const setOf = (group: string): string => chosenSet(net, group, choices);
  const derived = net.constants.filter(({ name }) => !Object.hasOwn(set, name));
  const definitions = new Map([
    ...derived.map(
      ({ name, group, value, alternatives }) => [name, namesIn(valueInSet(setOf(group), value, alternatives))] as const,
    ),
    ...net.rules.map(({ name, body }) => [name, namesIn(body)] as const),
    ...net.functions.map(({ name, body, parameters }) => [name, namesIn(body, parameters)] as const),
  ]);
  const places = new Set(net.places.map(({ name }) => name));
  const closureOf = (names: readonly string[]): Set<string> => {
    const all = new Set(names);
    for (const name of all) definitions.get(name)?.forEach((other) => all.add(other));
    // In a formula a place stands for its marking at the time, not for its initial one.
    for (const name of all) if (places.has(name)) all.delete(name);
    return all;
  };
  const used = new Map(
    net.transitions.map(({ id, kind, timing, alternatives }) => [
      id,
      valueInSet(setOf(TIMING_GROUPS[kind]), timing, alternatives).flatMap(({ value, every, until }) =>
        [value, every, until].flatMap((text) => namesIn(text)),
      ),
    ]),
  );
  for (const { transition, kind, weight, alternatives } of net.colours ? [] : net.arcs) {
    if (kind !== "reset" && kind !== "modifier")
      used.get(transition)?.push(...namesIn(valueInSet(setOf("arcs"), weight, alternatives)));
  }
  return new Map([
    ...Array.from(used, ([id, names]) => [id, closureOf(names)] as const),
    ...net.places.map(({ id, name, marking, alternatives }) => {
      const isFormula = !net.colours && !Object.hasOwn(set, name);
      const names = isFormula ? namesIn(valueInSet(setOf("markings"), marking, alternatives)) : [];
      return [id, closureOf(names).add(name)] as const;
    }),
  ]);
}
