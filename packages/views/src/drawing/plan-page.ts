import type { Arc, ArcGraphic, CoarseNode, Net, NodeGraphic, Note, Place, Transition } from "@hypetri/core";

/** One appearance of a node or a note, before it is drawn. `index` is the element's position in the net's list. */
export type NodeSpot = { readonly graphic: NodeGraphic; readonly index: number } & (
  | { readonly role: "place"; readonly element: Place }
  | { readonly role: "transition"; readonly element: Transition }
  | { readonly role: "coarse"; readonly element: CoarseNode }
  | { readonly role: "note"; readonly element: Note }
);

/** One appearance of an arc, before it is drawn. `index` is the graphic's position among the arc's. */
export interface ArcSpot {
  readonly element: Arc;
  readonly graphic: ArcGraphic;
  readonly index: number;
  readonly from: NodeSpot;
  readonly to: NodeSpot;
}

/** What lies where on a page, from back to front. */
export interface PagePlan {
  readonly nodes: readonly NodeSpot[];
  readonly arcs: readonly ArcSpot[];
}

/** Far cheaper than `drawPage`, so that a canvas can pick what is in sight for `drawNodeSpot` and `drawArcSpot`. */
export function planPage(net: Net, page?: string): PagePlan {
  const lists = { note: net.notes, coarse: net.coarseNodes, place: net.places, transition: net.transitions };
  const nodes: NodeSpot[] = [];
  const byId = new Map<string, NodeSpot>();
  for (const [role, elements] of Object.entries(lists)) {
    elements.forEach((element, index) => {
      for (const graphic of element.graphics ?? []) {
        if (graphic.page !== page || graphic.hidden) continue;
        const spot = { role, element, index, graphic } as NodeSpot;
        nodes.push(spot);
        byId.set(graphic.id, spot);
      }
    });
  }
  const arcs: ArcSpot[] = [];
  for (const element of net.arcs) {
    element.graphics?.forEach((graphic, index) => {
      const from = byId.get(graphic.from);
      const to = byId.get(graphic.to);
      if (from && to && !graphic.hidden) arcs.push({ element, graphic, index, from, to });
    });
  }
  return { nodes, arcs };
}
