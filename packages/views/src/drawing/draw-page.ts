import type { Net, Place, Point } from "@hypetri/core";
import { chosenValue } from "@hypetri/core/meaning";
import type { Box } from "../svg/markup.ts";
import { drawArc } from "./draw-arc.ts";
import { drawCoarseNode, drawNote, drawPlace, drawTransition } from "./draw-node.ts";
import type { ArcDrawing, LabelDrawing, NodeDrawing, PageDrawing } from "./drawing.ts";
import { labelExtent } from "./labels.ts";
import { type ArcSpot, type NodeSpot, planPage } from "./plan-page.ts";

/** What to show in place of the net's own state. */
export interface PageOptions {
  /** Markings by the places' ids. A place without an entry shows its initial marking. */
  readonly markings?: ReadonlyMap<string, number | string>;
}

/** Keeps what was last drawn for a graphic until one of its inputs is another object. */
function createMemo<Drawing>(): (graphic: object, inputs: readonly unknown[], draw: () => Drawing) => Drawing {
  const memo = new WeakMap<object, { inputs: readonly unknown[]; drawing: Drawing }>();
  return (graphic, inputs, draw) => {
    const known = memo.get(graphic);
    if (known?.inputs.every((input, i) => Object.is(input, inputs[i]))) return known.drawing;
    const drawing = draw();
    memo.set(graphic, { inputs, drawing });
    return drawing;
  };
}

const rememberNode = createMemo<NodeDrawing>();
const rememberArc = createMemo<ArcDrawing>();

export function initialMarking(net: Net, place: Place): string {
  return chosenValue(net, "markings", place.marking, place.alternatives);
}

/** Draws a node, a place with `marking` in place of its initial one. An unchanged node gives the same object again. */
export function drawNodeSpot(net: Net, spot: NodeSpot, marking?: number | string): NodeDrawing {
  const { graphic } = spot;
  const number = graphic.labels?.id && !graphic.labels.id.hidden ? spot.index : undefined;
  const shown = spot.role === "place" ? (marking ?? initialMarking(net, spot.element)) : "";
  return rememberNode(graphic, [spot.element, number, shown], () => {
    if (spot.role === "place") return drawPlace(spot.element, graphic, shown, number);
    if (spot.role === "transition") return drawTransition(spot.element, graphic, number);
    return spot.role === "coarse" ? drawCoarseNode(spot.element, graphic) : drawNote(spot.element, graphic);
  });
}

/** Draws an arc between the drawings of its nodes. An unchanged arc gives the same object again. */
export function drawArcSpot({ element, graphic, index }: ArcSpot, from: NodeDrawing, to: NodeDrawing): ArcDrawing {
  const inputs = [element, index, from.x, from.y, from.width, from.height, from.shapes[0]?.width];
  inputs.push(to.x, to.y, to.width, to.height, to.shapes[0]?.width);
  return rememberArc(graphic, inputs, () => drawArc(element, graphic, index, from, to));
}

function boundsOf(nodes: readonly NodeDrawing[], arcs: readonly ArcDrawing[]): Box {
  if (nodes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  function include(x: number, y: number, { width, height } = { width: 0, height: 0 }): void {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  }
  function includeLabels(origin: Point, labels: readonly LabelDrawing[]): void {
    for (const label of labels) include(origin.x + label.x, origin.y + label.y, labelExtent(label));
  }
  for (const node of nodes) {
    include(node.x, node.y, node);
    includeLabels(node, node.labels);
  }
  for (const arc of arcs) {
    for (const { x, y } of arc.points) include(x, y);
    includeLabels(arc.middle, arc.labels);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/**
 * The drawing of a coarse node's page, or of the top page. A node or arc that has not changed since the last call
 * gives the same object, so a canvas can skip it. Whatever has no graphic is left out: see `layOut`.
 */
export function drawPage(net: Net, page?: string, { markings }: PageOptions = {}): PageDrawing {
  const plan = planPage(net, page);
  const draw = (spot: NodeSpot): NodeDrawing => drawNodeSpot(net, spot, markings?.get(spot.element.id));
  const nodes = plan.nodes.map(draw);
  const arcs = plan.arcs.map((spot) => drawArcSpot(spot, draw(spot.from), draw(spot.to)));
  let bounds: Box | undefined;
  return {
    nodes,
    arcs,
    // Measuring every label costs as much as all the rest.
    get bounds() {
      return (bounds ??= boundsOf(nodes, arcs));
    },
  };
}
