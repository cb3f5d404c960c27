import type { Net } from "@hypetri/core";
import { DECLARATION_LISTS, freshIds, listed, type Declarations } from "../net/elements.ts";
import type { Succession } from "./succession.ts";

/** Who an entry of a text is: one of the text as it was written, or one that has been typed since and was given an id. */
interface Identity {
  readonly list: keyof Declarations;
  readonly name: string;
  readonly shown?: string;
  readonly id?: string;
  readonly guessed?: boolean;
}

/**
 * Who the entries of a text are, by their last names. Those that were deleted stay, so an entry that is cut and pasted,
 * or commented out and in again, is still itself. It is plain data, to hand from one `followText` to the next.
 */
export type Trail = readonly Identity[];

/** The identities of the elements of the edited text. */
export interface Lineage {
  /** The ids in the text as it is, by those in the text as it was written. */
  readonly heirs: ReadonlyMap<string, string>;
  readonly guessed: readonly string[];
  /** The id for an element that the net lacks. */
  readonly idOf: (element: object) => string;
  readonly trail: Trail;
}

export function startTrail(shown: Net): Trail {
  return listed(shown, DECLARATION_LISTS).map(({ list, element }) => ({ list, name: element.name, shown: element.id }));
}

/** Takes a trail one reading further. */
export function extendTrail(trail: Trail, succession: Succession, own: Net, edited: Net): Lineage {
  const known = new Map(trail.map((identity) => [`${identity.list} ${identity.name}`, identity]));
  const claim = (list: string, name: string): Identity | undefined => {
    const identity = known.get(`${list} ${name}`);
    known.delete(`${list} ${name}`);
    return identity;
  };
  const [given, fresh] = [new Set(trail.map(({ id }) => id)), freshIds(own)];
  const newId = (): string => {
    let id = fresh();
    while (given.has(id)) id = fresh();
    return id;
  };
  const formerNames = new Map([...succession.pairs].map(([former, heir]) => [heir, former.name]));
  const entries = listed(edited, DECLARATION_LISTS);
  const inherited = entries.map(({ list, element }) =>
    formerNames.has(element) ? claim(list, formerNames.get(element) as string) : undefined,
  );
  const identities = new Map<object, Identity>(
    entries.map(({ list, element }, i) => {
      const { shown, id = newId(), guessed } = inherited[i] ?? claim(list, element.name) ?? {};
      return [element, { list, name: element.name, shown, id, guessed: guessed || succession.guessed.has(element) }];
    }),
  );
  const ids = entries.map(({ element }) => ({ ...identities.get(element), now: element.id }));
  return {
    heirs: new Map(ids.flatMap(({ shown, now }) => (shown === undefined ? [] : [[shown, now] as const]))),
    guessed: ids.filter(({ guessed }) => guessed).map(({ now }) => now),
    idOf: (element) => identities.get(element)?.id ?? newId(),
    // Where a name has been taken over, the later entry counts.
    trail: [...known.values(), ...identities.values()],
  };
}
