import type { Net } from "@hypetri/core";
import { valuedFields, valueInUse } from "../declarations/value-sets.ts";
import { DECLARATION_LISTS, listed, type Declarations, type Listed } from "../net/elements.ts";
import { mapNames } from "../net/formulas.ts";
import { freshNames } from "../net/names.ts";
import { Scope } from "../net/scope.ts";
import { sameData } from "../net/update.ts";
import { renamesBetween } from "../renaming/rename-all.ts";

type Named = Listed<keyof Declarations>;

/** What becomes of the named elements of a fragment in a net, by their ids. */
export interface Counterparts {
  /** The net's element that stands in for one of the fragment's. The others are added. */
  readonly twins: ReadonlyMap<string, Named>;
  /** The name in the net of everything that the fragment declares or uses. */
  readonly names: ReadonlyMap<string, string>;
  /** Where the fragment's formulas look their names up. */
  readonly scope: Scope;
}

const NO_PART_OF_A_DEFINITION = { id: "", name: "", group: "", comment: "", foreign: "", assignments: "", shown: "" };

function definitionOf(net: Net, entry: Named): unknown {
  const inUse = valuedFields(entry).map((field) => valueInUse(net, field));
  return { ...entry.element, ...NO_PART_OF_A_DEFINITION, inUse };
}

/**
 * A logical node is the net's logical node of its name. A declaration is the net's if it was copied from there, whatever
 * has been done to it since, or if the net declares the same under the same name. All else gets a name of its own.
 */
export function findCounterparts(net: Net, fragment: Net, origin?: Net): Counterparts {
  const scope = new Scope(origin ?? fragment);
  const own = listed(net, DECLARATION_LISTS);
  const [byId, byName] = (["id", "name"] as const).map(
    (key) => new Map(own.map((entry) => [`${entry.list} ${entry.element[key]}`, entry])),
  );
  const incoming = listed(fragment, DECLARATION_LISTS);
  const waiting = new Map(incoming.map((entry) => [entry.element.id, entry]));
  const twins = new Map<string, Named>();
  const names = origin ? renamesBetween(origin, net) : new Map<string, string>();
  const taken = new Set([...own.map(({ element }) => element), ...(net.tables ?? [])].map(({ name }) => name));
  const newName = freshNames(
    net,
    incoming.map(({ element }) => element.name),
  );

  function twinOf(entry: Named): Named | undefined {
    const { list, element } = entry;
    const [same, namesake] = [origin && byId.get(`${list} ${element.id}`), byName.get(`${list} ${element.name}`)];
    if (list === "places" || list === "transitions") {
      const other = (same ?? namesake)?.element as typeof element | undefined;
      return element.logical && other?.logical && other.kind === element.kind ? (same ?? namesake) : undefined;
    }
    if (same || !namesake) return same;
    const translated = mapNames(element, (name, use) => {
      const [meant] = scope.meaningOf(name, use, entry);
      return (meant && settle(meant.id)) ?? name;
    });
    const definition = definitionOf(fragment, { list, element: translated } as Named);
    return sameData(definition, definitionOf(net, namesake)) ? namesake : undefined;
  }

  /** Whether two definitions are the same depends on what they use, so that is settled first. */
  function settle(id: string): string | undefined {
    const entry = waiting.get(id);
    if (entry) {
      waiting.delete(id);
      const [twin, { name }] = [twinOf(entry), entry.element];
      if (twin) twins.set(id, twin);
      names.set(id, twin?.element.name ?? (taken.has(name) ? newName(name) : name));
    }
    return names.get(id);
  }

  for (const { element } of incoming) settle(element.id);
  return { twins, names, scope };
}
