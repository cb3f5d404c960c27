import { ChangeDesc } from "@codemirror/state";
import type { Diagnostic, Net } from "@hypetri/core";
import { applyEdit, createState, type TextChange, type Trail } from "@hypetri/editor";
import { create } from "zustand";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import type { AppliedText, TextEdit } from "../workers/text-service.ts";
import { getNet, tellOfEdit, updateEditor, useEditor } from "./document.ts";
import { showWorkspace } from "./navigation.ts";

const TYPING_PAUSE = 250;
/** Typing that goes on within this many milliseconds, and where it left off, is one step to undo. */
const ONE_STEP = 2000;
const SET_ASIDE = "Set the faulty text aside";

/** The net as text. Edits are merged against `base`, so a node that is cut and pasted back keeps its place. */
export interface SourceText {
  readonly text: string;
  readonly base: { readonly net: Net; readonly text: string };
  /** The net that the text stands for or, while it is unread or unreadable, last stood for. */
  readonly net: Net;
  readonly status: "read" | "unread" | "unreadable";
  readonly diagnostics: readonly Diagnostic[];
  /** Whether the user has changed it. */
  readonly typed?: boolean;
  /** Whether it came from a file and has never been read in full, so that the net lacks parts of that file. */
  readonly incomplete?: boolean;
  /** The last text that was followed, who its entries are, and the keystrokes since, as CodeMirror stores them. */
  readonly last?: { readonly text: string; readonly trail?: Trail; readonly changes?: readonly number[] };
  /** The latest text that was left for its faults. Undo leads back to it. */
  readonly setAside?: SourceText;
}

export const useSourceText = create<{ readonly source?: SourceText }>(() => ({}));

let reading: { readonly controller: AbortController; readonly done: Promise<void> } | undefined;
/** Where and when the user last typed, and the step of the history that this belongs to. */
let typing = { step: 0, time: 0, offset: 0 };

export function setSourceText(source: SourceText | undefined): void {
  reading?.controller.abort();
  useSourceText.setState({ source });
}

export function sourceTextOf(net: Net, text: string, diagnostics: readonly Diagnostic[] = []): SourceText {
  const incomplete = diagnostics.some(({ severity }) => severity === "fault");
  return { text, base: { net, text }, net, status: incomplete ? "unreadable" : "read", incomplete, diagnostics };
}

function editOf({ base, text, last }: SourceText): TextEdit {
  const changes: TextChange[] = [];
  if (!last?.changes) return { base, text, last: last && { text: last.text, trail: last.trail } };
  ChangeDesc.fromJSON(last.changes).iterChangedRanges((from, to, start, end) => {
    changes.push({ from, to, length: end - start });
  });
  return { base, text, last: { ...last, changes } };
}

/**
 * What a text cannot touch of the setup stays as it is on the page: all of it if it was changed while the text was being
 * mended, and else the data sets, or each step of the history would hold the worker's copy of them.
 */
function withOwnSetup(read: Net, last: Net): Net {
  const [{ setup, ...bare }, own] = [read, getNet().setup];
  if (own !== last.setup) return own ? { ...bare, setup: own } : bare;
  if (!setup?.data || setup.data.every((set) => own?.data?.includes(set))) return read;
  const data = setup.data.map(
    (set) => own?.data?.find(({ name, text }) => name === set.name && text === set.text) ?? set,
  );
  return { ...read, setup: { ...setup, data } };
}

function adopt(source: SourceText, { net, trail }: AppliedText): Partial<SourceText> {
  // Merely looking at the text is no edit, and leaves the net in charge.
  if (source.status === "read") return {};
  if (!net) return { status: "unreadable" };
  const { base, text, incomplete } = source;
  const edit = {
    label: "Edit text",
    merge: `text ${typing.step}`,
    net: withOwnSetup(text === base.text ? base.net : net, source.net),
  };
  // Undo must not lead back to the part of a file that could be read, and pass it off as the model.
  updateEditor((state) => (incomplete ? createState(net) : applyEdit(state, edit)));
  const last = text === base.text ? undefined : trail ? { text, trail } : source.last;
  return { status: "read", net: getNet(), incomplete: false, last };
}

async function read(source: SourceText, pause: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, pause));
  const applied = await ask("applyText", [editOf(source)], signal).catch((error: unknown) => ({
    diagnostics: diagnosticsOf(error),
  }));
  if (signal.aborted) return;
  useSourceText.setState({ source: { ...source, ...adopt(source, applied), diagnostics: applied.diagnostics } });
}

function startReading(source: SourceText, pause: number): void {
  setSourceText(source);
  const controller = new AbortController();
  reading = { controller, done: read(source, pause, controller.signal) };
}

/** Starts another step of the history, unless the typing goes on in the line where it was. */
function noteTyping(text: string, changes: ChangeDesc): void {
  const previous = changes.mapPos(Math.min(typing.offset, changes.length));
  let offset = 0;
  changes.iterChangedRanges((_from, _to, _start, end) => (offset = end));
  const between = text.slice(Math.min(previous, offset), Math.max(previous, offset));
  const goesOn = Date.now() - typing.time < ONE_STEP && !between.includes("\n");
  typing = { step: typing.step + (goesOn ? 0 : 1), time: Date.now(), offset };
}

/** Takes the text after a keystroke, with the changes that led to it. They tell a renamed entry from another one. */
export function typeText(text: string, changes: ChangeDesc): void {
  const { source } = useSourceText.getState();
  if (!source) return;
  noteTyping(text, changes);
  const last = source.last ?? { text: source.base.text };
  const earlier = last.changes && ChangeDesc.fromJSON(last.changes);
  const all = earlier ? earlier.composeDesc(changes) : last.text === source.text ? changes : undefined;
  startReading(
    { ...source, text, last: { ...last, changes: all?.toJSON() }, status: "unread", typed: true },
    TYPING_PAUSE,
  );
}

/** Waits until what was typed has been read. */
export async function settleText(): Promise<void> {
  if (useSourceText.getState().source?.status === "unread") await reading?.done;
}

/** Brings the text up to date with the net. The user's own spacing and comments stay while they still describe it. */
export async function refreshText(signal?: AbortSignal): Promise<SourceText> {
  const [{ source }, net] = [useSourceText.getState(), getNet()];
  if (source && (source.status !== "read" || source.net === net)) return source;
  const written = await ask("textOf", [net, source?.net], signal);
  if (useSourceText.getState().source?.text !== source?.text) return refreshText(signal);
  const typed = written === undefined && source?.typed;
  const next = { ...sourceTextOf(net, written ?? source?.text ?? ""), typed, setAside: source?.setAside };
  setSourceText(next);
  return next;
}

/** Reads the text again, to find its problems or to finish what a reload cut short. */
export function rereadText(): void {
  const { source } = useSourceText.getState();
  if (source && source.status !== "unreadable") startReading(source, 0);
}

/** Leaves a text with faults. What could be read of it goes into the net, in one step whose undo brings the text back. */
export async function setTextAside(): Promise<void> {
  const { source } = useSourceText.getState();
  if (source?.status !== "unreadable") return;
  const edit = editOf(source);
  // The entries with faults stay as they last were, not as they were first written.
  const base = { net: source.net, text: source.last?.text ?? source.base.text };
  const last = edit.last && { ...edit.last, trail: undefined };
  const { net = source.net } = await ask("applyText", [{ ...edit, base, last, inPart: true }]);
  const text = await ask("textOf", [net]).catch(() => "");
  if (useSourceText.getState().source !== source) return;
  // Even where nothing could be read, there has to be a step to undo.
  const next = { ...net };
  updateEditor((state) => applyEdit(state, { label: SET_ASIDE, net: next }));
  // A text that could not be written stands for an earlier net, so the Text tab tries again and shows why.
  setSourceText({ ...sourceTextOf(text ? next : net, text ?? ""), setAside: source });
  const lines = [
    ...new Set(source.diagnostics.flatMap(({ severity, location }) => (severity === "fault" && location?.line) || [])),
  ];
  const where = lines.length === 0 ? "" : ` in ${lines.length > 1 ? "lines" : "line"} ${lines.slice(0, 10).join(", ")}`;
  tellOfEdit([{ message: `what could not be read${where} is left out. Undo brings the text back` }]);
}

useEditor.subscribe(({ net, undone }, before) => {
  if (undone?.label !== SET_ASIDE || undone.snapshot.net !== before.net || net === before.net) return;
  let aside = useSourceText.getState().source?.setAside;
  while (aside && aside.net !== net) aside = aside.setAside;
  if (!aside) return;
  setSourceText(aside);
  showWorkspace("text");
});
