import type { AnalysisResult, Experiment, InputFile, Net, Options, ValueRange } from "@hypetri/core";
import type { FitData } from "./fit/result.ts";
import type { InferData } from "./infer/posterior.ts";

/** What `fit` and `infer` work on. Whatever else the workbench's `analyse` takes, such as `threads`, is passed on. */
export interface Estimation<Own> extends Experiment {
  /** The data tables. */
  readonly files: readonly InputFile[];
  /** The parameters, with their bounds. */
  readonly ranges?: readonly ValueRange[];
  readonly options?: Own;
}

/** The flags of `hypetri fit`. */
export type FitOptions = Options & {
  readonly starts?: number;
  readonly timeLimit?: number;
  readonly intervals?: boolean;
  readonly evaluate?: boolean;
  readonly logScale?: readonly string[];
  readonly saveAs?: string;
};

/** The flags of `hypetri infer`. */
export type InferOptions = Options & {
  readonly sampler?: "auto" | InferData["sampler"];
  readonly samples?: number;
  readonly timeLimit?: number;
  readonly starts?: number;
  readonly logScale?: readonly string[];
  readonly draws?: string;
};

/** A `Workbench` that has this plugin. */
export interface Analyser<Setup> {
  analyse(name: string, net: Net, options?: Setup): Promise<AnalysisResult>;
}

/** Estimates parameters by maximum likelihood. `advised` is the net with the estimates as a new value set. */
export async function fit<Setup>(
  workbench: Analyser<Setup>,
  net: Net,
  call: Estimation<FitOptions> & NoInfer<Setup>,
): Promise<AnalysisResult & { readonly data: FitData; readonly advised: Net }> {
  const result = await workbench.analyse("fit", net, call);
  return { ...result, data: result.data as FitData, advised: result.advised as Net };
}

/** Samples the posterior of parameters under flat or log-flat priors. */
export async function infer<Setup>(
  workbench: Analyser<Setup>,
  net: Net,
  call: Estimation<InferOptions> & NoInfer<Setup>,
): Promise<AnalysisResult & { readonly data: InferData }> {
  const result = await workbench.analyse("infer", net, call);
  return { ...result, data: result.data as InferData };
}
