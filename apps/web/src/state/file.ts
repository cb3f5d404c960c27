import type { Diagnostic, Net } from "@hypetri/core";
import { create } from "zustand";
import type { SaveTarget } from "../files/targets.ts";
import { useEditor } from "./document.ts";
import { useSourceText } from "./source-text.ts";

/** Where the open model came from. */
export interface FileState {
  readonly name: string;
  /** Grows whenever another model is opened; 0 before the first. */
  readonly opened: number;
  /** The name of the format that it was read from or saved in. */
  readonly format?: string;
  readonly target?: SaveTarget;
  /** The net and its text as they were opened or last saved. */
  readonly saved?: { readonly net: Net; readonly text?: string };
  /** What reading the file gives, where that is not `saved.net`. It is `other` if it is unknown, or there is no file. */
  readonly asRead?: Net | "other";
  /** What the reader noticed. */
  readonly remarks: readonly Diagnostic[];
  /** The losses that the user has agreed to for this file. */
  readonly acceptedLosses?: readonly string[];
}

export const useFile = create<FileState>(() => ({ name: "", opened: 0, remarks: [] }));

/** The file's name without its extensions, to name exports by. */
export function baseName(): string {
  return useFile.getState().name.replace(/(\.hypetri)?\.\w+(\.gz|\.zip)?$/i, "") || "untitled";
}

export function isEdited(): boolean {
  const { saved, opened } = useFile.getState();
  const [{ source }, { net }] = [useSourceText.getState(), useEditor.getState()];
  // A text that stands for an undone net is only waiting to be written anew.
  const isTyped = source?.typed === true && (source.status !== "read" || source.net === net);
  return opened > 0 && (saved?.net !== net || (isTyped && source.text !== saved.text));
}
