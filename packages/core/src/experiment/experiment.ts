import type { Options } from "../net/settings.ts";
import type { EXPERIMENT_SCHEMA } from "./schema.ts";

type Schemas = typeof EXPERIMENT_SCHEMA.properties;

type Fields<Properties, Needed> = { readonly [Name in keyof Properties]?: ValueOf<Properties[Name]> } & {
  readonly [Name in keyof Properties & Needed]: ValueOf<Properties[Name]>;
};

/** The type of the values that a schema admits. */
type ValueOf<Schema> = Schema extends { enum: readonly (infer Choice)[] }
  ? Choice
  : Schema extends { items: infer Item }
    ? readonly ValueOf<Item>[]
    : Schema extends { properties: infer Properties }
      ? Fields<Properties, Schema extends { required: readonly (infer Needed)[] } ? Needed : never>
      : Schema extends { additionalProperties: infer Entry }
        ? Readonly<Record<string, ValueOf<Entry>>>
        : Schema extends { type: "object" }
          ? Options
          : Schema extends { type: "string" }
            ? string
            : number;

/**
 * What to simulate of a net and what to record, as plain JSON; `EXPERIMENT_SCHEMA` describes each setting. What is left
 * out comes from the net's stored settings, and then from the defaults.
 */
export type Experiment = { readonly [Name in keyof Schemas]?: ValueOf<Schemas[Name]> };

/** The name of one of an experiment's settings. */
export type SettingName = keyof Schemas;

/** The settings whose schemas have these fields, such as `{ stored: true }`. */
export type SettingsWith<Marks> = Pick<
  Experiment,
  { [Name in SettingName]: Schemas[Name] extends Marks ? Name : never }[SettingName]
>;

/** One of the conditions under which an experiment is done. */
export type Condition = NonNullable<Experiment["conditions"]>[number];
