export {
  analyse,
  type AnalyseOptions,
  analyseShard,
  type AnalysisEvent,
  type AnalysisSetup,
  mergeAnalysis,
  type MergedAnalysis,
} from "./analysis/analyse.ts";
export { isAnalysisShard } from "./analysis/journal.ts";
export { compare, type CompareOptions, type Comparison, type ComparisonEvent, type Contender } from "./compare.ts";
export { chooseExecutor } from "./conduct/host.ts";
export * from "./events.ts";
export { inlineExecutor } from "./executors/inline.ts";
export { serveWebWorker, webWorkers, type WorkerLink } from "./executors/web-workers.ts";
export { axisOver, conditionAxes } from "./experiment/axes.ts";
export * from "./experiment/options.ts";
export { checkValues, randomSeed } from "./experiment/settings.ts";
export { EXPERIMENT_OPTIONS, tellProgrammer, unknownOptions } from "./experiment/unknown-options.ts";
export { type ErrorData, errorOf, failureOf } from "./failure.ts";
export type { LogEntries, Phase } from "./ledger/outcome.ts";
export type { Shard } from "./ledger/snapshot.ts";
export { Pacer } from "./pacer.ts";
export { prepare, type PrepareOptions } from "./prepared/prepare.ts";
export { serve, type ServeOptions } from "./serve.ts";
export { type Merged, mergeShards, runShard, type ShardFile } from "./shards.ts";
export { scan, simulate } from "./simulate.ts";
export type { Difference } from "./statistics/differences.ts";
export { type Reading, unfold, unfoldOptions } from "./unfolding.ts";
export { VERSION } from "./version.ts";
