import { createNet, isModelError, type Diagnostic, type Net } from "@hypetri/core";
import { applyEdit, createState, openPage, sideEffects, undo, type Change, type EditorState } from "@hypetri/editor";
import { create } from "zustand";
import { asSentence, dismiss, notify, notifyError, useNotices } from "./notices.ts";

/** The open model with its selection and history. */
export const useEditor = create<EditorState>(() => createState(createNet()));

export function useNet(): Net {
  return useEditor((state) => state.net);
}

export function getNet(): Net {
  return useEditor.getState().net;
}

export function updateEditor(change: (state: EditorState) => EditorState): void {
  useEditor.setState(change, true);
}

type Outcome = Net | (Change & { readonly remarks?: readonly Diagnostic[] });

const MOST_REMARKS = 3;

/** Tells what the last edit did beyond what the user asked for, and offers to undo it until there is another. */
export function tellOfEdit(remarks: readonly Pick<Diagnostic, "message">[]): void {
  if (remarks.length === 0) return;
  const sentences = remarks.slice(0, MOST_REMARKS).map(({ message }) => asSentence(message));
  if (remarks.length > MOST_REMARKS) sentences.push(`And ${remarks.length - MOST_REMARKS} more like this.`);
  notify(sentences.join(" "), "info", { label: "Undo", run: () => updateEditor(undo) });
  const [id, { done }] = [useNotices.getState().at(-1)?.id ?? 0, useEditor.getState()];
  const stop = useEditor.subscribe((state) => state.done !== done && (stop(), dismiss(id)));
}

/** Runs a command as one undoable step, and tells of its side effects. A refusal is shown with its reason, and gives `false`. */
export function runCommand(label: string, command: (state: EditorState) => Outcome, merge?: string): boolean {
  try {
    const before = useEditor.getState();
    const result = command(before);
    const { remarks = [], ...change } = "net" in result ? result : { net: result };
    updateEditor(() => applyEdit(before, { label, merge, ...change }));
    tellOfEdit([...remarks, ...sideEffects(before.net, change.net)]);
    return true;
  } catch (error) {
    if (!isModelError(error)) throw error;
    notifyError(error);
    return false;
  }
}

/** `runCommand` for a change that needs only the net. Consecutive edits with one `merge` key are one step. */
export function editNet(label: string, change: (net: Net) => Outcome, merge?: string): boolean {
  return runCommand(label, ({ net }) => change(net), merge);
}

export function showPage(page: string | undefined): void {
  updateEditor((state) => openPage(state, page));
}
