import { isModelError, type Point } from "@hypetri/core";
import { connect, planArc, type ArcStyle } from "../commands/connect.ts";
import { restyle } from "../commands/style.ts";
import { appearancesOf } from "../net/lookup.ts";
import { applyEdit, openPage, withSelection, type EditorState } from "../state/state.ts";
import { graphicAt, snap, type Gesture, type GestureOptions, type Outcome, type Pointer } from "./gesture.ts";

interface Sketch {
  readonly state: EditorState;
  readonly style: ArcStyle;
  readonly from: string;
  readonly bends: readonly Point[];
  readonly options: GestureOptions;
}

function refusalAt({ state, style, from }: Sketch, to: string): string | undefined {
  try {
    planArc(state.net, style, from, to);
    return undefined;
  } catch (error) {
    if (!isModelError(error)) throw error;
    return error.message;
  }
}

function finish({ state, style, from, bends, options }: Sketch, to: string): Outcome {
  const { page, net, selection } = connect(state.net, style, from, to, { bends, spline: options.spline });
  const isNewArc = net.arcs.length > state.net.arcs.length;
  const styled = isNewArc && options.look ? restyle(net, selection, options.look) : net;
  const next = applyEdit(state, { label: "Add arc", net: styled, selection });
  if (page === undefined) return { state: next };
  const remark = "The node now shows on this page too. Draw the arc between it and a node here.";
  return { state: withSelection(openPage(next, page), selection), remark };
}

function sketching(sketch: Sketch, { at, target }: Pointer): Gesture {
  const { state, style, from, bends, options } = sketch;
  const endAt = (under: Pointer["target"]): string | undefined =>
    graphicAt(under) === from ? undefined : graphicAt(under);
  const over = endAt(target);
  const start = appearancesOf(state.net, [from])[0]?.graphic ?? at;
  const kind = style === "standard" ? "input" : style;
  return {
    preview: { type: "arc", kind, points: [start, ...bends, at], over, refusal: over && refusalAt(sketch, over) },
    move: (pointer) => sketching(sketch, pointer),
    release(pointer) {
      const to = endAt(pointer.target);
      if (to !== undefined) return finish(sketch, to);
      const more = graphicAt(pointer.target) === from ? bends : [...bends, snap(pointer.at, options)];
      return { state, gesture: sketching({ ...sketch, bends: more }, pointer) };
    },
  };
}

/** Draws an arc by dragging from node to node, or by clicking both. Each release on the way adds a bend. */
export function pressArc(
  state: EditorState,
  style: ArcStyle,
  from: string,
  pointer: Pointer,
  options: GestureOptions,
): Outcome {
  return { state, gesture: sketching({ state, style, from, bends: [], options }, pointer) };
}
