import { convertClass, createNet, type Net } from "@hypetri/core";
import { createState, mergeDeclarations } from "@hypetri/editor";
import { usersOf } from "@hypetri/lab/data";
import { create } from "zustand";
import { DiagnosticList } from "../controls/index.ts";
import { addDataFiles, dataAmong } from "../data/add.tsx";
import { chooseTool, SELECT } from "../draw/tools.ts";
import { ABSENT, type DraftSummary } from "../server/protocol.ts";
import { choose } from "../shell/questions.tsx";
import { editNet, getNet, updateEditor } from "../state/document.ts";
import { isEdited, useFile } from "../state/file.ts";
import { highlight } from "../state/highlight.ts";
import { showWorkspace, useNavigation } from "../state/navigation.ts";
import { notify } from "../state/notices.ts";
import { useProblems } from "../state/problems.ts";
import { offerReplay } from "../state/replay.ts";
import { restoreSetup } from "../state/setup.ts";
import { rereadText, setSourceText, sourceTextOf, useSourceText } from "../state/source-text.ts";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";
import type { Opened } from "../workers/model-service.ts";
import type { Draft } from "./drafts/draft.ts";
import { loadDraft, startDraft } from "./drafts/index.ts";
import { modelAmong } from "./model-among.tsx";
import type { Neighbourhood } from "./neighbours.ts";
import { withdrawOffers } from "./offers.ts";
import { byName, filesOf, seenFrom, type Source, type Sources } from "./sources.ts";
import { pickers, readFile, readTarget, type FileContent, type SaveTarget } from "./targets.ts";

/** The file that is being read. */
export const useOpening = create<{ readonly name?: string; readonly controller?: AbortController }>(() => ({}));

/** The files that came with the open model, or since. */
let companions: ReadonlyMap<string, Blob> = new Map();

function install({ editor, file, source, workspace, setup }: Draft, replaces?: DraftSummary): void {
  withdrawOffers();
  if (isEdited()) notify(`Your changes to ${useFile.getState().name} are kept under “Unsaved work” in the gallery.`);
  const identities = [file, useFile.getState()].map(({ target }) => target?.type === "served" && target.identity);
  startDraft(replaces, identities[0] === identities[1]);
  offerReplay(undefined);
  highlight();
  chooseTool(SELECT);
  useProblems.setState({ diagnostics: [] }, true);
  setSourceText(source);
  updateEditor(() => editor);
  useFile.setState({ ...file, opened: useFile.getState().opened + 1 }, true);
  if (setup) restoreSetup(setup);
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
async function readModel(
  name: string,
  content: Uint8Array | string,
  beside?: Neighbourhood,
): Promise<Opened | undefined> {
  useOpening.getState().controller?.abort();
  const controller = new AbortController();
  useOpening.setState({ name, controller });
  try {
    return await ask("open", [name, content, beside], controller.signal);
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
  const { name, bytes, beside } = content;
  const blank = (): Opened => ({ net: blankNet(/\.(candl|col\w+)$/i.test(name), name.split(".")[0]), diagnostics: [] });
  const opened = bytes ? await readModel(name, bytes, beside) : blank();
  if (opened) companions = beside && "files" in beside ? beside.files : new Map();
  if (opened) installOpened(content, opened);
  return opened !== undefined;
}

/** Data files alone go to the open model. Otherwise one file is the model, and the others are there for it to name. */
export async function openFiles(sources: Sources): Promise<void> {
  const files = await filesOf(sources);
  const data = await dataAmong(files);
  if (data.length > 0 && data.length === files.size) return openData(data);
  const model = await modelAmong([...files.values()].filter((file) => !data.includes(file)));
  const [path] = [...files].find(([, file]) => file === model) ?? [];
  if (path === undefined) return;
  const beside = { files: seenFrom(path, files) };
  if (!(await openContent({ ...(await readFile(sources.get(path) as Source)), beside })) || path.includes("/")) return;
  if (useSourceText.getState().source?.incomplete) return;
  await addDataFiles(data.filter(({ name }) => usersOf(getNet(), name).length === 0));
}

async function openData(files: readonly File[]): Promise<void> {
  const [{ name, target, opened }, { source }] = [useFile.getState(), useSourceText.getState()];
  if (opened === 0) newModel();
  if (source?.incomplete && files.some((file) => source.text.includes(file.name))) {
    // The model was opened without the files that it names.
    const beside = { files: new Map([...companions, ...files.map((file) => [file.name, file] as const)]) };
    await openContent({
      name,
      target: source.typed ? undefined : target,
      bytes: new TextEncoder().encode(source.text),
      beside,
    });
  } else await addDataFiles(files);
}

/** The page's one file input, which serves where the browser has no picker that can also save. */
export const fileInput: { element?: HTMLInputElement | null; onFile?: (file: File) => Promise<void> } = {};

export function pickFile(onFile?: (file: File) => Promise<void>): void {
  fileInput.onFile = onFile;
  if (fileInput.element) fileInput.element.multiple = onFile === undefined;
  fileInput.element?.click();
}

export async function openWithDialog(): Promise<void> {
  if (!pickers.showOpenFilePicker) return pickFile();
  const handles = await pickers.showOpenFilePicker({ multiple: true });
  return openFiles(byName(handles));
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
  if (draft) install({ ...draft, workspace: draft.workspace === "gallery" ? "draw" : draft.workspace }, summary);
  return draft !== undefined;
}

/** Opens what is on the disk now. */
export async function reopen(target: SaveTarget): Promise<void> {
  const content = await readTarget(target);
  if (!content.bytes && target.version !== ABSENT) throw new Error(`${content.name} has been deleted or moved`);
  await openContent(content);
}
