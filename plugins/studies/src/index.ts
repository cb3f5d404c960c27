export { archiveCommand } from "./archive/of-command.ts";
export { type ArchiveOptions, archiveSteps, archiveStudy } from "./archive/of-study.ts";
export type { Packed } from "./archive/pack.ts";
export { checkArchive, type CheckOptions } from "./check/check.ts";
export { describeVerdict, type FileVerdict, type Verdict } from "./check/verdict.ts";
export { type Study, STUDY_SCHEMA, STUDY_VERSION } from "./study/schema.ts";
