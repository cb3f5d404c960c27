import { originsOf, withOrigins, type Constant, type Diagnostic, type Net } from "@hypetri/core";
import { TIMING_GROUPS } from "@hypetri/core/meaning";
import { withoutLooseEnds } from "../commands/remove.ts";
import { ALL_LISTS, DECLARATION_LISTS, listed, listOf, withList, type Declarations } from "../net/elements.ts";
import { namesUsedBy } from "../net/formulas.ts";
import { compact, patch, revise, sameData } from "../net/update.ts";
import { renameAll } from "../renaming/rename-all.ts";
import { followSetup } from "../setup/follow.ts";
import { sideEffects } from "../state/side-effects.ts";
import type { TextChange } from "./changes.ts";
import { withoutFaultyEntries } from "./faulty.ts";
import { mergeArcs, mergeFields, mergeForeign, mergeList, withMended, type Ids } from "./merge-lists.ts";
import { inverse, pairBySpelling, type Versions } from "./pairing.ts";
import { remarksOnHiddenValues } from "./remarks.ts";
import { findSuccession, type Declaration, type Reading } from "./succession.ts";
import { mergeTables } from "./tables.ts";
import { extendTrail, startTrail, type Lineage, type Trail } from "./trail.ts";
import { followSets, mergeAlternatives, withGroups } from "./value-sets.ts";

/** One list in the net and in the two readings, with the pairs from the first to the second and from there to the third. */
interface Match {
  readonly list: keyof Declarations;
  readonly lists: (readonly Declaration[])[];
  readonly pairs: Map<Declaration, Declaration>[];
}

function matchList(list: keyof Declarations, nets: readonly Net[], lineage: Lineage): Match {
  const [own, shown, edited] = nets.map((net): readonly Declaration[] => listOf(net, list));
  const byId = new Map(edited.map((element) => [element.id, element]));
  const heirOf = (element: Declaration): Declaration | undefined => byId.get(lineage.heirs.get(element.id) ?? "");
  const heirs = new Set(shown.map(heirOf));
  const newcomers = edited.filter((element) => !heirs.has(element));
  const [, mended] = withMended([own, shown, newcomers], ({ name }) => name);
  const pairs = mended.flatMap((element, i) => {
    const heir = i < shown.length ? heirOf(element) : newcomers.find(({ name }) => name === element.name);
    return heir ? [[element, heir] as const] : [];
  });
  return { list, lists: [own, mended, edited], pairs: [pairBySpelling(own, mended), new Map(pairs)] };
}

function renamesIn(matches: readonly Match[], edited: Net): Map<string, string> {
  const used = new Set(listed(edited, ALL_LISTS).flatMap(({ element }) => [...namesUsedBy(element)]));
  const names = matches.flatMap(({ pairs }) =>
    [...pairs[0]].map(([own, text]) => {
      const { name } = pairs[1].get(text) ?? own;
      // A name that the writer had to respell stays as it is, until a formula needs the new spelling.
      return [own.id, name === text.name && !used.has(name) ? own.name : name] as const;
    }),
  );
  return new Map(names);
}

function mergeHeader(net: Net, shown: Net, edited: Net): Net {
  const pick = <Key extends keyof Net>(key: Key): Net[Key] => (sameData(shown[key], edited[key]) ? net : edited)[key];
  const description = edited.info?.description;
  const [own, before, now] = [net, shown, edited].map((version) => withOrigins(version, {}).foreign);
  const merged = patch(net, {
    name: pick("name"),
    netClass: pick("netClass"),
    tables: mergeTables(net, shown, edited),
    colours: edited.colours && (net.colours ?? { sets: [], variables: [], functions: [] }),
    info: description === shown.info?.description ? net.info : compact({ ...net.info, description }),
    foreign: mergeForeign({ own, shown: before, edited: now }),
  });
  // The text as it was typed is what the next one is made from, so its comments and its spelling stay.
  return withOrigins(merged, { ...originsOf(net), ...originsOf(edited) });
}

/** Puts the constants' groups and sets, which the text may have respelt, in the net's terms. */
function mergeConstants(
  merged: Net,
  base: Net,
  { lists, pairs }: Match,
  ids: Ids,
  sets: ReturnType<typeof followSets>["sets"],
): Net {
  const [toOwn, toShown] = pairs.map((one) => inverse(one as Map<Constant, Constant>));
  const groups = new Map([...toOwn].map(([shown, own]) => [shown.group, own.group]));
  const typed = new Map((lists[2] as Constant[]).map((edited) => [ids.edited.get(edited.id), edited]));
  const bases = new Map(base.constants.map((constant) => [constant.id, constant]));
  const constants = revise(merged.constants, (constant) => {
    const [renamed, edited] = [bases.get(constant.id), typed.get(constant.id)];
    if (!edited) return constant;
    const shown = toShown.get(edited);
    const alternatives = mergeAlternatives(
      { own: toOwn.get(shown as Constant), shown, edited },
      renamed?.alternatives,
      sets,
    );
    return patch(constant, { group: groups.get(edited.group) ?? edited.group, alternatives });
  });
  return withGroups(patch(merged, { constants }), base, sets);
}

function mergeElement(versions: Versions<Declaration>, base: Declaration): Declaration {
  const [element, { own }] = [mergeFields(versions, base), versions];
  // The colours of one column must not pass for those of another.
  if ("definition" in element && "definition" in own && !sameData(own.source, element.source))
    return { ...element, definition: (versions.edited as typeof own).definition };
  const retimed = "timing" in own && "timing" in element && TIMING_GROUPS[own.kind] !== TIMING_GROUPS[element.kind];
  return retimed ? patch(element, { alternatives: undefined }) : element;
}

function merge(net: Net, shown: Net, edited: Net, lineage: Lineage): Omit<Merged, "trail"> {
  const ids: Ids = { shown: new Map(), edited: new Map(), fresh: lineage.idOf };
  const matches = DECLARATION_LISTS.map((list) => matchList(list, [net, shown, edited], lineage));
  const constants = matches[DECLARATION_LISTS.indexOf("constants")];
  const renamed = renameAll(net, renamesIn(matches, edited));
  const { net: base, sets } = followSets(renamed, shown, edited, [...(constants.pairs[1] as Map<Constant, Constant>)]);
  let result = mergeHeader(base, shown, edited);
  for (const { list, lists, pairs } of matches) {
    const bases = new Map(listOf(base, list).map((element) => [element.id, element]));
    const baseOf = (own: Declaration): Declaration => bases.get(own.id) ?? own;
    const merged = mergeList(list, lists, pairs, ids, (versions) => mergeElement(versions, baseOf(versions.own)));
    const unwritten = new Set(lists[0].filter((own) => !pairs[0].has(own)));
    const elements = revise(merged, (element) => (unwritten.has(element) ? baseOf(element) : element));
    if (result.colours || listOf(result, list).length + elements.length > 0) result = withList(result, list, elements);
  }
  result = mergeConstants(result, base, constants, ids, sets);
  result = withoutLooseEnds(patch(result, { arcs: mergeArcs(base, shown, edited, ids) }));
  const guessed = new Set(lineage.guessed.flatMap((id) => ids.edited.get(id) ?? []));
  const remarks = [...remarksOnHiddenValues(base, result, guessed), ...sideEffects(net, result)];
  return { net: followSetup(net, result).net, remarks };
}

/** The net to write as text for `followText`: a text holds one marking, rate and weight, and they must be `Main`'s. */
export function withMainSets(net: Net): Net {
  return patch(net, { valueSets: revise(net.valueSets, (entry) => patch(entry, { chosen: undefined })) });
}

/** A net after an edit of its text. */
export interface Merged {
  readonly net: Net;
  /** What the edit did that the text does not show. */
  readonly remarks: readonly Diagnostic[];
  /** For the next call. Absent while the text repeats a name, and then the earlier `last` serves again. */
  readonly trail?: Trail;
}

/** The reading that an edited text was last followed to. */
export interface Last {
  readonly reading: Reading;
  /** Absent for the text as it was written. */
  readonly trail?: Trail;
  /** What has been done to that text since. */
  readonly changes?: readonly TextChange[];
}

/**
 * Carries the edits of a net's text over to the net. `shown` is the text as it was written from the net, and `edited` the
 * text as it is now. All that a text cannot hold stays with its element: id, layout, further value sets and what other
 * formats carry. New nodes and arcs have no graphics yet.
 *
 * An entry is the element that it was for as long as the changes leave it standing, whatever it is called by then.
 */
export function followText(net: Net, shown: Reading, edited: Reading, last: Last = { reading: shown }): Merged {
  const succession = findSuccession(last.reading, edited, last.changes);
  const lineage = extendTrail(last.trail ?? startTrail(shown.net), succession, net, edited.net);
  const [before, now] = withoutFaultyEntries(shown.net, edited);
  const repeats = DECLARATION_LISTS.some((list) => {
    const elements = listOf(edited.net, list);
    return new Set(elements.map(({ name }) => name)).size < elements.length;
  });
  return { ...merge(net, before, now, lineage), ...(!repeats && { trail: lineage.trail }) };
}

/**
 * `followText` where only the nets of the two texts are known. An element with a new name is a new element, unless it is
 * the only one that does just what a vanished one did.
 *
 * @deprecated Use `followText`, which knows a renaming from the user's changes, and tells what the text does not show.
 */
export function mergeText(net: Net, shown: Net, edited: Net): Net {
  const reading = (version: Net): Reading => ({ net: version, text: "", locate: () => [] });
  return followText(net, reading(shown), reading(edited)).net;
}
