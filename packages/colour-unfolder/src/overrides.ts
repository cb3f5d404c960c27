import { didYouMean, UsageError, type Constant, type Net, type Place } from "@hypetri/core";
import { TIMING_GROUPS } from "@hypetri/core/meaning";
import { amountProblem } from "./amounts.ts";
import type { Overrides } from "./options.ts";

const NODE_GROUPS = ["markings", ...new Set(Object.values(TIMING_GROUPS)), "guards", "arcs"];

function listed(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(", ");
}

export function checkValueSets(net: Net, choice: ReadonlyMap<string, string> = new Map()): void {
  for (const [group, set] of choice) {
    const declared = net.valueSets.map((sets) => sets.group);
    const groups = [...new Set([...declared, ...net.constants.map((constant) => constant.group)])];
    if (!groups.includes(group) && !NODE_GROUPS.includes(group)) {
      const known = groups.length > 0 ? `Its groups are ${listed(groups)}.` : "It has no value sets.";
      throw new UsageError(`the net has no group "${group}"`, didYouMean(group, [...groups, ...NODE_GROUPS]) ?? known);
    }
    const sets = ["Main", ...(net.valueSets.find((other) => other.group === group)?.sets ?? [])];
    if (!sets.includes(set)) {
      throw new UsageError(`group "${group}" has no value set "${set}"`, `Choose among ${listed(sets)}.`);
    }
  }
}

export function checkConstantOverride({ name, type }: Constant, value: number): void {
  const wanted = { double: "a number", int: "a whole number", bool: "0 or 1" }[type];
  const fits = { double: !Number.isNaN(value), int: Number.isInteger(value), bool: value === 0 || value === 1 }[type];
  if (!fits) throw new UsageError(`${type} constant "${name}" cannot be set to ${value}`, `Give ${wanted}.`);
}

export function checkMarkingOverride(name: string, place: Place, value: number): void {
  const problem = place.signed && Number.isFinite(value) ? undefined : amountProblem(value, place);
  if (!problem) return;
  const hint = `Give a ${place.kind === "discrete" ? "whole " : ""}number${place.signed ? "" : ", 0 or more"}.`;
  throw new UsageError(`${place.kind} place "${name}" cannot be set to ${value}, which ${problem.reason}`, hint);
}

export function unknownOverride(net: Net, name: string): UsageError {
  const names = [...net.constants, ...net.places].map((element) => element.name);
  const isRule = net.rules.some((rule) => rule.name === name);
  const hint = isRule ? "It is a rule. Set what its formula names." : didYouMean(name, names);
  return new UsageError(`the net has no constant or place "${name}" to set`, hint);
}

/** The net with the overrides written into it, for saving. Throws a UsageError for one that does not fit. */
export function applyOverrides(net: Net, { set = new Map(), valueSets = new Map() }: Overrides): Net {
  checkValueSets(net, valueSets);
  const unused = new Set(set.keys());
  const constants = net.constants.map((constant): Constant => {
    const value = set.get(constant.name);
    if (value === undefined) return constant;
    unused.delete(constant.name);
    checkConstantOverride(constant, value);
    const { alternatives: _alternatives, ...rest } = constant;
    return { ...rest, value: Number.isFinite(value) ? String(value) : `${Math.sign(value)}/0` };
  });
  const places = net.places.map((place): Place => {
    const value = set.get(place.name);
    if (value === undefined) return place;
    unused.delete(place.name);
    checkMarkingOverride(place.name, place, value);
    const { alternatives: _alternatives, ...rest } = place;
    return { ...rest, marking: net.colours ? `${value}\`all()` : String(value) };
  });
  for (const name of unused) {
    if (!net.colours || !net.places.some((place) => name.startsWith(`${place.name}_`)))
      throw unknownOverride(net, name);
    throw new UsageError(`"${name}" cannot be set in a coloured net's file`, "Unfold the net, or edit the marking.");
  }
  const choose = (sets: Net["valueSets"][number]): Net["valueSets"][number] => {
    const { chosen: stored, ...rest } = sets;
    const chosen = valueSets.get(sets.group) ?? stored;
    return chosen === undefined || chosen === "Main" ? rest : { ...rest, chosen };
  };
  return { ...net, constants, places, valueSets: net.valueSets.map(choose) };
}
