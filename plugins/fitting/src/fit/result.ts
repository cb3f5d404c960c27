/** One parameter of a fit. */
export type Estimate = {
  readonly value: number;
  /** The bound that it lies on, if any. */
  readonly bound?: "lower" | "upper";
  /** With `intervals`: the ends of its 95 % interval, or the bounds where it reaches them. */
  readonly low?: number;
  readonly high?: number;
  /** With `intervals`: whether both ends lie inside the bounds. */
  readonly identifiable?: boolean;
};

/** What `fit --json` prints. */
export type FitData = {
  /** The log-likelihood, constants included, without priors. */
  readonly llh: number;
  readonly chi2: number;
  readonly parameters: Readonly<Record<string, Estimate>>;
  /** The estimated error of each column of a data table that gives none. */
  readonly errors: Readonly<Record<string, number>>;
  /** Sets of parameters that cannot be told apart. */
  readonly confounded: readonly (readonly string[])[];
  /** The others that the data leave open across their bounds. */
  readonly undetermined: readonly string[];
  readonly starts: number;
  readonly startsAtBest: number;
  readonly startsFailed: number;
  /** Of the likelihood with its gradient. */
  readonly evaluations: number;
  readonly seconds: number;
};
