import type { TypedColour, TypedSet, Variable } from "../colour/typed.ts";
import type { RatePattern } from "../contracts/rate-pattern.ts";
import type { Diagnostic, Subject } from "../diagnostics/diagnostic.ts";
import type { Operator } from "../expression/expr.ts";
import type { Arc, Constant, NetEvent, Observer, Place, Rule, Transition, UserFunction } from "../net/net.ts";
import type { LawName } from "../random/laws.ts";
import type { IndexedTable } from "../tables/indexed-table.ts";

/** A numeric formula whose names have been looked up. @internal */
export type Formula =
  | { readonly op: "number"; readonly value: number }
  | { readonly op: Exclude<Operator, "table">; readonly args: readonly Formula[] }
  /** Looks up one of a table's keys, given a curve's head and the key. Without arguments it is a schedule's period. */
  | { readonly op: "table"; readonly table: IndexedTable; readonly level: number; readonly args: readonly Formula[] }
  /** `end` is the end of the simulated interval; `faulty` stands for a formula whose fault has been reported. */
  | { readonly op: "time" | "end" | "faulty" }
  | { readonly op: "argument"; readonly index: number }
  /** A constant, rule or observer, or with arguments a function. */
  | { readonly op: "defined"; readonly definition: Definition; readonly args: readonly Formula[] }
  | { readonly op: "pattern"; readonly pattern: RatePattern; readonly args: readonly Formula[] }
  | { readonly op: "draw"; readonly law: LawName; readonly args: readonly Formula[] }
  /** The sum over the instances of the place or transition with this index, or its one instance of that name. */
  | { readonly op: "node"; readonly of: "places" | "transitions"; readonly index: number; readonly instance?: string }
  /** The sum over the instances of a place that any of the multisets names. */
  | { readonly op: "selection"; readonly place: number; readonly colours: readonly Multiset[] }
  | { readonly op: "colour"; readonly colour: TypedColour }
  /** A sum or mean of `term`, over those of `variables` that nothing around it binds. */
  | {
      readonly op: "aggregate";
      readonly mean: boolean;
      readonly variables: readonly Variable[];
      readonly guard?: TypedColour;
      readonly term: Formula;
    };

/** `count` copies of `colour` for each binding of `binders` under which the conditions hold. @internal */
export interface MultisetTerm {
  readonly op: "term";
  readonly binders: readonly Variable[];
  readonly conditions: readonly TypedColour[];
  readonly count: Formula;
  readonly colour: TypedColour;
  readonly subject: Subject;
}

/** @internal */
export type Multiset =
  | MultisetTerm
  | { readonly op: "sum"; readonly parts: readonly Multiset[] }
  /** Counts stop at 0. */
  | { readonly op: "difference"; readonly from: Multiset; readonly minus: Multiset }
  /** Each colour's largest count in `of` over the bindings that satisfy the guard. */
  | {
      readonly op: "union";
      readonly binders: readonly Variable[];
      readonly guard?: TypedColour;
      readonly of: Multiset;
    };

/** Something that has a name and a formula. A place's formula is its initial marking. @internal */
export type Definition = {
  /** Its index in the net's list of its kind. */
  readonly index: number;
  formula: Formula;
  /** Where the formula's text is, in the chosen value set. */
  field: string;
} & (
  | { readonly kind: "constant"; readonly element: Constant }
  | { readonly kind: "function"; readonly element: UserFunction }
  | { readonly kind: "rule"; readonly element: Rule }
  | { readonly kind: "observer"; readonly element: Observer }
  | CheckedPlace
);

/** @internal */
export interface CheckedPlace {
  readonly kind: "place";
  readonly element: Place;
  toleranceScale?: Formula;
  equation?: Formula;
  /** In a coloured net, these take the place of the formula. */
  set?: TypedSet;
  colours?: Multiset;
}

/** @internal */
export interface CheckedArc {
  readonly element: Arc;
  /** The place's index. */
  readonly place: number;
  readonly field: string;
  readonly weight: Formula;
  /** In a coloured net, this takes the place of the weight. */
  readonly colours?: Multiset;
}

/** @internal */
export interface CheckedCase {
  /** Where it stands, as in `timing.0`. */
  readonly field: string;
  readonly when?: TypedColour;
  /** One formula, or a schedule's three. */
  readonly formulas: readonly Formula[];
}

/** @internal */
export interface CheckedTransition {
  readonly element: Transition;
  readonly arcs: readonly CheckedArc[];
  readonly timing: readonly CheckedCase[];
  /** In a coloured net, in the order of their declaration. */
  readonly variables?: readonly Variable[];
  readonly guard?: TypedColour;
  readonly guardField?: string;
}

/** @internal */
export interface CheckedEvent {
  readonly element: NetEvent;
  readonly trigger: Formula;
  readonly delay?: Formula;
  readonly priority?: Formula;
  readonly assignments: readonly { readonly place: number; readonly value: Formula; readonly scale?: Formula }[];
}

/**
 * A net in its chosen value sets, with all its text parsed, looked up and typed: what an unfolder starts from.
 * @internal
 */
export interface CheckedNet {
  readonly diagnostics: readonly Diagnostic[];
  /** Each comes after those that its formula uses. */
  readonly definitions: readonly Definition[];
  readonly places: readonly (Definition & CheckedPlace)[];
  /** In the net's order. */
  readonly transitions: Iterable<CheckedTransition>;
  readonly events: readonly CheckedEvent[];
  readonly tables: ReadonlyMap<string, IndexedTable | undefined>;
  /** Whether any formula holds a random value. */
  readonly draws: boolean;
  /** Checks one more formula over the places, rules, observers, constants and the time. Throws a ModelError. */
  condition(text: string): Formula;
}
