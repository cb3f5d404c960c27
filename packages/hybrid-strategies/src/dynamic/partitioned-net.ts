import { ArcCode, type FlatNet, PlaceFlag, TransitionCode, type Valuation } from "@hypetri/core";
import type { Candidates } from "./candidates.ts";

function extended(array: Float64Array, more: number, filler: number): Float64Array {
  const longer = new Float64Array(array.length + more).fill(filler);
  longer.set(array);
  return longer;
}

export function withExtents({ parameters, marking, toleranceScale }: Valuation, candidates: number): Valuation {
  const extents = 2 * candidates;
  return {
    parameters,
    marking: extended(marking, extents, 0),
    toleranceScale: toleranceScale && extended(toleranceScale, extents, 1),
  };
}

/**
 * The net with each candidate on the given side and its formulas unchanged. After the net's own places comes one for each
 * candidate: its extent, which counts how often it has fired while continuous. Then comes one more for each, which holds
 * the extent at which its noise is overdue.
 */
export function partitionedNet(net: FlatNet, { all, counted }: Candidates, isContinuous: Uint8Array): FlatNet {
  const { places, transitions, arcs } = net;
  const flags = new Uint8Array(places.count + 2 * all.length).fill(PlaceFlag.CONTINUOUS | PlaceFlag.SIGNED);
  flags.set(places.flags.map((own, place) => (counted[place] ? own & ~PlaceFlag.CONTINUOUS : own)));
  const kind = transitions.kind.slice();
  const extentOf = new Map<number, number>();
  all.forEach(({ transition, changes }, index) => {
    kind[transition] = isContinuous[index] ? TransitionCode.continuous : TransitionCode.stochastic;
    if (!isContinuous[index]) return;
    extentOf.set(transition, places.count + index);
    for (const [place] of changes) flags[place] |= PlaceFlag.CONTINUOUS;
  });

  const count = arcs.place.length + extentOf.size;
  const more = {
    start: arcs.start.slice(),
    place: new Int32Array(count),
    kind: new Uint8Array(count),
    weight: new Float64Array(count),
  };
  let next = 0;
  const add = (place: number, arcKind: number, weight: number): void => {
    more.place[next] = place;
    more.kind[next] = arcKind;
    more.weight[next++] = weight;
  };
  for (let transition = 0; transition < transitions.count; transition++) {
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++)
      add(arcs.place[arc], arcs.kind[arc], arcs.weight[arc]);
    const extent = extentOf.get(transition);
    if (extent !== undefined) add(extent, ArcCode.output, 1);
    more.start[transition + 1] = next;
  }
  const extents = {
    id: "",
    name: "extent",
    first: places.count,
    count: 2 * all.length,
    axes: [{ size: 2 }, { size: all.length }],
  };
  return {
    ...net,
    places: { count: flags.length, flags },
    transitions: { ...transitions, kind },
    arcs: more,
    valuation: withExtents(net.valuation, all.length),
    placeFamilies: [...net.placeFamilies, extents],
  };
}
