export {
  axisOver,
  chooseExecutor,
  DEFAULT_SETTINGS,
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
  CommonEvent,
  CompareOptions,
  Comparison,
  ComparisonEvent,
  Contender,
  Difference,
  Limits,
  Merged,
  Overrides,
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
export { type Counts, Workbench, type WriteOptions } from "./workbench.ts";
