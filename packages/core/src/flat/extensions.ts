import { fault, ModelError } from "../diagnostics/diagnostic.ts";
import type { FlatNet } from "./flat-net.ts";
import { placeName, transitionName } from "./names.ts";

/** A formula that decides a place's marking. */
export interface PlaceFormula {
  readonly place: number;
  readonly formula: number;
}

/** What takes a net beyond ordinary differential equations and firings that depend on the present alone. */
export interface FlatExtensions {
  /** Whether a template has the operator `delay`. Its first argument is always a slot or a total. */
  readonly delays: boolean;
  /** The algebraic rules: each place is kept where its formula is 0. */
  readonly equations: readonly PlaceFormula[];
  /** The initial markings that read the place of an algebraic rule, and so are solved for together with it. */
  readonly starts: readonly PlaceFormula[];
  /** The transitions that are held at equilibrium. */
  readonly fast: readonly number[];
}

/** Throws a ModelError that names the first of a net's `extensions`, if it has any, as more than `who` can do. */
export function refuseExtensions(net: FlatNet, who: string, hint: string): void {
  if (!net.extensions) return;
  const { equations, fast } = net.extensions;
  let what = "delay()";
  if (equations.length > 0) what = `the algebraic rule for "${placeName(net, equations[0].place)}"`;
  else if (fast.length > 0) what = `the fast transition "${transitionName(net, fast[0])}"`;
  throw new ModelError(fault(`${who} cannot handle ${what}`, { code: "run/unsupported", hint }));
}
