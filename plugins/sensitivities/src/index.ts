export { type CoupledOptions, coupledSensitivities, type CoupledSolution } from "./coupled/differences.ts";
export * from "./forward.ts";
export { type MorrisEffect, morrisEffects, type MorrisSolution } from "./global/morris.ts";
export type { GlobalOptions } from "./global/response.ts";
export { type SobolIndex, sobolIndices, type SobolSolution } from "./global/sobol.ts";
export { default } from "./plugin.ts";
export type { ManyRunsOptions } from "./work.ts";
