import { UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import type { Experiment, SettingName } from "./experiment.ts";
import { EXPERIMENT_SCHEMA, type ValueSchema } from "./schema.ts";

// ajv could do this, but it takes longer to load than a small net takes to run.

function shown(value: unknown): string {
  return typeof value === "number" || typeof value === "bigint" ? String(value) : JSON.stringify(value);
}

function numberDemand({ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: ValueSchema): string {
  const noun = type === "integer" ? "a whole number" : "a finite number";
  if (exclusiveMinimum !== undefined) return `above ${exclusiveMinimum} and below ${exclusiveMaximum ?? "infinity"}`;
  if (maximum !== undefined) return `${noun} from ${minimum} to ${maximum}`;
  return minimum === 0 ? `${noun} that is not negative` : noun;
}

function isNumberOf(schema: ValueSchema, value: unknown): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  if (typeof value !== "number" || (schema.type === "integer" && !Number.isInteger(value))) return false;
  return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
}

function checkFields(
  { properties, required = [], additionalProperties }: ValueSchema,
  value: object,
  what: string,
): void {
  const lacking = required.find((name) => Reflect.get(value, name) === undefined);
  if (lacking !== undefined) throw new UsageError(`${what} needs a "${lacking}"`);
  for (const [name, entry] of Object.entries(value)) {
    if (properties && !Object.hasOwn(properties, name)) {
      const known = Object.keys(properties);
      throw new UsageError(`${what} has no "${name}"`, didYouMean(name, known) ?? `It has ${known.join(", ")}.`);
    }
    const schema = properties?.[name] ?? additionalProperties;
    if (schema && (entry !== undefined || !properties)) checkValue(schema, entry, `"${name}" in ${what}`);
  }
}

/** Throws a UsageError when a value does not fit its schema. `what` names it in the message. @internal */
export function checkValue(schema: ValueSchema, value: unknown, what: string): void {
  const refusal = (demand: string): UsageError => new UsageError(`${what} must be ${demand}, but is ${shown(value)}`);
  if (schema.enum) {
    if (schema.enum.includes(value as string)) return;
    throw new UsageError(`${what} cannot be ${shown(value)}`, `Choose from ${schema.enum.join(", ")}.`);
  }
  if (schema.type === "array") {
    if (!Array.isArray(value) && !(value instanceof Float64Array)) throw refusal("a list");
    if (value.length < (schema.minItems ?? 0)) throw new UsageError(`${what} cannot be an empty list`);
    for (const item of value) if (schema.items) checkValue(schema.items, item, `an entry of ${what}`);
  } else if (schema.type === "object") {
    if (typeof value !== "object" || !value || Symbol.iterator in value) throw refusal("a plain object");
    checkFields(schema, value, what);
  } else if (schema.type === "string" || schema.type === "boolean") {
    if (typeof value !== schema.type) throw refusal(schema.type === "string" ? "text" : "true or false");
  } else if (!isNumberOf(schema, value)) throw refusal(numberDemand(schema));
}

/** Throws a UsageError for the first setting whose value is not one of its own. It ignores unknown names. */
export function checkExperiment(experiment: Experiment): void {
  for (const [name, schema] of Object.entries(EXPERIMENT_SCHEMA.properties)) {
    const value = experiment[name as SettingName];
    // No limit at all is a limit too, although JSON cannot say it.
    const finite =
      name === "limits" && value ? Object.fromEntries(Object.entries(value).filter(([, n]) => n !== Infinity)) : value;
    if (finite !== undefined) checkValue(schema, finite, `"${name}"`);
  }
  const { times = [], conditions = [], select } = experiment;
  const row = times.findIndex((time, index) => index > 0 && time <= times[index - 1]);
  if (row > 0) throw new UsageError(`"times" must ascend, but ${times[row]} follows ${times[row - 1]}`);
  const names = new Set<string>();
  for (const { name } of conditions) {
    if (names.has(name)) throw new UsageError(`there are two conditions called "${name}"`);
    names.add(name);
  }
  try {
    if (select !== undefined) new RegExp(select);
  } catch (error) {
    const reason = (error as Error).message.split(": ").at(-1)?.toLowerCase();
    throw new UsageError(`"${select}" is not a regular expression: ${reason}`);
  }
}

/** What is wrong with a value for one setting, as a form shows it; undefined when nothing is. */
export function settingFault(name: SettingName, value: unknown): string | undefined {
  try {
    checkExperiment({ [name]: value });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
