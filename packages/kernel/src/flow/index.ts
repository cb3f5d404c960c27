export { operatorPartial } from "../terms/operator-partial.ts";
export { conservedEquations } from "./conserved-equations.ts";
export { FlowEquations } from "./flow-equations.ts";
export type { FlowOptions } from "./flow-groups.ts";
export type { FlowJacobian } from "./jacobian.ts";
export { LaneEquations } from "./lane-equations.ts";
export { Tangents } from "./tangents.ts";
