import { createNet, type InputFile, ModelError } from "@hypetri/core";
import type { OpenedStudy } from "@hypetri/lab/study";
import { Button, Dialog } from "../controls/index.ts";
import { installOpened, whileOpening } from "../files/install.tsx";
import type { Neighbourhood } from "../files/neighbours.ts";
import { seenFrom } from "../files/sources.ts";
import { closeDialog, showDialog, useDialog } from "../state/dialogs.ts";
import { getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { showWorkspace } from "../state/navigation.ts";
import { useSetup } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { Study, type StudyRun, useStudy } from "./state.ts";
import { inWorker } from "./worker.ts";

/** So much of a file tells what it is, unless it is zipped. */
const START_BYTES = 2 ** 16;

function kindOf(file: InputFile): "study" | "problem" | undefined {
  const start = new TextDecoder().decode(file.bytes.subarray(0, START_BYTES));
  if (/\.ya?ml$/i.test(file.name) && /^\W*format_version\b/m.test(start)) return "problem";
  const kind = workbench.studyKindOf(file);
  if (!kind || kind.recognises(file, start)) return kind && "study";
  // Only its name speaks for it, and models and a folder's other files have these endings too.
  return /\.(?:xml|zip|json|ya?ml)$/i.test(file.name) ? undefined : "study";
}

/** Whether a file is opened as a study or a fitting problem, rather than as a model. */
export function isStudy(file: InputFile): boolean {
  return kindOf(file) !== undefined;
}

/** No file is its target, so that saving the model never overwrites the study. */
function install({ name, overrides, ...opened }: OpenedStudy): void {
  installOpened({ name }, opened);
  useFile.setState({ asRead: "other" });
  if (overrides) useSetup.setState({ overrides });
}

/** The open model stays until the study has shown its own, or given a file. */
async function start(study: Study, signal: AbortSignal): Promise<StudyRun> {
  signal.addEventListener("abort", () => study.stop());
  const run = await new Promise<StudyRun>((resolve) => {
    const stop = study.useRun.subscribe((state) => {
      if (!state.opened && state.status === "running") return;
      stop();
      resolve(state);
    });
    void study.run();
  });
  signal.throwIfAborted();
  if (run.opened || run.files.length > 0) return run;
  throw run.diagnostics.length > 0
    ? new ModelError(run.diagnostics)
    : new Error("the study has no model and gives no file");
}

/** Whether the file has been opened as a study or a fitting problem. Undefined when it is neither. */
export async function openStudy(
  file: InputFile,
  beside: Neighbourhood = { files: new Map() },
): Promise<boolean | undefined> {
  const kind = kindOf(file);
  if (!kind) return undefined;
  if (kind === "problem") {
    const opened = await whileOpening(file.name, async (signal) => {
      const found = await inWorker((worker) => worker.call("openProblem", file, beside), signal);
      if (!found) throw new Error("this workbench has no analysis that reads it");
      return found;
    });
    if (!opened) return false;
    install(opened);
    showWorkspace("analyse");
    return true;
  }
  const study = new Study(file, beside);
  const run = await whileOpening(file.name, (signal) => start(study, signal));
  if (!run) return false;
  install(run.opened ?? { name: "untitled.hypetri.json", format: "native", net: createNet(), diagnostics: [] });
  useStudy.setState({ study, net: getNet() });
  showWorkspace("study");
  return true;
}

async function whichOf(paths: readonly string[]): Promise<string | undefined> {
  if (paths.length === 1) return paths[0];
  let chosen: string | undefined;
  const list = paths.map((path) => (
    <Button key={path} className="study-choice" onClick={() => ((chosen = path), closeDialog())}>
      {path}
    </Button>
  ));
  showDialog(
    <Dialog
      title="Which study do you want to open?"
      footer={<Button onClick={closeDialog}>Cancel</Button>}
      onClose={closeDialog}
    >
      {list}
    </Dialog>,
  );
  await new Promise<void>((resolve) => {
    const stop = useDialog.subscribe(() => (stop(), resolve()));
  });
  return chosen;
}

/** Opens the study among files that came together, if there is one. Tells whether there was. */
export async function openStudyAmong(files: ReadonlyMap<string, File>): Promise<boolean> {
  const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
  const paths: string[] = [];
  for (const [path, file] of files) {
    const bytes = await bytesOf(/\.(?:omex|zip)$/i.test(path) ? file : file.slice(0, START_BYTES));
    if (isStudy({ name: file.name, bytes })) paths.push(path);
  }
  const path = paths.length > 0 ? await whichOf(paths.sort()) : undefined;
  const file = path === undefined ? undefined : files.get(path);
  if (path && file) await openStudy({ name: file.name, bytes: await bytesOf(file) }, { files: seenFrom(path, files) });
  return paths.length > 0;
}
