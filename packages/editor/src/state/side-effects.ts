import { warning, type Diagnostic, type Net } from "@hypetri/core";
import { MAIN_SET } from "@hypetri/core/meaning";
import { titleOf } from "../commands/search.ts";
import { setsOf, valuedFields, valueInUse } from "../declarations/value-sets.ts";
import type { Listed } from "../net/elements.ts";
import { indexOf } from "../net/lookup.ts";
import { NOUNS, quoted } from "../net/names.ts";
import { sameData } from "../net/update.ts";
import { followSetup } from "../setup/follow.ts";

function lostChoices(before: Net, after: Net): Diagnostic[] {
  return before.valueSets.flatMap(({ group, chosen = MAIN_SET }) => {
    const now = setsOf(after, group);
    const isGone = now.chosen === MAIN_SET && !now.sets.includes(chosen);
    const isDisbanded =
      [before, after].map((net) => net.constants.some((one) => one.group === group)).join() === "true,false";
    const message = `the value set "${chosen}" was in use, so "${group}" goes back to ${MAIN_SET}`;
    return isGone && !isDisbanded ? [warning(message, { code: "edit/other-set" })] : [];
  });
}

function regrouped(before: Net, after: Net): Diagnostic[] {
  if (before.constants === after.constants) return [];
  const groups = new Map(before.constants.map(({ id, group }) => [id, group]));
  return after.constants.flatMap((element) => {
    const { id, name, group } = element;
    const [field] = valuedFields({ list: "constants", element });
    const [was, is] = [valueInUse(before, { ...field, group: groups.get(id) ?? group }), valueInUse(after, field)];
    if ((groups.get(id) ?? group) === group || was === is) return [];
    const message = `"${group}" uses the value set "${setsOf(after, group).chosen}", so "${name}" is ${is} instead of ${was}`;
    return [warning(message, { code: "edit/other-set", subject: { id } })];
  });
}

function lostAssignments(before: Net, after: Net): Diagnostic[] {
  if (before.events === after.events) return [];
  return before.events.flatMap(({ id, assignments }) => {
    const event = after.events.find((one) => one.id === id);
    const gone = before.places.filter(
      (one) => !indexOf(after).nodes.has(one.id) && assignments.some(({ place }) => place === one.id),
    );
    if (!event || gone.length === 0 || event.assignments.length === assignments.length) return [];
    const message = `event "${event.name}" loses its assignment to ${quoted(gone.map(({ name }) => name))}`;
    return [warning(message, { code: "edit/assignment-lost", subject: { id } })];
  });
}

/** Deleting one appearance of a node takes the arcs at it along, though both their ends live on. */
function lostArcs(before: Net, after: Net): Diagnostic[] {
  if (after.arcs.length >= before.arcs.length) return [];
  const { nodes, appearances, arcs } = indexOf(after);
  const lost = before.arcs.filter(
    ({ id, place, transition, graphics = [] }) =>
      !arcs.has(id) &&
      nodes.has(place) &&
      nodes.has(transition) &&
      graphics.some(({ from, to }) => !appearances.has(from) || !appearances.has(to)),
  );
  if (lost.length === 0) return [];
  const titles = quoted(lost.map((element) => titleOf(before, { list: "arcs", element })));
  const message = lost.length > 1 ? `the arcs ${titles} are` : `the arc ${titles} is`;
  return [warning(`${message} deleted from the whole net`, { code: "edit/arc-lost" })];
}

/** A node that joins a logical one gives up its own marking or timing. */
function absorbed(before: Net, after: Net): Diagnostic[] {
  return (["places", "transitions"] as const).flatMap((list) => {
    if (after[list].length >= before[list].length) return [];
    const { nodes, appearances } = indexOf(after);
    const values = (net: Net, element: object): unknown =>
      valuedFields({ list, element } as Listed).map((field) => valueInUse(net, field));
    return before[list].flatMap((node) => {
      const heir = nodes.has(node.id) ? undefined : appearances.get(node.graphics?.[0]?.id ?? "")?.owner;
      if (!heir || !("name" in heir) || sameData(values(before, node), values(after, heir))) return [];
      const message = `${NOUNS[list]} "${node.name}" joins "${heir.name}", and takes its ${list === "places" ? "marking" : "timing"}`;
      return [warning(message, { code: "edit/joined", subject: { id: heir.id } })];
    });
  });
}

function reordered(before: Net, after: Net): Diagnostic[] {
  const [was, is] = [before.transitions, after.transitions];
  if (was.length !== is.length || was.every(({ id }, i) => id === is[i].id)) return [];
  const ids = new Set(was.map(({ id }) => id));
  if (!is.every(({ id }) => ids.has(id)) || is.every(({ kind }) => kind === "continuous")) return [];
  const message = "the transitions are in another order, so a seed gives other runs of the same model";
  return [warning(message, { code: "edit/reordered" })];
}

function lostSetup(before: Net, after: Net): readonly Diagnostic[] {
  return followSetup(before, after).remarks;
}

/**
 * What an edit did to a net's results beyond what it plainly says: a value set that is no longer in use, an arc or an
 * assignment that went along with something else. A front end shows these after every edit.
 */
export function sideEffects(before: Net, after: Net): Diagnostic[] {
  if (before === after) return [];
  return [lostChoices, regrouped, lostAssignments, lostArcs, absorbed, reordered, lostSetup].flatMap((find) =>
    find(before, after),
  );
}
