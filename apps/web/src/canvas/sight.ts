import type { Point } from "@hypetri/core";
import type { ArcSpot, NodeSpot, PagePlan } from "@hypetri/views/drawing";
import { createContext } from "react";

/** Up to this many nodes and arcs, all are drawn whether in sight or not. */
const MOST_UNCULLED = 600;
/** Past this many nodes or arcs in sight, they are too small to work on and too many for the browser. */
export const MOST_DETAILED = 2500;

/** The edges of the part of a page that is drawn, and whether its labels are. */
export interface Sight {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly labelled: boolean;
}

export const SightContext = createContext<Sight>({ left: 0, top: 0, right: 0, bottom: 0, labelled: false });

/** A bit for each edge that a point lies beyond. */
function beyond({ left, top, right, bottom }: Sight, { x, y }: Point): number {
  return (x < left ? 1 : 0) | (x > right ? 2 : 0) | (y < top ? 4 : 0) | (y > bottom ? 8 : 0);
}

/** The nodes within the edges, and the arcs that may cross them. */
export function inSight({ nodes, arcs }: PagePlan, sight: Sight): PagePlan {
  if (nodes.length + arcs.length <= MOST_UNCULLED) return { nodes, arcs };
  const shows = ({ graphic }: NodeSpot): boolean => beyond(sight, graphic) === 0;
  const mayCross = ({ from, to, graphic }: ArcSpot): boolean => {
    let shared = beyond(sight, from.graphic) & beyond(sight, to.graphic);
    if (graphic.bends) for (const bend of graphic.bends) shared &= beyond(sight, bend);
    return shared === 0;
  };
  const crossing = arcs.filter(mayCross);
  // In a dense net most arcs in sight only pass by. Those at the nodes in sight matter more.
  const near = crossing.length > MOST_DETAILED ? crossing.filter(({ from, to }) => shows(from) || shows(to)) : crossing;
  return { nodes: nodes.filter(shows), arcs: near };
}
