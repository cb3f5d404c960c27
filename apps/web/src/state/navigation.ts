import type { Subject } from "@hypetri/core";
import { reveal } from "@hypetri/editor";
import { create } from "zustand";
import { updateEditor, useEditor } from "./document.ts";

export type Workspace = "gallery" | "draw" | "tables" | "text" | "animate" | "simulate" | "analyse" | "study";

interface Navigation {
  readonly workspace: Workspace;
  /** The side panel beside the drawing. */
  readonly panel: string;
  /** The element that was last jumped to. */
  readonly subject?: Subject;
  /** Asks the element's field with this path, or with "" its first, to take the focus. */
  readonly focus?: { readonly field: string };
}

export const useNavigation = create<Navigation>(() => ({ workspace: "gallery", panel: "properties" }));

export function showWorkspace(workspace: Workspace): void {
  useNavigation.setState({ workspace, subject: undefined, focus: undefined });
}

export function showPanel(panel: string): void {
  useNavigation.setState({ workspace: "draw", panel, focus: undefined });
}

export function focusField(field = ""): void {
  useNavigation.setState({ panel: "properties", focus: { field } });
}

/** Shows an element: on its page if it is drawn, and otherwise in its table. */
export function revealSubject(subject: Subject): void {
  const drawn = reveal(useEditor.getState(), subject.id);
  if (drawn) updateEditor(() => drawn);
  const focus = subject.field === undefined ? undefined : { field: subject.field };
  useNavigation.setState({ workspace: drawn ? "draw" : "tables", panel: "properties", subject: { ...subject }, focus });
}
