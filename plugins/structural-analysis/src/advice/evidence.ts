import {
  type AnalysisContext,
  type Family,
  type FlatNet,
  type Net,
  placeName,
  type StoredSettings,
  TransitionCode,
} from "@hypetri/core";
import { sumText, weightedTokens } from "../invariants/analyse.ts";
import { minimalSolutions } from "../invariants/farkas.ts";
import { incidenceOf } from "../invariants/incidence.ts";

const PILOT_ROWS = 20;
/** Advice can do without invariants, so it does not search long for them. */
const INVARIANT_LIMIT = 2000;

export interface Bound {
  /** The most tokens that any instance can hold. */
  readonly tokens: number;
  /** An invariant that says so. */
  readonly invariant: string;
}

/** What is known of the drawn nodes, by their ids. */
export interface Evidence {
  /** A place's typical marking. */
  readonly markings: ReadonlyMap<string, number>;
  readonly bounds: ReadonlyMap<string, Bound>;
  /** A discrete transition's firings in a run. */
  readonly firings: ReadonlyMap<string, number>;
}

function instancesOf({ first, count }: Family): number[] {
  return Array.from({ length: count }, (_, instance) => first + instance);
}

async function boundsOf(flat: FlatNet, pause: AnalysisContext["pause"]): Promise<Map<string, Bound>> {
  const invariants = (await minimalSolutions(incidenceOf(flat).ofPlaces, INVARIANT_LIMIT, pause)) ?? [];
  const byPlace = new Map<number, Bound>();
  for (const invariant of invariants) {
    const total = weightedTokens(flat, invariant);
    const text = `${sumText(invariant, (place) => placeName(flat, place))} = ${total}`;
    for (const [place, weight] of invariant) {
      const tokens = Math.floor(total / Number(weight));
      if (tokens < (byPlace.get(place)?.tokens ?? Infinity)) byPlace.set(place, { tokens, invariant: text });
    }
  }
  const bounds = new Map<string, Bound>();
  for (const family of flat.placeFamilies) {
    const all = instancesOf(family).flatMap((place) => byPlace.get(place) ?? []);
    if (all.length === family.count && all.length > 0)
      bounds.set(
        family.id,
        all.reduce((a, b) => (b.tokens > a.tokens ? b : a)),
      );
  }
  return bounds;
}

/** The settings that all pilot runs share. */
export function pilotSettings({ pilotRuns, end }: AnalysisContext["options"]): StoredSettings {
  return {
    start: 0,
    points: PILOT_ROWS,
    runs: Number(pilotRuns),
    seed: 1,
    ...(Number(end) > 0 && { end: Number(end) }),
  };
}

export async function gatherEvidence(net: Net, flat: FlatNet, context: AnalysisContext): Promise<Evidence> {
  const quick = context.methods.find(({ pilot }) => pilot);
  const method = quick && { method: quick.name, methodOptions: quick.pilot };
  const { result } = await context.simulate(net, {
    ...pilotSettings(context.options),
    ...method,
    of: ["places", "transitions"],
  });
  const [means, sds] = [result.cells("mean"), result.cells("sd")];
  const sumOver = (family: Family, offset: number, term: (cell: number) => number): number => {
    let sum = 0;
    for (let row = 0; row < result.times.length; row++) {
      for (let i = 0; i < family.count; i++) sum += term(row * result.columnCount + offset + family.first + i);
    }
    return sum;
  };
  // The marking that a token finds itself in: empty cells, early times and extinct runs, where little fires, count little.
  const typical = (family: Family): number =>
    sumOver(family, 0, (cell) => means[cell] ** 2 + (sds[cell] || 0) ** 2) /
      sumOver(family, 0, (cell) => Math.abs(means[cell])) || 0;
  const discrete = flat.transitionFamilies.filter(
    ({ first }) => flat.transitions.kind[first] !== TransitionCode.continuous,
  );
  return {
    markings: new Map(flat.placeFamilies.map((family) => [family.id, typical(family)])),
    bounds: await boundsOf(flat, context.pause),
    firings: new Map(discrete.map((family) => [family.id, sumOver(family, flat.places.count, (cell) => means[cell])])),
  };
}
