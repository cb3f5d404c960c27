import type { Net, Subject } from "@hypetri/core";
import { ALL_LISTS, findElement, listed, type Listed } from "../net/elements.ts";
import { someFormula, usesName } from "../net/formulas.ts";
import { homeGraphic, indexOf } from "../net/lookup.ts";
import { NOUNS } from "../net/names.ts";
import { select } from "../state/selection.ts";
import { openPage, withSelection, type EditorState } from "../state/state.ts";

/** An element that a search found, and where in it. */
export type Match = Listed & { readonly title: string; readonly by: "name" | "comment" | "formula" };

/** An element in a few words: its name, a comment's text, or an arc's two ends. */
export function titleOf(net: Net, { list, element }: Listed): string {
  if (list !== "arcs") return list === "notes" ? element.text : element.name;
  const ends = [element.place, element.transition].map((id) => {
    const node = indexOf(net).nodes.get(id)?.owner;
    return node && "name" in node ? node.name : "?";
  });
  return (element.kind === "output" ? ends.reverse() : ends).join(" → ");
}

/** What a diagnostic is about, as in `transition bind` or `place A in the set High`. */
export function describeSubject(net: Net, { id, field = "" }: Subject): string | undefined {
  const found = findElement(net, id);
  const table = net.tables?.find((one) => one.id === id);
  if (!found) return table && `table ${table.name}`;
  const [, key, index] = /^(alternative\w+)\.(\d+)/.exec(field) ?? [];
  const alternatives = found.element[key as never] as readonly { readonly set: string }[] | undefined;
  const set = alternatives?.at(Number(index))?.set;
  return `${NOUNS[found.list]} ${titleOf(net, found)}${set === undefined ? "" : ` in the set ${set}`}`;
}

/** Fewer characters are a part of nearly every formula, and count only as a whole name. */
const LEAST_IN_FORMULAS = 3;

function matcher(query: string): (text: string) => boolean {
  const source = /^\/(.+)\/$/.exec(query)?.[1];
  try {
    const pattern = source === undefined ? undefined : new RegExp(source, "i");
    return (text) => pattern?.test(text) ?? text.toLowerCase().includes(query.toLowerCase());
  } catch {
    // Half-typed patterns are common, and find nothing.
    return () => false;
  }
}

/**
 * The elements whose name, comment or formulas hold the query, in any case. Among formulas, those that use it as a
 * name come first. Between slashes it is a regular expression.
 */
export function search(net: Net, query: string): Match[] {
  const matches = matcher(query);
  const found = listed(net, ALL_LISTS).flatMap((entry): Match[] => {
    const { list, element } = entry;
    const match = (by: Match["by"]): Match[] => [{ ...entry, title: titleOf(net, entry), by }];
    if (list !== "arcs" && matches(titleOf(net, entry))) return match("name");
    if (element.comment && matches(element.comment)) return match("comment");
    return usesName(element, query) || (query.length >= LEAST_IN_FORMULAS && someFormula(element, matches))
      ? match("formula")
      : [];
  });
  const rank = ({ by, title, element }: Match): number => {
    if (title === query) return -1;
    return by === "formula" && !usesName(element, query) ? 3 : ["name", "comment", "formula"].indexOf(by);
  };
  const ranks = new Map(found.map((match) => [match, rank(match)]));
  return found.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** Selects an element on a page that shows it, the current one if it can. `undefined` when it is not drawn. */
export function reveal(state: EditorState, id: string): EditorState | undefined {
  const { nodes, arcs } = indexOf(state.net);
  const here = ({ page }: { readonly page?: string }): boolean => page === state.page;
  const node = nodes.get(id)?.owner;
  const selected = node?.graphics?.find((one) => state.selection.graphics.has(one.id));
  const graphic = node && (selected ?? node.graphics?.find(here) ?? homeGraphic(node));
  if (graphic) return withSelection(openPage(state, graphic.page), select([graphic.id]));
  const part = arcs.get(id)?.graphics?.find(here) ?? arcs.get(id)?.graphics?.[0];
  return part && withSelection(openPage(state, part.page), select([], [id]));
}
