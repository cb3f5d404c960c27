import type { Constant, Net } from "@hypetri/core";
import { addValueSet, makeRoom, removeValueSet, renameValueSet, setsOf, valueIn } from "../declarations/value-sets.ts";
import { patch, revise, sameData } from "../net/update.ts";
import { inverse, pairBySpelling, pairUp, type Versions } from "./pairing.ts";

/** One of the text's value sets, which it lists once for all groups, by its name in each version. */
interface SetNames {
  readonly own: string;
  readonly shown?: string;
  readonly edited: string;
}

function groupsOf({ constants }: Net): string[] {
  return [...new Set(constants.map(({ group }) => group))];
}

function listedSets(net: Net): { readonly name: string }[] {
  const groups = groupsOf(net);
  const names = net.valueSets.flatMap(({ group, sets }) => (groups.includes(group) ? sets : []));
  return [...new Set(names)].map((name) => ({ name }));
}

function valueOf(constant: Constant, set: string): string {
  return valueIn(constant, "value", set).value;
}

/** Renames, deletes and adds the sets that the text does. A name that the writer had to respell stays as it is. */
export function followSets(
  net: Net,
  shown: Net,
  edited: Net,
  constants: readonly (readonly [shown: Constant, edited: Constant])[],
): { net: Net; sets: SetNames[] } {
  const [own, before, now] = [net, shown, edited].map(listedSets);
  const toOwn = inverse(pairBySpelling(own, before));
  const column = ({ name }: (typeof own)[number], side: "left" | "right"): string =>
    JSON.stringify(constants.map((pair) => valueOf(pair[side === "left" ? 0 : 1], name)));
  const pairs = pairUp(before, now, [
    ({ name }) => name,
    column,
    (_set, _side, i) => (before.length === now.length ? i : undefined),
  ]);
  const toShown = inverse(pairs);
  const sets = now.map((set): SetNames => {
    const former = toShown.get(set);
    const kept = former?.name === set.name ? toOwn.get(former) : undefined;
    return { own: (kept ?? set).name, shown: former?.name, edited: set.name };
  });
  let result = net;
  for (const group of groupsOf(net)) {
    const has = (set: string): boolean => setsOf(result, group).sets.includes(set);
    for (const [former, { name }] of toOwn) {
      const heir = sets.find((set) => set.shown === former.name)?.own;
      if (!has(name) || heir === name) continue;
      result =
        heir === undefined || has(heir)
          ? removeValueSet(result, group, name)
          : renameValueSet(result, group, name, heir);
    }
    for (const set of sets) if (set.shown === undefined && !has(set.own)) result = addValueSet(result, group, set.own);
  }
  return { net: result, sets };
}

/** A constant's values in the text's sets. The text spells out even those that the net leaves to `Main`. `base` has the net's values after renamings. */
export function mergeAlternatives(
  { own, shown, edited }: Partial<Versions<Constant>> & Pick<Versions<Constant>, "edited">,
  base: Constant["alternatives"],
  sets: readonly SetNames[],
): Constant["alternatives"] {
  const known = base ?? [];
  const typed = sets.flatMap((set) => {
    const { value, inherited } = valueIn(edited, "value", set.edited);
    const former = known.find((alternative) => alternative.set === set.own);
    const untouched = shown && set.shown !== undefined && valueOf(shown, set.shown) === value;
    const intact = own?.alternatives?.some((alternative) => alternative.value === former?.value);
    if (former && intact && untouched) return [former];
    return inherited || (untouched && !former && value === edited.value) ? [] : [{ set: set.own, value }];
  });
  const all = [
    ...known.flatMap((one) =>
      sets.some((set) => set.own === one.set) ? typed.filter(({ set }) => set === one.set) : [one],
    ),
    ...typed.filter(({ set }) => !known.some((one) => one.set === set)),
  ];
  return sameData(all, known) ? base : all.length > 0 ? all : undefined;
}

/** Gives each group the sets that its constants have values in. One that was moved takes the set in use along, if it can. */
export function withGroups(merged: Net, before: Net, sets: readonly SetNames[]): Net {
  const former = new Map(before.constants.map((constant) => [constant.id, constant]));
  const [was, is] = [before, merged].map(groupsOf);
  const settled = merged.constants.filter(({ id, group }) => former.get(id)?.group === group);
  let net = { ...merged, constants: settled };
  for (const constant of merged.constants) {
    const { id, group, alternatives = [] } = constant;
    if (constant === former.get(id)) continue;
    const wanted = was.includes(group) ? alternatives.map(({ set }) => set) : sets.map(({ own }) => own);
    const origin = former.get(id)?.group ?? group;
    net = { ...net, valueSets: makeRoom(net, group, wanted, setsOf(before, origin).chosen).valueSets };
  }
  const valueSets = revise(net.valueSets, (entry) =>
    was.includes(entry.group) && !is.includes(entry.group) ? undefined : entry,
  );
  return patch(merged, { valueSets });
}
