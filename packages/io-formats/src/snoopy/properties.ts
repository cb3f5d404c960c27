/** The key and value tables of `Simulation Properties`. Only hybrid nets have the second. */
export const PROPERTY_TABLES = ["simulator properties", "ODE Solver properties"] as const;

/** The methods that a hybrid net's `simulator` counts through. */
export const HYBRID_SIMULATORS: readonly string[] = [
  "exact",
  "accelerated",
  "hrssa",
  "dynamic",
  "continuous",
  "stochastic",
];

/** The absolute tolerance that Snoopy stores unless told otherwise. It says nothing about the model. */
export const FACTORY_ATOL = 1e-10;

export type Properties = readonly (readonly string[])[];

/** A file's own settings, kept in the net's `foreign.snoopy`. They mean something only in the class that they are from. */
export type KeptSettings = {
  readonly netClass: string;
  readonly simulator: string;
  readonly solver: string;
  readonly simulatorProperties: Properties;
  readonly solverProperties: Properties;
};
