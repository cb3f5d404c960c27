export * from "./analyses/index.ts";
export { begin, type Caveat, caveatOf, conclude, type Course, hear, IDLE } from "./conduct/course.ts";
export type { Conclusion, ExperimentNews, Request, Verdict, Work } from "./conduct/experiments.ts";
export { diagnosticsOf } from "./errors.ts";
export { createGameService, type EnabledTransition, type GameService, type GameView } from "./game.ts";
export { type CurveChoices, curvesBeforeRun, MOST_LISTED_CURVES } from "./results/curves.ts";
export type { Exported, ExportProgress, ExportRequest } from "./results/export.ts";
export type { Outline, Picture, Showing } from "./results/results.ts";
export { createLabService, type LabService } from "./service.ts";
export { axisValues, type Variable, variablesOf, withAnotherAxis } from "./setup/axes.ts";
export { withAnotherCondition } from "./setup/conditions.ts";
export { contendersOf, experimentOf, recordingOf } from "./setup/experiment.ts";
export { followEdit } from "./setup/follow.ts";
export { readNumbers } from "./setup/numbers.ts";
export { giveSameAnalysis, giveSameResult, startAlike } from "./setup/same.ts";
export { type AxisDraft, DEFAULT_REFRESH, type Setup, type Trial, UNTOUCHED } from "./setup/setup.ts";
export {
  dataSetsOf,
  type SavedSetup,
  savedSetupOf,
  storedAnalysisOf,
  withDataSets,
  withSavedSetup,
  withStoredAnalysis,
} from "./setup/stored.ts";
export { formulaOf, keepTrialValues, trialValues } from "./setup/values.ts";
