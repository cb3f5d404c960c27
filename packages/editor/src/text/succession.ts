import type { Net } from "@hypetri/core";
import { ALL_LISTS, DECLARATION_LISTS, listed, listOf, type Declarations } from "../net/elements.ts";
import { mapNames, namesUsedBy } from "../net/formulas.ts";
import { tracking, type TextChange } from "./changes.ts";
import { pairUp } from "./pairing.ts";

export type Declaration = Declarations[keyof Declarations];

/** A text with the net that was read from it. */
export interface Reading {
  readonly net: Net;
  readonly text: string;
  /** The offsets at which the elements with these ids have their names. */
  locate(ids: readonly string[]): readonly (number | undefined)[];
  /** The offsets of the reader's faults, where a text is followed in spite of them. Their entries are left as they were. */
  readonly faults?: readonly number[];
}

/** Which element of a later reading each one of an earlier reading has become. */
export interface Succession {
  readonly pairs: Map<Declaration, Declaration>;
  /** The later elements that are taken for renamed ones only because they do the same. */
  readonly guessed: Set<Declaration>;
}

type Pairs = Map<Declaration, Declaration>;

function afterBlanks(text: string, offset: number): number {
  while (/\s/.test(text.charAt(offset))) offset++;
  return offset;
}

function occurrences(text: string, name: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(name); at >= 0 && name !== ""; at = text.indexOf(name, at + 1)) found.push(at);
  return found.filter((at) => standsAt(text, name, at));
}

function standsAt(text: string, name: string, at: number | undefined): boolean {
  return (
    at !== undefined && text.startsWith(name, at) && !/\w/.test(text.charAt(at - 1) + text.charAt(at + name.length))
  );
}

/**
 * The entries that were renamed where they stand: the sign after the name is still there, and follows another name.
 * Should the old name be declared again, it takes the identity along, as when a line is doubled and the upper one renamed,
 * unless its uses were renamed too or two names were swapped.
 */
function renamedInPlace(
  before: Reading,
  after: Reading,
  list: keyof Declarations,
  changes: readonly TextChange[],
): Pairs {
  const follow = tracking(changes);
  const [was, is] = [before, after].map(({ net, text, locate }) => {
    const elements = listOf(net, list);
    const starts = locate(elements.map(({ id }) => id));
    return elements.flatMap((element, i) => {
      const start = starts[i];
      return start === undefined ? [] : [{ element, start, sign: afterBlanks(text, start + element.name.length) }];
    });
  });
  const [byStart, bySign] = (["start", "sign"] as const).map(
    (key) => new Map(is.map((one) => [one[key], one.element])),
  );
  const stays = ({ element, start }: (typeof was)[number]): boolean =>
    byStart.get(follow(start) ?? -1)?.name === element.name;
  const claims = was.flatMap((one) => {
    const heir = stays(one) ? undefined : bySign.get(follow(one.sign) ?? -1);
    return heir && heir.name !== one.element.name ? [{ ...one, heir }] : [];
  });
  const [declared, heirs] = [is.map(({ element }) => element), claims.map(({ heir }) => heir)].map(
    (elements) => new Set(elements.map(({ name }) => name)),
  );
  const staying = new Set(was.filter(stays).map(({ start }) => byStart.get(follow(start) ?? -1)));
  const renamed = claims.filter(({ element: { name }, start, heir }) => {
    if (staying.has(heir)) return false;
    if (!declared.has(name)) return true;
    const uses = occurrences(before.text, name).filter((at) => at !== start);
    return uses.length > 0 ? !uses.some((at) => standsAt(after.text, name, follow(at))) : heirs.has(name);
  });
  return new Map(renamed.map(({ element, heir }) => [element, heir]));
}

/** Describes an element by what it does in its net, in the names that both nets know. Of a loose one it says nothing. */
function describing(net: Net, common: ReadonlyMap<Declaration, string>): (element: Declaration) => string | undefined {
  const all = listed(net, DECLARATION_LISTS).map(({ element }) => element);
  const [byId, byName] = (["id", "name"] as const).map(
    (key) => new Map(all.map((one) => [one[key], common.get(one) ?? "?"])),
  );
  const ties = new Map<string, string[]>();
  const tie = (key: string, text: string): unknown => ties.get(key)?.push(text) ?? ties.set(key, [text]);
  for (const { kind, place, transition } of net.arcs) {
    tie(`arcs ${place}`, `${kind} ${byId.get(transition)}`);
    tie(`arcs ${transition}`, `${kind} ${byId.get(place)}`);
  }
  for (const { element } of listed(net, ALL_LISTS)) {
    for (const name of namesUsedBy(element)) tie(`users ${name}`, byId.get(element.id) ?? "arc");
  }
  return (element) => {
    const neighbours = ties.get(`arcs ${element.id}`) ?? ties.get(`users ${element.name}`);
    const own = mapNames(
      { ...element, id: "", name: "", comment: "", foreign: {} },
      (name) => byName.get(name) ?? name,
    );
    // A place is told by its arcs alone.
    const isPlace = "marking" in element && ties.has(`arcs ${element.id}`);
    return neighbours && JSON.stringify([isPlace || own, neighbours.toSorted()]);
  };
}

/** Pairs what is left over where exactly one element on each side does the same, as when a text is pasted over. */
function lookAlikes(before: Net, after: Net, pairs: Pairs): Pairs {
  const heirs = new Set(pairs.values());
  const open = DECLARATION_LISTS.map((list) => [
    listOf(before, list).filter((one) => !pairs.has(one)),
    listOf(after, list).filter((one) => !heirs.has(one)),
  ]).filter((sides) => sides.every(({ length }) => length > 0));
  if (open.length === 0) return new Map();
  const common = new Map([...pairs].flatMap((pair) => pair.map((element) => [element, pair[0].id] as const)));
  const describers = [before, after].map((net) => describing(net, common));
  return new Map(
    open.flatMap((sides) => {
      const [left, right] = sides.map((side, i) => {
        const unique = new Map<string | undefined, Declaration | undefined>([[undefined, undefined]]);
        for (const element of side) {
          const description = describers[i](element);
          unique.set(description, unique.has(description) ? undefined : element);
        }
        return unique;
      });
      return [...left].flatMap(([description, one]) => {
        const other = right.get(description);
        return one && other ? [[one, other] as const] : [];
      });
    }),
  );
}

/** Pairs by the changes that were made, where they are known; then by name; then by what an element does. Never by position. */
export function findSuccession(before: Reading, after: Reading, changes?: readonly TextChange[]): Succession {
  const pairs: Pairs = new Map();
  for (const list of DECLARATION_LISTS) {
    const [was, is] = [listOf(before.net, list), listOf(after.net, list)];
    const unchanged = was.length === is.length && was.every(({ name }, i) => name === is[i].name);
    const renamed: Pairs = changes && !unchanged ? renamedInPlace(before, after, list, changes) : new Map();
    const heirs = new Set(renamed.values());
    const rest = pairUp(
      was.filter((one) => !renamed.has(one)),
      is.filter((one) => !heirs.has(one)),
      [({ name }) => name],
    );
    for (const [one, heir] of [...renamed, ...rest]) pairs.set(one, heir);
  }
  const guesses = lookAlikes(before.net, after.net, pairs);
  return { pairs: new Map([...pairs, ...guesses]), guessed: new Set(guesses.values()) };
}
