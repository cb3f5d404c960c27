import type { Net, ValueSets } from "@hypetri/core";
import { freshIds, listed, listOf, withList } from "../net/elements.ts";
import { namesUsedBy } from "../net/formulas.ts";
import { patch, revise } from "../net/update.ts";

type Named = { readonly id: string; readonly name: string };

const SHARED = ["constants", "functions", "rules", "colourSets", "variables", "colourFunctions"] as const;

/** The declarations that these elements use, directly or through each other. */
export function declarationsUsedBy(net: Net, elements: readonly object[]): Partial<Net> {
  const declared = [...(net.tables ?? []), ...listed(net, SHARED).map(({ element }) => element)];
  const byName = new Map(declared.map((element) => [element.name, element]));
  const used = new Set<object>(elements);
  // A set's iterator also visits what is added on the way.
  for (const element of used) {
    for (const name of namesUsedBy(element)) {
      const declaration = byName.get(name);
      if (declaration) used.add(declaration);
    }
  }
  const { constants, functions, rules, colours, valueSets } = SHARED.reduce((next, list) => {
    const kept = revise(listOf(next, list), (element) => (used.has(element) ? element : undefined));
    return withList(next, list, kept);
  }, net);
  const tables = net.tables?.filter((table) => used.has(table));
  return { constants, functions, rules, valueSets, ...(colours && { colours }), ...(tables?.length && { tables }) };
}

export function mergeValueSets(own: readonly ValueSets[], others: readonly ValueSets[]): readonly ValueSets[] {
  const known = revise(own, (entry) => {
    const added = others.find(({ group }) => group === entry.group)?.sets.filter((set) => !entry.sets.includes(set));
    return added?.length ? { ...entry, sets: [...entry.sets, ...added] } : entry;
  });
  const added = others.filter(({ group }) => !own.some((entry) => entry.group === group));
  return added.length > 0 ? [...known, ...added.map(({ group, sets }) => ({ group, sets }))] : known;
}

/**
 * Takes over another net's constants, value sets, functions, tables, rules, observers and colour declarations. Where
 * both declare a name, this net's declaration is kept or replaced.
 */
export function mergeDeclarations(net: Net, source: Net, onClash: "keep" | "replace"): Net {
  const newId = freshIds(net);
  const mergeList = <T extends Named>(present: readonly T[], others: readonly T[]): readonly T[] => {
    const incoming = new Map(others.map((element) => [element.name, element]));
    const own = revise(present, (element) => {
      const other = incoming.get(element.name);
      incoming.delete(element.name);
      return other && onClash === "replace" ? { ...other, id: element.id } : element;
    });
    const added = [...incoming.values()].map((element) => ({ ...element, id: newId() }));
    return added.length > 0 ? [...own, ...added] : own;
  };
  const merge = (next: Net, list: (typeof SHARED)[number] | "observers"): Net =>
    withList(next, list, mergeList(listOf(next, list), listOf(source, list)));
  const merged = [...SHARED, "observers" as const].reduce(merge, net);
  const tables = source.tables ? mergeList(net.tables ?? [], source.tables) : net.tables;
  return patch(merged, { tables, valueSets: mergeValueSets(net.valueSets, source.valueSets) });
}
