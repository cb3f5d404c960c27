import {
  ArcCode,
  familyOf,
  PlaceFlag,
  placeName,
  TransitionCode,
  warning,
  type Arc,
  type Diagnostic,
  type Family,
  type FlatNet,
  type Net,
  type Regime,
  type Transition,
  type TransitionKind,
} from "@hypetri/core";
import { LAW_NAMES, LAWS } from "@hypetri/core/languages";
import { snapToWhole } from "@hypetri/core/meaning";
import { instanceName } from "./instances.ts";
import type { Problems } from "./problems.ts";

/** The kind that a transition is simulated as. */
export function kindUnder(regime: Regime, { kind, alwaysContinuous }: Transition): TransitionKind {
  if (regime === "as-drawn" || (kind !== "stochastic" && kind !== "continuous")) return kind;
  return alwaysContinuous ? "continuous" : regime;
}

export function lostResetWarning(transition: Transition, arc: Arc): Diagnostic {
  return warning(`transition "${transition.name}" is simulated as continuous, so its reset arc has no effect`, {
    code: "unfold/lost-reset",
    hint: "Use a method that keeps it stochastic.",
    subject: { id: arc.id },
  });
}

/** A count of tokens that ODEs let fall below 1 stops every flow that reads it, where a catalyst would only slow it. */
export function catalystWarning({ places, transitions, arcs, colours }: Net): Diagnostic | undefined {
  const discrete = new Map(places.filter(({ kind }) => kind === "discrete").map((place) => [place.id, place]));
  const kinds = new Map(transitions.map(({ id, kind }) => [id, kind]));
  const counted = arcs.filter(({ place }) => discrete.has(place));
  const fractional = new Set(
    counted.flatMap(({ kind, place, transition }) =>
      (kind === "input" || kind === "output") && kinds.get(transition) === "stochastic" ? place : [],
    ),
  );
  const isOneToken = (weight: string): boolean => (colours ? /^(\s*1\s*`)?[^`]*$/.test(weight) : Number(weight) === 1);
  const arc = counted.find(
    ({ kind, place, transition, weight }) =>
      kind === "read" &&
      fractional.has(place) &&
      isOneToken(weight) &&
      (kinds.get(transition) === "stochastic" || kinds.get(transition) === "continuous"),
  );
  if (!arc) return undefined;
  const message = `as ODEs, a read arc stops its flow altogether while "${discrete.get(arc.place)?.name}" is below 1`;
  return warning(message, {
    code: "unfold/read-threshold",
    hint: "For a catalyst, here and at like arcs, use a modifier arc and name the place in the rate.",
    subject: { id: arc.id },
  });
}

/** Each unfolded place's flags. */
export function placeFlags(net: Net, families: readonly Family[], regime: Regime, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  net.places.forEach(({ kind, fixed, signed }, i) => {
    const real = signed || (regime === "as-drawn" ? kind : regime) === "continuous";
    const flag = (real ? PlaceFlag.CONTINUOUS : 0) | (fixed ? PlaceFlag.FIXED : 0) | (signed ? PlaceFlag.SIGNED : 0);
    flags.fill(flag, families[i].first, families[i].first + families[i].count);
  });
  return flags;
}

/** Tells whether a weight draws from a law of real numbers. */
function realDraws({ draws, formulas }: FlatNet): (weight: number) => boolean {
  const real = new Set(draws?.parameter.filter((_, draw) => !LAWS[LAW_NAMES[draws.law[draw]]].whole));
  return (weight) =>
    real.size > 0 &&
    weight < 0 &&
    formulas.slots
      .subarray(formulas.slotStart[~weight], formulas.slotStart[~weight + 1])
      .some((slot) => real.has(~slot));
}

/** Under stochastic firing, a place stays real when a differential equation or a fractional weight changes it. */
export function keepRealPlaces(net: Net, flat: FlatNet, problems: Problems): void {
  const drawsReal = realDraws(flat);
  const continuous = new Set(net.places.flatMap(({ id, kind }) => (kind === "continuous" ? id : [])));
  const { places, transitions, arcs } = flat;
  for (let transition = 0; transition < transitions.count; transition++) {
    const flows = transitions.kind[transition] === TransitionCode.continuous;
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      const place = arcs.place[arc];
      if (arcs.kind[arc] > ArcCode.output || places.flags[place] & PlaceFlag.CONTINUOUS) continue;
      if (!flows) arcs.weight[arc] = arcs.weight[arc] > 0.5 ? snapToWhole(arcs.weight[arc]) : arcs.weight[arc];
      const isRandom = drawsReal(arcs.weight[arc]) && continuous.has(familyOf(flat.placeFamilies, place).id);
      if (!flows && !isRandom && Number.isInteger(arcs.weight[arc])) continue;
      places.flags[place] |= PlaceFlag.CONTINUOUS;
      if (flows) continue;
      const message = `place "${placeName(flat, place)}" stays real, because it has an arc of ${isRandom ? "random real weight" : `weight ${arcs.weight[arc]}`}`;
      problems.add(
        warning(message, { code: "unfold/stays-real", hint: "Scale the net so that all weights are whole." }),
        "stays real",
      );
    }
  }
}

/** Rounds the markings of the places that have become discrete. */
export function roundMarking(
  marking: Float64Array,
  flags: Uint8Array,
  families: readonly Family[],
  problems: Problems,
): void {
  let [changed, example, id] = [0, "", ""];
  for (const family of families) {
    for (let place = family.first; place < family.first + family.count; place++) {
      if (flags[place] & PlaceFlag.CONTINUOUS) continue;
      const whole = Math.round(marking[place]);
      if (snapToWhole(marking[place]) !== whole || (whole === 0 && marking[place] > 0)) {
        if (changed++ === 0) {
          example = `"${instanceName(family, place - family.first)}" is rounded from ${marking[place]} to ${whole}`;
          id = family.id;
        }
      }
      marking[place] = whole;
    }
  }
  if (changed === 0) return;
  const others = changed > 1 ? `, and ${changed - 1} more likewise` : "";
  const hint =
    "Stochastic firing counts tokens. If the markings are concentrations, scale them to numbers of molecules.";
  problems.add(
    warning(`the marking of place ${example}${others}`, {
      code: "unfold/rounded-marking",
      hint,
      subject: { id, field: "marking" },
    }),
  );
}
