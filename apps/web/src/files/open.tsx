import { convertClass, createNet, type Net } from "@hypetri/core";
import { mergeDeclarations } from "@hypetri/editor";
import { usersOf } from "@hypetri/lab/data";
import { DiagnosticList } from "../controls/index.ts";
import { addDataFiles, dataAmong } from "../data/add.tsx";
import { ABSENT, type DraftSummary } from "../server/protocol.ts";
import { choose } from "../shell/questions.tsx";
import { editNet, getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { attempt, notify } from "../state/notices.ts";
import { useSourceText } from "../state/source-text.ts";
import { openStudy, openStudyAmong } from "../study/open.tsx";
import { ask } from "../workers/ask.ts";
import type { Opened } from "../workers/model-service.ts";
import { loadDraft } from "./drafts/index.ts";
import { install, installOpened, whileOpening } from "./install.tsx";
import { modelAmong } from "./model-among.tsx";
import type { Neighbourhood } from "./neighbours.ts";
import { byName, filesOf, seenFrom, type Source, type Sources } from "./sources.ts";
import { pickers, readFile, readTarget, type FileContent, type SaveTarget } from "./targets.ts";

export { installOpened, useOpening } from "./install.tsx";

/** The files that came with the open model, or since. */
let companions: ReadonlyMap<string, Blob> = new Map();

function blankNet(coloured: boolean, name?: string): Net {
  const net = createNet(name ? { name } : {});
  return coloured ? { ...net, colours: { sets: [], variables: [], functions: [] } } : net;
}

export function newModel(coloured = false): void {
  installOpened({ name: "untitled.hypetri.json" }, { net: blankNet(coloured), diagnostics: [] });
}

function readModel(name: string, content: Uint8Array | string, beside?: Neighbourhood): Promise<Opened | undefined> {
  return whileOpening(name, (signal) => ask("open", [name, content, beside], signal));
}

/** Whether the file is now the open model. */
export async function openContent(content: FileContent): Promise<boolean> {
  const { name, bytes, beside } = content;
  const asStudy = bytes && (await openStudy({ name, bytes }, beside));
  if (asStudy !== undefined) return asStudy;
  const blank = (): Opened => ({ net: blankNet(/\.(candl|col\w+)$/i.test(name), name.split(".")[0]), diagnostics: [] });
  const opened = bytes ? await readModel(name, bytes, beside) : blank();
  if (opened) companions = beside && "files" in beside ? beside.files : new Map();
  if (opened) installOpened(content, opened);
  return opened !== undefined;
}

/** A study comes first. Data files alone go to the open model. Otherwise one file is the model, and the others are there for it to name. */
export async function openFiles(sources: Sources): Promise<void> {
  const files = await filesOf(sources);
  if (await openStudyAmong(files)) return;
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

export function openFolder(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  input.onchange = () => {
    const files = [...(input.files ?? [])].filter((file) => !file.webkitRelativePath.includes("/."));
    void attempt(() => openFiles(new Map(files.map((file) => [file.webkitRelativePath, file]))));
  };
  input.click();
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
  // A draft holds a study's model, and not the study.
  const hasWorkspace = draft.workspace !== "gallery" && draft.workspace !== "study";
  install({ ...draft, workspace: hasWorkspace ? draft.workspace : "draw" }, summary);
  return true;
}

/** Opens what is on the disk now. */
export async function reopen(target: SaveTarget): Promise<void> {
  const content = await readTarget(target);
  if (!content.bytes && target.version !== ABSENT) throw new Error(`${content.name} has been deleted or moved`);
  await openContent(content);
}
