import type { Net, NetNode, Point } from "@hypetri/core";
import { freshIds, refuse } from "../net/elements.ts";
import { homeGraphic, indexOf } from "../net/lookup.ts";
import { reroute, routesAt } from "../net/routing.ts";
import { compact, mapNodes, patch, revise } from "../net/update.ts";
import { select } from "../state/selection.ts";
import type { Change } from "../state/state.ts";
import { assertConnectable } from "./connect.ts";

function nodeOf(net: Net, id: string): NetNode {
  const node = indexOf(net).nodes.get(id);
  if (node?.role === "place" || node?.role === "transition") return node.owner;
  return refuse("only places and transitions can be logical");
}

function changeNode(net: Net, id: string, fields: Partial<NetNode>): Net {
  return mapNodes(net, (node) => (node.id === id ? (patch(node as NetNode, fields) as typeof node) : node));
}

/** Draws a node once more, which makes it logical, and selects the new appearance. */
export function addLogicalCopy(net: Net, id: string, { x, y }: Point, page?: string): Change {
  const node = nodeOf(net, id);
  const copy = compact({ ...homeGraphic(node), id: freshIds(net)(), x, y, page, border: undefined });
  const graphics = [...(node.graphics ?? []), copy];
  return { net: changeNode(net, id, { logical: true, graphics }), selection: select([copy.id]) };
}

/** A node that stops being logical keeps one appearance, by default its first, which takes over all its arcs. */
export function setLogical(net: Net, id: string, logical: boolean, keptGraphic?: string): Net {
  const node = nodeOf(net, id);
  const kept = node.graphics?.find((graphic) => graphic.id === keptGraphic && !graphic.border) ?? homeGraphic(node);
  if (logical || !kept) return changeNode(net, id, { logical: logical || undefined });
  const dropped = new Set(node.graphics?.filter((other) => other !== kept && !other.border).map((other) => other.id));
  const routes = routesAt(net, dropped);
  for (const [arc, [place, transition]] of routes) {
    routes.set(arc, dropped.has(place) ? [kept.id, transition] : [place, kept.id]);
  }
  const graphics = node.graphics?.filter((graphic) => !dropped.has(graphic.id));
  return reroute(changeNode(net, id, { logical: undefined, graphics }), routes);
}

/** Makes one logical node of two. It has the first one's properties, and the comments, appearances and arcs of both. */
export function mergeNodes(net: Net, keptId: string, mergedId: string): Net {
  const [kept, merged] = [nodeOf(net, keptId), nodeOf(net, mergedId)];
  const redirect = (id: string): string => (id === mergedId ? keptId : id);
  const joined = changeNode(net, keptId, {
    logical: true,
    comment: [...new Set([kept.comment, merged.comment])].filter(Boolean).join("\n") || undefined,
    foreign: merged.foreign ? { ...merged.foreign, ...kept.foreign } : kept.foreign,
    graphics: [...(kept.graphics ?? []), ...(merged.graphics ?? [])],
  });
  const arcs = revise(net.arcs, (arc) =>
    patch(arc, { place: redirect(arc.place), transition: redirect(arc.transition) }),
  );
  const events = revise(net.events, (event) =>
    patch(event, { assignments: revise(event.assignments, (one) => patch(one, { place: redirect(one.place) })) }),
  );
  const result = { ...mapNodes(joined, (node) => (node.id === mergedId ? undefined : node)), arcs, events };
  assertConnectable(
    result,
    arcs.filter((arc, i) => arc !== net.arcs[i]),
  );
  return result;
}
