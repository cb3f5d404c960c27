import type { Net } from "@hypetri/core";
import { followSetup } from "../setup/follow.ts";
import { NOTHING, surviving, type Selection } from "./selection.ts";

/** What undo restores. */
export interface Snapshot {
  readonly net: Net;
  readonly selection: Selection;
  /** The coarse node whose page is shown; `undefined` is the top page. */
  readonly page: string | undefined;
}

/** A stack of edits as a linked list. Nets share all that an edit leaves alone, so it needs no limit. */
export interface History {
  readonly label: string;
  readonly snapshot: Snapshot;
  readonly rest: History | undefined;
}

/** An editor's whole state. It is immutable: every function here returns the next one. */
export interface EditorState extends Snapshot {
  readonly done: History | undefined;
  readonly undone: History | undefined;
  /** The `merge` key of the last edit, while further edits may join it. */
  readonly merging?: string;
}

/** A changed net, and what to select in it. */
export interface Change {
  readonly net: Net;
  /** When absent, what is left of the selection stays. */
  readonly selection?: Selection;
}

/** One step of the history. */
export interface Edit extends Change {
  /** What the user did, as in "Move". */
  readonly label: string;
  /** Consecutive edits with the same key are undone together, like the keystrokes in one field. */
  readonly merge?: string;
}

/** The state of a freshly opened net. */
export function createState(net: Net): EditorState {
  return { net, selection: NOTHING, page: undefined, done: undefined, undone: undefined };
}

function snapshotOf({ net, selection, page }: Snapshot): Snapshot {
  return { net, selection, page };
}

/** Applies an edit, which the net's setup follows. One that returns the same net leaves no step to undo. */
export function applyEdit(state: EditorState, { net, selection, label, merge }: Edit): EditorState {
  if (net === state.net) return selection ? withSelection(state, selection) : state;
  const joins = merge !== undefined && merge === state.merging;
  return {
    net: followSetup(state.net, net).net,
    selection: surviving(net, selection ?? state.selection),
    page: net.coarseNodes.some(({ id }) => id === state.page) ? state.page : undefined,
    done: joins ? state.done : { label, snapshot: snapshotOf(state), rest: state.done },
    undone: undefined,
    merging: merge,
  };
}

/** Takes back the last edit, and returns to the page and selection that it was made with. */
export function undo(state: EditorState): EditorState {
  if (!state.done) return state;
  const { label, snapshot, rest } = state.done;
  return { ...snapshot, done: rest, undone: { label, snapshot: snapshotOf(state), rest: state.undone } };
}

/** Repeats the last edit that was taken back. */
export function redo(state: EditorState): EditorState {
  if (!state.undone) return state;
  const { label, snapshot, rest } = state.undone;
  return { ...snapshot, undone: rest, done: { label, snapshot: snapshotOf(state), rest: state.done } };
}

/** Selects something else, by default on the same page. This is no step of the history. */
export function withSelection(state: EditorState, selection: Selection): EditorState {
  return { ...state, selection, merging: undefined };
}

/** Shows another page, with nothing selected. */
export function openPage(state: EditorState, page: string | undefined): EditorState {
  return page === state.page ? state : { ...withSelection(state, NOTHING), page };
}
