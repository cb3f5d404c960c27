import type { Condition, Net } from "@hypetri/core";
import { followRenames, setAfter } from "@hypetri/editor";
import type { Setup } from "./setup.ts";
import { placeOfInstance } from "./values.ts";

/** The new name of each constant and place that has one, by its old name. */
function renamesBetween(before: Net, after: Net): Map<string, string> {
  const renames = new Map<string, string>();
  for (const list of ["constants", "places"] as const) {
    if (before[list] === after[list]) continue;
    const names = new Map(before[list].map(({ id, name }) => [id, name]));
    for (const { id, name } of after[list])
      if ((names.get(id) ?? name) !== name) renames.set(names.get(id) as string, name);
  }
  return renames;
}

/** An entry that waits under the name of a deleted element does not pass to one that is given that name. */
function renamed<Value>(
  entries: Iterable<readonly [string, Value]>,
  renames: ReadonlyMap<string, string>,
): [string, Value][] {
  const taken = new Set(renames.values());
  return [...entries]
    .filter(([name]) => renames.has(name) || !taken.has(name))
    .map(([name, value]) => [renames.get(name) ?? name, value]);
}

/** The values of unfolded places keep to their coloured place, and that of a deleted element must not pass for one. */
function followInstances(overrides: Setup["overrides"], before: Net, after: Net): Setup["overrides"] {
  if (!before.colours || (before.places === after.places && before.constants === after.constants)) return overrides;
  const [was, is] = [before, after].map((net) => [...net.constants, ...net.places]);
  const [ids, names] = [new Map(was.map(({ id, name }) => [name, id])), new Map(is.map(({ id, name }) => [id, name]))];
  const entries = [...overrides].flatMap(([name, value]): [string, number][] => {
    const id = ids.get(name);
    if (id !== undefined) return names.has(id) || !placeOfInstance(after, name) ? [[name, value]] : [];
    const place = placeOfInstance(before, name);
    return [[place ? (names.get(place.id) ?? place.name) + name.slice(place.name.length) : name, value]];
  });
  return entries.length === overrides.size && entries.every(([name]) => overrides.has(name))
    ? overrides
    : new Map(entries);
}

/** The setup for the net after an edit, an undo or a redo: whatever names an element keeps to it through a rename. */
export function followEdit(setup: Setup, before: Net, after: Net): Setup {
  const { sliders, axes, conditions } = setup;
  const overrides = setup.overrides.size > 0 ? followInstances(setup.overrides, before, after) : setup.overrides;
  const stopWhen = setup.stopWhen && followRenames(setup.stopWhen, before, after);
  const named = overrides.size + sliders.size + axes.length + conditions.length > 0;
  const renames = named ? renamesBetween(before, after) : new Map<string, string>();
  const setsChanged = conditions.length > 0 && before.valueSets !== after.valueSets;
  if (renames.size === 0 && !setsChanged && stopWhen === setup.stopWhen && overrides === setup.overrides) return setup;
  const followed = ({ set, valueSets, ...rest }: Condition): Condition => ({
    ...rest,
    ...(set && { set: Object.fromEntries(renamed(Object.entries(set), renames)) }),
    ...(valueSets && {
      valueSets: Object.fromEntries(
        Object.entries(valueSets).map(([group, one]) => [group, setAfter(group, one, before, after) ?? one]),
      ),
    }),
  });
  return {
    ...setup,
    stopWhen,
    overrides: new Map(renamed(overrides, renames)),
    sliders: new Map(renamed(sliders, renames)),
    axes: axes.map((axis) =>
      axis.spacing === "value sets" ? axis : { ...axis, name: renames.get(axis.name) ?? axis.name },
    ),
    conditions: conditions.map(followed),
  };
}
