import { ChangeList, type Diagnostic, type Net } from "@hypetri/core";
import { namesIn } from "../formula-text.ts";

const MANGLED = /^(?!(?:all|auto)$).*(?:all|auto)/;

/** What the file says rightly and Snoopy's import gets wrong. */
export function cautionsForSnoopy(net: Net): Diagnostic[] {
  const found = new ChangeList();
  const transitions = new Map(net.transitions.map((transition) => [transition.id, transition]));
  const testing = new Set(
    net.arcs.filter(({ kind }) => kind === "equal").map((arc) => transitions.get(arc.transition)),
  );
  for (const transition of testing) {
    const what = "Snoopy's import turns [p = w] into arcs that never enable, so give it its own XML for";
    if (transition) found.add(what, transition);
  }
  for (const table of [...(net.tables ?? []), ...(net.colours?.sets.filter(({ source }) => source) ?? [])])
    found.add("only Hypetri reads data files, so give Snoopy its own XML for", table);
  if (!net.colours) return found.toWarnings();

  const texts = [
    ...net.places.map(({ id, marking }) => [id, marking]),
    ...net.arcs.map(({ id, weight }) => [id, weight]),
    ...net.transitions.flatMap(({ id, guard, timing }) => [[id, guard], ...timing.map(({ when }) => [id, when])]),
    ...net.colours.functions.map(({ id, body }) => [id, body]),
    ...net.colours.sets.map(({ id, definition }) => [id, "predicate" in definition ? definition.predicate : ""]),
  ];
  const names = new Map(texts.flatMap(([id = "", text = ""]) => namesIn(text).map((name) => [name, id] as const)));
  for (const [name, id] of names) {
    if (MANGLED.test(name)) found.add('Snoopy\'s import mangles names that hold "all" or "auto"', { id, name });
  }
  for (const set of net.colours.sets) {
    const items = "items" in set.definition ? (set.definition.items ?? []) : [];
    if (items.some(({ from, to = "" }) => (from + to).includes("-"))) {
      found.add('Snoopy\'s import takes a "-" for a range, so use a constant in the bounds of', set);
    }
  }
  return found.toWarnings();
}
