import {
  type Condition,
  EXPERIMENT_SCHEMA,
  flagName,
  type Net,
  type SettingName,
  type SettingSchema,
  UsageError,
} from "@hypetri/core";
import { InvalidArgumentError } from "commander";
import { type group, isNumber, list, number, type Pair, pairs, split } from "./values.ts";

export type Flag = Parameters<typeof group>[1][number];

/** The settings whose flags are their names. The others are asked for through flags such as `--set` and `--stats`. */
export const FLAGGED = (Object.entries(EXPERIMENT_SCHEMA.properties) as [SettingName, SettingSchema][]).filter(
  ([name, { type, group }]) => type !== "object" && group !== "Values" && group !== "Statistics" && name !== "folding",
);

function numbers(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, ...list(text).map(number)];
}

/** `registered` lists the choices of a setting that names a contribution. */
export function flagOf(name: SettingName, setting: SettingSchema, registered?: string): Flag {
  const { type, items, description, absent, default: fallback = absent } = setting;
  const choices = registered ?? (items ?? setting).enum?.join(", ");
  const usual = typeof fallback === "number" && fallback > 0 && fallback < 1e-3 ? fallback.toExponential() : fallback;
  const notes = [choices, usual !== undefined && `default: ${String(usual)}`].filter(Boolean).join("; ");
  const help = description[0].toLowerCase() + description.slice(1) + (notes && ` (${notes})`);
  const flag = `--${flagName(name)}`;
  if (type === "array") return [`${flag} <list>`, help, items?.type === "number" ? numbers : list];
  if (type === "string") return [`${flag} <${choices ? "name" : "text"}>`, help];
  return [`${flag} <${type === "integer" ? "n" : "x"}>`, help, number];
}

export interface GivenCondition {
  readonly name: string;
  readonly changes: readonly Pair[];
}

export const CONDITION_FLAG: Flag = [
  "--condition <name:changes>",
  "a named condition to simulate, as in treated:dose=2,rates=Fast, or control for no changes; repeatable",
  (text, earlier: readonly GivenCondition[] = []) => {
    const [, name, changes = ""] = /^([^:=]+)(?::(.*))?$/s.exec(text) ?? [];
    if (!name?.trim()) throw new InvalidArgumentError("Write it as NAME:CONSTANT=VALUE,GROUP=SET, or as NAME alone.");
    return [...earlier, { name: name.trim(), changes: split(changes).flatMap((change) => pairs(change)) }];
  },
];

/** A name may be both a group's and a constant's; the value then tells which is meant. */
export function conditionOf({ name, changes }: GivenCondition, net: Net): Condition {
  const [set, valueSets]: [Record<string, number>, Record<string, string>] = [{}, {}];
  for (const [key, value] of changes) {
    if (Object.hasOwn(set, key) || Object.hasOwn(valueSets, key)) {
      throw new UsageError(`condition "${name}" changes "${key}" twice`);
    }
    const isSet = net.valueSets.some(({ group, sets }) => group === key && sets.includes(value));
    if (!isSet && (isNumber(value) || value === "true" || value === "false")) {
      set[key] = isNumber(value) ? Number(value) : Number(value === "true");
    } else valueSets[key] = value;
  }
  return { name, set, valueSets };
}
