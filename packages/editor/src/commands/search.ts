import type { Net } from "@hypetri/core";
import { ALL_LISTS, listed, type Listed } from "../net/elements.ts";
import { usesName } from "../net/formulas.ts";
import { homeGraphic, indexOf } from "../net/lookup.ts";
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
 * The elements whose name or comment holds the query, in any case, and then those whose formulas use it as a name.
 * Between slashes it is a regular expression.
 */
export function search(net: Net, query: string): Match[] {
  const matches = matcher(query);
  const found = listed(net, ALL_LISTS).flatMap((entry): Match[] => {
    const { list, element } = entry;
    const match = (by: Match["by"]): Match[] => [{ ...entry, title: titleOf(net, entry), by }];
    if (list !== "arcs" && matches(titleOf(net, entry))) return match("name");
    if (element.comment && matches(element.comment)) return match("comment");
    return usesName(element, query) ? match("formula") : [];
  });
  const rank = ({ by, title }: Match): number => (title === query ? -1 : ["name", "comment", "formula"].indexOf(by));
  return found.sort((a, b) => rank(a) - rank(b));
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
