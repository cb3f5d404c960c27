// Snoopy's names for computing over a transition's pre-places.
import { fault, ModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { mapExpression } from "../expression/walk.ts";
import type { Arc } from "../net/net.ts";
import { entersPatterns } from "./arcs.ts";

const EACH = "_PrePlaces";
const ONE: Expr = { op: "number", value: 1 };

const UNDEFINED =
  "Snoopy's editor offers it, but neither its manual nor its public source defines it. Write the formula out.";
const UNCOLOURED = "It can only stand in the rate, weight or delay of a transition in a net without colours.";

/** Why a name from Snoopy's formula editor is refused. */
export const SNOOPY_NAME_HINTS: ReadonlyMap<string, string> = new Map([
  ...["linlog", "nlinlog", "CountXY", "Move2DGrid", "#"].map((name) => [name, UNDEFINED] as const),
  ...["Summation", "Product", "Multiplicity"].map((name) => [name, UNCOLOURED] as const),
  [EACH, "It can only stand within Summation(...) or Product(...)."],
]);

/** A quick test of a text, before it is parsed. */
export function mayRangeOverPrePlaces(text: string): boolean {
  return /\b(?:Summation|Product|Multiplicity)\s*\(/.test(text);
}

/** What a transition's formula knows of its pre-places. */
export interface PrePlaceScope {
  /** Every place with an arc to the transition, by name, with the larger of its standard and read weights. */
  weights(): ReadonlyMap<string, Expr>;
  /** Whether the net or a plugin has a function of this name. */
  declares(name: string): boolean;
}

/** For `PrePlaceScope.weights`: from a transition's arcs, each with its place's name and its chosen weight. */
export function prePlaceWeights(
  arcs: readonly { kind: Arc["kind"]; place: string; weight: string }[],
): Map<string, Expr> {
  const places = new Set(arcs.filter(({ kind }) => kind !== "output").map(({ place }) => place));
  return new Map(
    Array.from(places, (name): [string, Expr] => {
      const own = arcs.filter(({ kind, place }) => place === name && entersPatterns(kind));
      const weightsOf = (isInput: boolean): Expr[] =>
        own.filter(({ kind }) => (kind === "input") === isInput).map(({ weight }) => parseExpression(weight));
      const [taken, read] = [weightsOf(true), weightsOf(false)];
      const sum: Expr = taken.length > 1 ? { op: "add", args: taken } : (taken[0] ?? { op: "number", value: 0 });
      return [name, read.length > 0 ? { op: "max", args: [sum, ...read] } : sum];
    }),
  );
}

function replaceEach(term: Expr, by: Expr): Expr {
  return mapExpression(term, (part) => (part.op === "name" && part.name === EACH ? { ...by, span: part.span } : part));
}

function namesEach(term: Expr): boolean {
  return term.op === "name" ? term.name === EACH : "args" in term && term.args.some(namesEach);
}

/**
 * Writes out `Summation(term)` and `Product(term)`, in which `_PrePlaces` is each pre-place in turn, or 1 where there is
 * none; and `Multiplicity(place)`, the weight at a pre-place.
 */
export function overPrePlaces(formula: Expr, scope: PrePlaceScope): Expr {
  if (!("args" in formula)) return formula;
  const inner = (part: Expr): Expr => overPrePlaces(part, scope);
  const name = formula.op === "call" && !scope.declares(formula.name) ? formula.name : "";
  if (name !== "Summation" && name !== "Product" && name !== "Multiplicity")
    return { ...formula, args: formula.args.map(inner) };
  const { args, span } = formula;
  const [term] = args;
  if (args.length !== 1)
    throw new ModelError(fault(`"${name}" takes 1 argument, not ${args.length}`, { code: "check/arguments", span }));
  if (name === "Multiplicity") {
    const weight = term.op === "name" ? scope.weights().get(term.name) : undefined;
    if (weight) return mapExpression(weight, (part) => ({ ...part, span }));
    const hint = "Write Multiplicity(P) for a place P that has an arc to the transition.";
    throw new ModelError(fault('"Multiplicity" takes a pre-place', { code: "check/arguments", span, hint }));
  }
  if (!namesEach(term)) return inner(term);
  const places = Array.from(scope.weights().keys(), (place): Expr => ({ op: "name", name: place }));
  const terms = (places.length > 0 ? places : [ONE]).map((place) => inner(replaceEach(term, place)));
  return { op: name === "Summation" ? "add" : "mul", args: terms };
}
