import { addNode } from "../commands/add.ts";
import { restyle } from "../commands/style.ts";
import { applyEdit, type EditorState } from "../state/state.ts";
import { pressArc } from "./arc-tool.ts";
import {
  graphicAt,
  snap,
  type Gesture,
  type GestureOptions,
  type Outcome,
  type Pointer,
  type Tool,
} from "./gesture.ts";
import { pressSelect } from "./select-tool.ts";

/** Starts the tool's gesture. Where a tool has nothing to do, as on top of a node, the press selects instead. */
export function press(state: EditorState, tool: Tool, pointer: Pointer, options: GestureOptions = {}): Outcome {
  const graphic = graphicAt(pointer.target);
  if (tool.type === "arc" && graphic !== undefined) return pressArc(state, tool.style, graphic, pointer, options);
  if (tool.type !== "node" || pointer.target.type !== "canvas") return pressSelect(state, pointer, options);
  const label = `Add ${{ place: "place", transition: "transition", coarse: "coarse node", note: "comment" }[tool.node.role]}`;
  const gesture: Gesture = {
    move: () => gesture,
    release({ at }) {
      const { net, selection } = addNode(state.net, tool.node, snap(at, options), state.page);
      const styled = options.look ? restyle(net, selection, options.look) : net;
      return { state: applyEdit(state, { label, net: styled, selection }) };
    },
  };
  return { state, gesture };
}
