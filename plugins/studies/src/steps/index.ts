// What a command and a step of a study both do. It is small, since the command line loads it with every call.
export { contentOf } from "./files.ts";
export type { Content, GrowingFile, StepHost, StepReader, StepWriter } from "./host.ts";
export { commandOf } from "./kinds.ts";
export { changeModel, type Opened, readModel, type Source } from "./open.ts";
export type { Analysed, Compared, Simulated, StepOutcome } from "./outcome.ts";
export { checkWriting, computeStep, filesOf, writeStep } from "./perform.ts";
export { drawingOf, viewNamed } from "./plots.ts";
export { portable, type Portable } from "./portable.ts";
export type { Provenance } from "./provenance.ts";
export { recordFilesOf } from "./records.ts";
export { type Joined, joinShards, writeShard } from "./shards.ts";
export { DEFAULT_BINS } from "./simulate.ts";
