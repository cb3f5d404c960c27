import type { Arc, ArcGraphic, CoarseNode, Net, NetNode, NodeGraphic } from "@hypetri/core";
import { commentOf } from "../read/elements.ts";
import type { Instance } from "./instance.ts";
import { survives } from "./replacements.ts";

/** Between the symbols of a page that has too few to count as a pile, in pixels. */
const SPACING = 120;

const nameOf = ({ prefix }: Instance): string => prefix.slice(0, -2);

function onPage(instance: Instance): { page?: string } {
  return instance.submodel ? { page: `submodel:${nameOf(instance)}` } : {};
}

/** The instance and those around it, the outermost first. */
function pathTo(instance: Instance): Instance[] {
  return instance.submodel ? [...pathTo(instance.submodel.instance), instance] : [instance];
}

/**
 * Makes a coarse transition of each submodel, with its nodes on its page. A place from further out has an arc to the
 * coarse node, and a copy on the border of its page. SBML gives no positions, so each page is a pile for the layout.
 */
export function withPages(net: Net, instances: readonly Instance[], homeOf: (id: string) => Instance): Net {
  const symbols = new Map<string, Map<Instance, NodeGraphic>>();
  const piles = new Map<Instance, { x: number }[]>();
  const coarseSymbols: [Instance, { x: number; y: number }][] = [];
  const logical = new Set<string>();
  const symbol = (id: string, instance: Instance, border = false): string => {
    const own = symbols.get(id) ?? new Map<Instance, NodeGraphic>();
    const known = own.get(instance);
    if (known) return known.id;
    const graphic = { id: `${id}@${instance.prefix}`, x: 0, y: 0, ...onPage(instance), ...(border && { border }) };
    symbols.set(id, own.set(instance, graphic));
    if (id.startsWith("submodel:")) coarseSymbols.push([instance, graphic]);
    else if (!piles.get(instance)?.push(graphic)) piles.set(instance, [graphic]);
    return graphic.id;
  };
  const coarse = (instance: Instance): string =>
    symbol(`submodel:${nameOf(instance)}`, instance.submodel?.instance ?? instance);
  const homes = new Map([...net.places, ...net.transitions].map(({ id }) => [id, homeOf(id)]));
  for (const [id, home] of homes) symbol(id, home);
  const shown = new Set([...instances.filter(({ model }) => survives(model)), ...homes.values()].flatMap(pathTo));
  shown.delete(instances[0]);
  for (const instance of shown) coarse(instance);

  const arcs = net.arcs.map((arc): Arc => {
    const path = pathTo(homes.get(arc.transition) ?? instances[0]);
    const start = path.indexOf(homes.get(arc.place) ?? instances[0]);
    if (start < 0) logical.add(arc.place);
    const graphics = path.slice(start).map((instance, i, pages): ArcGraphic => {
      const place = symbol(arc.place, instance, i > 0);
      const other = i + 1 < pages.length ? coarse(pages[i + 1]) : symbol(arc.transition, instance);
      return {
        ...(arc.kind === "output" ? { from: other, to: place } : { from: place, to: other }),
        ...onPage(instance),
      };
    });
    return { ...arc, graphics };
  });

  for (const pile of piles.values()) if (pile.length === 2) pile[1].x = SPACING;
  const counts = new Map<Instance, number>();
  for (const [instance, graphic] of coarseSymbols) {
    const count = counts.get(instance) ?? 0;
    counts.set(instance, count + 1);
    Object.assign(graphic, { x: SPACING * (count % 8), y: SPACING * (1 + (count >> 3)) });
  }
  const graphicsOf = (id: string): NodeGraphic[] => [...(symbols.get(id)?.values() ?? [])];
  const drawn = <T extends NetNode>(one: T): T => ({
    ...one,
    ...(logical.has(one.id) && { logical: true }),
    graphics: graphicsOf(one.id),
  });
  const coarseNodes = [...shown].map((instance): CoarseNode => {
    const id = `submodel:${nameOf(instance)}`;
    return {
      id,
      kind: "transition",
      name: nameOf(instance),
      graphics: graphicsOf(id),
      ...commentOf(instance.model.element),
    };
  });
  return { ...net, places: net.places.map(drawn), transitions: net.transitions.map(drawn), arcs, coarseNodes };
}
