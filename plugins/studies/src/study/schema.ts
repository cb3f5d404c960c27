import { type Experiment, EXPERIMENT_SCHEMA, type Json, type Step, STEP_SCHEMA } from "@hypetri/core";

/** The version of the study file's format. */
export const STUDY_VERSION = 1;

/** What a study file holds. */
export interface Study {
  /** The version of the format. */
  readonly study: number;
  readonly description?: string;
  /** The file of the model, for the steps that name none. */
  readonly model?: string;
  /** For every step that has a use for them. */
  readonly settings?: Experiment;
  /** A step without a name is called after what it does. */
  readonly steps: readonly (Omit<Step, "name"> & { readonly name?: string })[];
}

const ofSteps = STEP_SCHEMA.properties as Readonly<Record<string, Json>>;
const settings = Object.keys(EXPERIMENT_SCHEMA.properties);
const toSettings = settings.map((name) => [name, { $ref: `#/properties/settings/properties/${name}` }]);

/** The JSON Schema of a study file, which this package also has as `study.schema.json`. */
export const STUDY_SCHEMA: Readonly<Record<string, Json>> = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: `A Hypetri study, format version ${STUDY_VERSION}`,
  type: "object",
  properties: {
    $schema: { type: "string" },
    study: { enum: [STUDY_VERSION], description: "The version of the format" },
    description: { type: "string" },
    model: { type: "string", description: "The file of the model, for the steps that name none" },
    settings: {
      description: "For every step that has a use for them",
      type: "object",
      properties: Object.fromEntries(settings.map((name) => [name, ofSteps[name]])),
      additionalProperties: false,
    },
    steps: {
      type: "array",
      minItems: 1,
      items: { ...STEP_SCHEMA, properties: { ...ofSteps, ...Object.fromEntries(toSettings) }, required: ["do"] },
    },
  },
  required: ["study", "steps"],
  additionalProperties: false,
};
