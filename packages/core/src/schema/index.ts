import type { CoarseNode, Note } from "../net/layout.ts";
import type * as Model from "../net/net.ts";
import { anyObject, choice, Definitions, flag, list, object, optional, text, type Schema } from "./builders.ts";
import { defineColours } from "./colours.ts";
import { element, named } from "./element.ts";
import { defineGraphics } from "./layout.ts";
import { settings, view } from "./settings.ts";
import { setup } from "./setup.ts";
import { defineTable } from "./table.ts";

/** The version of the native file format. It rises with every change that an older reader would misread. */
export const FORMAT_VERSION = 3;

const definitions = new Definitions();
const { nodeGraphics, arcGraphics } = defineGraphics(definitions);
const node = { ...named, logical: optional(flag), graphics: optional(nodeGraphics) };

function alternativesOf<T>(value: Schema<T>): Schema<readonly Model.Alternative<T>[]> {
  return { json: list(object<Model.Alternative<string>>({ set: text, value: { json: value.json } })).json };
}

const alternatives = optional(definitions.add("alternatives", "Values in the sets beside Main", alternativesOf(text)));

const place = object<Model.Place>({
  ...node,
  kind: choice("discrete", "continuous"),
  marking: text,
  alternatives,
  colourSet: optional(text),
  fixed: optional(flag),
  signed: optional(flag),
  toleranceScale: optional(text),
  equation: optional(text),
});

const timing = definitions.add(
  "timing",
  "A rate, weight, delay or schedule; the first case that holds counts",
  list(object<Model.TimingCase>({ when: optional(text), value: text, every: optional(text), until: optional(text) })),
);

const transition = object<Model.Transition>({
  ...node,
  kind: choice("stochastic", "continuous", "immediate", "deterministic", "scheduled"),
  timing,
  alternatives: optional(alternativesOf(timing)),
  guard: optional(text),
  alternativeGuards: alternatives,
  reversible: optional(flag),
  alwaysContinuous: optional(flag),
  fast: optional(flag),
});

const arc = object<Model.Arc>({
  ...element,
  kind: choice("input", "output", "read", "inhibitor", "equal", "reset", "modifier"),
  place: text,
  transition: text,
  weight: text,
  alternatives,
  graphics: optional(arcGraphics),
});

const constant = object<Model.Constant>({
  ...named,
  type: choice("int", "double", "bool"),
  group: text,
  value: text,
  alternatives,
});

const event = object<Model.NetEvent>({
  ...named,
  trigger: text,
  initiallyTrue: flag,
  persistent: flag,
  delay: optional(text),
  priority: optional(text),
  valuesAt: choice("trigger", "firing"),
  assignments: list(object<Model.EventAssignment>({ place: text, value: text, scale: optional(text) })),
});

const net = object<Model.Net>({
  name: text,
  netClass: choice("plain", "extended", "stochastic", "continuous", "hybrid"),
  places: list(definitions.add("place", "A place, with its initial marking as a formula or a multiset", place)),
  transitions: list(definitions.add("transition", "A transition", transition)),
  arcs: list(definitions.add("arc", "An arc between the place and the transition that have these ids", arc)),
  constants: list(definitions.add("constant", "A constant; its group chooses the value set", constant)),
  valueSets: list(object<Model.ValueSets>({ group: text, sets: list(text), chosen: optional(text) })),
  functions: list(
    object<Model.UserFunction>({
      ...named,
      parameters: list(text),
      body: text,
      returns: optional(choice("int", "double")),
    }),
  ),
  tables: optional(list(defineTable(definitions))),
  observers: list(object<Model.Observer>({ ...named, of: choice("places", "transitions"), body: text })),
  rules: list(object<Model.Rule>({ ...named, body: text, shown: optional(flag) })),
  events: list(definitions.add("event", "Sets places when its trigger turns true", event)),
  colours: optional(defineColours(definitions)),
  coarseNodes: list(object<CoarseNode>({ ...named, kind: choice("place", "transition"), graphics: nodeGraphics })),
  notes: list(object<Note>({ ...element, text, graphics: nodeGraphics })),
  settings: definitions.add("settings", "The defaults of every run", settings),
  views: list(definitions.add("view", "A named way of looking at results", view)),
  setup: optional(definitions.add("setup", "What is set up around the model in a front end; no run reads it", setup)),
  info: optional(
    object<Model.NetInfo>({
      authors: optional(text),
      created: optional(text),
      keywords: optional(text),
      description: optional(text),
      references: optional(text),
    }),
  ),
  foreign: optional(anyObject),
});

/** The JSON Schema of a `*.hypetri.json` file: a Net beside `format` and `version`. Empty parts may be left out. */
export const NET_FILE_SCHEMA: Readonly<Record<string, Model.Json>> = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: `A Hypetri net, format version ${FORMAT_VERSION}`,
  ...net.json,
  properties: {
    $schema: text.json,
    format: { const: "hypetri" },
    version: { enum: Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1) },
    ...(net.json.properties as Record<string, Model.Json>),
  },
  required: ["format", "version"],
  definitions: definitions.all,
};
