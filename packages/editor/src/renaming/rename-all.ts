import type { Net } from "@hypetri/core";
import { ALL_LISTS, DECLARATION_LISTS, listed, listOf, withList, type Listed } from "../net/elements.ts";
import { mapFormula, mapNames, type Replace } from "../net/formulas.ts";
import { Scope } from "../net/scope.ts";
import { patch, revise } from "../net/update.ts";
import { renameInViews } from "./views.ts";

/** New names, by the ids of the elements that take them. */
export type Renames = ReadonlyMap<string, string>;

/** The new name of what a name stood for. A name that was repeated goes on meaning the element that keeps it. */
function newNameOf(owners: readonly { readonly id: string }[], renames: Renames): string | undefined {
  return owners.every(({ id }) => renames.has(id)) ? renames.get(owners[0]?.id) : undefined;
}

function replacing(scope: Scope, renames: Renames, user?: Listed): Replace {
  return (name, use) => newNameOf(scope.meaningOf(name, use, user), renames) ?? name;
}

/** Gives the names in a net's formulas their new spelling. They are looked up in `scope`, and the elements keep theirs. */
export function renameUses(net: Net, scope: Scope, renames: Renames): Net {
  return ALL_LISTS.reduce((next, list) => {
    const follow = <T extends object>(element: T): T =>
      mapNames(element, replacing(scope, renames, { list, element } as Listed));
    return withList(next, list, revise(listOf(next, list), follow));
  }, net);
}

/** Renames any elements at once, in formulas and views too. */
export function renameAll(net: Net, wanted: Renames): Net {
  const changing = listed(net, DECLARATION_LISTS).filter(
    ({ element: { id, name } }) => (wanted.get(id) ?? name) !== name,
  );
  if (changing.length === 0) return net;
  const renames = new Map(changing.map(({ element: { id } }) => [id, wanted.get(id) as string]));
  const scope = new Scope(net);
  const renamed = DECLARATION_LISTS.reduce(
    (next, list) => {
      const elements = revise(listOf(next, list), (one) => patch(one, { name: renames.get(one.id) ?? one.name }));
      return withList(next, list, elements);
    },
    renameUses(net, scope, renames),
  );
  const views = renameInViews(net, (name, of) => {
    const owners = scope.columnOwner(name, of);
    return owners.length > 0 ? (newNameOf(owners, renames) ?? name) : undefined;
  });
  return patch(renamed, { views });
}

/** The names that have changed between two versions of a net. */
export function renamesBetween(before: Net, after: Net): Map<string, string> {
  const renames = new Map<string, string>();
  for (const list of DECLARATION_LISTS) {
    if (listOf(before, list) === listOf(after, list)) continue;
    const names = new Map(listOf(before, list).map(({ id, name }) => [id, name]));
    for (const { id, name } of listOf(after, list)) if ((names.get(id) ?? name) !== name) renames.set(id, name);
  }
  return renames;
}

/** A formula that is kept outside a net, such as a stop condition, with the names of a later version of that net. */
export function followRenames(formula: string, before: Net, after: Net): string {
  const renames = renamesBetween(before, after);
  return renames.size > 0 ? mapFormula(formula, replacing(new Scope(before), renames)) : formula;
}
