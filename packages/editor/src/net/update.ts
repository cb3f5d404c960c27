import type { Arc, ArcGraphic, Net, NodeGraphic } from "@hypetri/core";
import type { Drawn } from "./lookup.ts";

/**
 * Maps a list, dropping the items that map to `undefined`. Returns the list itself when nothing changed, so that
 * undo steps share it and views can skip it.
 */
export function revise<T>(list: readonly T[], change: (item: T, index: number) => T | undefined): readonly T[] {
  const next = list.map(change).filter((item) => item !== undefined);
  return next.length === list.length && next.every((item, i) => item === list[i]) ? list : next;
}

/** The value with these fields changed, or the value itself when they are as they were. `undefined` removes a field. */
export function patch<T extends object>(value: T, fields: NoInfer<Partial<T>>): T {
  const keys = Object.keys(fields) as (keyof T)[];
  if (keys.every((key) => value[key] === fields[key])) return value;
  return compact({ ...value, ...fields });
}

export function compact<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}

export function mapNodes(net: Net, change: <T extends Drawn["owner"]>(node: T) => T | undefined): Net {
  return patch(net, {
    places: revise(net.places, change),
    transitions: revise(net.transitions, change),
    coarseNodes: revise(net.coarseNodes, change),
    notes: revise(net.notes, change),
  });
}

export function withGraphics<T extends Drawn["owner"]>(node: T, graphics: readonly NodeGraphic[]): T {
  return graphics === node.graphics ? node : { ...node, graphics };
}

export function mapNodeGraphics(net: Net, change: (graphic: NodeGraphic) => NodeGraphic | undefined): Net {
  return mapNodes(net, (node) => (node.graphics ? withGraphics(node, revise(node.graphics, change)) : node));
}

export function mapArcGraphics(net: Net, change: (graphic: ArcGraphic, arc: Arc, index: number) => ArcGraphic): Net {
  const arcs = revise(net.arcs, (arc) =>
    patch(arc, { graphics: arc.graphics && revise(arc.graphics, (graphic, index) => change(graphic, arc, index)) }),
  );
  return patch(net, { arcs });
}

/** Whether two pieces of plain data are equal, whatever the order of their keys. An `undefined` field is no field. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => sameData(a[key as never], b[key as never]));
}
