/** The user's own look for new elements of each kind. */
import type { ArcKind } from "@hypetri/core";
import type { Look, Tool } from "@hypetri/editor";
import { usePreferences } from "../state/preferences.ts";

/** A kind of element in the plural, as in "continuous places". It is also its key among the preferences. */
export type KindName = string;

export function nodeKindName({ role, kind }: { readonly role: string; readonly kind?: string }): KindName {
  return role === "note" ? "comments" : role === "coarse" ? `coarse ${kind}s` : `${kind} ${role}s`;
}

export function arcKindName(kind: ArcKind | "standard"): KindName {
  return `${kind === "input" || kind === "output" ? "standard" : kind} arcs`;
}

export function lookFor(tool: Tool): Look | undefined {
  if (tool.type === "select") return undefined;
  return usePreferences.getState().looks[tool.type === "node" ? nodeKindName(tool.node) : arcKindName(tool.style)];
}

/** Without a look, new elements follow the notation again. */
export function preferLook(kind: KindName, look: Look | undefined): void {
  usePreferences.setState(({ looks }) => ({ looks: { ...looks, [kind]: look } }));
}
