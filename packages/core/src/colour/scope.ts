import type { Span } from "../diagnostics/diagnostic.ts";
import type { Findings } from "../validation/findings.ts";
import type { Names } from "../validation/names.ts";
import type { ColourExpr } from "./syntax.ts";
import type { TypedColour, TypedFunction, TypedSet, Variable } from "./typed.ts";
import type { Wanted } from "./types.ts";

/** What the declarations say about a name. A declaration that is at fault ends the check of whatever uses it. */
export interface Lookup {
  readonly names: Names;
  readonly findings: Findings;
  /** Parses a text, knowing which functions are the colour language's. */
  parse(text: string, offset?: number): ColourExpr;
  set(name: string): TypedSet | undefined;
  variable(name: string): Variable | undefined;
  function(name: string): (TypedFunction & { readonly returns: Wanted }) | undefined;
  /** The enum sets that have this colour. */
  setsWithLabel(label: string): readonly TypedSet[];
  hasIndexPrefix(prefix: string): boolean;
  /** A place's colour set. */
  setOfPlace(place: number): TypedSet;
  /** In the order of their declaration. `colour` is whatever may stand for one. */
  namesOf(kind: "set" | "variable" | "function" | "colour"): Iterable<string>;
  /** The name of a variable's colour set, as it was declared. */
  setNameOf(variable: string): string | undefined;
}

/** What the names in one expression may stand for. */
export interface Scope {
  /** Parameters, and variables that stand for the components of a colour. */
  readonly bound?: ReadonlyMap<string, TypedColour>;
  /** Takes note of a declared variable, or refuses it. */
  use(variable: Variable, span: Span | undefined): void;
  /** Within a count on a continuous place, or a numeric function's argument, `/` is not cut. */
  readonly realDivision?: boolean;
  /** In a count, a rate, a bound and a `double` function, `-` before a number of no set negates it. */
  readonly negates?: boolean;
  /** The colour function whose body this is. */
  readonly owner?: { readonly name: string; readonly real: boolean };
}
