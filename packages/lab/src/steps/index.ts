export { commandLineOf, studyCommandOf } from "./command-line.ts";
export { asReadBack, stepOnFile } from "./on-file.ts";
export { type AnalysisFacts, analysisStepOf, type RunFacts, stepOf } from "./step.ts";
export { stepsOf } from "./study.ts";
