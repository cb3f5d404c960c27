import type { Condition } from "../experiment/experiment.ts";
import type { Options } from "./settings.ts";

/** The values that a constant or an initial marking may take, as an analysis's `ranges` have them. */
export interface StoredRange {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly log?: boolean;
}

/** One thing that a scan varies, as it stands in a form. The fields that its spacing does not use are kept too. */
export interface StoredAxis {
  readonly name: string;
  readonly spacing: "linear" | "logarithmic" | "list" | "value sets";
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly list: readonly number[];
}

/** A text file that a model carries within it. */
export interface StoredFile {
  readonly name: string;
  readonly text: string;
}

/** Measurements as CSV, with a header that names the net's elements as `fit` reads it. */
export interface DataSet extends StoredFile {
  /** It is neither drawn nor given to analyses. */
  readonly unused?: boolean;
}

/** How one analysis is set up. */
export interface StoredAnalysis {
  /** The name that the analysis is registered under. */
  readonly name: string;
  /** Which of its questions a front end has chosen, where it answers several. */
  readonly mode?: string;
  readonly options?: Options;
  readonly columns?: readonly string[];
  readonly ranges?: readonly StoredRange[];
  /** What it gets in place of the data sets: a problem's file first, and then those that it names, by their paths. */
  readonly files?: readonly StoredFile[];
}

/** What a user has set up around a model in a front end. Nothing that simulates or analyses a net reads it. */
export interface StoredSetup {
  /** A plain simulation when absent. */
  readonly experiment?: "scan" | "conditions" | "compare";
  readonly axes?: readonly StoredAxis[];
  readonly conditions?: readonly Condition[];
  /** Whether a scan is made under each of the conditions. */
  readonly scansConditions?: boolean;
  /** The method that the model's own is compared with. */
  readonly rival?: string;
  readonly stopWhen?: string;
  /** Whether only the instances that a view shows are recorded. */
  readonly narrow?: boolean;
  readonly sliders?: readonly Omit<StoredRange, "log">[];
  readonly data?: readonly DataSet[];
  /** The one that was changed last comes first. */
  readonly analyses?: readonly StoredAnalysis[];
}

/** What a setup holds, in words for a message: "the scan", "the stop condition" and so on. */
export function partsOfSetup(setup: StoredSetup = {}): string[] {
  const { experiment, axes, conditions, rival, stopWhen, narrow, sliders, data = [], analyses = [] } = setup;
  return [
    (experiment === "scan" || axes?.length) && "the scan",
    (experiment === "conditions" || conditions?.length) && "the conditions",
    (experiment === "compare" || rival) && "the comparison",
    stopWhen && "the stop condition",
    narrow && "the choice of what is recorded",
    sliders?.length && "the sliders",
    ...data.map(({ name }) => `the data set "${name}"`),
    ...analyses.map(({ name }) => `the settings of "${name}"`),
  ].filter((part) => typeof part === "string" && part !== "") as string[];
}
