import { warning, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Lookup } from "./scope.ts";
import { somePart, type ColourExpr } from "./syntax.ts";
import type { TypedColour, TypedSet, Variable } from "./typed.ts";
import { componentsOf, rootOf, typesOverlap, valueOf } from "./types.ts";

type Component = TypedColour & { readonly set: TypedSet };

export interface ComponentBinding {
  /** Stands for each colour of the set in turn. */
  readonly member: Variable;
  readonly bound: ReadonlyMap<string, TypedColour>;
  /** A variable for which no component was left. */
  readonly unmatched?: Variable;
  /** A variable that got one of several like components, although an earlier variable might have been meant for it. */
  readonly doubtful?: Variable;
}

/** A colour and, from left to right, all its components at any depth. */
function partsOf(whole: Component): Component[] {
  const parts = (componentsOf(whole.set) ?? []).flatMap((set, index) =>
    partsOf({ op: "component", of: whole, index, type: set.type, set }),
  );
  return [whole, ...parts];
}

const LIKENESSES: readonly ((set: TypedSet, other: TypedSet) => boolean)[] = [
  (set, other) => set === other,
  (set, other) => rootOf(set) === rootOf(other),
  (set, other) => set.type.kind === other.type.kind && typesOverlap(set.type, other.type) && set.type.kind !== "union",
];

/**
 * Binds the variables that a predicate names to the components of a set's colours: by colour set, and then in the
 * order of their declaration.
 */
export function bindComponents(lookup: Lookup, set: TypedSet, texts: readonly ColourExpr[]): ComponentBinding {
  const names = new Set<string>();
  for (const text of texts) somePart(text, (part) => part.op === "name" && !names.add(part.name));
  const declared = [...lookup.namesOf("variable")];
  const variables = declared.filter((name) => names.has(name)).flatMap((name) => lookup.variable(name) ?? []);
  const member = { name: set.name, type: set.type, set };
  const free = new Set(partsOf({ ...valueOf(member), set }));
  const bound = new Map<string, Component>();
  for (const alike of LIKENESSES) {
    for (const variable of variables.filter(({ name }) => !bound.has(name))) {
      const part = [...free].find((candidate) => variable.set && alike(variable.set, candidate.set));
      if (!part) continue;
      bound.set(variable.name, part);
      free.delete(part);
    }
  }
  const isDoubtful = ({ name, set: own }: Variable): boolean =>
    [...free].some((part) => part.set === bound.get(name)?.set) &&
    declared
      .slice(0, declared.indexOf(name))
      .some((other) => !names.has(other) && lookup.setNameOf(other) === own?.name);
  return {
    member,
    bound,
    unmatched: variables.find(({ name }) => !bound.has(name)),
    doubtful: variables.find(isDoubtful),
  };
}

export function doubtfulBinding({ name }: Variable, set: TypedSet): Diagnostic {
  return warning(`variable "${name}" stands for the first component of "${set.name}" that it fits`, {
    code: "check/doubtful-component",
    hint: `To mean a later one, also name a variable for each one before it, as in x=x & ${name}>1.`,
  });
}
