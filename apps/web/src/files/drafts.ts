import type { EditorState, History } from "@hypetri/editor";
import { createStore, delMany, get, promisifyRequest } from "idb-keyval";
import { useEditor } from "../state/document.ts";
import { isEdited, useFile, type FileState } from "../state/file.ts";
import { useNavigation, type Workspace } from "../state/navigation.ts";
import { notify } from "../state/notices.ts";
import { useSourceText, type SourceText } from "../state/source-text.ts";
import { pack, packInSlices, unpack } from "../workers/packing.ts";

/** All that a tab needs to go on where it stopped. */
export interface Draft {
  readonly editor: EditorState;
  readonly file: FileState;
  readonly source?: SourceText;
  readonly workspace: Workspace;
}

export interface DraftSummary {
  readonly id: string;
  readonly name: string;
  readonly time: number;
  readonly edited: boolean;
  /** The identity of the served file that it is a draft of. */
  readonly identity?: string;
}

/** The path holds the token, so a tab that goes to another server starts afresh. */
const TAB_KEY = `hypetri-draft ${location.pathname}`;
/** Undo steps that survive a reload. Each costs a pointer for every element, so large nets keep fewer. */
const MOST_STEPS = 100;
const MOST_POINTERS = 100_000;
/** Unedited drafts only serve a reload of their tab. */
const MOST_UNEDITED = 10;
/** Writing drafts takes at most one part in this many of the page's time. */
const REST_FACTOR = 10;

const store = createStore("hypetri", "drafts");
const keysOf = (id: string): [string, string] => [`summary ${id}`, `draft ${id}`];

/** Each opening writes under an id of its own, so that two tabs never overwrite each other. */
let current: { readonly id: string; replaces?: DraftSummary } | undefined;

export async function listDrafts(): Promise<DraftSummary[]> {
  const read = (objects: IDBObjectStore): Promise<DraftSummary[]> =>
    promisifyRequest(objects.getAll(IDBKeyRange.bound("summary ", "summary!")));
  const all = await store("readonly", read).catch(() => []);
  return all.sort((a, b) => b.time - a.time);
}

export async function loadDraft({ id }: DraftSummary): Promise<Draft | undefined> {
  return unpack(await get<Draft>(keysOf(id)[1], store));
}

export function deleteDraft(id: string): Promise<void> {
  return delMany(keysOf(id), store);
}

/** The id of the draft that this tab wrote last, also before a reload. */
export function draftOfTab(): string | null {
  return sessionStorage.getItem(TAB_KEY);
}

function shortened(history: History | undefined, steps: number): History | undefined {
  return history && steps > 0 ? { ...history, rest: shortened(history.rest, steps - 1) } : undefined;
}

async function write(): Promise<void> {
  if (!current) return;
  const { id, replaces } = current;
  const [editor, file] = [useEditor.getState(), useFile.getState()];
  const { places, transitions, arcs } = editor.net;
  const steps = Math.min(MOST_STEPS, MOST_POINTERS / (places.length + transitions.length + arcs.length));
  const draft: Draft = {
    editor: {
      ...editor,
      done: shortened(editor.done, steps),
      undone: shortened(editor.undone, steps),
      merging: undefined,
    },
    file,
    source: useSourceText.getState().source,
    workspace: useNavigation.getState().workspace,
  };
  const identity = file.target?.type === "served" ? file.target.identity : undefined;
  const summary: DraftSummary = { id, name: file.name, time: Date.now(), edited: isEdited(), identity };
  const [summaryKey, draftKey] = keysOf(id);
  current.replaces = undefined;
  sessionStorage.setItem(TAB_KEY, id);
  await store("readwrite", (objects) => {
    const started = performance.now();
    objects.put(summary, summaryKey);
    objects.put(pack(draft), draftKey);
    restUntil = performance.now() + REST_FACTOR * (performance.now() - started);
    // Said outright, the commit goes through even if the page is closing.
    objects.transaction.commit();
    return promisifyRequest(objects.transaction);
  });
  if (replaces) await dropUnlessChanged(replaces);
}

async function dropUnlessChanged({ id, time }: DraftSummary): Promise<void> {
  if ((await get<DraftSummary>(keysOf(id)[0], store))?.time === time) await deleteDraft(id);
}

let restUntil = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let failed = false;

function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  write().then(
    () => (failed = false),
    () => {
      if (!failed)
        notify("The browser cannot keep a copy of your work, so a reload would lose it. Save it to a file.", "fault");
      failed = true;
    },
  );
}

function schedule(): void {
  // Packed in slices beforehand, the net is ready for `flush`, which may not pause because the page may be closing.
  const packAndFlush = (): void => void packInSlices(useEditor.getState().net).then(flush);
  timer ??= setTimeout(packAndFlush, restUntil - performance.now());
}

/** Finishes the open model's draft, and starts one for the model that is about to be opened. */
export function startDraft(replaces?: DraftSummary): void {
  flush();
  current = { id: `${Date.now()}-${Math.random().toString(36).slice(2)}`, replaces };
}

/** Keeps the open model in the browser after every change, from now on. */
export async function keepDrafts(): Promise<void> {
  useEditor.subscribe((state, before) => (state.net !== before.net || state.page !== before.page) && schedule());
  useNavigation.subscribe((state, before) => state.workspace !== before.workspace && schedule());
  useSourceText.subscribe(schedule);
  useFile.subscribe(schedule);
  document.addEventListener("visibilitychange", flush);
  addEventListener("beforeunload", (event) => {
    flush();
    if (failed && isEdited()) event.preventDefault();
  });
  const stale = (await listDrafts()).filter(({ edited, id }) => !edited && id !== draftOfTab()).slice(MOST_UNEDITED);
  for (const { id } of stale) await deleteDraft(id);
}
