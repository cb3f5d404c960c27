import type { Net } from "@hypetri/core";
import type { Setup } from "./setup.ts";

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

/** The setup for the net after an edit, an undo or a redo: whatever names an element keeps to it through a rename. */
export function followEdit(setup: Setup, before: Net, after: Net): Setup {
  const { overrides, sliders, axes } = setup;
  if (overrides.size + sliders.size + axes.length === 0) return setup;
  const renames = renamesBetween(before, after);
  if (renames.size === 0) return setup;
  return {
    ...setup,
    overrides: new Map(renamed(overrides, renames)),
    sliders: new Map(renamed(sliders, renames)),
    axes: axes.map((axis) =>
      axis.spacing === "value sets" ? axis : { ...axis, name: renames.get(axis.name) ?? axis.name },
    ),
  };
}
