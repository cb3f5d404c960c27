import type { Arc, Element, ForeignData, Net, NetNode } from "@hypetri/core";
import type { ListName } from "../net/elements.ts";
import { compact, patch, revise, sameData } from "../net/update.ts";
import { inverse, pairUp, type Versions } from "./pairing.ts";

/** The ids that the elements of the two readings have in the merged net. */
export interface Ids {
  readonly shown: Map<string, string>;
  readonly edited: Map<string, string>;
  readonly fresh: (edited: object) => string;
}

/** What the text's format carries follows the text, and what other formats do stays. */
export function mergeForeign({ own, shown, edited }: Versions<ForeignData | undefined>): ForeignData | undefined {
  const changed = Object.keys({ ...shown, ...edited }).filter((format) => !sameData(shown?.[format], edited?.[format]));
  if (changed.length === 0) return own;
  const merged = patch(own ?? {}, Object.fromEntries(changed.map((format) => [format, edited?.[format]])));
  return Object.keys(merged).length > 0 ? merged : undefined;
}

/** `base` is the net's element after renamings. Where one touched a field that the text holds, the text decides. */
export function mergeFields<T extends Element>({ own, shown, edited }: Versions<T>, base: T = own): T {
  const keys = Object.keys({ ...shown, ...edited }).filter((key) => key !== "id") as (keyof T)[];
  const changed = keys.filter((key) => !sameData(shown[key], edited[key]) || base[key] !== own[key]);
  const foreign = mergeForeign({ own: own.foreign, shown: shown.foreign, edited: edited.foreign });
  return patch(base, { ...Object.fromEntries(changed.map((key) => [key, edited[key]])), foreign } as Partial<T>);
}

/** The merged list. It keeps the net's order unless the text's was changed, and what the text never showed. */
export function mergeList<T extends Element>(
  list: ListName,
  [own, shown, edited]: readonly (readonly T[])[],
  [ownToShown, shownToEdited]: readonly ReadonlyMap<T, T>[],
  ids: Ids,
  merge: (versions: Versions<T>) => T,
): readonly T[] {
  const [toOwn, toShown] = [inverse(ownToShown), inverse(shownToEdited)];
  for (const [element, { id }] of toOwn) ids.shown.set(element.id, id);
  const merged = new Map<T, T>();
  const all = edited.flatMap((element) => {
    const before = toShown.get(element);
    const original = before && toOwn.get(before);
    // A writer adds modifier arcs, and observers for rules. They join the net only when they are edited,
    // but for variables, which an edited predicate may need.
    if (before && !original && list !== "variables" && sameData({ ...before, id: "" }, { ...element, id: "" }))
      return [];
    const result = original
      ? merge({ own: original, shown: before, edited: element })
      : { ...element, id: ids.fresh(element) };
    ids.edited.set(element.id, result.id);
    if (original) merged.set(original, result);
    return [result];
  });
  const position = new Map(shown.map((element, i) => [shownToEdited.get(element), i]));
  const order = edited.map((element) => position.get(element) ?? Infinity);
  const reordered = order.some((at, i) => at < order[i - 1]);
  if (reordered && list !== "arcs") return [...all, ...own.filter((element) => !ownToShown.has(element))];
  const kept = revise(own, (element) => (ownToShown.has(element) ? merged.get(element) : element));
  const known = new Set(merged.values());
  return all.length > known.size ? [...kept, ...all.filter((element) => !known.has(element))] : kept;
}

/** The first reading, with a stub for each entry that it could not read and the second can: a mended formula's, say. */
export function withMended<T extends Element>(
  [own, shown, edited]: readonly (readonly T[])[],
  keyOf: (element: T) => string,
): (readonly T[])[] {
  const [before, now] = [shown, edited].map((list) => new Set(list.map(keyOf)));
  const stubs = own
    .filter((element) => !before.has(keyOf(element)) && now.has(keyOf(element)))
    .map((element) => {
      const { id, name, kind, place, transition } = element as Partial<Arc & NetNode>;
      return compact({ id, name, kind, place, transition }) as Element as T;
    });
  return [own, [...shown, ...stubs], edited];
}

export function mergeArcs(net: Net, shown: Net, edited: Net, ids: Ids): readonly Arc[] {
  const rejoin = (arcs: readonly Arc[], known: ReadonlyMap<string, string>): Arc[] =>
    arcs.map((arc) => ({ ...arc, place: known.get(arc.place) ?? "", transition: known.get(arc.transition) ?? "" }));
  const byKind = (arc: Arc): string => JSON.stringify([arc.place, arc.transition, arc.kind]);
  const lists = withMended([net.arcs, rejoin(shown.arcs, ids.shown), rejoin(edited.arcs, ids.edited)], byKind);
  const byDirection = (arc: Arc): string => JSON.stringify([arc.place, arc.transition, arc.kind === "output"]);
  const pairs = [pairUp(lists[0], lists[1], [byKind]), pairUp(lists[1], lists[2], [byKind, byDirection])];
  // A writer may add up parallel arcs, and then the text's one arc stands for them all.
  const written = new Set(lists[1].map(byKind));
  const own = revise(net.arcs, (arc) => (pairs[0].has(arc) || !written.has(byKind(arc)) ? arc : undefined));
  return mergeList("arcs", [own, lists[1], lists[2]], pairs, ids, (versions) =>
    own.length < net.arcs.length
      ? patch(mergeFields(versions), { weight: versions.edited.weight })
      : mergeFields(versions),
  );
}
