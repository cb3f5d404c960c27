// What to say of a run that does not come to rest.
import { counted, fault, familyOf, type FlatNet, ModelError, placeName } from "@hypetri/core";
import type { Row } from "./runs.ts";

const MOST_NAMED = 6;
/** Growth counts as endless when it has not slackened over so many doublings of the time. */
const DOUBLINGS = 3;

function ownPlaces(net: FlatNet): number[] {
  return Array.from({ length: net.sums?.first ?? net.places.count }, (_, place) => place);
}

/** "A, B and 3 more places". */
export function listPlaces(net: FlatNet, places: readonly number[]): string {
  const names = places.slice(0, MOST_NAMED).map((place) => placeName(net, place));
  if (places.length > MOST_NAMED) names.push(counted(places.length - MOST_NAMED, "more place"));
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

/** The largest first. A run that failed may have had no time to show more than one rise. */
export function growingPlaces(net: FlatNet, rows: readonly Row[], failed: boolean): number[] {
  const last = rows.slice(-DOUBLINGS - 2);
  const sizes = (place: number): number[] => last.map(({ marking }) => Math.abs(marking[place]));
  const grows = (place: number): boolean => {
    const size = sizes(place);
    const rises = size.slice(1).map((value, i) => value - size[i]);
    const isSteady = rises.every((rise, i) => rise > 1e-3 * size[i] && (i === 0 || rise >= 0.98 * rises[i - 1]));
    return isSteady && (failed || rises.length > DOUBLINGS);
  };
  const final = (place: number): number => Math.abs(last[last.length - 1].marking[place]);
  return last.length < 2
    ? []
    : ownPlaces(net)
        .filter(grows)
        .sort((a, b) => final(b) - final(a));
}

export function changingPlaces(net: FlatNet, rows: readonly Row[]): number[] {
  const last = rows.slice(-DOUBLINGS - 1).map(({ marking }) => marking);
  return ownPlaces(net).filter((place) =>
    last.some((marking) => Math.abs(marking[place] - last[0][place]) > 1e-6 * Math.abs(marking[place])),
  );
}

export function keep(net: FlatNet, places: readonly number[], doing: string): string {
  return `${listPlaces(net, places)} ${places.length > 1 ? "keep" : "keeps"} ${doing}`;
}

export function noSteadyState(net: FlatNet, message: string, hint: string, place?: number): ModelError {
  const subject = place === undefined ? undefined : { id: familyOf(net.placeFamilies, place).id };
  return new ModelError(fault(message, { code: "analysis/no-steady-state", hint, subject }));
}
