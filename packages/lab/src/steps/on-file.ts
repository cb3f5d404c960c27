import { EXPERIMENT_SCHEMA, type Net, type SettingSchema, type Step, type StoredSettings } from "@hypetri/core";
import { chosenSet } from "@hypetri/core/meaning";
import { actAlike } from "../setup/same.ts";
import { isExperiment } from "./step.ts";

const EVEN_ROWS = ["start", "end", "points"];
const COMPARED_RUNS = 1000;
/** An analysis takes these from a flag as from the model. It may heed others, such as `rtol`, only when they are given. */
const ALIKE_IN_ANALYSES = [...EVEN_ROWS, "times", "seed", "semantics"];

/** What a command cannot override. */
function fixedPart(net: Net): object {
  const valueSets = net.valueSets.filter(({ sets }) => sets.length > 0).map(({ group, sets }) => [group, sets]);
  return { ...net, name: "", settings: {}, valueSets };
}

/** Names in place of ids, which a file that was written and read again need not have kept. */
function byNames(net: Net): object {
  const names = new Map([...net.places, ...net.transitions].map(({ id, name }) => [id, name]));
  const replace = (key: string, value: unknown): unknown =>
    key === "id" ? undefined : key === "place" || key === "transition" ? names.get(value as string) : value;
  const { arcs, ...rest } = JSON.parse(JSON.stringify(fixedPart(net), replace)) as Net;
  const keyOf = ({ transition, place, kind }: Net["arcs"][number]): string => `${transition} ${kind} ${place}`;
  return { ...rest, arcs: arcs.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) };
}

/** The net that was written, with the settings and choices that its file gives back; undefined if more has changed. */
export function asReadBack(written: Net, read: Net): Net | undefined {
  const { settings, valueSets } = read;
  return actAlike(byNames(written), byNames(read)) ? { ...written, settings, valueSets } : undefined;
}

/** The settings that lead from the file's to the wanted ones, or undefined where flags cannot. */
function settingsOver(file: StoredSettings, wanted: StoredSettings): StoredSettings | undefined {
  const [before, after] = [file, wanted] as Readonly<Record<string, unknown>>[];
  const schemas: Readonly<Record<string, SettingSchema>> = EXPERIMENT_SCHEMA.properties;
  const given: Record<string, unknown> = {};
  for (const name of Object.keys({ ...before, ...after })) {
    const { type, default: fallback } = schemas[name];
    const value = after[name] ?? fallback;
    if (actAlike(before[name] ?? fallback, value) || (wanted.times && EVEN_ROWS.includes(name))) continue;
    // A seed that the file has is overridden by the one that was drawn, or has no effect.
    if (name === "seed" && value === undefined) continue;
    if (value === undefined || type === "object" || before[`${name}Options`]) return undefined;
    given[name] = value;
  }
  return given;
}

/**
 * A step on `net`, restated for the model that a file holds: with the settings and value sets in which the two differ.
 * Undefined if they differ in more than a step can say.
 */
export function stepOnFile(step: Step, net: Net, file: Net): Step | undefined {
  const settings = settingsOver(file.settings, net.settings);
  if (!settings || !actAlike(fixedPart(net), fixedPart(file))) return undefined;
  const isHeld = (name: string): boolean => ALIKE_IN_ANALYSES.includes(name) || name in step;
  if (!isExperiment(step) && !Object.keys(settings).every(isHeld)) return undefined;
  const choices = net.valueSets.map(({ group }) => [group, chosenSet(net, group)]);
  const valueSets = choices.filter(([group, set]) => set !== chosenSet(file, group));
  const stated = { ...settings, ...(valueSets.length > 0 && { valueSets: Object.fromEntries(valueSets) }), ...step };
  if (step.do !== "compare") return stated;
  // A comparison takes a number of runs as it is, while the stored one is only raised to its own.
  const { method, runs, ...rest } = stated;
  return runs === undefined ? rest : { ...rest, runs: Math.max(runs, COMPARED_RUNS) };
}
