import type { Diagnostic, Net } from "@hypetri/core";
import { createState } from "@hypetri/editor";
import { create } from "zustand";
import { ask } from "../workers/ask.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { editNet, getNet, updateEditor } from "./document.ts";

const TYPING_PAUSE = 250;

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
}

export const useSourceText = create<{ readonly source?: SourceText }>(() => ({}));

let reading: { readonly controller: AbortController; readonly done: Promise<void> } | undefined;

export function setSourceText(source: SourceText | undefined): void {
  reading?.controller.abort();
  useSourceText.setState({ source });
}

export function sourceTextOf(net: Net, text: string, diagnostics: readonly Diagnostic[] = []): SourceText {
  const incomplete = diagnostics.some(({ severity }) => severity === "fault");
  return { text, base: { net, text }, net, status: incomplete ? "unreadable" : "read", incomplete, diagnostics };
}

function adopt(source: SourceText, net: Net | undefined): Partial<SourceText> {
  // Merely looking at the text is no edit, and leaves the net in charge.
  if (source.status === "read") return {};
  if (!net) return { status: "unreadable" };
  // Undo must not lead back to the part of a file that could be read, and pass it off as the model.
  if (source.incomplete) updateEditor(() => createState(net));
  else editNet("Edit text", () => (source.text === source.base.text ? source.base.net : net), "text");
  return { status: "read", net: getNet(), incomplete: false };
}

async function read(source: SourceText, pause: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, pause));
  const { net, diagnostics } = await ask("applyText", [source.base.net, source.base.text, source.text], signal).catch(
    (error: unknown) => ({ net: undefined, diagnostics: diagnosticsOf(error) }),
  );
  if (!signal.aborted) useSourceText.setState({ source: { ...source, ...adopt(source, net), diagnostics } });
}

function startReading(source: SourceText, pause: number): void {
  setSourceText(source);
  const controller = new AbortController();
  reading = { controller, done: read(source, pause, controller.signal) };
}

export function typeText(text: string): void {
  const { source } = useSourceText.getState();
  if (source) startReading({ ...source, text, status: "unread", typed: true }, TYPING_PAUSE);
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
  const next = { ...sourceTextOf(net, written ?? source?.text ?? ""), typed: written === undefined && source?.typed };
  setSourceText(next);
  return next;
}

/** Reads the text again, to find its problems or to finish what a reload cut short. */
export function rereadText(): void {
  const { source } = useSourceText.getState();
  if (source && source.status !== "unreadable") startReading(source, 0);
}
