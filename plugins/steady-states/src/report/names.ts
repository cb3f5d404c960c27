import {
  columnName,
  familyOf,
  type FlatNet,
  groupOf,
  placeName,
  type PreparedModel,
  transitionName,
} from "@hypetri/core";

export const KINDS = { fold: "fold", hopf: "Hopf point", branch: "branch point", corner: "corner" } as const;

/** Numbers that a front end can list, each with its name and the drawn node that it belongs to. */
export interface Listing {
  readonly count: number;
  name(index: number): string;
  nodes(index: number): string[];
}

export function placesOf(net: FlatNet): Listing {
  return {
    count: net.sums?.first ?? net.places.count,
    name: (place) => placeName(net, place),
    nodes: (place) => [familyOf(net.placeFamilies, place).id],
  };
}

export function transitionsOf(net: FlatNet): Listing {
  return {
    count: net.transitions.count,
    name: (transition) => transitionName(net, transition),
    nodes: (transition) => [familyOf(net.transitionFamilies, transition).id],
  };
}

export function columnsOf({ columns, task: { probes, net } }: PreparedModel): Listing {
  const ids = new Map([...net.transitionFamilies, ...net.placeFamilies].map(({ name, id }) => [name, [id]]));
  return {
    count: probes.kind.length,
    name: (column) => columnName(groupOf(columns, column), column),
    nodes: (column) => ids.get(groupOf(columns, column).name) ?? [],
  };
}

export function byName({ count, name }: Listing, values: Float64Array): Record<string, number> {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [name(i), values[i]]));
}

/** For a coloured node, the sum over its instances. */
export function sumsByNode({ nodes }: Listing, values: Float64Array): { id: string; value: number }[] {
  const sums = new Map<string, number>();
  values.forEach((value, i) => nodes(i).forEach((id) => sums.set(id, (sums.get(id) ?? 0) + value)));
  return Array.from(sums, ([id, value]) => ({ id, value }));
}

export function rounded(value: number, digits = 7): string {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && (Math.abs(short) < 1e-4 || Math.abs(short) >= 1e9) ? short.toExponential() : String(short);
}
