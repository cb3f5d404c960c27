import {
  appearancesOf,
  freeSpot,
  move,
  selectTarget,
  selectTowards,
  spliceBends,
  type Pointer,
  type Tool,
} from "@hypetri/editor";
import { useEffect, useMemo, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { activeCamera, Canvas } from "../canvas/Canvas.tsx";
import type { Mark } from "../canvas/elements.tsx";
import { drawArcIn, sceneOf } from "../canvas/scene.ts";
import { targetAt } from "../canvas/target.ts";
import type { Viewport } from "../canvas/viewport.ts";
import { MenuAt } from "../controls/index.ts";
import { menuItems } from "../shell/action.ts";
import { editNet, runCommand, showPage, updateEditor, useEditor } from "../state/document.ts";
import { useHighlight } from "../state/highlight.ts";
import { focusField, useNavigation } from "../state/navigation.ts";
import { asSentence } from "../state/notices.ts";
import { useProblems } from "../state/problems.ts";
import { CONTEXT_ACTIONS } from "./actions.tsx";
import { cancelGesture, GRID, pointerDown, pointerMove, pointerSpot, pointerUp, useGesture } from "./gestures.ts";
import { PreviewLayer } from "./PreviewLayer.tsx";
import { useTool } from "./tools.ts";

const SLOP_PIXELS = 4;
const ORIGIN = { x: 0, y: 0 };
const ARROWS = new Map([
  ["ArrowLeft", { x: -1, y: 0 }],
  ["ArrowRight", { x: 1, y: 0 }],
  ["ArrowUp", { x: 0, y: -1 }],
  ["ArrowDown", { x: 0, y: 1 }],
]);
const HINTS: Readonly<Record<Tool["type"], string>> = {
  select: "Drag an arc to bend it. Scroll to pan, and with Ctrl to zoom.",
  node: "click to put it down, then type its name and Enter. Esc goes back to selecting.",
  arc: "drag from one node to another. A click on the way adds a bend.",
};

const viewports = new Map<string, Viewport>();

function pointerOf(event: MouseEvent): Pointer {
  const at = activeCamera.current?.locate(event) ?? ORIGIN;
  return { at, target: targetAt(event), extend: event.shiftKey || event.ctrlKey || event.metaKey };
}

function onPointerDown(event: MouseEvent): void {
  const pointer = pointerOf(event);
  const beside =
    activeCamera.current?.locate({ clientX: event.clientX + SLOP_PIXELS, clientY: event.clientY }) ?? ORIGIN;
  // A field that is being typed in has to hand in its text before the gesture takes hold of the state.
  (event.currentTarget as HTMLElement).focus({ focusVisible: false } as FocusOptions);
  pointerDown(pointer, beside.x - pointer.at.x);
}

function onPointerMove(event: MouseEvent): void {
  pointerSpot.at = activeCamera.current?.locate(event);
  if (useGesture.getState().gesture) pointerMove(pointerOf(event));
}

function showSelection(): void {
  const { net, selection, page } = useEditor.getState();
  const spot = appearancesOf(net, selection.graphics).at(-1)?.graphic;
  const scene = sceneOf(net, page);
  const arc = spot ? undefined : scene.arcs.find(({ element }) => selection.arcs.has(element.id));
  const point = spot ?? (arc && drawArcIn(scene, arc).middle);
  if (point) activeCamera.current?.show(point);
}

/** A coarse node opens its page, and anything else its first property. */
function enterSelection(): void {
  const { net, selection } = useEditor.getState();
  const [first] = appearancesOf(net, selection.graphics);
  if (first?.role === "coarse") showPage(first.owner.id);
  else focusField();
}

function onDoubleClick(event: MouseEvent): void {
  const target = targetAt(event);
  cancelGesture();
  if (target.type === "bend") editNet("Remove bend", (net) => spliceBends(net, target, target.bend, 1));
  else if (target.type !== "canvas") enterSelection();
}

function onKeyDown(event: KeyboardEvent): void {
  const arrow = ARROWS.get(event.key);
  if (!arrow && event.key !== "Enter") return;
  if (!arrow && (event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (arrow && event.shiftKey) {
    const step = event.altKey ? 1 : GRID;
    runCommand("Move", ({ net, selection }) => move(net, selection, { x: step * arrow.x, y: step * arrow.y }), "nudge");
  } else if (arrow) {
    updateEditor((state) => selectTowards(state, arrow, event.ctrlKey || event.metaKey));
    showSelection();
  } else if (useTool.getState().entry.tool.type === "node") {
    const { net, page } = useEditor.getState();
    const at = freeSpot(net, activeCamera.current?.locate() ?? ORIGIN, page);
    const pointer: Pointer = { at, target: { type: "canvas" } };
    pointerDown(pointer, 1);
    pointerUp(pointer);
    showSelection();
  } else enterSelection();
}

function Hint(): ReactNode {
  const { label, tool } = useTool(({ entry }) => entry);
  const refusal = useGesture(({ gesture }) => (gesture?.preview?.type === "arc" ? gesture.preview.refusal : undefined));
  if (refusal) return <p className="canvas-hint fault">{asSentence(refusal)}</p>;
  return <p className="canvas-hint">{tool.type === "select" ? HINTS.select : `${label}: ${HINTS[tool.type]}`}</p>;
}

function useMarks(): ReadonlyMap<string, Mark> {
  const diagnostics = useProblems((problems) => problems.diagnostics);
  const highlighted = useHighlight(({ ids }) => ids);
  return useMemo(() => {
    const marks = new Map<string, Mark>();
    for (const { severity, subject } of diagnostics)
      if (subject && severity === "fault") marks.set(subject.id, "fault");
    for (const id of highlighted) marks.set(id, "highlighted");
    return marks;
  }, [diagnostics, highlighted]);
}

export function EditableCanvas(): ReactNode {
  const { net, page, selection } = useEditor();
  const scene = sceneOf(net, page);
  const lifted = useGesture(({ gesture }) =>
    gesture?.preview?.type === "change" ? gesture.preview.lifted : undefined,
  );
  const selecting = useTool(({ entry }) => entry.tool.type === "select");
  const [spaceHeld, holdSpace] = useState(false);
  const [menuAt, openMenu] = useState<{ x: number; y: number }>();
  const subject = useNavigation((navigation) => navigation.subject);
  useEffect(() => void (subject && showSelection()), [subject]);
  useEffect(() => () => void cancelGesture(), []);

  const onContextMenu = (event: MouseEvent): void => {
    event.preventDefault();
    if (cancelGesture()) return;
    const { target } = pointerOf(event);
    updateEditor((state) => selectTarget(state, target));
    openMenu({ x: event.clientX, y: event.clientY });
  };
  return (
    <Canvas
      role="application"
      aria-label="Net"
      tabIndex={0}
      className={["editable", spaceHeld ? "panning" : selecting ? "" : "placing", lifted ? "dragging" : ""].join(" ")}
      {...{ scene, selection, lifted, onPointerDown, onPointerMove, onDoubleClick, onContextMenu }}
      marks={useMarks()}
      memory={viewports}
      overlay={<PreviewLayer scene={scene} />}
      pans={() => spaceHeld}
      onPointerUp={(event) => pointerUp(pointerOf(event))}
      onPointerCancel={cancelGesture}
      onPointerLeave={() => menuAt ?? (pointerSpot.at = undefined)}
      onKeyDown={(event) => (event.key === " " ? holdSpace(true) : onKeyDown(event))}
      onKeyUp={(event) => event.key === " " && holdSpace(false)}
      onBlur={() => holdSpace(false)}
    >
      {scene.nodes.length === 0 && (
        <div className="empty">
          <strong>Nothing on this page yet</strong>
          Choose a place or a transition on the left, then click here.
        </div>
      )}
      <Hint />
      {menuAt && (
        <MenuAt label="Selection" items={menuItems(CONTEXT_ACTIONS)} at={menuAt} onClose={() => openMenu(undefined)} />
      )}
    </Canvas>
  );
}
