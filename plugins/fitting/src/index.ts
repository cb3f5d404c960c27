export type { MeasuredCondition, Measurement, Measurements } from "./problem/measurements.ts";
export type { Objective, Parameter, ProblemKind, Score, Series, Slope } from "./problem/objective.ts";
