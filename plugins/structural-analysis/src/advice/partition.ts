import {
  type Arc,
  connectionFault,
  type FlatNet,
  type Net,
  type Place,
  type RatePattern,
  type Transition,
} from "@hypetri/core";
import { roughly } from "./roughly.ts";
import type { Evidence } from "./evidence.ts";
import { symmetryOf, withReadArcs } from "./make-continuous.ts";
import { canBeDivided, changingPatterns } from "./patterns.ts";

/** Transitions are made continuous, the busiest first, until those that could be have only this share of the firings. */
const NEGLIGIBLE_SHARE = 0.02;

export interface Partition {
  /** The places and the transitions to make continuous, the latter with their `symmetryOf`. */
  readonly places: ReadonlySet<string>;
  readonly transitions: ReadonlyMap<string, number>;
  /** Why each discrete place and each stochastic transition is on its side. */
  readonly reasons: ReadonlyMap<string, string>;
}

function groupedBy(arcs: readonly Arc[], end: "place" | "transition"): Map<string, Arc[]> {
  const groups = new Map<string, Arc[]>();
  for (const arc of arcs)
    groups
      .set(arc[end], groups.get(arc[end]) ?? [])
      .get(arc[end])
      ?.push(arc);
  return groups;
}

/** Why a place has to stay discrete, if it has to. */
function placeObstacle(
  { id, fixed }: Place,
  arcs: readonly Arc[],
  { markings, bounds }: Evidence,
  threshold: number,
): string | undefined {
  const [bound, marking] = [bounds.get(id), markings.get(id) ?? 0];
  if (arcs.some(({ kind }) => kind === "equal")) return "an equal arc tests its exact marking";
  if (fixed) return undefined;
  if (bound && bound.tokens < threshold) return `it never holds more than ${bound.tokens}, since ${bound.invariant}`;
  return marking < threshold ? `it holds only about ${roughly(marking)}` : undefined;
}

export function choosePartition(
  net: Net,
  flat: FlatNet,
  evidence: Evidence,
  threshold: number,
  patterns: readonly RatePattern[],
): Partition {
  const [arcsOfPlace, arcsOfTransition] = [groupedBy(net.arcs, "place"), groupedBy(net.arcs, "transition")];
  const placeById = new Map(net.places.map((place) => [place.id, place]));
  const families = new Map(flat.transitionFamilies.map((family) => [family.id, family]));
  const reasons = new Map<string, string>();
  const discrete = net.places.filter(({ kind }) => kind === "discrete");
  for (const place of discrete) {
    const obstacle = placeObstacle(place, arcsOfPlace.get(place.id) ?? [], evidence, threshold);
    if (obstacle) reasons.set(place.id, obstacle);
  }

  const candidates: { id: string; firings: number; needs: Place[]; symmetry: number }[] = [];
  for (const transition of net.transitions.filter(({ kind }) => kind === "stochastic")) {
    const { id } = transition;
    const flow: Transition = { ...transition, kind: "continuous" };
    const ends = withReadArcs(arcsOfTransition.get(id) ?? []).map((arc) => ({
      kind: arc.kind,
      place: placeById.get(arc.place) as Place,
    }));
    const needs = ends.filter(({ kind }) => kind === "input" || kind === "output").map(({ place }) => place);
    const scarce = needs.find(
      (place) => reasons.has(place.id) || (!place.fixed && (evidence.markings.get(place.id) ?? 0) < threshold),
    );
    const forbidden = ends.find(({ kind, place }) =>
      connectionFault(kind, needs.includes(place) ? { ...place, kind: "continuous" } : place, flow),
    );
    const family = families.get(id);
    const changing = changingPatterns(transition, patterns);
    const product = family && changing.length > 0 ? symmetryOf(flat, family) : 1;
    const symmetry = product === 1 || canBeDivided(changing) ? product : NaN;
    if (scarce) reasons.set(id, `it changes ${scarce.name}, where single tokens matter`);
    else if (forbidden) reasons.set(id, `a continuous transition cannot have its ${forbidden.kind} arc`);
    else if (!Number.isFinite(symmetry)) reasons.set(id, "its rate law has no one continuous form");
    else candidates.push({ id, firings: evidence.firings.get(id) ?? 0, needs, symmetry });
  }

  const total = [...evidence.firings.values()].reduce((sum, firings) => sum + firings, 0);
  const [places, transitions] = [new Set<string>(), new Map<string, number>()];
  let rest = candidates.reduce((sum, { firings }) => sum + firings, 0);
  for (const { id, firings, needs, symmetry } of candidates.sort((a, b) => b.firings - a.firings)) {
    const often = `it fires about ${roughly(firings)} times in a run`;
    const comesAlong = places.size > 0 && needs.length > 0 && needs.every((place) => places.has(place.id));
    if (rest > NEGLIGIBLE_SHARE * total || comesAlong) {
      transitions.set(id, symmetry);
      for (const place of needs) places.add(place.id);
      reasons.set(id, `${often}, ${roughly((100 * firings) / total)}% of all firings`);
    } else reasons.set(id, `${often}, which costs little`);
    rest -= firings;
  }
  for (const { id, fixed } of discrete.filter((place) => !reasons.has(place.id))) {
    const holds = fixed ? "it is fixed" : `it holds about ${roughly(evidence.markings.get(id) ?? 0)}`;
    reasons.set(id, places.has(id) ? holds : `${holds}, but no busy transition changes it`);
  }
  return { places, transitions, reasons };
}
