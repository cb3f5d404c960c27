import {
  type Condition,
  type Diagnostic,
  type Json,
  type Net,
  type StoredAnalysis,
  type StoredAxis,
  type StoredSetup,
  warning,
} from "@hypetri/core";
import { setsOf } from "../declarations/value-sets.ts";
import { listOf } from "../net/elements.ts";
import { mapFormula, type Replace } from "../net/formulas.ts";
import { quoted } from "../net/names.ts";
import { patch, revise, sameData } from "../net/update.ts";
import { followRenames } from "../renaming/rename-all.ts";
import { renameInHeader } from "./header.ts";

/** What can be given a value, and with the rest what can be measured. */
const VALUES = ["constants", "places"] as const;
const COLUMNS = [...VALUES, "rules", "observers", "transitions"] as const;
const NAMED = [...COLUMNS, "functions", "tables"] as const;

/** What has become of a name: `undefined` if its element is gone. One that stood for nothing stays as it is. */
type Fate = (name: string) => string | undefined;

function fateIn(lists: readonly (typeof COLUMNS)[number][], before: Net, after: Net): Fate {
  const elementsOf = (net: Net): { id: string; name: string }[] => lists.flatMap((list) => [...listOf(net, list)]);
  const [was, is] = [before, after].map(elementsOf);
  const ids = new Map(was.toReversed().map(({ id, name }) => [name, id]));
  const names = new Map(is.map(({ id, name }) => [id, name]));
  const known = new Set(was.map(({ id }) => id));
  // An element that was typed anew under its old name, or a place that was joined to another, is still meant.
  const heirs = new Set(is.filter(({ id, name }) => !known.has(id) || ids.get(name) === id).map(({ name }) => name));
  const own = (name: string): string | undefined =>
    names.get(ids.get(name) as string) ?? (heirs.has(name) ? name : undefined);
  return (name) => {
    // A coloured node's instances are its name with their colours, as in `I_North` and `I[(North,all)]`.
    const ends = before.colours ? Array.from(name.matchAll(/[_[]/g), ({ index }) => index).reverse() : [];
    const end = [name.length, ...ends].find((length) => ids.has(name.slice(0, length)));
    return end === undefined ? name : own(name.slice(0, end))?.concat(name.slice(end));
  };
}

/** A table's name after an edit, which is also that of its group of value sets. Any other name stays. */
function tableAfter(name: string, before: Net, after: Net): string {
  const id = before.tables?.find((table) => table.name === name)?.id;
  return after.tables?.find((table) => table.id === id)?.name ?? name;
}

/** A set that has gone, while a new one stands in its place among as many, has been renamed. @internal */
export function setAfter(group: string, set: string, before: Net, after: Net): string | undefined {
  const [old, now] = [setsOf(before, group).sets, setsOf(after, tableAfter(group, before, after)).sets];
  if (now.includes(set) || !old.includes(set)) return set;
  const heir = old.length === now.length ? now[old.indexOf(set)] : undefined;
  return heir !== undefined && !old.includes(heir) ? heir : undefined;
}

/** Carries one net's setup over to a later version of that net, and notes what is lost on the way. */
class Follower {
  readonly remarks: Diagnostic[] = [];
  private readonly nets: readonly [Net, Net];
  private readonly value: Fate;
  private readonly column: Fate;

  constructor(before: Net, after: Net) {
    this.nets = [before, after];
    this.value = fateIn(VALUES, before, after);
    this.column = fateIn(COLUMNS, before, after);
  }

  follow(setup: StoredSetup): StoredSetup {
    const { axes, conditions, stopWhen, sliders, data, analyses } = setup;
    const inCalls: Replace = (name, { called }) => (called ? tableAfter(name, ...this.nets) : name);
    const inHeader = followColumns(...this.nets);
    return patch(setup, {
      axes: this.each(axes, (axis) => this.axis(axis)),
      conditions: this.each(conditions, (condition) => this.condition(condition)),
      stopWhen: stopWhen && mapFormula(followRenames(stopWhen, ...this.nets), inCalls),
      sliders: this.each(sliders, (slider) => this.named(slider)),
      data: this.each(data, (set) => patch(set, { text: renameInHeader(set.text, inHeader) })),
      analyses: this.each(analyses, (analysis) => this.analysis(analysis)),
    });
  }

  private each<T>(list: readonly T[] | undefined, change: (item: T) => T | undefined): readonly T[] | undefined {
    const next = list && revise(list, change);
    return next === list || next?.length ? next : undefined;
  }

  private tell(message: string): undefined {
    this.remarks.push(warning(message, { code: "edit/setup-lost" }));
  }

  /** Without a `user`, it goes in silence. */
  private named<T extends { readonly name: string }>(entry: T, user?: string): T | undefined {
    const name = this.value(entry.name);
    if (name === undefined && user) this.tell(`${user} no longer varies "${entry.name}"`);
    return name === undefined ? undefined : (patch<{ readonly name: string }>(entry, { name }) as T);
  }

  private axis(axis: StoredAxis): StoredAxis | undefined {
    if (axis.spacing !== "value sets") return this.named(axis, "the scan");
    const [before, after] = this.nets;
    const name = tableAfter(axis.name, before, after);
    const isEmptied = setsOf(before, axis.name).sets.length > 1 && setsOf(after, name).sets.length === 1;
    return isEmptied ? this.tell(`the scan no longer varies "${axis.name}"`) : patch(axis, { name });
  }

  private condition(condition: Condition): Condition {
    const lose = (name: string): [] => (this.tell(`condition "${condition.name}" no longer changes "${name}"`), []);
    const set = Object.entries(condition.set ?? {}).flatMap(([name, value]) => {
      const next = this.value(name);
      return next === undefined ? lose(name) : [[next, value] as const];
    });
    const valueSets = Object.entries(condition.valueSets ?? {}).flatMap(([group, name]) => {
      const next = setAfter(group, name, ...this.nets);
      return next === undefined ? lose(group) : [[tableAfter(group, ...this.nets), next] as const];
    });
    const followed = patch(condition, {
      set: condition.set && Object.fromEntries(set),
      valueSets: condition.valueSets && Object.fromEntries(valueSets),
    });
    return sameData(followed, condition) ? condition : followed;
  }

  private listed(name: string, user: string): string | undefined {
    return this.column(name) ?? this.tell(`the settings of ${user} no longer list "${name}"`);
  }

  /** The entries of an option's list are taken for names, where the net had such elements. */
  private option(key: string, value: Json, user: string): [string, Json][] {
    if (!Array.isArray(value)) return [[key, value]];
    const next = this.each(value as Json[], (entry) => (typeof entry === "string" ? this.listed(entry, user) : entry));
    return next ? [[key, next]] : [];
  }

  private analysis(analysis: StoredAnalysis): StoredAnalysis {
    const { name, options, columns, ranges, files = [] } = analysis;
    const user = `"${name}"`;
    const next = Object.fromEntries(Object.entries(options ?? {}).flatMap((entry) => this.option(...entry, user)));
    // These are another format's files, whose names are not ours to change.
    const changed = files.length === 0 ? [] : COLUMNS.flatMap((list) => this.nets[0][list].map((one) => one.name));
    const stale = changed.filter((old) => this.column(old) !== old && files.some(({ text }) => spells(text, old)));
    if (stale.length > 0) this.tell(`the files of ${user} still name ${quoted(stale)}`);
    return patch(analysis, {
      options: options && (sameData(next, options) ? options : next),
      columns: this.each(columns, (column) => this.listed(column, user)),
      ranges: this.each(ranges, (range) => this.named(range, user)),
    });
  }
}

function spells(text: string, name: string): boolean {
  return new RegExp(`(?<!\\w)${name.replace(/\W/g, "\\$&")}(?!\\w)`).test(text);
}

function sameNames(before: Net, after: Net): boolean {
  if (before.valueSets !== after.valueSets) return false;
  return NAMED.every((list) => {
    const [was = [], is = []] = [before[list], after[list]];
    if (was === is) return true;
    return was.length === is.length && was.every(({ id, name }, i) => id === is[i].id && name === is[i].name);
  });
}

/**
 * The edited net with its setup in step: what names an element keeps to it through a rename, and goes when it is
 * deleted. An edit that has changed the setup itself is taken at its word.
 */
export function followSetup(before: Net, after: Net): { readonly net: Net; readonly remarks: readonly Diagnostic[] } {
  if (!after.setup || after.setup !== before.setup || sameNames(before, after)) return { net: after, remarks: [] };
  const follower = new Follower(before, after);
  const setup = follower.follow(after.setup);
  return { net: patch(after, { setup: Object.keys(setup).length > 0 ? setup : undefined }), remarks: follower.remarks };
}

/** What the columns of a net's results are called in a later version of it. That of a deleted element keeps its name. */
export function followColumns(before: Net, after: Net): (column: string) => string {
  if (sameNames(before, after)) return (column) => column;
  const fate = fateIn(COLUMNS, before, after);
  return (column) => fate(column) ?? column;
}
