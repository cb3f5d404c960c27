import type { Element } from "./net.ts";

/** One colour, or with `to` a range of them. Both are colour expressions over constants; strings are quoted. */
export interface ColourItem {
  readonly from: string;
  readonly to?: string;
}

/** Which colours a set has: a list, or a construction from other sets. */
export type ColourSetDefinition =
  | { readonly type: "dot" }
  | { readonly type: "int" | "bool" | "enum" | "string"; readonly items: readonly ColourItem[] }
  | { readonly type: "index"; readonly prefix: string; readonly items: readonly ColourItem[] }
  | { readonly type: "product" | "union"; readonly components: readonly string[] }
  /** The parent's colours that satisfy the predicate, or those that are listed. */
  | {
      readonly type: "subset";
      readonly parent: string;
      readonly predicate?: string;
      readonly items?: readonly ColourItem[];
    }
  | { readonly type: "alias"; readonly parent: string };

/** A named set of colours. */
export interface ColourSet extends Element {
  readonly name: string;
  readonly definition: ColourSetDefinition;
  /** The column of a data file whose different values the definition lists. */
  readonly source?: { readonly file: string; readonly column: string };
}

/** A name that a binding gives one colour of its set. */
export interface ColourVariable extends Element {
  readonly name: string;
  readonly colourSet: string;
}

/** A declared function over colours, for guards and inscriptions. */
export interface ColourFunction extends Element {
  readonly name: string;
  /** Types are colour sets' names, `bool` or `int`. */
  readonly returns: string;
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  readonly body: string;
}

/** `Dot` is always there, declared or not. */
export interface ColourDeclarations {
  readonly sets: readonly ColourSet[];
  readonly variables: readonly ColourVariable[];
  readonly functions: readonly ColourFunction[];
}
