import type { Alternative, Experiment, Net } from "@hypetri/core";
import { alternativeIn, chosenSet, MAIN_SET } from "@hypetri/core/meaning";

const MARKINGS = "markings";

function unusedName({ valueSets }: Net, wanted: string): string {
  const taken = new Set([MAIN_SET, ...valueSets.flatMap(({ sets }) => sets)]);
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  return name;
}

/**
 * The net with the estimates in a new value set, which it chooses. The set also holds what else the fit was run with,
 * so that it gives the fitted curves. `unsaved` are the names that are no constant or drawn place.
 */
export function withEstimates(
  net: Net,
  estimates: Readonly<Record<string, number>>,
  experiment: Experiment,
  wanted: string,
): { net: Net; set: string; unsaved: string[] } {
  const values = new Map(Object.entries({ ...experiment.set, ...estimates }));
  const [set, choice] = [unusedName(net, wanted), new Map(Object.entries(experiment.valueSets ?? {}))];
  const groups = new Set(net.constants.filter(({ name }) => values.has(name)).map(({ group }) => group));
  if (net.places.some(({ name }) => values.has(name))) groups.add(MARKINGS);

  function extended<Part extends { name: string; alternatives?: readonly Alternative<string>[] }>(
    part: Part,
    group: string,
    suffix = "",
  ): Part {
    const { name, alternatives = [] } = part;
    const former = alternatives[alternativeIn(chosenSet(net, group, choice), alternatives)]?.value;
    const value = values.has(name) ? `${values.get(name)}${suffix}` : former;
    return groups.has(group) && value ? { ...part, alternatives: [...alternatives, { set, value }] } : part;
  }
  const added = [...groups].filter((group) => !net.valueSets.some((sets) => sets.group === group));
  const valueSets = [...net.valueSets, ...added.map((group) => ({ group, sets: [] }))].map((sets) => {
    if (groups.has(sets.group)) return { ...sets, sets: [...sets.sets, set], chosen: set };
    return choice.has(sets.group) ? { ...sets, chosen: choice.get(sets.group) } : sets;
  });
  const constants = net.constants.map((constant) => extended(constant, constant.group));
  const places = net.places.map((place) => extended(place, MARKINGS, net.colours ? "`all()" : ""));
  const known = new Set([...constants, ...places].map(({ name }) => name));
  const unsaved = [...values.keys()].filter((name) => !known.has(name));
  return { net: { ...net, constants, places, valueSets }, set, unsaved };
}
