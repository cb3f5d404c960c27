export {
  axisOver,
  chooseExecutor,
  conditionAxes,
  DEFAULT_SETTINGS,
  errorOf,
  failureOf,
  isAnalysisShard,
  lastEvent,
  lastResult,
  mergeShards,
  serveWebWorker,
  VERSION,
  webWorkers,
  type WorkerLink,
} from "@hypetri/runner";
export type {
  AnalyseOptions,
  AnalysisEvent,
  AnalysisSetup,
  CommonEvent,
  CompareOptions,
  Comparison,
  ComparisonEvent,
  Contender,
  Difference,
  ErrorData,
  Limits,
  Merged,
  MergedAnalysis,
  Overrides,
  PrepareOptions,
  Progress,
  RecordKind,
  ResultEvent,
  RunReport,
  ScanEvent,
  ServeOptions,
  Settings,
  Shard,
  ShardFile,
  SimulateOptions,
  SimulationEvent,
} from "@hypetri/runner";
export type { Model, ReadOptions } from "./model.ts";
export type { FolderOptions } from "./neighbours.ts";
export { standardPlugins } from "./plugins.ts";
export type * from "./study/contract.ts";
export { type Counts, Workbench, type WriteOptions } from "./workbench.ts";
