import type { Net } from "@hypetri/core";
import {
  type ArcDrawing,
  type ArcSpot,
  type Box,
  drawArcSpot,
  drawNodeSpot,
  drawPage,
  NODE_SIZE,
  type NodeDrawing,
  type NodeSpot,
  type PagePlan,
  planPage,
} from "@hypetri/views/drawing";

/** On a page with more nodes and arcs, the labels make no difference to the bounds that is worth measuring them. */
const MOST_MEASURED = 2000;

/** A page whose elements are drawn when they come into sight. */
export interface Scene extends PagePlan {
  bounds(): Box;
  drawNode(spot: NodeSpot): NodeDrawing;
}

const scenes = new WeakMap<Net["arcs"], { readonly net: Net; readonly page?: string; readonly scene: Scene }>();

function boundsOfCentres(nodes: readonly NodeSpot[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { graphic } of nodes) {
    [left, right] = [Math.min(left, graphic.x), Math.max(right, graphic.x)];
    [top, bottom] = [Math.min(top, graphic.y), Math.max(bottom, graphic.y)];
  }
  const margin = 2 * NODE_SIZE;
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}

function looksAlike(one: Net, other: Net): boolean {
  const drawn = ["places", "transitions", "coarseNodes", "notes", "valueSets"] as const;
  return drawn.every((list) => one[list] === other[list]);
}

/** The page with its initial markings. It stays the same object through edits that do not show. */
export function sceneOf(net: Net, page?: string): Scene {
  const known = scenes.get(net.arcs);
  if (known && known.page === page && looksAlike(known.net, net)) return known.scene;
  const { nodes, arcs } = planPage(net, page);
  const isSmall = nodes.length + arcs.length <= MOST_MEASURED;
  let bounds: Box | undefined;
  const scene: Scene = {
    nodes,
    arcs,
    bounds: () => (bounds ??= isSmall ? drawPage(net, page).bounds : boundsOfCentres(nodes)),
    drawNode: (spot) => drawNodeSpot(net, spot),
  };
  scenes.set(net.arcs, { net, page, scene });
  return scene;
}

export function drawArcIn(scene: Scene, spot: ArcSpot): ArcDrawing {
  return drawArcSpot(spot, scene.drawNode(spot.from), scene.drawNode(spot.to));
}
