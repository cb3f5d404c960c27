import type { Condition } from "../experiment/experiment.ts";
import type { DataSet, StoredAnalysis, StoredAxis, StoredFile, StoredRange, StoredSetup } from "../net/setup.ts";
import { anyObject, choice, flag, list, number, object, optional, text, type Schema } from "./builders.ts";

function byName<T>({ json }: Schema<T>): Schema<Readonly<Record<string, T>>> {
  return { json: { type: "object", additionalProperties: json } };
}

const span = { name: text, from: number, to: number };
const file = { name: text, text };

const axis = object<StoredAxis>({
  ...span,
  spacing: choice("linear", "logarithmic", "list", "value sets"),
  count: number,
  list: list(number),
});

const condition = object<Condition>({ name: text, set: optional(byName(number)), valueSets: optional(byName(text)) });

const analysis = object<StoredAnalysis>({
  name: text,
  mode: optional(text),
  options: optional(anyObject),
  columns: optional(list(text)),
  ranges: optional(list(object<StoredRange>({ ...span, log: optional(flag) }))),
  files: optional(list(object<StoredFile>(file))),
});

export const setup: Schema<StoredSetup> = object<StoredSetup>({
  experiment: optional(choice("scan", "conditions", "compare")),
  axes: optional(list(axis)),
  conditions: optional(list(condition)),
  scansConditions: optional(flag),
  rival: optional(text),
  stopWhen: optional(text),
  narrow: optional(flag),
  sliders: optional(list(object<Omit<StoredRange, "log">>(span))),
  data: optional(list(object<DataSet>({ ...file, unused: optional(flag) }))),
  analyses: optional(list(analysis)),
});
