import type { CoarseNode, Net, NodeGraphic, PlaceKind, Point, TransitionKind } from "@hypetri/core";
import { defaultTiming } from "../net/defaults.ts";
import { freshIds } from "../net/elements.ts";
import { pageContent } from "../net/lookup.ts";
import { freshNames } from "../net/names.ts";
import { compact } from "../net/update.ts";
import { select } from "../state/selection.ts";
import type { Change } from "../state/state.ts";

/** Something that is put down with one click. */
export type NodeType =
  | { readonly role: "place"; readonly kind: PlaceKind }
  | { readonly role: "transition"; readonly kind: TransitionKind }
  | { readonly role: "coarse"; readonly kind: CoarseNode["kind"] }
  | { readonly role: "note" };

function withNode(net: Net, type: NodeType, id: string, graphics: readonly NodeGraphic[]): Net {
  if (type.role === "note") return { ...net, notes: [...net.notes, { id, text: "comment", graphics }] };
  const name = freshNames(net)(`${type.role === "coarse" ? "page" : type.role}_1`);
  switch (type.role) {
    case "place": {
      const marking = net.colours ? { colourSet: "Dot", marking: "0`all" } : { marking: "0" };
      return { ...net, places: [...net.places, { id, name, kind: type.kind, ...marking, graphics }] };
    }
    case "transition": {
      const timing = [defaultTiming(type.kind)];
      return { ...net, transitions: [...net.transitions, { id, name, kind: type.kind, timing, graphics }] };
    }
    case "coarse":
      return { ...net, coarseNodes: [...net.coarseNodes, { id, name, kind: type.kind, graphics }] };
  }
}

/** Adds a node with a name of its own, and selects it. */
export function addNode(net: Net, type: NodeType, { x, y }: Point, page?: string): Required<Change> {
  const newId = freshIds(net);
  const [id, graphic] = [newId(), compact({ id: newId(), x, y, page })];
  return { net: withNode(net, type, id, [graphic]), selection: select([graphic.id]) };
}

/** The room that a node and its labels take. */
const ROOM = { x: 80, y: 60 };

/** The spot itself if no node of the page is in the way, or else the nearest free one, to the right and below first. */
export function freeSpot(net: Net, near: Point, page?: string): Point {
  const nodes = pageContent(net, page).nodes.map(({ graphic }) => graphic);
  const isFree = ({ x, y }: Point): boolean =>
    nodes.every((node) => Math.abs(node.x - x) >= 0.75 * ROOM.x || Math.abs(node.y - y) >= 0.75 * ROOM.y);
  for (let radius = 0; ; radius++) {
    const steps = Array.from({ length: 2 * radius + 1 }, (_, i) => (i % 2 ? (i + 1) / 2 : -i / 2));
    const ring = steps.flatMap((down) =>
      steps
        .filter((across) => Math.max(Math.abs(across), Math.abs(down)) === radius)
        .map((across) => ({ x: near.x + across * ROOM.x, y: near.y + down * ROOM.y })),
    );
    const free = ring.find(isFree);
    if (free) return free;
  }
}
