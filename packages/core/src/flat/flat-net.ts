import type { Operator } from "../expression/expr.ts";
import type { FlatTable } from "./flat-table.ts";
import type { FlatDraws } from "./draws.ts";
import type { FlatExtensions } from "./extensions.ts";

export type * from "./draws.ts";
export * from "./extensions.ts";
export type { FlatTable, TableOperator } from "./flat-table.ts";

/** The codes in `FlatPlaces.flags`; a place without `CONTINUOUS` is discrete. For `SUM`, see `FlatSums`. */
export const PlaceFlag = { CONTINUOUS: 1, FIXED: 2, SIGNED: 4, SUM: 128 } as const;
/** The codes in `FlatTransitions.kind`. */
export const TransitionCode = { stochastic: 0, continuous: 1, immediate: 2, deterministic: 3, scheduled: 4 } as const;
/** The codes in `FlatArcs.kind`. */
export const ArcCode = { input: 0, output: 1, read: 2, inhibitor: 3, equal: 4, reset: 5, modifier: 6 } as const;
/** The kind that each `ArcCode` stands for. */
export const ARC_KINDS = /* @__PURE__ */ Object.keys(ArcCode) as readonly (keyof typeof ArcCode)[];

/**
 * A template: a formula with numbered slots in place of names. Functions, rules and rate patterns are expanded, and a
 * subterm that is used twice is one object, so walk a term with a memo.
 */
export type Term =
  /** With `table` it is the first argument of a `TableOperator`, and counts the numbers in the net's tables before it. */
  | { readonly op: "number"; readonly value: number; readonly table?: FlatTable }
  | { readonly op: "slot"; readonly index: number }
  | { readonly op: "time" }
  /** Only in observers: the sum of the columns of consecutive places or transitions. */
  | { readonly op: "total"; readonly of: "places" | "transitions"; readonly first: number; readonly count: number }
  | { readonly op: Operator; readonly args: readonly Term[] };

/**
 * Formula f is `templates[template[f]]`, with slot i bound to `slots[slotStart[f] + i]`: a place's index, or `~k` for
 * parameter k. Whatever depends on neither a place nor the time is a parameter, except for small whole numbers, so
 * formulas that differ only in names and numbers share a template.
 */
export interface Formulas {
  readonly templates: readonly Term[];
  readonly template: Int32Array;
  /** One entry more than there are formulas. */
  readonly slotStart: Int32Array;
  readonly slots: Int32Array;
}

/** The unfolded places. `flags` holds each one's `PlaceFlag` bits. */
export interface FlatPlaces {
  readonly count: number;
  readonly flags: Uint8Array;
}

/** The unfolded transitions. `kind` holds each one's `TransitionCode`. */
export interface FlatTransitions {
  readonly count: number;
  readonly kind: Uint8Array;
  /**
   * The formula of the rate, weight or delay. A schedule has three in a row: first time, period and last time.
   * Where a table stands for the period, the transition fires at the keys of the curve whose head is the first.
   */
  readonly timing: Int32Array;
}

/** Transition t has the arcs from `start[t]` to `start[t + 1]`. Parallel standard arcs are already added up. */
export interface FlatArcs {
  readonly start: Int32Array;
  readonly place: Int32Array;
  readonly kind: Uint8Array;
  /** The weight; or, when it depends on the marking or the time, `~f` for formula f, which is negative. */
  readonly weight: Float64Array;
}

/**
 * The long sums of markings that many formulas share, such as `P[all]`. Sum s is the place `first + s`; these come last
 * and belong to no family. Whatever changes a member has an arc that changes the sum alike, so it is never added up
 * again and the Jacobian stays sparse. Such an arc imposes no condition and never holds back a flow.
 */
export interface FlatSums {
  readonly first: number;
  /** Sum s is over the places in `members` from `start[s]` to `start[s + 1]`. */
  readonly start: Int32Array;
  readonly members: Int32Array;
  readonly names: readonly string[];
}

/** A `NetEvent` with formulas and place indices. An absent formula is -1. */
export interface FlatEvent {
  readonly name: string;
  readonly trigger: number;
  readonly initiallyTrue: boolean;
  readonly persistent: boolean;
  readonly delay: number;
  readonly priority: number;
  readonly valuesAt: "trigger" | "firing";
  readonly assignments: readonly { readonly place: number; readonly value: number; readonly scale: number }[];
}

/** One dimension of a family's colours. */
export interface ColourAxis {
  readonly size: number;
  /** The colours' names; without them, colour i is the number `first + i`. */
  readonly labels?: readonly string[];
  readonly first?: number;
}

/** The consecutive instances of one drawn node. Their names are made on demand. */
export interface Family {
  readonly id: string;
  readonly name: string;
  readonly first: number;
  readonly count: number;
  /** A place's colour components or a transition's variables; none when the one instance has the node's name. */
  readonly axes: readonly ColourAxis[];
  /**
   * For each instance in turn, its position on each axis. Absent when the instances are the whole product of the
   * axes, with the last running fastest.
   */
  readonly positions?: Int32Array;
}

/** The numbers of a FlatNet. Changing them changes no structure, so nothing has to be compiled again. */
export interface Valuation {
  readonly parameters: Float64Array;
  readonly marking: Float64Array;
  /** Each place's factor on the absolute tolerance; absent when all are 1. */
  readonly toleranceScale?: Float64Array;
}

/** A formula that can be a result column. */
export interface NamedFormula {
  readonly name: string;
  readonly kind: "observer" | "rule" | "constant";
  readonly formula: number;
  /** Among the default columns. */
  readonly shown?: boolean;
}

/** What gets simulated. It holds no object and no string for an unfolded node, and can be posted to a worker. */
export interface FlatNet {
  readonly places: FlatPlaces;
  readonly transitions: FlatTransitions;
  readonly arcs: FlatArcs;
  readonly formulas: Formulas;
  /** Those that the formulas read, if there are any. */
  readonly tables?: readonly FlatTable[];
  readonly valuation: Valuation;
  readonly events: readonly FlatEvent[];
  readonly named: readonly NamedFormula[];
  /** The formula whose first holding ends a run. */
  readonly stopCondition?: number;
  /** Only in a net that was unfolded with `shareSums`. */
  readonly sums?: FlatSums;
  /** Only in a net that draws during a run. */
  readonly draws?: FlatDraws;
  /** The parameters whose sign differs from run to run. @internal */
  readonly eitherSign?: Int32Array;
  /** Only in a net with `delay()`, algebraic rules or fast transitions. Whoever cannot run them calls `refuseExtensions`. */
  readonly extensions?: FlatExtensions;
  /** In order of `first`. */
  readonly placeFamilies: readonly Family[];
  readonly transitionFamilies: readonly Family[];
}
