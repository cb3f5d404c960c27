import type { History } from "@hypetri/editor";
import { DRAFTS_META, type DraftSummary } from "../../server/protocol.ts";
import { useEditor } from "../../state/document.ts";
import { isEdited, useFile } from "../../state/file.ts";
import { fitsDraft, useKept } from "../../state/kept-run.ts";
import { useNavigation } from "../../state/navigation.ts";
import { notify } from "../../state/notices.ts";
import { useSetup } from "../../state/setup.ts";
import { useSourceText } from "../../state/source-text.ts";
import { pack, packInSlices, unpack } from "../../workers/packing.ts";
import { metaOf } from "../request.ts";
import { browserShelf } from "./browser-shelf.ts";
import type { Draft } from "./draft.ts";
import { DraftKeeper } from "./keeper.ts";
import { serverShelf } from "./server-shelf.ts";
import { tabs } from "./tabs.ts";
import { withSetupInNet } from "./upgrade.ts";

/** Undo steps that survive a reload. Each costs a pointer for every element, so large nets keep fewer. */
const MOST_STEPS = 100;
const MOST_POINTERS = 100_000;
/** Writing drafts takes at most one part in this many of the page's time. */
const REST_FACTOR = 10;

const server = metaOf(DRAFTS_META) === undefined ? undefined : serverShelf;

export const drafts = new DraftKeeper<Draft>({
  ...tabs,
  browser: browserShelf,
  server,
  now: Date.now,
  newId: () => `${Date.now()}-${Math.random().toString(36).slice(2)}`,
});

export async function loadDraft(summary: DraftSummary): Promise<Draft | undefined> {
  const draft = await unpack(await drafts.load(summary));
  return draft && withSetupInNet(draft);
}

function shortened(history: History | undefined, steps: number): History | undefined {
  return history && steps > 0 ? { ...history, rest: shortened(history.rest, steps - 1) } : undefined;
}

function currentDraft(): Draft {
  const [editor, { kept }] = [useEditor.getState(), useKept.getState()];
  const { places, transitions, arcs } = editor.net;
  const steps = Math.min(MOST_STEPS, MOST_POINTERS / (places.length + transitions.length + arcs.length));
  return {
    editor: {
      ...editor,
      done: shortened(editor.done, steps),
      undone: shortened(editor.undone, steps),
      merging: undefined,
    },
    file: useFile.getState(),
    source: useSourceText.getState().source,
    workspace: useNavigation.getState().workspace,
    setup: useSetup.getState(),
    keptRun: kept && fitsDraft(kept) ? kept : undefined,
  };
}

let restUntil = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let underWay = 0;
let failed = { browser: false, server: false };

function report(now: typeof failed): void {
  if (now.browser && !failed.browser && (now.server || !server)) {
    notify("The browser cannot keep a copy of your work, so a reload would lose it. Save it to a file.", "fault");
  } else if (now.server && !failed.server) {
    notify(
      "hypetri open keeps no copy of your latest changes, and may have ended. File > Save as still works.",
      "fault",
    );
  }
  failed = now;
}

function write(rejected = false): void {
  clearTimeout(timer);
  timer = undefined;
  const [started, { name, target }] = [performance.now(), useFile.getState()];
  const served = target?.type === "served" ? { identity: target.identity, base: target.version } : {};
  underWay++;
  void drafts
    .write({ name, edited: isEdited(), ...served }, pack(currentDraft()), rejected)
    .then(report, () => report({ browser: true, server: true }))
    .finally(() => underWay--);
  // The browser's shelf clones the draft a moment later.
  queueMicrotask(() => (restUntil = performance.now() + REST_FACTOR * (performance.now() - started)));
}

function flush(): void {
  if (timer !== undefined) write();
}

function schedule(): void {
  // Packed in slices beforehand, the net is ready for `flush`, which may not pause because the page may be closing.
  const packAndFlush = (): void => void packInSlices(useEditor.getState().net).then(flush);
  timer ??= setTimeout(packAndFlush, restUntil - performance.now());
}

/**
 * Finishes the open model's draft, and starts one for the model that is about to be opened. `rejects` says that this is
 * the same file without the changes, which then never come back by themselves.
 */
export function startDraft(replaces: DraftSummary | undefined, rejects: boolean): void {
  if (rejects && isEdited()) write(true);
  else flush();
  drafts.begin(replaces);
}

/** Keeps the open model after every change, from now on. */
export async function keepDrafts(): Promise<void> {
  useEditor.subscribe((state, before) => (state.net !== before.net || state.page !== before.page) && schedule());
  useNavigation.subscribe((state, before) => state.workspace !== before.workspace && schedule());
  for (const store of [useSourceText, useFile, useSetup, useKept]) store.subscribe(schedule);
  document.addEventListener("visibilitychange", flush);
  addEventListener("beforeunload", (event) => {
    const isSafe = server ? !failed.server && underWay === 0 && timer === undefined : !failed.browser;
    // Also when nothing has changed: a tab at another port cannot see this one, and may have taken its draft.
    if (isEdited()) write();
    else flush();
    if (!isSafe && isEdited()) event.preventDefault();
  });
  await drafts.tidy().catch(() => undefined);
}
