import {
  counted,
  type AnalysisContext,
  type AnalysisResult,
  familyOf,
  fault,
  type Finding,
  type FlatNet,
  type Json,
  ModelError,
  type Net,
  placeName,
  transitionName,
} from "@hypetri/core";
import { minimalSolutions } from "./farkas.ts";
import { incidenceOf } from "./incidence.ts";
import type { SparseVector } from "./sparse-vector.ts";

type Kind = "places" | "transitions";
type Invariant = readonly (readonly [index: number, weight: bigint])[];

/** A finding shows so many terms of its sum. */
const MOST_TERMS = 40;

function sorted(solutions: readonly SparseVector[]): Invariant[] {
  const invariants = solutions.map((weights) => [...weights].sort(([a], [b]) => a - b));
  return invariants.sort((a, b) => a.reduce((order, [index], i) => order || index - (b[i]?.[0] ?? -1), 0));
}

export function weightedTokens({ valuation }: FlatNet, invariant: Iterable<readonly [number, bigint]>): number {
  return [...invariant].reduce((sum, [place, weight]) => sum + Number(weight) * valuation.marking[place], 0);
}

export function sumText(invariant: Iterable<readonly [number, bigint]>, nameOf: (index: number) => string): string {
  const all = [...invariant].sort(([a], [b]) => a - b);
  const terms = all
    .slice(0, MOST_TERMS)
    .map(([index, weight]) => (weight === 1n ? nameOf(index) : `${weight} ${nameOf(index)}`));
  return [...terms, ...(all.length > MOST_TERMS ? [`${all.length - MOST_TERMS} more`] : [])].join(" + ");
}

export async function findInvariants(net: Net, { options, unfold, pause }: AnalysisContext): Promise<AnalysisResult> {
  const flat = await unfold(net);
  const incidence = incidenceOf(flat);
  const limit = Number(options.candidates);
  const kinds: readonly Kind[] = options.of === "both" ? ["places", "transitions"] : [options.of as Kind];
  const [data, findings, sentences]: [Record<string, Json>, Finding[], string[]] = [{}, [], []];
  for (const kind of kinds) {
    const [rows, nodes, families, name, noun] =
      kind === "places"
        ? [incidence.ofPlaces, flat.places.count, flat.placeFamilies, placeName, "place"]
        : [incidence.ofTransitions, flat.transitions.count, flat.transitionFamilies, transitionName, "transition"];
    const nameOf = (index: number): string => name(flat, index);
    const solutions = await minimalSolutions(rows, limit, pause);
    if (!solutions) {
      const other = kinds.length > 1 ? `, or set "of" to ${kind === "places" ? "transitions" : "places"}` : "";
      throw new ModelError(
        fault(`the search for ${noun} invariants passed its limit of ${limit} candidates`, {
          hint: `Their number can grow exponentially with the net. Raise the option "candidates"${other}.`,
        }),
      );
    }
    const invariants = sorted(solutions);
    // JSON's numbers are exact only up to 2^53, so a larger weight is written as its digits.
    const exact = (weight: bigint): Json => (Number.isSafeInteger(Number(weight)) ? Number(weight) : String(weight));
    data[kind] = invariants.map((invariant) =>
      Object.fromEntries(invariant.map(([index, weight]) => [nameOf(index), exact(weight)])),
    );
    for (const invariant of invariants) {
      findings.push({
        group: kind === "places" ? "Place invariants" : "Transition invariants",
        text:
          sumText(invariant, nameOf) +
          (kind === "places" ? ` = ${Number(weightedTokens(flat, invariant).toPrecision(12))}` : ""),
        nodes: [...new Set(invariant.map(([index]) => familyOf(families, index).id))],
      });
    }
    const covered = new Set(invariants.flatMap((invariant) => invariant.map(([index]) => index))).size;
    sentences.push(
      `${counted(invariants.length, `minimal ${noun} invariant`)}, covering ${covered} of ${counted(nodes, noun)}.`,
    );
    if (rows.size < nodes)
      sentences.push(`Left out for resets, events or weights that vary: ${counted(nodes - rows.size, noun)}.`);
  }
  return { summary: sentences.join(" "), findings, data };
}
