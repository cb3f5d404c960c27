import type { Element, Net } from "@hypetri/core";

/** One value that differs between two nets. */
export interface Change {
  /** The element as it was; absent for a value of the net itself. */
  readonly element?: Element;
  /** The net's field that holds it, such as `places` or `settings`. */
  readonly part: string;
  /** The path to the value, as in a diagnostic's subject. */
  readonly field: string;
  readonly from: unknown;
  readonly to: unknown;
}

type Data = Readonly<Record<string, unknown>>;

const isData = (value: unknown): value is Data => typeof value === "object" && value !== null;

function compare(
  from: unknown,
  to: unknown,
  spot: Pick<Change, "element" | "part">,
  path: string[],
  found: Change[],
): void {
  if (from === to) return;
  if (!isData(from) || !isData(to) || from.length !== to.length)
    found.push({ ...spot, field: path.join("."), from, to });
  else {
    const begins = !spot.element && typeof from.id === "string";
    const inner = begins ? { ...spot, element: from as unknown as Element } : spot;
    for (const key of new Set([...Object.keys(from), ...Object.keys(to)])) {
      compare(from[key], to[key], inner, begins ? [key] : [...path, key], found);
    }
  }
}

/** Elements are compared by position. A list that has grown or shrunk is one change. */
export function changesBetween(before: Net, after: Net): Change[] {
  const found: Change[] = [];
  for (const part of new Set([...Object.keys(before), ...Object.keys(after)])) {
    compare(Reflect.get(before, part), Reflect.get(after, part), { part }, [], found);
  }
  return found;
}

/** Each element, with what tells it from the others of its net whatever their ids. */
function labelled(net: Net): [Element, string][] {
  const { places, transitions, constants, functions, observers, rules, events, coarseNodes, views, colours } = net;
  const { sets = [], variables = [], functions: colourFunctions = [] } = colours ?? {};
  const lists = [places, transitions, constants, functions, observers, rules, events, coarseNodes, views];
  const names = new Map([...places, ...transitions].map(({ id, name }) => [id, name]));
  return [
    ...[...lists, sets, variables, colourFunctions].flatMap((list, i) =>
      list.map((element): [Element, string] => [element, `${i} ${element.name}`]),
    ),
    ...net.arcs.map((arc): [Element, string] => [
      arc,
      `arc ${arc.kind} ${names.get(arc.place)} ${names.get(arc.transition)}`,
    ]),
    ...net.notes.map((note): [Element, string] => [note, `note ${note.text}`]),
  ];
}

/** For each element of `net`, by its id, the one that it is in `other`. The keys are tried in their order. */
export function counterparts(net: Net, other: Net, ...keys: readonly ("id" | "name")[]): Map<string, Element> {
  const [own, others] = [labelled(net), labelled(other)];
  const [pairs, taken] = [new Map<string, Element>(), new Set<Element>()];
  for (const by of keys) {
    const keyOf = ([{ id }, label]: [Element, string]): string =>
      by === "name" ? label : `${label.split(" ", 1)[0]} ${id}`;
    const free = new Map<string, Element[]>();
    for (const entry of others) {
      if (!taken.has(entry[0]) && !free.get(keyOf(entry))?.push(entry[0])) free.set(keyOf(entry), [entry[0]]);
    }
    for (const entry of own) {
      const found = pairs.has(entry[0].id) ? undefined : free.get(keyOf(entry))?.shift();
      if (found) taken.add(found);
      if (found) pairs.set(entry[0].id, found);
    }
  }
  return pairs;
}
