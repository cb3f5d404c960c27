import { createState } from "@hypetri/editor";
import { create } from "zustand";
import { DiagnosticList } from "../controls/index.ts";
import { chooseTool, SELECT } from "../draw/tools.ts";
import type { DraftSummary } from "../server/protocol.ts";
import { choose } from "../shell/questions.tsx";
import { updateEditor } from "../state/document.ts";
import { isEdited, useFile } from "../state/file.ts";
import { highlight } from "../state/highlight.ts";
import { showKept } from "../state/kept-run.ts";
import { showWorkspace, useNavigation } from "../state/navigation.ts";
import { notify } from "../state/notices.ts";
import { useProblems } from "../state/problems.ts";
import { offerReplay } from "../state/replay.ts";
import { restoreSetup } from "../state/setup.ts";
import { rereadText, setSourceText, sourceTextOf } from "../state/source-text.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";
import type { Opened } from "../workers/model-service.ts";
import type { Draft } from "./drafts/draft.ts";
import { startDraft } from "./drafts/index.ts";
import { withdrawOffers } from "./offers.ts";
import type { FileContent } from "./targets.ts";

/** The file that is being read. */
export const useOpening = create<{ readonly name?: string; readonly controller?: AbortController }>(() => ({}));

/** Makes a draft the open model. The changes to the last one stay under “Unsaved work”. */
export function install({ editor, file, source, workspace, setup, keptRun }: Draft, replaces?: DraftSummary): void {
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
  showKept(keptRun);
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

/** Reads a file in place of any that is being read. One that gives nothing is reported, and gives `undefined`. */
export async function whileOpening<Result>(
  name: string,
  read: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  useOpening.getState().controller?.abort();
  const controller = new AbortController();
  useOpening.setState({ name, controller });
  try {
    return await read(controller.signal);
  } catch (error) {
    const diagnostics = diagnosticsOf(error);
    if (!isCancellation(error))
      void choose(`${name} cannot be opened`, <DiagnosticList diagnostics={diagnostics} jumps={false} />, []);
    return undefined;
  } finally {
    if (useOpening.getState().controller === controller) useOpening.setState({}, true);
  }
}
