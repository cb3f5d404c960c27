import { warning, type Arc, type Diagnostic, type Element, type Net, type Point } from "@hypetri/core";
import { MAIN_SET } from "@hypetri/core/meaning";
import { mergeNodes } from "../commands/logical.ts";
import { centreOf, move } from "../commands/move.ts";
import { makeRoom, ownSets, renameValueSet, setsOf, VALUED_LISTS, valuedFields } from "../declarations/value-sets.ts";
import { ALL_LISTS, freshIds, listed, listOf, refuse, withList } from "../net/elements.ts";
import { appearancesOf } from "../net/lookup.ts";
import { quoted } from "../net/names.ts";
import { mapArcGraphics, mapNodeGraphics, patch, revise } from "../net/update.ts";
import { renameUses } from "../renaming/rename-all.ts";
import { select, selectAll, surviving, type Selection } from "../state/selection.ts";
import type { Change } from "../state/state.ts";
import { copy } from "./copy.ts";
import { findCounterparts, type Counterparts } from "./counterparts.ts";
import { remarksOnMeaning, remarksOnNames } from "./remarks.ts";
import { withTablesOf } from "./tables.ts";

/** A net after a paste, with what the user should know about it. */
export interface Pasted extends Change {
  readonly remarks: readonly Diagnostic[];
}

type Renumbering = (old: string) => string;

function renumbering(newId: (old: string) => string): Renumbering {
  const ids = new Map<string, string>();
  return (old) => ids.get(old) ?? (ids.set(old, newId(old)).get(old) as string);
}

/** The ids that the fragment's elements and graphics get. What was cut from this net comes back under its own. */
function idsIn(net: Net, origin?: Net): { elementId: Renumbering; graphicId: Renumbering } {
  const newId = origin ? freshIds(net, origin) : freshIds(net);
  const taken = new Set([...listed(net, ALL_LISTS).map(({ element }) => element), ...net.views].map(({ id }) => id));
  return {
    elementId: renumbering((old) => (origin && !taken.has(old) ? old : newId())),
    graphicId: renumbering(newId),
  };
}

/** The fragment with the names that its value sets have been given since it was copied. */
function withSetsRenamed(fragment: Net, origin: Net, net: Net): Net {
  return origin.valueSets.reduce((next, { group }) => {
    const [before, now] = [origin, net].map((version) => setsOf(version, group).sets);
    const renamed = (set: string, i: number): boolean =>
      before.length === now.length && !now.includes(set) && !before.includes(now[i]);
    return before.reduce((one, set, i) => (renamed(set, i) ? renameValueSet(one, group, set, now[i]) : one), next);
  }, fragment);
}

/** The fragment with its new ids and names, on the given page, and without the declarations that the net has. */
function adopted(
  fragment: Net,
  { twins, names, scope }: Counterparts,
  ids: ReturnType<typeof idsIn>,
  page?: string,
): Net {
  const { elementId, graphicId } = ids;
  const pageOf = (old: string | undefined): string | undefined => (old === undefined ? page : elementId(old));
  const nodes = mapNodeGraphics(renameUses(fragment, scope, names), (one) =>
    patch(one, { id: graphicId(one.id), page: pageOf(one.page) }),
  );
  const drawn = mapArcGraphics(nodes, (one) =>
    patch(one, { from: graphicId(one.from), to: graphicId(one.to), page: pageOf(one.page) }),
  );
  const placeId = (old: string): string => twins.get(old)?.element.id ?? elementId(old);
  const joined = {
    ...drawn,
    arcs: drawn.arcs.map((arc) => ({ ...arc, place: elementId(arc.place), transition: elementId(arc.transition) })),
    events: drawn.events.map((event) => ({
      ...event,
      assignments: event.assignments.map((one) => ({ ...one, place: placeId(one.place) })),
    })),
  };
  return ALL_LISTS.reduce<Net>((next, list) => {
    const elements = revise(listOf(next, list), (element) => {
      if (twins.has(element.id) && list !== "places" && list !== "transitions" && list !== "events") return undefined;
      const name = names.get(element.id);
      return { ...element, id: elementId(element.id), ...(name !== undefined && { name }) };
    });
    return withList(next, list, elements);
  }, joined);
}

/** Puts what was cut back into its place, since the order decides the columns and the course of a seeded run. */
function inserted<T extends Element>(own: readonly T[], added: readonly T[], former: readonly T[]): readonly T[] {
  if (added.length === 0) return own;
  const [present, pending] = [new Set(own.map(({ id }) => id)), new Map(added.map((one) => [one.id, one]))];
  const after = new Map<string | undefined, T[]>([[undefined, []]]);
  let last: string | undefined;
  for (const { id } of former) {
    const returning = pending.get(id);
    if (present.has(id)) after.set((last = id), []);
    else if (returning) after.get(last)?.push(returning);
    pending.delete(id);
  }
  return [
    ...(after.get(undefined) ?? []),
    ...own.flatMap((one) => [one, ...(after.get(one.id) ?? [])]),
    ...pending.values(),
  ];
}

function withValueSets(net: Net, added: Net, keepsChoice: boolean): Net {
  const fields = listed(added, VALUED_LISTS).flatMap(valuedFields);
  return [...new Set(fields.map(({ group }) => group))].reduce((next, group) => {
    const sets = new Set(fields.flatMap((field) => (field.group === group ? ownSets(field) : [])));
    return makeRoom(next, group, [...sets], keepsChoice ? MAIN_SET : setsOf(added, group).chosen);
  }, net);
}

/** Where a logical place and a logical transition are both the net's, so is the arc between them. */
function withoutKnownArcs(added: Net, net: Net, twinIds: ReadonlyMap<string, string>): Net {
  const isKnown = ({ kind, place, transition }: Arc): boolean =>
    twinIds.has(place) &&
    net.arcs.some(
      (arc) => arc.kind === kind && arc.place === twinIds.get(place) && arc.transition === twinIds.get(transition),
    );
  return patch(added, { arcs: revise(added.arcs, (arc) => (isKnown(arc) ? undefined : arc)) });
}

/** Hands a pasted event's assignments to the net's own event, which sets each place once. */
function mergeEvents(net: Net, keptId: string, mergedId: string): Net {
  const gained = net.events.find(({ id }) => id === mergedId)?.assignments ?? [];
  const events = revise(net.events, (event) => {
    if (event.id !== keptId) return event.id === mergedId ? undefined : event;
    const more = gained.filter(({ place }) => !event.assignments.some((one) => one.place === place));
    return more.length > 0 ? { ...event, assignments: [...event.assignments, ...more] } : event;
  });
  return patch(net, { events });
}

function remarksOnEvents(result: Net, ...earlier: readonly Net[]): Diagnostic[] {
  const known = new Set(earlier.flatMap(({ places }) => places.map(({ id }) => id)));
  return result.events.flatMap(({ name, assignments }) => {
    const places = result.places.filter(({ id }) => !known.has(id) && assignments.some(({ place }) => place === id));
    const message = `event "${name}" sets the pasted ${quoted(places.map((place) => place.name))}`;
    return places.length > 0 ? [warning(message, { code: "edit/assignment-added" })] : [];
  });
}

function pasteNodes(net: Net, fragment: Net, at: Point, page?: string, origin?: Net): Pasted {
  if (Boolean(fragment.colours) !== Boolean(net.colours) && fragment.places.length + fragment.transitions.length > 0) {
    refuse("coloured and uncoloured nodes cannot be mixed in one net", "Make both nets coloured first.");
  }
  const top = selectAll(fragment, undefined);
  const centre = centreOf(appearancesOf(fragment, top.graphics).map(({ graphic }) => graphic));
  const moved = move(fragment, top, { x: at.x - centre.x, y: at.y - centre.y });
  const placed = origin ? withSetsRenamed(moved, origin, net) : moved;
  const [counterparts, ids] = [findCounterparts(net, placed, origin), idsIn(net, origin)];
  const twins = [...counterparts.twins].map(([id, { list, element }]) => ({
    list,
    kept: element.id,
    merged: ids.elementId(id),
  }));
  const twinIds = new Map(twins.map(({ kept, merged }) => [merged, kept]));
  const added = withoutKnownArcs(adopted(placed, counterparts, ids, page), net, twinIds);
  let result = ALL_LISTS.reduce(
    (next, list) =>
      withList(next, list, inserted(listOf(next, list), listOf(added, list), origin ? listOf(origin, list) : [])),
    withValueSets(net, added, origin !== undefined),
  );
  for (const { list, kept, merged } of twins) {
    if (list === "places" || list === "transitions") result = mergeNodes(result, kept, merged);
    if (list === "events") result = mergeEvents(result, kept, merged);
  }
  const remarks = [
    ...remarksOnNames(placed, counterparts),
    ...remarksOnEvents(result, net, origin ?? net),
    ...(origin ? [] : remarksOnMeaning(added, result, counterparts)),
  ];
  return { net: result, selection: surviving(result, selectAll(added, page)), remarks };
}

/**
 * Adds a fragment around a point of a page, and selects it. Names that are taken get a number, in the fragment's
 * formulas too; so does a declaration that the net defines in another way. A logical node that the net has already gets
 * another appearance instead.
 *
 * `origin` is the net that the fragment was copied from, if that is an earlier version of this one. The fragment then
 * follows what has been renamed or changed since, and what was cut comes back as what it was.
 */
export function paste(net: Net, fragment: Net, at: Point, page?: string, origin?: Net): Pasted {
  const tabled = withTablesOf(net, fragment, origin);
  const pasted = pasteNodes(tabled.net, tabled.fragment, at, page, origin);
  return { ...pasted, remarks: [...tabled.remarks, ...pasted.remarks] };
}

/** Pastes a copy of the selection a little way off. */
export function duplicate(net: Net, selection: Selection, by: Point): Pasted {
  const graphics = appearancesOf(net, selection.graphics).map(({ graphic }) => graphic);
  if (graphics.length === 0) return { net, selection: select(), remarks: [] };
  const { x, y } = centreOf(graphics);
  return paste(net, copy(net, selection), { x: x + by.x, y: y + by.y }, graphics[0].page, net);
}
