import type { Expr } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";

/** A `<math>` and what it says. */
export interface Formula {
  readonly math: XmlElement;
  readonly expr: Expr;
}

interface Declared {
  readonly id: string;
  /** Its name in the net: the id, unless our formulas give that another meaning. */
  name: string;
  readonly element: XmlElement;
}

/** Anything that has a value which assignments, rules and events may set. */
export interface Quantity extends Declared {
  readonly kind: "compartment" | "species" | "parameter" | "speciesReference";
  initial?: Formula;
  assignment?: Formula;
  rate?: Formula;
  /** The algebraic rule that decides it, and the id of another value that the rule might have meant. */
  equation?: Formula & { readonly couldDecide?: string };
  setByEvent?: boolean;
  /** Whether it keeps one value that constants alone decide. */
  isConstant?: boolean;
  /** Of the compartment of size 1 that we write only because every species needs one. Formulas see a 1. */
  isStandIn?: boolean;
  /** Of a species, unless the compartment has neither dimensions nor a size. */
  compartment?: Quantity;
  /** Of a species that formulas read and set as a concentration: the compartment again. */
  per?: Quantity;
  conversionFactor?: Quantity;
  /** Of a species that no reaction changes. */
  isBoundary?: boolean;
}

/** A reactant or a product. */
export interface Participant {
  readonly element: XmlElement;
  readonly species: Quantity;
  readonly side: "input" | "output";
  /** The reference itself, when its id makes it a quantity. */
  readonly quantity?: Quantity;
  /** Level 2's `<stoichiometryMath>`. */
  readonly formula?: Formula;
}

export interface Reaction extends Declared {
  readonly kind: "reaction";
  readonly participants: Participant[];
  readonly law?: Formula;
  /** The local parameters, by id. */
  readonly locals: ReadonlyMap<string, Declared>;
}

export interface FunctionDefinition extends Declared {
  readonly kind: "function";
  readonly lambda?: { readonly parameters: readonly string[]; readonly body: Expr };
}

export type Declaration = Quantity | Reaction | FunctionDefinition;

export function isQuantity(declaration: Declaration): declaration is Quantity {
  return declaration.kind !== "reaction" && declaration.kind !== "function";
}

/**
 * The amount in a compartment whose size a rule assigns has no equation of its own, short of differentiating that
 * rule. So a concentration with a rate rule is then the state, and the amount follows from it.
 */
export function isHeldAsConcentration({ rate, per }: Quantity): boolean {
  return rate !== undefined && (per?.assignment ?? per?.equation) !== undefined;
}
