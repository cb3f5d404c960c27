import type { AnalysisContext, AnalysisResult, Net, Parcel, WorkContext } from "@hypetri/core";

/** An unknown of an estimation problem. Its numbers are on the linear scale. */
export interface Parameter {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** Whether it is searched and drawn by its logarithm. */
  readonly log: boolean;
  /** Its given value, at which `evaluate` works and the first start begins; NaN if it has none. */
  readonly nominal: number;
}

/** How well some values explain the data. */
export interface Score {
  /** The log-likelihood, constants included, without priors. */
  readonly llh: number;
  readonly chi2: number;
  /** What is minimised: minus the log-likelihood and the logarithms of any priors. */
  readonly cost: number;
}

/** A score with the derivatives of its cost by the parameters, on their linear scales. */
export interface Slope extends Score {
  readonly gradient: Float64Array;
  /** The Gauss-Newton curvature or Fisher information: symmetric, positive semi-definite, n by n. */
  readonly curvature: Float64Array;
}

/** The measurements of one observable under one condition, beside the model. */
export interface Series {
  readonly observable: string;
  /** Empty where there is only one. */
  readonly condition: string;
  /** Whether its errors are on the logarithmic scale. */
  readonly log: boolean;
  /** One entry for each measurement, here and in the next four. A steady state's time is infinite. */
  readonly times: readonly number[];
  readonly measured: readonly number[];
  readonly simulated: readonly number[];
  /** The errors, in natural logarithms if `log`. */
  readonly sd: readonly number[];
  /** Measured less simulated, in units of the error. */
  readonly residuals: readonly number[];
  /** The model between the measurements. Without it, plots join `simulated`. */
  readonly curve?: { readonly times: readonly number[]; readonly values: readonly number[] };
}

/** The likelihood on one solution of the model, for values that differ from its own in the `observational` ones only. */
export interface Solved {
  slope(values: Float64Array): Slope;
  /** Quicker, and only its derivatives by the observational parameters hold. */
  observationalSlope(values: Float64Array): Slope;
}

/**
 * The likelihood of a problem, on one thread. `values` has an entry for each parameter, and the results depend on it
 * alone. Values at which the model fails reject with a ModelError or give a cost that is not finite.
 */
export interface Objective {
  readonly parameters: readonly Parameter[];
  score(values: Float64Array): Promise<Score>;
  /** Its arrays are the caller's to keep. If `rough`, it may trade some digits for speed. */
  slope(values: Float64Array, rough?: boolean): Promise<Slope>;
  /** The parameters that the model's course does not depend on, such as scales and errors. It then offers `solve`. */
  readonly observational?: readonly number[];
  solve?(values: Float64Array, rough?: boolean): Promise<Solved>;
  series(values: Float64Array): Promise<Series[]>;
  /** The errors that it estimates by itself, by observable. It may warn of them. */
  errors?(values: Float64Array): Promise<Record<string, number>>;
  /** Overwrites the entries of a start that have a law of their own. They come drawn evenly on their scales. */
  drawStart?(values: Float64Array, uniform: () => number): void;
  /** The files that the options ask for, with these values as the outcome. */
  outputs?(values: Float64Array): Promise<NonNullable<AnalysisResult["outputs"]>>;
}

/** A kind of estimation problem, such as data tables or PEtab. */
export interface ProblemKind<Problem extends Parcel = Parcel> {
  /** Reads and checks the call's files and ranges, once. The outcome is plain data, which travels to the workers. */
  read(net: Net, context: AnalysisContext): Promise<Problem>;
  open(net: Net, problem: Problem, context: WorkContext): Promise<Objective>;
}
