import type { Subject } from "../diagnostics/diagnostic.ts";
import type { IndexedTable } from "../tables/indexed-table.ts";
import type { Formula } from "../validation/checked-net.ts";

/** What can be known of a colour without the constants' values. All sets of integers have one type. @internal */
export type ColourType =
  | { readonly kind: "int" | "real" | "bool" | "dot" | "string" }
  | { readonly kind: "enum"; readonly labels: ReadonlySet<string> }
  | { readonly kind: "index"; readonly prefix: string }
  | { readonly kind: "tuple"; readonly components: readonly ColourType[] }
  | { readonly kind: "union"; readonly name: string; readonly members: readonly TypedSet[] };

/** @internal */
export interface TypedRange {
  readonly from: TypedColour;
  readonly to?: TypedColour;
}

/** A colour set. An alias is the very set that it names. @internal */
export type TypedSet = { readonly id: string; readonly name: string; readonly type: ColourType } & (
  | { readonly form: "list"; readonly items: readonly TypedRange[] }
  | { readonly form: "product" | "union"; readonly components: readonly TypedSet[] }
  /** The parent's colours that, as the value of `member`, satisfy the predicate. */
  | { readonly form: "subset"; readonly parent: TypedSet; readonly member: Variable; readonly predicate: TypedColour }
);

/**
 * A declared variable, a function's parameter, or the colour that an `all()` runs through. Compared by identity.
 * @internal
 */
export interface Variable {
  readonly name: string;
  readonly type: ColourType;
  /** Absent only for a parameter of type `int` or `bool`. */
  readonly set?: TypedSet;
}

/** @internal */
export interface TypedFunction {
  readonly parameters: readonly Variable[];
  readonly body: TypedColour;
}

/** `quotient` is cut toward zero and `div` is not. `join` puts strings together. @internal */
export type ColourOperator =
  | "add"
  | "sub"
  | "mul"
  | "quotient"
  | "div"
  | "rem"
  | "pow"
  | "abs"
  | "join"
  | "eq"
  | "lt"
  | "le"
  | "not"
  | "and"
  | "or"
  | "tuple";

/** One colour, number or truth value. `set` is the set whose order its successor follows. @internal */
export type TypedColour = { readonly type: ColourType; readonly set?: TypedSet } & (
  | { readonly op: "number"; readonly value: number }
  | { readonly op: "label"; readonly label: string }
  | { readonly op: "constant"; readonly index: number }
  | { readonly op: "variable"; readonly variable: Variable }
  | { readonly op: ColourOperator; readonly args: readonly TypedColour[] }
  /** Conditions and values in turn: the first value whose condition holds, or else no colour. */
  | {
      readonly op: "choice";
      readonly args: readonly TypedColour[];
      /** The colour function that it stands in. */
      readonly owner?: { readonly name: string; readonly subject: Subject };
    }
  /** A formula's function. The formula's arguments are `args`. */
  | { readonly op: "formula"; readonly formula: Formula; readonly args: readonly TypedColour[] }
  /** A table's value, or with fewer than all its keys the head of a curve. */
  | { readonly op: "table"; readonly table: IndexedTable; readonly args: readonly TypedColour[] }
  | { readonly op: "call"; readonly callee: TypedFunction; readonly args: readonly TypedColour[] }
  | { readonly op: "component"; readonly of: TypedColour; readonly index: number }
  /** The same colour, into or out of a union. */
  | { readonly op: "convert"; readonly of: TypedColour }
  /** `position` counts from 0. */
  | {
      readonly op: "successor" | "predecessor" | "position" | "elemOf";
      readonly of: TypedColour;
      readonly within: TypedSet;
    }
  | { readonly op: "numOf"; readonly of: TypedColour; readonly place: number }
);
