import { fault, ModelError, originsOf, type Element, type Net, type Origin } from "@hypetri/core";
import { patch, revise } from "./update.ts";

type Colours = NonNullable<Net["colours"]>;

/** The elements that have a name in formulas, by the list that holds them. */
export interface Declarations {
  readonly places: Net["places"][number];
  readonly transitions: Net["transitions"][number];
  readonly constants: Net["constants"][number];
  readonly functions: Net["functions"][number];
  readonly observers: Net["observers"][number];
  readonly rules: Net["rules"][number];
  readonly events: Net["events"][number];
  readonly colourSets: Colours["sets"][number];
  readonly variables: Colours["variables"][number];
  readonly colourFunctions: Colours["functions"][number];
}

/** Every kind of element, by the list that holds it. */
export interface Lists extends Declarations {
  readonly arcs: Net["arcs"][number];
  readonly coarseNodes: Net["coarseNodes"][number];
  readonly notes: Net["notes"][number];
}

/** The name of one of a net's lists of elements. */
export type ListName = keyof Lists;

/** An element together with the name of its list, which tells its type. */
export type Listed<Name extends ListName = ListName> = {
  [List in Name]: { readonly list: List; readonly element: Lists[List] };
}[Name];

const COLOUR_LISTS = { colourSets: "sets", variables: "variables", colourFunctions: "functions" } as const;

// prettier-ignore
export const DECLARATION_LISTS: readonly (keyof Declarations)[] = [
  "places", "transitions", "constants", "functions", "observers", "rules", "events",
  "colourSets", "variables", "colourFunctions",
];
export const ALL_LISTS: readonly ListName[] = [...DECLARATION_LISTS, "arcs", "coarseNodes", "notes"];

function isColourList(list: ListName): list is keyof typeof COLOUR_LISTS {
  return list in COLOUR_LISTS;
}

const NONE: readonly never[] = [];

/** One of a net's lists. The colour lists of an uncoloured net are empty. */
export function listOf<List extends ListName>(net: Net, list: List): readonly Lists[List][] {
  const name: ListName = list;
  return (isColourList(name) ? (net.colours?.[COLOUR_LISTS[name]] ?? NONE) : net[name]) as readonly Lists[List][];
}

export function withList<List extends ListName>(net: Net, list: List, elements: readonly Lists[List][]): Net {
  if (elements === listOf(net, list)) return net;
  if (!isColourList(list)) return { ...net, [list]: elements };
  if (!net.colours) refuse("the net has no colours", "Make it a coloured net first.");
  return { ...net, colours: { ...net.colours, [COLOUR_LISTS[list]]: elements } };
}

export function listed<List extends ListName>(net: Net, lists: readonly List[]): Listed<List>[] {
  return lists.flatMap((list) => listOf(net, list).map((element) => ({ list, element }) as Listed<List>));
}

/** The element with this id, of whatever kind. */
export function findElement(net: Net, id: string): Listed | undefined {
  for (const list of ALL_LISTS) {
    const element = listOf(net, list).find((candidate) => candidate.id === id);
    if (element) return { list, element } as Listed;
  }
  return undefined;
}

/** Changes fields of one element; `undefined` removes a field. Names, kinds and graphics have commands of their own. */
export function updateElement<List extends ListName>(
  net: Net,
  list: List,
  id: string,
  fields: NoInfer<Partial<Lists[List]>>,
): Net {
  const elements = revise(listOf(net, list), (element) => (element.id === id ? patch(element, fields) : element));
  return withList(net, list, elements);
}

const lastInOrigin = new WeakMap<Origin, number>();

/** Saving goes by the ids in the file, so a new element must not take that of a deleted one, and with it its annotations. */
function lastIdIn(origin: Origin): number {
  let last = lastInOrigin.get(origin);
  if (last === undefined) {
    last = 0;
    for (const [, digits] of origin.text.matchAll(/["']e(\d{1,15})["']/g)) last = Math.max(last, Number(digits));
    lastInOrigin.set(origin, last);
  }
  return last;
}

/** A source of ids that no element or graphic of these nets has. */
export function freshIds(...nets: readonly Net[]): () => string {
  let last = 0;
  const see = ({ id }: Element): void => {
    if (/^e\d{1,15}$/.test(id)) last = Math.max(last, Number(id.slice(1)));
  };
  for (const net of nets) {
    for (const list of ALL_LISTS) listOf(net, list).forEach(see);
    for (const nodes of [net.places, net.transitions, net.coarseNodes, net.notes]) {
      for (const { graphics } of nodes) graphics?.forEach(see);
    }
    net.views.forEach(see);
    net.tables?.forEach(see);
    for (const origin of Object.values(originsOf(net))) last = Math.max(last, origin ? lastIdIn(origin) : 0);
  }
  return () => `e${++last}`;
}

/** Ends a command that cannot be carried out. The net stays as it was. */
export function refuse(reason: string, hint?: string): never {
  throw new ModelError(fault(reason, { code: "edit/refused", hint }));
}
