import type { Alternative, Net, TimingCase, ValueSets } from "@hypetri/core";
import { alternativeIn, chosenSet, MAIN_SET, TIMING_GROUPS } from "@hypetri/core/meaning";
import { findElement, listed, listOf, refuse, updateElement, withList, type Listed } from "../net/elements.ts";
import { patch, revise } from "../net/update.ts";

/** The fields that have a value in each set, with the type of that value. */
export interface SetFields {
  readonly marking: string;
  readonly timing: readonly TimingCase[];
  readonly guard: string;
  readonly weight: string;
  readonly value: string;
}

const NODE_GROUPS: ReadonlySet<string> = new Set(["markings", "guards", "arcs", ...Object.values(TIMING_GROUPS)]);

type Holder = {
  readonly [key in "alternatives" | "alternativeGuards"]?: readonly Alternative<SetFields[keyof SetFields]>[];
};

function alternativesKey(field: keyof SetFields): keyof Holder {
  return field === "guard" ? "alternativeGuards" : "alternatives";
}

/** The sets of a group, `Main` first, and the one in use. */
export function setsOf(net: Net, group: string): { readonly sets: readonly string[]; readonly chosen: string } {
  const sets = net.valueSets.find((entry) => entry.group === group)?.sets ?? [];
  return { sets: [MAIN_SET, ...sets], chosen: chosenSet(net, group) };
}

/** An element's value in a set, with its path for diagnostics. An `inherited` value is the one of `Main`. */
export function valueIn<Field extends keyof SetFields>(
  element: Holder & Partial<Pick<SetFields, NoInfer<Field>>>,
  field: Field,
  set: string,
): { readonly value: SetFields[Field]; readonly path: string; readonly inherited: boolean } {
  const key = alternativesKey(field);
  const alternatives = element[key] ?? [];
  const index = alternativeIn(set, alternatives);
  if (index < 0) return { value: (element[field] ?? "") as SetFields[Field], path: field, inherited: set !== MAIN_SET };
  return { value: alternatives[index].value as SetFields[Field], path: `${key}.${index}.value`, inherited: false };
}

/** Gives an element its value in a set. Outside `Main`, an empty value goes back to the one of `Main`. */
export function setValue<Field extends keyof SetFields>(
  net: Net,
  id: string,
  field: Field,
  value: SetFields[Field],
  set: string = MAIN_SET,
): Net {
  const found = findElement(net, id);
  if (!found) return net;
  if (set === MAIN_SET) {
    return updateElement(net, found.list, id, { [field]: field === "guard" && value === "" ? undefined : value });
  }
  const key = alternativesKey(field);
  const known = (found.element as Holder)[key] ?? [];
  const all = known.some((alternative) => alternative.set === set) ? known : [...known, { set, value }];
  const next = revise(all, (one) => (one.set !== set ? one : value.length === 0 ? undefined : patch(one, { value })));
  return updateElement(net, found.list, id, { [key]: next.length > 0 ? next : undefined });
}

function changeGroup(net: Net, group: string, change: (entry: ValueSets) => ValueSets): Net {
  const known = net.valueSets.some((entry) => entry.group === group);
  const all = known ? net.valueSets : [...net.valueSets, { group, sets: [] }];
  return patch(net, { valueSets: revise(all, (entry) => (entry.group === group ? change(entry) : entry)) });
}

/** One of an element's fields that has a value in each set of a group. */
export interface Valued {
  readonly entry: Listed;
  readonly field: keyof SetFields;
  readonly group: string;
}

export const VALUED_LISTS = ["places", "transitions", "arcs", "constants"] as const;

export function valuedFields(entry: Listed): Valued[] {
  switch (entry.list) {
    case "places":
      return [{ entry, field: "marking", group: "markings" }];
    case "arcs":
      return [{ entry, field: "weight", group: "arcs" }];
    case "constants":
      return [{ entry, field: "value", group: entry.element.group }];
    case "transitions":
      return [
        { entry, field: "timing", group: TIMING_GROUPS[entry.element.kind] },
        { entry, field: "guard", group: "guards" },
      ];
    default:
      return [];
  }
}

/** The sets beside `Main` in which a field has a value of its own. */
export function ownSets({ entry, field }: Valued): string[] {
  return (
    (entry.element as Holder)[alternativesKey(field)]?.flatMap(({ set, value }) => (value.length > 0 ? set : [])) ?? []
  );
}

/** The value that a run of the net takes. */
export function valueInUse(net: Net, { entry, field, group }: Valued): SetFields[keyof SetFields] {
  return valueIn(entry.element as Holder, field, setsOf(net, group).chosen).value;
}

/** Renames a set in the values of a group's elements, or without a new name drops those values. */
function relabel(net: Net, group: string, set: string, name?: string): Net {
  return VALUED_LISTS.reduce((next, list) => {
    const elements = revise(listOf(next, list), (element) => {
      const field = valuedFields({ list, element } as Listed).find((one) => one.group === group)?.field;
      const key = field && alternativesKey(field);
      const known = key && (element as Holder)[key];
      if (!known) return element;
      const kept = revise(known, (one) =>
        one.set !== set ? one : name === undefined ? undefined : { ...one, set: name },
      );
      return patch(element, { [key]: kept.length > 0 ? kept : undefined });
    });
    return withList(next, list, elements);
  }, net);
}

function assertNewSet(net: Net, group: string, name: string): void {
  if (name.trim() === "") refuse("a value set needs a name");
  if (setsOf(net, group).sets.includes(name)) refuse(`"${group}" has a value set "${name}" already`);
}

/** Adds a set to a group. Its values start as those of `Main`. */
export function addValueSet(net: Net, group: string, name: string): Net {
  assertNewSet(net, group, name);
  return changeGroup(net, group, (entry) => ({ ...entry, sets: [...entry.sets, name] }));
}

/** Renames a set other than `Main`. */
export function renameValueSet(net: Net, group: string, set: string, name: string): Net {
  if (set === MAIN_SET) refuse(`the value set "${MAIN_SET}" cannot be renamed`);
  assertNewSet(net, group, name);
  return changeGroup(relabel(net, group, set, name), group, (entry) =>
    patch(entry, {
      sets: entry.sets.map((other) => (other === set ? name : other)),
      chosen: entry.chosen === set ? name : entry.chosen,
    }),
  );
}

/** Deletes a set other than `Main`, with its values. */
export function removeValueSet(net: Net, group: string, set: string): Net {
  if (set === MAIN_SET) refuse(`the value set "${MAIN_SET}" cannot be deleted`);
  return changeGroup(relabel(net, group, set), group, (entry) =>
    patch(entry, {
      sets: entry.sets.filter((other) => other !== set),
      chosen: entry.chosen === set ? undefined : entry.chosen,
    }),
  );
}

/** Chooses the set that the model is drawn, checked and run with. */
export function chooseValueSet(net: Net, group: string, set: string): Net {
  return changeGroup(net, group, (entry) => patch(entry, { chosen: set === MAIN_SET ? undefined : set }));
}

/** The groups of constants, those in use first. `parameter` and `marking` are always on offer. */
export function constantGroups(net: Net): string[] {
  const groups = [...net.constants, ...net.valueSets].map(({ group }) => group);
  return [...new Set([...groups, "parameter", "marking"])].filter((group) => !NODE_GROUPS.has(group));
}

/** Adds a group of constants, at first empty. */
export function addConstantGroup(net: Net, group: string): Net {
  if (NODE_GROUPS.has(group) || constantGroups(net).includes(group)) refuse(`there is a group "${group}" already`);
  return changeGroup(net, group, (entry) => entry);
}

/**
 * Prepares a group for a newcomer from another group or net: it gains the sets that the newcomer has values in. It also
 * takes over the set that was in use there, if it has made no choice and none of its own values would change.
 */
export function makeRoom(net: Net, group: string, sets: readonly string[], inUse: string): Net {
  const { sets: known, chosen } = setsOf(net, group);
  const added = sets.filter((set) => !known.includes(set));
  const wider = added.length > 0 ? changeGroup(net, group, (one) => ({ ...one, sets: [...one.sets, ...added] })) : net;
  if (chosen !== MAIN_SET || !sets.includes(inUse)) return wider;
  const members = listed(net, VALUED_LISTS).flatMap(valuedFields);
  const wouldChange = members.some((member) => member.group === group && ownSets(member).includes(inUse));
  return wouldChange ? wider : chooseValueSet(wider, group, inUse);
}

/** Moves a constant to another group, with its values in all sets. `sideEffects` tells if another one is then in use. */
export function setConstantGroup(net: Net, id: string, group: string): Net {
  const constant = net.constants.find((candidate) => candidate.id === id);
  if (!constant || constant.group === group) return net;
  const own = constant.alternatives?.map(({ set }) => set) ?? [];
  return updateElement(makeRoom(net, group, own, setsOf(net, constant.group).chosen), "constants", id, { group });
}
