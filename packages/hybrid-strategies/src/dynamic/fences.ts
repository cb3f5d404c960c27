import { ArcCode, type FlatNet } from "@hypetri/core";
import type { Candidate } from "./candidates.ts";

/** A kick's spread is below the root of the marking, so none gets across so many of those. */
const SPREADS = 4;

/** A range of a place's marking in which a transition has to fire token by token. */
export interface Fence {
  readonly place: number;
  readonly centre: number;
  readonly reach: number;
}

/**
 * For each candidate: the markings up to the threshold, and, if it is to be noisy, those around the weight of any arc
 * that tests one of its places, which the noise would otherwise carry the marking past.
 */
export function fencesOf({ arcs }: FlatNet, all: readonly Candidate[], threshold: number, isNoisy: boolean): Fence[][] {
  const tested = new Map<number, Set<number>>();
  arcs.weight.forEach((weight, arc) => {
    if (!isNoisy || arcs.kind[arc] === ArcCode.output || weight < threshold / 2) return;
    tested.set(arcs.place[arc], (tested.get(arcs.place[arc]) ?? new Set<number>()).add(weight));
  });
  return all.map(({ changes }) =>
    changes.flatMap(([place, change]) => [
      { place, centre: 0, reach: threshold * Math.abs(change) },
      ...[...(tested.get(place) ?? [])].map((centre) => ({
        place,
        centre,
        reach: SPREADS * Math.sqrt(centre * Math.abs(change)),
      })),
    ]),
  );
}

/** Whether a marking is beyond a fence that is wider by a factor. */
export function isClearOf({ centre, reach }: Fence, marking: number, factor: number): boolean {
  return (centre === 0 ? marking : Math.abs(marking - centre)) > factor * reach;
}
