import type { Json } from "../net/net.ts";
import type { Experiment } from "./experiment.ts";
import { EXPERIMENT_SCHEMA, type SettingSchema, type ValueSchema } from "./schema.ts";
import type { Step, StepPlot } from "./step.ts";

type Schema = Readonly<Record<string, Json>>;

function closed(properties: Readonly<Record<string, Json>>, required: readonly string[] = []): Schema {
  return { type: "object", properties, required, additionalProperties: false };
}

/** A setting in JSON Schema's own words alone, and with no room for unknown keys. */
function standard(schema: ValueSchema & Partial<Pick<SettingSchema, "absent" | "stored" | "chooses">>): Schema {
  const { group, absent, stored, chooses, properties, items, additionalProperties, ...rest } = schema;
  return {
    ...(rest as Schema),
    ...(items && { items: standard(items) }),
    ...(additionalProperties && { additionalProperties: standard(additionalProperties) }),
    ...(properties && closed(standardEach(properties), rest.required)),
  };
}

function standardEach(schemas: Readonly<Record<string, ValueSchema>>): Schema {
  return Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, standard(schema)]));
}

const text = (description: string): Schema => ({ type: "string", description });
const texts = (description: string): Schema => ({ type: "array", items: { type: "string" }, description });
const times = (description: string): Schema => ({ type: "array", items: { type: "number" }, description });

const plot = {
  file: text("Its extension picks the format"),
  figure: text("Of an analysis: one of its figures"),
  view: text("One of the model's stored views"),
  columns: texts("Only these of the step's columns, in place of a view's"),
  select: text("A regular expression; it adds those of the step's columns whose names match"),
  viewer: text("What is drawn"),
  options: { type: "object", description: "The viewer's own options" },
  at: times("The times that a viewer of one row shows"),
  size: text("As in 800x500 or 85x60mm"),
  title: text("Above the figure"),
  xLabel: text("Of the horizontal axis"),
  yLabel: text("Of the vertical axis"),
} satisfies Record<keyof StepPlot, Schema>;

const number = { type: "number" };
const variation = {
  ...closed({ from: number, to: number, count: { type: "integer" }, log: { type: "boolean" } }, ["from", "to"]),
  ...{ type: ["array", "object"], items: { type: ["number", "string"] }, minItems: 1 },
};
const kind = { enum: ["continuous", "discrete", "stochastic", "immediate", "deterministic", "scheduled"] };

const own = {
  name: text("Its files are named after it, and later steps refer to it"),
  do: text("simulate, scan, compare, or an analysis such as steady or fit"),
  model: text("The file of the model or of a PEtab problem, where it is not the study's"),
  tables: { type: "object", additionalProperties: { type: "string" }, description: "Other files for tables, by name" },
  make: {
    type: "array",
    items: closed({ kind, nodes: text("Names, as in R5,R6, or a /regular expression/") }, ["kind", "nodes"]),
    description: "Changes of kind, in order",
  },
  from: text("An earlier step, with whose model, values and outcome this one begins"),
  startFrom: text("An analysis that supplies the initial marking, such as steady"),
  vary: {
    type: "object",
    additionalProperties: variation,
    description: "By name, a list of values or a range; a scan's range has a count",
  },
  methods: { ...texts("The two methods of a comparison"), minItems: 2, maxItems: 2 },
  significance: { type: "number", description: "A comparison's accepted chance of a false alarm" },
  data: texts("The files that an analysis reads, such as measurements"),
  options: { type: "object", description: "An analysis's own options" },
  output: text("The file for the table; or for the text, of an outcome that is no table"),
  separator: { enum: ["comma", "semicolon", "colon", "tab"], description: "Between the cells of tables" },
  stats: texts("mean, sd, min, max, median, or quantiles such as q95"),
  long: { type: "boolean", description: "One row for each time, place and colour" },
  json: text("The file for the outcome of an analysis or a comparison, as JSON"),
  save: text("The file for the model with an analysis's advice applied"),
  plots: { type: "array", items: closed(plot, ["file"]), description: "The figures" },
  report: text("The file for a summary of what was run, as JSON"),
  histogram: text("The file for each column's distribution across runs"),
  at: times("The rows of the histogram"),
  stopTimes: text("The file for the distribution of the time at which stopWhen first held"),
  eachRun: text("The file for every run's rows"),
  firingLog: text("The file for every discrete firing"),
  repartitionLog: text("The file for when a method moved which transition to which side"),
} satisfies Record<Exclude<keyof Step, keyof Experiment>, Schema>;

/** The JSON Schema (draft 7) of a `Step`. */
export const STEP_SCHEMA: Schema = closed({ ...own, ...standardEach(EXPERIMENT_SCHEMA.properties) }, ["name", "do"]);
