import { EXPERIMENT_SCHEMA, type SettingSchema, type ValueSchema } from "../experiment/schema.ts";
import type { Json } from "../net/net.ts";
import type { Curve, StoredSettings, View } from "../net/settings.ts";
import { anyObject, choice, flag, list, number, object, optional, text, type Schema } from "./builders.ts";
import { named } from "./element.ts";
import { rgb } from "./layout.ts";

/** Types alone: a file whose setting is out of range still opens, so that it can be mended. */
function typeOf({ type, items, enum: choices }: ValueSchema): Json {
  if (choices) return { enum: choices };
  return { type: type === "integer" ? "number" : type, ...(items && { items: typeOf(items) }) };
}

const stored = Object.entries<SettingSchema>(EXPERIMENT_SCHEMA.properties).filter(([, setting]) => setting.stored);

export const settings: Schema<StoredSettings> = {
  json: {
    type: "object",
    properties: Object.fromEntries(stored.map(([name, setting]) => [name, typeOf(setting)])),
    required: [],
    additionalProperties: false,
  },
};

const curve = object<Curve>({
  name: text,
  hidden: optional(flag),
  colour: optional(rgb),
  width: optional(number),
  style: optional(choice("solid", "dotted", "dashed", "dash-dot")),
});

export const view: Schema<View> = object<View>({
  ...named,
  viewer: text,
  of: choice("places", "transitions", "observers"),
  folding: optional(choice("unfolded", "folded", "both")),
  pattern: optional(text),
  invertPattern: optional(flag),
  curves: list(curve),
  options: optional(anyObject),
  current: optional(flag),
});
