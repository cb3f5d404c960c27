export * from "./flow-equations.ts";
export type { FlowOptions } from "./flow-groups.ts";
export type { FlowJacobian } from "./jacobian.ts";
