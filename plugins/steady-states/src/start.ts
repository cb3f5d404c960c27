// A steady state as the initial marking of a simulation.
import { type Net, PlaceFlag, type PreparedModel, warning, type WorkContext } from "@hypetri/core";
import { byName, placesOf } from "./report/names.ts";
import { listPlaces } from "./search/unsettled.ts";

/** Marks the places that hold whole tokens under the user's method. */
function countedPlaces(net: Net, model: PreparedModel, { experiment, methods }: WorkContext): Uint8Array {
  const { placeFamilies, places } = model.task.net;
  const method = experiment.method ?? net.settings.method;
  const regime = methods.find(({ name }) => name === method)?.regime;
  const discrete = new Set(net.places.filter(({ kind }) => kind === "discrete").map(({ id }) => id));
  const counted = new Uint8Array(places.count);
  for (const { id, first, count } of placeFamilies) {
    const isConverted = regime === "stochastic" && !(places.flags[first] & (PlaceFlag.SIGNED | PlaceFlag.FIXED));
    if (isConverted || (regime !== "continuous" && discrete.has(id))) counted.fill(1, first, first + count);
  }
  return counted;
}

/** The markings by name. Discrete ones are rounded so that the conserved sums stay: a gene is on or off, never both. */
export function startOf(
  net: Net,
  model: PreparedModel,
  steady: Float64Array,
  context: WorkContext,
): Record<string, number> {
  const flat = model.task.net;
  const counted = countedPlaces(net, model, context);
  const marking = steady.map((value, place) => (counted[place] ? Math.round(value) : value));
  const moved = [...marking.keys()].filter((place) => Math.abs(marking[place] - steady[place]) > 1e-6);
  if (moved.length === 0) return byName(placesOf(flat), marking);
  // The fullest place of each sum takes up what rounding leaves.
  model.setValues({ marking: steady });
  const { places } = model.equations();
  const sums = model.equations().conservedSums();
  model.setValues({});
  const restOf = ({ dependent, others }: (typeof sums)[number]): number =>
    [...others].reduce(
      (rest, [i, weight]) => rest + weight * (steady[places[i]] - marking[places[i]]),
      steady[places[dependent]],
    );
  const fits = (sum: (typeof sums)[number], rest = restOf(sum)): boolean =>
    rest > -1e-6 && !(counted[places[sum.dependent]] && Math.abs(rest - Math.round(rest)) > 1e-6);
  for (const sum of sums) {
    for (const [i, weight] of sum.others) {
      const place = places[i];
      if (restOf(sum) < -1e-6 && weight * (marking[place] - steady[place]) > 0) marking[place] -= Math.sign(weight);
    }
  }
  const broken = sums.filter((sum) => !fits(sum)).map(({ dependent }) => places[dependent]);
  for (const sum of sums.filter((one) => fits(one))) {
    const [place, rest] = [places[sum.dependent], Math.max(0, restOf(sum))];
    marking[place] = counted[place] ? Math.round(rest) : rest;
  }
  context.warn(warning(`the steady state is rounded to whole tokens on ${listPlaces(flat, moved)}`));
  if (broken.length > 0) context.warn(warning(`rounding changes the conserved sum of ${listPlaces(flat, broken)}`));
  return byName(placesOf(flat), marking);
}
