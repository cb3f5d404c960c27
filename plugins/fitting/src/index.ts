export type { Estimate, FitData } from "./fit/result.ts";
export type { InferData, Marginal } from "./infer/posterior.ts";
export { type Analyser, type Estimation, fit, type FitOptions, infer, type InferOptions } from "./library.ts";
export { default } from "./plugin.ts";
