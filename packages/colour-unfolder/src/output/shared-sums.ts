import { ArcCode, ByteList, familyOf, IntList, PlaceFlag, RealList, refreshSums } from "@hypetri/core";
import type { Family, FlatArcs, FlatNet, FlatSums, Valuation } from "@hypetri/core";
import type { FormulaTable } from "../formula/formula-table.ts";
import type { NodePool } from "../formula/nodes.ts";

/** A shorter sum costs less to add up in each formula than to keep as a place. */
export const LEAST_SHARED = 64;

/** The long sums of markings that formulas share. Each becomes a place after the net's own: see `FlatSums`. */
export class SharedSums {
  private readonly families: readonly Family[];
  private readonly start = [0];
  private readonly members = new IntList();
  private readonly byHash = new Map<number, number[]>();

  /** The families have to be complete before the first sum is asked for. */
  constructor(families: readonly Family[]) {
    this.families = families;
  }

  get count(): number {
    return this.start.length - 1;
  }

  private get first(): number {
    const last = this.families[this.families.length - 1];
    return last.first + last.count;
  }

  isSum(place: number): boolean {
    return place >= this.first;
  }

  /** The place that holds the sum of these. One that is listed twice counts twice. */
  placeFor(places: readonly number[]): number {
    const hash = places.reduce((all, place) => Math.imul(all ^ place, 0x01000193) + 1, 0);
    const alike = this.byHash.get(hash) ?? [];
    const isSame = (members: Int32Array): boolean =>
      members.length === places.length && members.every((member, i) => member === places[i]);
    const known = alike.find((place) => isSame(this.membersOf(place)));
    if (known !== undefined) return known;
    const place = this.first + this.count;
    for (const member of places) this.members.push(member);
    this.start.push(this.members.length);
    this.byHash.set(hash, [...alike, place]);
    return place;
  }

  membersOf(place: number): Int32Array {
    return this.members.items.subarray(this.start[place - this.first], this.start[place - this.first + 1]);
  }

  toFlat(): FlatSums {
    const { first, families } = this;
    const names = Array.from({ length: this.count }, (_, sum) => {
      return `sum of ${familyOf(families, this.membersOf(first + sum)[0]).name}`;
    });
    return { first, start: Int32Array.from(this.start), members: this.members.toArray(), names };
  }
}

/** The valuation of the net's own places, with the sums after them. */
export function valuationWithSums(valuation: Valuation, sums: FlatSums): Valuation {
  const extended = (values: Float64Array): Float64Array => {
    const all = new Float64Array(sums.first + sums.names.length);
    all.set(values);
    refreshSums({ sums }, all);
    return all;
  };
  const { marking, toleranceScale } = valuation;
  return {
    ...valuation,
    marking: extended(marking),
    ...(toleranceScale && { toleranceScale: extended(toleranceScale) }),
  };
}

/** Place p is a member of the sums in `sum` from `start[p]` to `start[p + 1]`. */
function memberships({ first, start: from, members, names }: FlatSums): { start: Int32Array; sum: Int32Array } {
  const start = new Int32Array(first + names.length + 2);
  for (const member of members) start[member + 2]++;
  for (let i = 2; i < start.length; i++) start[i] += start[i - 1];
  const sum = new Int32Array(members.length);
  for (let s = 0; s < names.length; s++) {
    for (let at = from[s]; at < from[s + 1]; at++) sum[start[members[at] + 1]++] = first + s;
  }
  return { start, sum };
}

/** The arcs, and after each transition's own those that change the sums as it changes their members. */
function arcsWithSums(
  net: FlatNet,
  sums: FlatSums,
  flags: Uint8Array,
  formulas: FormulaTable,
  pool: NodePool,
): FlatArcs {
  const { arcs, transitions } = net;
  const of = memberships(sums);
  const room = arcs.place.length + transitions.count;
  const [start, place, kind, weight] = [
    new Int32Array(transitions.count + 1),
    new IntList(room),
    new ByteList(room),
    new RealList(room),
  ];
  const add = (code: number, at: number, value: number): void => {
    kind.push(code);
    place.push(at);
    weight.push(value);
  };
  const markingOf = formulas.planOf(pool.leaf("local", 0));
  /** A computed weight is rounded down on a discrete member, and so has to be on a sum that is real. */
  const floored = (formula: number): number => {
    const { template, slotStart, slots } = net.formulas;
    const own = Array.from(slots.subarray(slotStart[formula], slotStart[formula + 1]));
    const node = formulas.embed({ template: template[formula], slots: own }, 0);
    return formulas.write(formulas.planOf(pool.apply("floor", [node])), own);
  };
  const [changes, emptied] = [new Map<number, number>(), new Set<number>()];
  for (let transition = 0; transition < transitions.count; transition++) {
    const [from, to] = [arcs.start[transition], arcs.start[transition + 1]];
    for (let arc = from; arc < to; arc++) {
      add(arcs.kind[arc], arcs.place[arc], arcs.weight[arc]);
      if (arcs.kind[arc] === ArcCode.reset) emptied.add(arcs.place[arc]);
    }
    for (let arc = from; arc < to; arc++) {
      const [code, member, value] = [arcs.kind[arc], arcs.place[arc], arcs.weight[arc]];
      const acts =
        code === ArcCode.output || code === ArcCode.reset || (code === ArcCode.input && !emptied.has(member));
      if (!acts || flags[member] & PlaceFlag.FIXED) continue;
      for (let at = of.start[member]; at < of.start[member + 1]; at++) {
        const sum = of.sum[at];
        if (code === ArcCode.reset) add(ArcCode.input, sum, ~formulas.write(markingOf, [member]));
        else if (value >= 0) changes.set(sum, (changes.get(sum) ?? 0) + (code === ArcCode.input ? -value : value));
        else add(code, sum, flags[sum] & ~flags[member] & PlaceFlag.CONTINUOUS ? ~floored(~value) : value);
      }
    }
    for (const [sum, change] of changes)
      if (change !== 0) add(change > 0 ? ArcCode.output : ArcCode.input, sum, Math.abs(change));
    if (changes.size > 0) changes.clear();
    if (emptied.size > 0) emptied.clear();
    start[transition + 1] = place.length;
  }
  return { start, place: place.toArray(), kind: kind.toArray(), weight: weight.toArray() };
}

/** Completes a net whose formulas name shared sums. */
export function withSums(net: FlatNet, sums: FlatSums, formulas: FormulaTable, pool: NodePool): FlatNet {
  const flags = new Uint8Array(sums.first + sums.names.length).fill(PlaceFlag.SUM);
  flags.set(net.places.flags);
  for (let sum = 0; sum < sums.names.length; sum++) {
    for (let at = sums.start[sum]; at < sums.start[sum + 1]; at++)
      flags[sums.first + sum] |= flags[sums.members[at]] & (PlaceFlag.CONTINUOUS | PlaceFlag.SIGNED);
  }
  const arcs = arcsWithSums(net, sums, flags, formulas, pool);
  const valuation = valuationWithSums(net.valuation, sums);
  return { ...net, places: { count: flags.length, flags }, arcs, formulas: formulas.finish(), valuation, sums };
}
