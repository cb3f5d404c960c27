import type { ArcGraphic, Net, NodeGraphic, Point } from "@hypetri/core";
import { drawPage } from "../draw-page.ts";
import type { LabelDrawing, NodeDrawing, PageDrawing } from "../drawing.ts";
import { labelExtent } from "../labels.ts";
import { clearLabels } from "./clear-labels.ts";
import { arrangeInColumns } from "./columns.ts";
import { completeGraphics, nodeGraphics } from "./complete.ts";
import type { Arrangement, Graph } from "./graph.ts";
import { arrangeNearby } from "./nearby.ts";

/** Past this many nodes and arcs together, the layered layout would take seconds. */
const MOST_FOR_LAYERS = 450;
/** Past this many nodes, so would the one by forces. */
const MOST_FOR_FORCES = 500;
/** A drawing of this size can be read as a whole in an ordinary window. */
const LEGIBLE = { width: 1300, height: 900 };
/** Layers show the direction of flow, which is worth a drawing this much larger. */
const BONUS_OF_LAYERS = 1.2;
/** A longer label may overlap its neighbours rather than tear the drawing apart. */
const MOST_LABEL_WIDTH = 150;

/** Whether some place, transition or arc has no graphic. */
export function needsLayout({ places, transitions, arcs }: Net): boolean {
  return [places, transitions, arcs].some((elements) => elements.some(({ graphics }) => !graphics?.length));
}

function labelWidth(labels: readonly LabelDrawing[]): number {
  return Math.min(MOST_LABEL_WIDTH, Math.max(0, ...labels.map((label) => labelExtent(label).width)));
}

function graphOf({ nodes, arcs }: PageDrawing): Graph {
  const index = new Map(nodes.map(({ key }, i) => [key, i]));
  const reach = ({ height, labels }: NodeDrawing): number =>
    Math.max(height / 2, ...labels.map((label) => Math.abs(label.y) + labelExtent(label).height / 2));
  return {
    nodes: nodes.map((node) => ({ width: Math.max(node.width, labelWidth(node.labels)), height: 2 * reach(node) })),
    edges: arcs.map(({ from, to, labels }) => ({
      from: index.get(from) ?? 0,
      to: index.get(to) ?? 0,
      labelWidth: labelWidth(labels),
    })),
  };
}

function isSmall({ nodes, arcs }: PageDrawing): boolean {
  return nodes.length + arcs.length <= MOST_FOR_LAYERS;
}

/** By how much an arrangement has to shrink to be of a legible size. */
function sprawlOf({ centres, bends = [] }: Arrangement): number {
  const points = [...centres, ...bends.flat()];
  const extent = (axis: "x" | "y"): number =>
    Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis]));
  return Math.max(extent("x") / LEGIBLE.width, extent("y") / LEGIBLE.height);
}

async function arrangeAfresh(drawing: PageDrawing): Promise<Arrangement> {
  const graph = graphOf(drawing);
  if (graph.nodes.length > MOST_FOR_FORCES) return arrangeInColumns(graph);
  const layers = isSmall(drawing) ? (await import("./layered.ts")).arrangeInLayers(graph) : undefined;
  if (layers && sprawlOf(layers) <= 1) return layers;
  const forces = (await import("./forces.ts")).arrangeByForces(graph);
  return layers && sprawlOf(layers) <= BONUS_OF_LAYERS * sprawlOf(forces) ? layers : forces;
}

/** The pages on which most nodes lie on top of another, as from a program that writes the same position for all. */
function piledPages({ places, transitions }: Net): Set<string | undefined> {
  const pages = new Map<string | undefined, { count: number; spots: Set<string> }>();
  for (const { page, x, y } of [...places, ...transitions].flatMap(({ graphics }) => graphics ?? [])) {
    const { count, spots } = pages.get(page) ?? { count: 0, spots: new Set<string>() };
    pages.set(page, { count: count + 1, spots: spots.add(`${x} ${y}`) });
  }
  return new Set([...pages].filter(([, { count, spots }]) => count > 2 * spots.size).map(([page]) => page));
}

type Changes = ReadonlyMap<string, (graphic: NodeGraphic) => NodeGraphic>;

function applyLayout(net: Net, changes: Changes, bends: ReadonlyMap<string, readonly Point[]> = new Map()): Net {
  function move<Node extends { readonly graphics?: readonly NodeGraphic[] }>(node: Node): Node {
    if (!node.graphics?.some(({ id }) => changes.has(id))) return node;
    return { ...node, graphics: node.graphics.map((graphic) => changes.get(graphic.id)?.(graphic) ?? graphic) };
  }
  function bend(graphic: ArcGraphic, points: readonly Point[] | undefined): ArcGraphic {
    if (!points) return graphic;
    const { bends: _bends, spline: _spline, ...straight } = graphic;
    return points.length > 0 ? { ...straight, bends: points, spline: true } : straight;
  }
  return {
    ...net,
    places: net.places.map(move),
    transitions: net.transitions.map(move),
    coarseNodes: net.coarseNodes.map(move),
    notes: net.notes.map(move),
    arcs: net.arcs.map((arc) =>
      arc.graphics?.some((_, i) => bends.has(`${arc.id}/${i}`))
        ? { ...arc, graphics: arc.graphics.map((graphic, i) => bend(graphic, bends.get(`${arc.id}/${i}`))) }
        : arc,
    ),
  };
}

/**
 * Gives a graphic and a position to whatever has none, and spreads out a page that is one pile. It moves nothing else,
 * and a net that needs nothing is returned as it is. With `all`, every page is arranged afresh.
 */
export async function layOut(original: Net, { all = false }: { readonly all?: boolean } = {}): Promise<Net> {
  const piled = piledPages(original);
  if (!all && piled.size === 0 && !needsLayout(original)) return original;
  const { net, fresh } = completeGraphics(original);
  const moves = new Map<string, (graphic: NodeGraphic) => NodeGraphic>();
  const bends = new Map<string, readonly Point[]>();
  const moving = nodeGraphics(net).filter(({ id, page }) => all || piled.has(page) || fresh.has(id));
  const smallPages: (string | undefined)[] = [];

  for (const page of new Set(moving.map((graphic) => graphic.page))) {
    const drawing = drawPage(net, page);
    const known = drawing.nodes.map(({ key, x, y }) =>
      all || piled.has(page) || fresh.has(key) ? undefined : { x, y },
    );
    const afresh = !known.some(Boolean);
    const arrangement = afresh ? await arrangeAfresh(drawing) : arrangeNearby(graphOf(drawing), known);
    drawing.nodes.forEach(({ key }, i) => known[i] ?? moves.set(key, (old) => ({ ...old, ...arrangement.centres[i] })));
    if (afresh) drawing.arcs.forEach(({ key }, i) => bends.set(key, arrangement.bends?.[i] ?? []));
    if (afresh && isSmall(drawing)) smallPages.push(page);
  }
  const placed = applyLayout(net, moves, bends);
  const labels = smallPages.flatMap((page) => [...clearLabels(drawPage(placed, page))]);
  return applyLayout(
    placed,
    new Map(labels.map(([key, moved]) => [key, (old) => ({ ...old, labels: { ...old.labels, ...moved } })])),
  );
}
