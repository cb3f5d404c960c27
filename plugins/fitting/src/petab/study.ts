import type { Net, Operator } from "@hypetri/core";
import type { Parameter } from "../problem/objective.ts";

/**
 * A formula whose ids are resolved. A `parameter` is an estimated one, a `column` is one of the study's, and a
 * `placeholder` is one of a measurement's `overrides`.
 */
export type Term =
  | { readonly op: "number"; readonly value: number }
  | { readonly op: "parameter" | "column" | "placeholder"; readonly index: number }
  | { readonly op: "time" }
  | { readonly op: Operator; readonly args: readonly Term[] };

export type Scale = "lin" | "log" | "log10";

export type PriorFamily = "uniform" | "normal" | "laplace" | "cauchy" | "gamma" | "rayleigh";

/** The law of a parameter's value on `scale`, cut off at two bounds. */
export interface Prior {
  readonly lower: number;
  readonly upper: number;
  readonly family: PriorFamily;
  readonly parameters: readonly number[];
  readonly scale: Scale;
  /** Whether its density is taken over the value itself, as that of a log-normal law is, or over the scaled value. */
  readonly overValue: boolean;
}

export interface Estimated extends Parameter {
  readonly prior?: Prior;
  readonly startPrior?: Prior;
}

export interface Observable {
  readonly id: string;
  readonly formula: Term;
  readonly noise: Term;
  readonly scale: Scale;
  readonly distribution: "normal" | "laplace";
  /** How many of a measurement's overrides are the formula's. The others are the noise's. */
  readonly placeholders: number;
}

export interface Measurement {
  /** Its place among the rows of all measurement tables. */
  readonly row: number;
  readonly observable: number;
  readonly time: number;
  readonly value: number;
  /** Numbers and parameters. */
  readonly overrides: readonly Term[];
}

/** A constant of the study's net that a period sets. Its formula's columns are those at the last period's end. */
export interface Input {
  readonly constant: string;
  readonly value: Term;
  /** Whether it carries an amount over, which the solver may have left a little below 0. */
  readonly isAmount?: boolean;
}

/** A stretch of an experiment in which nothing is changed from outside. */
export interface Period {
  /** -Infinity for a pre-equilibration. */
  readonly start: number;
  readonly inputs: readonly Input[];
  /** The parameters on which its course depends. */
  readonly depends: readonly number[];
  /** By rising time. */
  readonly measurements: readonly Measurement[];
}

export interface Experiment {
  readonly id: string;
  readonly periods: readonly Period[];
}

/** All that is measured on one model. */
export interface Study {
  /** The model, changed so that constants decide how a period starts. */
  readonly net: Net;
  readonly columns: readonly string[];
  /** The constant that is added to the net's time, where a period cannot start at its own. */
  readonly clock?: string;
  readonly observables: readonly Observable[];
  readonly experiments: readonly Experiment[];
}

/** A file of a problem, after decoding. */
export interface ProblemFile {
  readonly name: string;
  readonly text: string;
}

/** A PEtab problem, checked and ready to be computed. */
export interface PetabProblem {
  readonly parameters: readonly Estimated[];
  readonly studies: readonly Study[];
  /** The problem file and those that it names, if they are to be written. */
  readonly files?: readonly ProblemFile[];
}

export function numberTerm(value: number): Term {
  return { op: "number", value };
}

/** The indices of a term's leaves of one kind. */
export function leavesOf(term: Term, op: "parameter" | "column"): number[] {
  if ("args" in term) return term.args.flatMap((arg) => leavesOf(arg, op));
  return term.op === op ? [term.index] : [];
}
