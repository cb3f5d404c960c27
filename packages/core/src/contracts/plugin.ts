import type { AnalysisContribution } from "./analysis.ts";
import type { ExecutorContribution } from "./executor.ts";
import type { FormatContribution } from "./format.ts";
import type { LinearSolverContribution, OdeSolverContribution } from "./ode.ts";
import type { RatePattern } from "./rate-pattern.ts";
import type { StrategyContribution } from "./strategy.ts";
import type { StudyContribution } from "./study.ts";
import type { ViewerContribution } from "./viewer.ts";

/** The version of the contracts. A registry refuses a plugin that was built for a newer one. */
export const CONTRACT_VERSION = 1;

/** What each extension point takes. */
export interface ExtensionPoints {
  strategies: StrategyContribution;
  odeSolvers: OdeSolverContribution;
  linearSolvers: LinearSolverContribution;
  formats: FormatContribution;
  ratePatterns: RatePattern;
  viewers: ViewerContribution;
  executors: ExecutorContribution;
  analyses: AnalysisContribution;
  studies: StudyContribution;
}

/** What a plugin adds, as a list for each extension point. */
export type Contributions = { readonly [Point in keyof ExtensionPoints]?: readonly ExtensionPoints[Point][] };

/** A named set of contributions, as `definePlugin` makes it. */
export interface Plugin extends Contributions {
  readonly name: string;
  readonly contractVersion: number;
  /** The module that it was loaded from at run time, which lets worker threads load it too. */
  readonly url?: string;
  /** Of its code, when it was loaded at run time. A worker whose copy has another digest takes no part in a job. */
  readonly digest?: string;
  /** Set on one that an app brings along: a later plugin or entry of the same name takes its place without an error. */
  readonly yields?: boolean;
}

/** Types a plugin and stamps it with the version of the contracts that it was built for. */
export function definePlugin(plugin: Contributions & { readonly name: string }): Plugin {
  return { ...plugin, contractVersion: CONTRACT_VERSION };
}
