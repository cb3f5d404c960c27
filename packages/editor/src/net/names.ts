import type { Net } from "@hypetri/core";
import { DECLARATION_LISTS, listed, listOf, type Declarations, type Listed, type ListName } from "./elements.ts";

/** What an element of each list is called in a sentence. */
export const NOUNS: Readonly<Record<ListName, string>> = {
  places: "place",
  transitions: "transition",
  constants: "constant",
  functions: "function",
  observers: "observer",
  rules: "rule",
  events: "event",
  colourSets: "colour set",
  variables: "variable",
  colourFunctions: "colour function",
  arcs: "arc",
  coarseNodes: "coarse node",
  notes: "comment",
};

/** The names that have a meaning until something is declared under them. */
export const PREDEFINED = ["time", "_SimTime", "_SimStart", "_SimEnd", "true", "false"];

/** Why a text cannot be a name in formulas, as a sentence. */
export function spellingFault(name: string): string | undefined {
  if (name === "") return "Enter a name.";
  if (/^\d/.test(name)) return "A name cannot start with a digit.";
  if (/\s/.test(name)) return "A name cannot hold blanks: use _ instead.";
  if (/^\w+$/.test(name)) return undefined;
  const respelt = name.replace(/\W+/g, "_");
  return `A name holds only the letters a to z, digits and _${/[A-Za-z]/.test(respelt) ? `, as in ${respelt}` : ""}.`;
}

const MOST_QUOTED = 4;

/** Names as a part of a sentence. */
export function quoted(names: readonly string[]): string {
  const shown = names.slice(0, MOST_QUOTED).map((name) => `"${name}"`);
  const last = names.length > shown.length ? `${names.length - shown.length} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : (last ?? "");
}

/** Hands out names that are neither the net's nor `reserved`: the wish itself, or the wish with the next free number. */
export function freshNames(net: Net, reserved: readonly string[] = []): (wish: string) => string {
  const lists = [...DECLARATION_LISTS, "coarseNodes"] as const;
  const taken = new Set([...lists.flatMap((list) => listOf(net, list).map(({ name }) => name)), ...reserved]);
  for (const { name } of net.tables ?? []) taken.add(name);
  const tried = new Map<string, number>();
  return (wish) => {
    const [, stem = `${wish}_`, digits = "1"] = /^(.*_)(\d{1,9})$/.exec(wish) ?? [];
    let name = wish;
    for (let number = Math.max(Number(digits), tried.get(stem) ?? 0) + 1; taken.has(name); number++) {
      name = `${stem}${number}`;
      tried.set(stem, number);
    }
    taken.add(name);
    return name;
  };
}

/** The groups of elements that share a name. */
export function repeatedNames(net: Net): Listed<keyof Declarations>[][] {
  const byName = new Map<string, Listed<keyof Declarations>[]>();
  for (const entry of listed(net, DECLARATION_LISTS)) {
    const group = byName.get(entry.element.name);
    if (group) group.push(entry);
    else byName.set(entry.element.name, [entry]);
  }
  return [...byName.values()].filter((group) => group.length > 1);
}
