import { createNet, type Arc, type Net } from "@hypetri/core";
import { declarationsUsedBy } from "../declarations/merge.ts";
import { appearancesOf, pagesUnder } from "../net/lookup.ts";
import { mapNodes, patch, withGraphics } from "../net/update.ts";
import type { Selection } from "../state/selection.ts";

/**
 * The selected nodes as a net of their own: with the arcs between them, the pages below them, what events
 * assign to them, and the declarations that their formulas use.
 */
export function copy(net: Net, selection: Selection): Net {
  const selected = appearancesOf(net, selection.graphics);
  const pages = pagesUnder(net, new Set(selected.filter(({ role }) => role === "coarse").map(({ owner }) => owner.id)));
  const isBelow = (page: string | undefined): boolean => page !== undefined && pages.has(page);
  const taken = new Set<string>();
  const { places, transitions, coarseNodes, notes } = mapNodes(net, (node) => {
    const graphics = (node.graphics ?? [])
      .filter(({ id, page }) => selection.graphics.has(id) || isBelow(page))
      .map((graphic) => (isBelow(graphic.page) ? graphic : patch(graphic, { page: undefined, border: undefined })));
    if (graphics.every(({ border }) => border)) return undefined;
    for (const { id } of graphics) taken.add(id);
    return withGraphics(node, graphics);
  });
  const nodeIds = new Set([...places, ...transitions].map(({ id }) => id));
  const arcs = net.arcs.flatMap((arc): Arc[] => {
    const graphics = (arc.graphics ?? []).filter(({ from, to }) => taken.has(from) && taken.has(to));
    // Without its leg on the selection's page, an arc leads to a node outside the selection.
    const whole =
      graphics.length > 0 && (graphics.length === arc.graphics?.length || graphics.some(({ page }) => !isBelow(page)));
    if (!whole || !nodeIds.has(arc.place) || !nodeIds.has(arc.transition)) return [];
    return [
      {
        ...arc,
        graphics: graphics.map((graphic) => (isBelow(graphic.page) ? graphic : patch(graphic, { page: undefined }))),
      },
    ];
  });
  const events = net.events.flatMap((event) => {
    const assignments = event.assignments.filter(({ place }) => nodeIds.has(place));
    return assignments.length > 0 ? [{ ...event, assignments }] : [];
  });
  const fragment = createNet({ name: net.name, places, transitions, arcs, events, coarseNodes, notes });
  return { ...fragment, ...declarationsUsedBy(net, [...places, ...transitions, ...arcs, ...events]) };
}
