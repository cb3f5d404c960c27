import { warning, type Diagnostic } from "@hypetri/core";
import type { NetMeaning } from "@hypetri/core/meaning";

const NAMES_SHOWN = 5;

function listing(what: string, elements: readonly { readonly id: string; readonly name: string }[]): Diagnostic[] {
  if (elements.length === 0) return [];
  const names = elements.slice(0, NAMES_SHOWN).map(({ name }) => name);
  const more = elements.length > NAMES_SHOWN ? ` and ${elements.length - NAMES_SHOWN} more` : "";
  const details = { code: "write/left-out", subject: { id: elements[0].id } };
  return [warning(`the equations leave out ${what}: ${names.join(", ")}${more}`, details)];
}

/** What a net has, and its equations have not. */
export function omissions({ net, constants, transitions }: NetMeaning): Diagnostic[] {
  const ofKind = (wanted: string): NetMeaning["net"]["transitions"] =>
    net.transitions.filter(({ kind }) => kind === wanted);
  const firing = transitions.filter(({ element, effects }) => element.kind === "stochastic" && effects.length > 0);
  const groups = net.valueSets.flatMap(({ group, sets }) => (sets.length > 0 ? { id: group, name: group } : []));
  const others = [
    net.places.some(({ graphics }) => graphics?.length) && "the drawing",
    Object.keys(net.settings).length > 0 && "the simulation settings",
    net.views.length > 0 && "the views",
  ].filter(Boolean);
  return [
    ...["immediate", "deterministic", "scheduled"].flatMap((kind) => listing(`the ${kind} transitions`, ofKind(kind))),
    ...listing(
      "what a firing changes, for the stochastic transitions",
      firing.map(({ element }) => element),
    ),
    ...listing(
      "the algebraic rules, of",
      net.places.filter(({ equation }) => equation !== undefined),
    ),
    ...listing(
      "the equilibrium of the fast transitions",
      net.transitions.filter(({ fast }) => fast),
    ),
    ...listing("the events", net.events),
    ...listing("the observers", net.observers),
    ...listing(
      "the constants without a value",
      constants.flatMap(({ element, formula }) => (formula ? [] : element)),
    ),
    ...listing("the value sets that are not chosen, of", groups),
    ...(others.length > 0 ? [warning(`the equations leave out ${others.join(", ")}`, { code: "write/left-out" })] : []),
  ];
}
