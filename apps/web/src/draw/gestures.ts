import { isModelError, type Point } from "@hypetri/core";
import { press, type Gesture, type GestureOptions, type Outcome, type Pointer } from "@hypetri/editor";
import { create } from "zustand";
import { updateEditor, useEditor } from "../state/document.ts";
import { notify, notifyError } from "../state/notices.ts";
import { usePreferences } from "../state/preferences.ts";
import { lookFor } from "./looks.ts";
import { startNaming } from "./naming.ts";
import { useTool } from "./tools.ts";

export const GRID = 10;

export const useGesture = create<{ readonly gesture?: Gesture }>(() => ({}));

/** Where on the page the pointer is, while it is over the canvas. */
export const pointerSpot: { at?: Point } = {};

/** Whether there was a gesture to cancel. */
export function cancelGesture(): boolean {
  const { gesture } = useGesture.getState();
  if (gesture) useGesture.setState({ gesture: undefined });
  return gesture !== undefined;
}

// A gesture holds the state that it began in, so any other change ends it.
useEditor.subscribe(cancelGesture);
useTool.subscribe(cancelGesture);

function follow(step: () => Outcome): void {
  try {
    const { state, gesture, remark } = step();
    updateEditor(() => state);
    useGesture.setState({ gesture });
    if (remark) notify(remark);
  } catch (error) {
    cancelGesture();
    if (!isModelError(error)) throw error;
    notifyError(error);
  }
}

/** `slop` is how far the pointer may stray in a click, in the page's units. */
export function pointerDown(pointer: Pointer, slop: number): void {
  // An arc that is drawn click by click goes on.
  if (useGesture.getState().gesture) return;
  const { snapToGrid, splineArcs } = usePreferences.getState();
  const { tool } = useTool.getState().entry;
  const options: GestureOptions = { grid: snapToGrid ? GRID : 1, slop, spline: splineArcs, look: lookFor(tool) };
  follow(() => press(useEditor.getState(), tool, pointer, options));
}

export function pointerMove(pointer: Pointer): void {
  const { gesture } = useGesture.getState();
  if (gesture) useGesture.setState({ gesture: gesture.move(pointer) });
}

function nodeCount(): number {
  const { places, transitions, coarseNodes, notes } = useEditor.getState().net;
  return places.length + transitions.length + coarseNodes.length + notes.length;
}

export function pointerUp(pointer: Pointer): void {
  const { gesture } = useGesture.getState();
  const before = nodeCount();
  if (gesture) follow(() => gesture.release(pointer));
  if (nodeCount() > before) startNaming();
}
