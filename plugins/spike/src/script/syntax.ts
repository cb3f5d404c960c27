import { fault, ModelError, type Span } from "@hypetri/core";

export type Scalar = number | string | boolean;

interface Node {
  readonly span: Span;
}

/** A name with dots in it, such as `place.A`. */
export interface Reference extends Node {
  readonly kind: "reference";
  readonly path: readonly string[];
}

export type Expression =
  | Reference
  | (Node & { readonly kind: "literal"; readonly value: Scalar; readonly text: string })
  | (Node & { readonly kind: "prefix"; readonly operator: string; readonly operand: Expression })
  /** Operators of one rank, applied from the left. */
  | (Node & {
      readonly kind: "chain";
      readonly first: Expression;
      readonly rest: readonly { readonly operator: string; readonly operand: Expression }[];
    });

export interface Block extends Node {
  readonly kind: "block";
  readonly label?: string;
  readonly statements: readonly Statement[];
}

export interface Branches extends Node {
  readonly kind: "branches";
  readonly items: readonly Value[];
}

export type Value =
  | Expression
  | Block
  | Branches
  | (Node & { readonly kind: "list"; readonly items: readonly Expression[] })
  /** `start:points:end` */
  | (Node & { readonly kind: "interval"; readonly items: readonly Expression[] });

/** `key: value`. Its span is the key's. */
export interface Entry extends Node {
  readonly kind: "entry";
  /** With its mark, if it has one, as in `places:c`. */
  readonly key: string;
  readonly observed: boolean;
  readonly value: Value;
}

export type Statement =
  | Entry
  | (Node & { readonly kind: "assignment"; readonly target: Reference; readonly value: Expression })
  /** An `else` is an arm without a condition. */
  | (Node & { readonly kind: "if"; readonly arms: readonly { readonly when?: Expression; readonly then: Block }[] });

/** Stops at a fault of the script. */
export function refuse(kind: string, message: string, { span }: Node, hint?: string): never {
  throw new ModelError(fault(message, { code: `spike/${kind}`, span, hint }));
}
