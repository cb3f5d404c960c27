import type { OptionSchema } from "../contracts/contribution.ts";
import type { ExtensionPoints } from "../contracts/plugin.ts";

/** The JSON Schema of a setting's value. */
export interface ValueSchema extends Omit<OptionSchema, "type" | "description" | "items"> {
  readonly type: OptionSchema["type"] | "object";
  readonly exclusiveMaximum?: number;
  readonly items?: ValueSchema;
  readonly minItems?: number;
  readonly properties?: Readonly<Record<string, ValueSchema>>;
  readonly required?: readonly string[];
  /** What an object without `properties` holds under each name; anything, without it. */
  readonly additionalProperties?: ValueSchema;
}

/** One setting of an experiment. The command line makes a flag of it, and the workbench a field. */
export interface SettingSchema extends ValueSchema {
  readonly title: string;
  readonly description: string;
  readonly group: "Rows" | "Runs" | "Method" | "Values" | "Columns" | "Statistics";
  /** What holds when a setting that has no default is left out. */
  readonly absent?: string;
  /** A model can carry it, in `Net.settings`. */
  readonly stored?: boolean;
  /** It names an entry of this extension point, whose options are in the setting of its name plus `Options`. */
  readonly chooses?: keyof ExtensionPoints;
}

const time = { type: "number", minimum: 0 } as const;
const bins = { type: "integer", minimum: 2, maximum: 65536 } as const;
const limit = { type: "number", minimum: 0 } as const;
const names = { type: "array", items: { type: "string" } } as const;
const numbersByName = { type: "object", additionalProperties: { type: "number" } } as const;
const namesByName = { type: "object", additionalProperties: { type: "string" } } as const;
const choice = { type: "string", group: "Method", stored: true, default: "auto" } as const;
const optionsOfChoice = { type: "object", group: "Method", stored: true } as const;

const properties = {
  start: {
    ...time,
    title: "Start",
    description: "The first row's time; the run itself starts at 0",
    group: "Rows",
    stored: true,
    default: 0,
  },
  end: { ...time, title: "End", description: "The last row's time", group: "Rows", stored: true, default: 100 },
  points: {
    type: "integer",
    minimum: 1,
    maximum: 1e8,
    title: "Points",
    description: "The number of even intervals from the start to the end; there is one row more",
    group: "Rows",
    stored: true,
    default: 100,
  },
  times: {
    type: "array",
    items: time,
    minItems: 1,
    title: "Times",
    description: "Exactly these rows, ascending, in place of the start, the end and the points",
    group: "Rows",
    stored: true,
    absent: "evenly spaced",
  },
  runs: {
    type: "integer",
    minimum: 1,
    maximum: 2147483647,
    title: "Runs",
    description: "The size of the ensemble",
    group: "Runs",
    stored: true,
    default: 1,
  },
  seed: {
    type: "integer",
    minimum: 0,
    maximum: 9007199254740991,
    title: "Seed",
    description: "One seed gives one table, however it is computed",
    group: "Runs",
    stored: true,
    absent: "random, and reported",
  },
  stopWhen: {
    type: "string",
    title: "Stop when",
    description: "A condition on places, observers and the time that ends a run when it first holds, as in gen >= 100",
    group: "Runs",
  },
  method: { ...choice, title: "Method", description: "How the net is simulated", chooses: "strategies" },
  methodOptions: { ...optionsOfChoice, title: "Options of the method", description: "As its own schema has them" },
  solver: { ...choice, title: "Solver", description: "How ODEs are integrated", chooses: "odeSolvers" },
  solverOptions: { ...optionsOfChoice, title: "Options of the solver", description: "As its own schema has them" },
  linearSolver: {
    ...choice,
    title: "Linear solver",
    description: "How an implicit solver's linear systems are solved",
    chooses: "linearSolvers",
  },
  linearSolverOptions: {
    ...optionsOfChoice,
    title: "Options of the linear solver",
    description: "As its own schema has them",
  },
  rtol: {
    type: "number",
    exclusiveMinimum: 0,
    exclusiveMaximum: 1,
    title: "Relative tolerance",
    description: "The relative tolerance of ODEs",
    group: "Method",
    stored: true,
    default: 1e-5,
  },
  atol: {
    type: "number",
    minimum: 0,
    title: "Absolute tolerance",
    description: "The absolute tolerance of ODEs",
    group: "Method",
    stored: true,
    absent: "follows each place's own size",
  },
  semantics: {
    type: "string",
    enum: ["adaptive", "bio"],
    title: "Semantics",
    description: "Whether an empty continuous place passes on only its inflow, or the equations are taken literally",
    group: "Method",
    stored: true,
    default: "adaptive",
  },
  set: {
    ...numbersByName,
    title: "Values",
    description: "Constants and initial markings by name; a coloured place's name sets each of its instances",
    group: "Values",
  },
  valueSets: {
    ...namesByName,
    title: "Value sets",
    description: "For a constant group, or markings, rates, weights, delays or schedules, the value set to use",
    group: "Values",
  },
  conditions: {
    type: "array",
    minItems: 1,
    items: {
      type: "object",
      properties: { name: { type: "string" }, set: numbersByName, valueSets: namesByName },
      required: ["name"],
    },
    title: "Conditions",
    description: "Named choices of values and value sets on top of the others, each of which is simulated",
    group: "Values",
  },
  limits: {
    type: "object",
    properties: { places: limit, transitions: limit, arcs: limit, resultBytes: limit },
    title: "Limits",
    description: "The sizes of the unfolded net and of the results past which the experiment is refused at once",
    group: "Values",
  },
  columns: {
    ...names,
    title: "Columns",
    description:
      "Places, transitions, observers or constants; a coloured node gives its sum, and I[(North,all)] that over some colours",
    group: "Columns",
    absent: "every place",
  },
  select: {
    type: "string",
    title: "Pattern",
    description: "A regular expression; it adds the unfolded nodes whose names match",
    group: "Columns",
  },
  of: {
    type: "array",
    items: { type: "string", enum: ["places", "transitions", "observers"] },
    title: "Kinds",
    description: "What to record or select from when no columns are named",
    group: "Columns",
    default: ["places"],
  },
  folding: {
    type: "string",
    enum: ["unfolded", "folded", "both"],
    title: "Folding",
    description: "Coloured nodes by instance, summed, or both",
    group: "Columns",
    default: "unfolded",
  },
  foldBy: {
    ...names,
    minItems: 1,
    title: "Fold by",
    description:
      "A column for each colour of these components, summed over the others; name their colour sets, or count them from 1",
    group: "Columns",
  },
  quantiles: {
    type: "array",
    items: { type: "number", minimum: 0, maximum: 1 },
    title: "Quantiles",
    description: "The levels of the quantiles to keep",
    group: "Statistics",
  },
  quantileBins: {
    ...bins,
    title: "Quantile bins",
    description: "A quantile is off by less than 2 (max - min) / (bins - 1)",
    group: "Statistics",
    default: 1024,
  },
  histogramBins: {
    ...bins,
    title: "Histogram bins",
    description: "Keeps a histogram of each cell, with at most this many bins",
    group: "Statistics",
  },
} as const satisfies Record<string, SettingSchema>;

/** The JSON Schema of an `Experiment`. Its types, its checks, the flags, the forms and `Net.settings` derive from it. */
export const EXPERIMENT_SCHEMA: { readonly type: "object"; readonly properties: typeof properties } = {
  type: "object",
  properties,
};
