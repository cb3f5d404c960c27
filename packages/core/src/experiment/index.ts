export type * from "../contracts/prepared-model.ts";
export * from "../results/find-instance.ts";
export * from "./check.ts";
export type * from "./experiment.ts";
export * from "./schema.ts";
export type * from "./step.ts";
export * from "./step-schema.ts";
