import type { OptionSchema, OptionsSchema } from "@hypetri/core";

export const DEFAULTS = {
  refreshTolerance: 0.005,
  fluctuation: 0.1,
  markingThreshold: 2500,
  rateThreshold: 0,
  hysteresis: 2,
} as const;

type Properties = Readonly<Record<string, OptionSchema>>;

export const FLOW_OPTIONS: Properties = {
  checkNegatives: {
    type: "boolean",
    title: "Check for negative values",
    description: "Warn when a marking goes below 0, as it can under bio semantics",
    default: true,
  },
  outputNoise: {
    type: "boolean",
    title: "Output noise values",
    description: "Show the solver's round-off below 0 as it is, not as 0",
    default: false,
  },
  reduceOdes: {
    type: "boolean",
    title: "Reduce the ODEs",
    description: "Merge reversible pairs and remove conserved sums before solving",
    default: false,
  },
};

export const FIRING_OPTIONS: Properties = {
  stochasticMethod: {
    type: "string",
    title: "Stochastic method",
    description: "The direct method, or rejection with composition-rejection for large nets",
    enum: ["auto", "direct", "rssa-cr"],
    default: "auto",
  },
};

export const ACCELERATED_OPTIONS: Properties = {
  refreshTolerance: {
    type: "number",
    title: "Refresh tolerance",
    description: "How far a propensity may drift, as a part of itself, before it is refreshed",
    exclusiveMinimum: 0,
    maximum: 0.5,
    default: DEFAULTS.refreshTolerance,
  },
};

export const HRSSA_OPTIONS: Properties = {
  fluctuation: {
    type: "number",
    title: "Fluctuation rate",
    description: "How far a marking's interval reaches, as a part of the marking; it affects only the speed",
    minimum: 0,
    maximum: 1,
    default: DEFAULTS.fluctuation,
  },
};

export const DYNAMIC_OPTIONS: Properties = {
  markingThreshold: {
    type: "number",
    title: "Marking threshold",
    description: "A transition is continuous only while every place that it changes holds this many tokens",
    minimum: 1,
    default: DEFAULTS.markingThreshold,
  },
  rateThreshold: {
    type: "number",
    title: "Rate threshold",
    description: "A transition is continuous only while its rate is this high; 0 stands for 1,000 firings in a run",
    minimum: 0,
    default: DEFAULTS.rateThreshold,
  },
  hysteresis: {
    type: "number",
    title: "Hysteresis",
    description: "To turn continuous, a transition has to exceed both thresholds by this factor",
    minimum: 1.05,
    default: DEFAULTS.hysteresis,
  },
  keepContinuous: {
    type: "boolean",
    title: "Keep continuous transitions",
    description: "Move only the transitions that are drawn stochastic",
    default: true,
  },
  langevin: {
    type: "boolean",
    title: "Keep the noise",
    description: "A stochastic transition keeps its noise while it is continuous (the chemical Langevin equation)",
    default: true,
  },
};

export function schemaOf(...groups: readonly Properties[]): OptionsSchema {
  return { type: "object", properties: Object.assign({}, ...groups) };
}
