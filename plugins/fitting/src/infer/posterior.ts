import type { AnalysisContext, Diagnostic, Net } from "@hypetri/core";
import type { Cloud } from "../numerics/cloud.ts";
import type { Vector } from "../numerics/matrix.ts";
import type { Parameter } from "../problem/objective.ts";
import type { Prediction } from "./predictive.ts";

/** The posterior of one parameter. */
export type Marginal = {
  readonly mean: number;
  readonly sd: number;
  readonly q5: number;
  readonly median: number;
  readonly q95: number;
  /** How many independent draws the sample is worth. */
  readonly ess: number;
  /** The standard error of `mean` that comes of sampling. */
  readonly meanError: number;
  /** For `mcmc`: 1 when the chains agree, and doubtful above 1.01. */
  readonly rhat?: number;
};

/** What `infer --json` prints. */
export type InferData = {
  readonly parameters: Readonly<Record<string, Marginal>>;
  /** The estimated error of each column that gives none. */
  readonly errors: Readonly<Record<string, number>>;
  readonly sampler: "mcmc" | "particles" | "abc";
  /** Whether the sample is as large as was asked for, and its chains agree. */
  readonly converged: boolean;
  /** How approximate the answer is, in words. */
  readonly approximation: string;
  /** For `abc`: how far an accepted run may lie from the data, as a root mean square in shares of the data's size. */
  readonly tolerance?: number;
  /** How many runs, or pieces of runs, it took. */
  readonly simulations: number;
  readonly seconds: number;
};

/** What a sampler gives. The points hold the parameters' values, on their linear scales. */
export interface Posterior extends Cloud, Omit<InferData, "parameters" | "errors" | "seconds"> {
  readonly diagnostics: readonly Pick<Marginal, "ess" | "rhat">[];
  /** Each observable's estimated error; NaN where there is none. */
  readonly errors: Vector;
  readonly doubts: readonly Diagnostic[];
}

/** How much sampling is asked for. */
export interface Effort {
  /** The effective size of the sample. */
  readonly samples: number;
  /** The seconds until the time limit, if any. */
  secondsLeft(): number;
}

/** The effective size of a sample, unless the user gives one. */
export const SAMPLES = { mcmc: 1000, random: 400 };

/** The posterior of a problem of any kind. */
export interface Sample {
  readonly parameters: readonly Parameter[];
  /** The names of those that are constants or markings of the net. */
  readonly ofNet: readonly string[];
  readonly posterior: Omit<Posterior, "errors">;
  readonly errors: InferData["errors"];
  predict(): Promise<Prediction[]>;
}

export type Sampler = (net: Net, context: AnalysisContext, secondsLeft: Effort["secondsLeft"]) => Promise<Sample>;
