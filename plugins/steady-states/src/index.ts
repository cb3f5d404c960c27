export {
  type Bifurcation,
  type BranchPoint,
  type Diagram,
  type DiagramOptions,
  steadyBranches,
} from "./branches/diagram.ts";
export type { SteadyDerivatives } from "./derivatives.ts";
export type { Eigenvalue } from "./linear/dense-eigenvalues.ts";
export { default } from "./plugin.ts";
export { type AllOptions, steadyStates } from "./search/all.ts";
export type { Stability } from "./spectrum.ts";
export { type SearchOptions, type SteadyOptions, type SteadyState, steadyState } from "./steady-state.ts";
