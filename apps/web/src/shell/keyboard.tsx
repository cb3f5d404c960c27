import { NOTHING, withSelection } from "@hypetri/editor";
import { areCells, pasteCells } from "../data/add.tsx";
import { CLIPBOARD_ACTIONS, isDrawing } from "../draw/actions.tsx";
import { copySelection, pasteText } from "../draw/clipboard.ts";
import { cancelGesture } from "../draw/gestures.ts";
import { isNamed, isUnnamed } from "../draw/naming.ts";
import { chooseTool, SELECT, TOOL_GROUPS, useTool } from "../draw/tools.ts";
import { showDialog } from "../state/dialogs.ts";
import { updateEditor, useEditor } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import type { Action } from "./action.ts";
import { keyOf } from "./keys.ts";
import { MENUS, REDO, UNDO } from "./menus.tsx";
import { ShortcutsDialog } from "./ShortcutsDialog.tsx";

export const SHORTCUTS: Action = {
  label: "Keyboard shortcuts",
  keys: ["?"],
  run: () => showDialog(<ShortcutsDialog />),
};

/** Escape takes back one thing at a time: the gesture, the tool, the selection. */
function escape(): void {
  if (cancelGesture()) return;
  if (useTool.getState().entry === SELECT) updateEditor((state) => withSelection(state, NOTHING));
  else chooseTool(SELECT);
}

const ACTIONS: readonly Action[] = [
  ...MENUS.flatMap(({ actions }) => actions).flatMap((action) =>
    action === "separator" || CLIPBOARD_ACTIONS.includes(action) ? [] : action,
  ),
  ...TOOL_GROUPS.flatMap(({ tools }) => tools).map((entry) => ({
    label: entry.label,
    keys: [entry.key],
    enabled: isDrawing,
    run: () => chooseTool(entry),
  })),
  { label: "Cancel", keys: ["Escape"], enabled: isDrawing, run: escape },
  SHORTCUTS,
];

function focusIsIn(selector: string): boolean {
  return Boolean(document.activeElement?.closest(selector));
}

const FIELDS = "input:not([type=checkbox], [type=range], [type=color]), textarea, select, [contenteditable]";
const OVERLAYS = "dialog, [role=menu]";
/** The browser would save the page, or leave it for another file. */
const FILE_KEYS = ["Mod+S", "Mod+Shift+S", "Mod+O"];

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const key = keyOf(event);
  if (FILE_KEYS.includes(key)) event.preventDefault();
  if (focusIsIn(OVERLAYS)) return;
  if ((key === "Escape" && focusIsIn(FIELDS)) || (key === "Enter" && isNamed()))
    document.querySelector<HTMLElement>(".canvas.editable")?.focus();
  else {
    const action = ACTIONS.find(({ keys }) => keys?.includes(key));
    // A formula goes into the net as it is typed, so the net's history is its own.
    const undoes = (action === UNDO || action === REDO) && (focusIsIn(".formula, select") || isUnnamed());
    if (!action || (focusIsIn(FIELDS) && !action.whileTyping && !undoes) || action.enabled?.() === false) return;
    event.preventDefault();
    void attempt(action.run);
  }
}

function onClipboard(event: ClipboardEvent): void {
  if (focusIsIn(`${FIELDS}, ${OVERLAYS}`)) return;
  const pasted = event.type === "paste" ? (event.clipboardData?.getData("text/plain") ?? "") : undefined;
  if (pasted && areCells(pasted)) void attempt(() => pasteCells(pasted));
  else if (!isDrawing()) return;
  else if (pasted !== undefined) void attempt(() => pasteText(pasted));
  else if (useEditor.getState().selection.graphics.size === 0 || getSelection()?.toString()) return;
  else event.clipboardData?.setData("text/plain", copySelection(event.type === "cut"));
  event.preventDefault();
}

export function listenToKeys(): void {
  addEventListener("keydown", onKeyDown);
  for (const type of ["cut", "copy", "paste"] as const) document.addEventListener(type, onClipboard);
}
