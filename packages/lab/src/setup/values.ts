import type { Constant, Net, Place } from "@hypetri/core";
import { chosenSet, chosenValue } from "@hypetri/core/meaning";
import { setValue } from "@hypetri/editor";
import type { Workbench } from "@hypetri/standard";
import type { Trial } from "./setup.ts";

/** The formula of a constant, or of a place's initial marking, in the value set in use. */
export function formulaOf(net: Net, element: Constant | Place): string {
  return "group" in element
    ? chosenValue(net, element.group, element.value, element.alternatives)
    : chosenValue(net, "markings", element.marking, element.alternatives);
}

/** The coloured place that an unfolded place of this name would belong to. */
export function placeOfInstance({ colours, places }: Net, name: string): Place | undefined {
  const owners = colours ? places.filter((place) => name.startsWith(`${place.name}_`)) : [];
  return owners.sort((a, b) => b.name.length - a.name.length).at(0);
}

/** The trial values that count: one whose element was deleted waits for an undo. */
export function trialValues({ net, setup: { overrides } }: Trial): Record<string, number> {
  if (overrides.size === 0) return {};
  const present = [...net.constants, ...net.places].filter(({ name }) => overrides.has(name));
  const instances = [...overrides.keys()].filter((name) => placeOfInstance(net, name));
  const names = [...present.map(({ name }) => name), ...instances];
  return Object.fromEntries(names.map((name) => [name, overrides.get(name) as number]));
}

/** The net with the trial values as its own, in the value sets in use. Throws a UsageError for one that does not fit. */
export function keepTrialValues(workbench: Workbench, trial: Trial): Net {
  const set = trialValues(trial);
  // This has the values as formulas, but no longer the other sets' values.
  const written = workbench.withOverrides(trial.net, { set });
  let { net } = trial;
  for (const { id, name, group, value } of written.constants)
    if (Object.hasOwn(set, name)) net = setValue(net, id, "value", value, chosenSet(net, group));
  for (const { id, name, marking } of written.places)
    if (Object.hasOwn(set, name)) net = setValue(net, id, "marking", marking, chosenSet(net, "markings"));
  return net;
}
