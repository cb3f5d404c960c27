import type { Layout } from "./table.ts";

const OVERRIDES = ["observableParameters", "noiseParameters", "datasetId", "replicateId"];
const PARAMETER = ["parameterName", "lowerBound", "upperBound", "nominalValue"];
const OBSERVABLE = ["observableName", "noiseDistribution"];

const SHARED = {
  experiment: { required: ["experimentId", "time", "conditionId"], optional: [] },
  mapping: { required: ["petabEntityId", "modelEntityId"], optional: ["name"] },
} as const;

/** By version and by kind of table. */
export const LAYOUTS = {
  1: {
    ...SHARED,
    parameter: {
      required: ["parameterId", "parameterScale", "estimate"],
      optional: [
        ...PARAMETER,
        ...["objective", "initialization"].flatMap((use) => [`${use}PriorType`, `${use}PriorParameters`]),
      ],
    },
    condition: { required: ["conditionId"], optional: [] },
    observable: {
      required: ["observableId", "observableFormula", "noiseFormula"],
      optional: [...OBSERVABLE, "observableTransformation"],
    },
    measurement: {
      required: ["observableId", "simulationConditionId", "measurement", "time"],
      optional: [...OVERRIDES, "preequilibrationConditionId"],
    },
  },
  2: {
    ...SHARED,
    parameter: {
      required: ["parameterId", "estimate"],
      optional: [...PARAMETER, "priorDistribution", "priorParameters"],
    },
    condition: { required: ["conditionId", "targetId", "targetValue"], optional: [] },
    observable: {
      required: ["observableId", "observableFormula", "noiseFormula"],
      optional: [...OBSERVABLE, "observablePlaceholders", "noisePlaceholders"],
    },
    measurement: {
      required: ["observableId", "measurement", "time"],
      optional: [...OVERRIDES, "experimentId", "modelId"],
    },
  },
} as const satisfies Record<number, Record<string, Layout>>;

export type TableKind = keyof (typeof LAYOUTS)[1];
