import { convertClass, createNet, type Net } from "@hypetri/core";
import { createState, mergeDeclarations } from "@hypetri/editor";
import { create } from "zustand";
import { DiagnosticList } from "../controls/index.ts";
import { chooseTool, SELECT } from "../draw/tools.ts";
import { choose } from "../shell/questions.tsx";
import { editNet, getNet, updateEditor } from "../state/document.ts";
import { isEdited, useFile } from "../state/file.ts";
import { highlight } from "../state/highlight.ts";
import { showWorkspace, useNavigation } from "../state/navigation.ts";
import { notify } from "../state/notices.ts";
import { useProblems } from "../state/problems.ts";
import { offerReplay } from "../state/replay.ts";
import { rereadText, setSourceText, sourceTextOf } from "../state/source-text.ts";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";
import type { Opened } from "../workers/model-service.ts";
import { draftOfTab, listDrafts, loadDraft, startDraft, type Draft, type DraftSummary } from "./drafts.ts";
import { hasServedModel, pickers, readFile, readServed, type FileContent } from "./targets.ts";

/** The file that is being read. */
export const useOpening = create<{ readonly name?: string; readonly controller?: AbortController }>(() => ({}));

function install({ editor, file, source, workspace }: Draft, replaces?: DraftSummary): void {
  if (isEdited()) notify(`Your changes to ${useFile.getState().name} are kept under “Unsaved work” in the gallery.`);
  startDraft(replaces);
  offerReplay(undefined);
  highlight();
  chooseTool(SELECT);
  useProblems.setState({ diagnostics: [] }, true);
  setSourceText(source);
  updateEditor(() => editor);
  useFile.setState({ ...file, opened: useFile.getState().opened + 1 }, true);
  useNavigation.setState({ panel: "properties" });
  showWorkspace(workspace);
  if (source?.status === "unread") rereadText();
}

export function installOpened({ name, target }: FileContent, { net, format, diagnostics, text }: Opened): void {
  const source = text === undefined ? undefined : sourceTextOf(net, text, diagnostics);
  const broken = source?.status === "unreadable";
  const file = { name, target, format, saved: { net, text }, remarks: broken ? [] : diagnostics, opened: 0 };
  install({ editor: createState(net), file, source, workspace: broken ? "text" : "draw" });
}

function blankNet(coloured: boolean, name?: string): Net {
  const net = createNet(name ? { name } : {});
  return coloured ? { ...net, colours: { sets: [], variables: [], functions: [] } } : net;
}

export function newModel(coloured = false): void {
  installOpened({ name: "untitled.hypetri.json" }, { net: blankNet(coloured), diagnostics: [] });
}

/** Reads a file in a worker. A file that gives nothing is reported, and gives `undefined`. */
async function readModel(name: string, content: Uint8Array | string): Promise<Opened | undefined> {
  useOpening.getState().controller?.abort();
  const controller = new AbortController();
  useOpening.setState({ name, controller });
  try {
    return await ask("open", [name, content], controller.signal);
  } catch (error) {
    const diagnostics = diagnosticsOf(error);
    if (!isCancellation(error))
      void choose(`${name} cannot be opened`, <DiagnosticList diagnostics={diagnostics} jumps={false} />, []);
    return undefined;
  } finally {
    if (useOpening.getState().controller === controller) useOpening.setState({}, true);
  }
}

/** Whether the file is now the open model. */
export async function openContent(content: FileContent): Promise<boolean> {
  const { name, bytes } = content;
  const blank = (): Opened => ({ net: blankNet(/\.(candl|col\w+)$/i.test(name), name.split(".")[0]), diagnostics: [] });
  const opened = bytes ? await readModel(name, bytes) : blank();
  if (opened) installOpened(content, opened);
  return opened !== undefined;
}

export async function openFile(source: File | FileSystemFileHandle): Promise<void> {
  await openContent(await readFile(source));
}

/** The page's one file input, which serves where the browser has no picker that can also save. */
export const fileInput: { element?: HTMLInputElement | null; onFile?: (file: File) => Promise<void> } = {};

export function pickFile(onFile?: (file: File) => Promise<void>): void {
  fileInput.onFile = onFile;
  fileInput.element?.click();
}

export async function openWithDialog(): Promise<void> {
  if (!pickers.showOpenFilePicker) return pickFile();
  const [handle] = await pickers.showOpenFilePicker();
  return openFile(handle);
}

/** Takes over the declarations of another file, such as the colour sets of a CANDL file. */
export async function importDeclarations(file: File): Promise<void> {
  const opened = await readModel(file.name, new Uint8Array(await file.arrayBuffer()));
  if (!opened) return;
  if (opened.diagnostics.some(({ severity }) => severity === "fault")) {
    await choose(`${file.name} has faults`, <DiagnosticList diagnostics={opened.diagnostics} jumps={false} />, []);
    return;
  }
  const host = (net: Net): Net => (opened.net.colours && !net.colours ? convertClass(net, "coloured").net : net);
  const merged = (onClash: "keep" | "replace"): Net => mergeDeclarations(host(getNet()), opened.net, onClash);
  const clashes = JSON.stringify(merged("keep")) !== JSON.stringify(merged("replace"));
  const question = <p>{file.name} declares some of the model’s names differently.</p>;
  const answer = clashes
    ? await choose("Which declarations count?", question, ["Keep the model’s", "Take the file’s"])
    : "";
  if (answer === undefined) return;
  editNet("Import declarations", () => merged(answer === "Take the file’s" ? "replace" : "keep"));
  notify(`Took over the declarations of ${file.name}.`);
}

/** Whether the draft was still there. */
export async function openDraft(summary: DraftSummary): Promise<boolean> {
  const draft = await loadDraft(summary);
  if (!draft) return false;
  // A draft of a file that some earlier server offered must not be saved over the file of this one.
  const served = hasServedModel && summary.identity !== undefined ? (await readServed()).target : undefined;
  const reachable =
    summary.identity === undefined || (served?.type === "served" && served.identity === summary.identity);
  const file = reachable ? draft.file : { ...draft.file, target: undefined };
  install({ ...draft, file, workspace: draft.workspace === "gallery" ? "draw" : draft.workspace }, summary);
  return true;
}

/** Opens what this tab had before a reload, or else the served file with the changes that were never saved to it. */
export async function openAtStart(): Promise<void> {
  const [drafts, served] = await Promise.all([listDrafts(), hasServedModel ? readServed() : undefined]);
  const identity = served?.target?.type === "served" ? served.target.identity : undefined;
  // Unless it was edited, the served file is better read again.
  const own = drafts.find((draft) => draft.id === draftOfTab() && (draft.edited || draft.identity === undefined));
  if (own && (await openDraft(own))) return;
  if (!served) return;
  const unsaved = drafts.find((draft) => draft.edited && draft.identity === identity);
  if (unsaved && (await openDraft(unsaved))) {
    notify(`Restored unsaved changes to ${served.name}.`, "info", {
      label: "Open the file instead",
      run: () => void openContent(served),
    });
  } else await openContent(served);
}
