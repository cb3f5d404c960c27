import { createNet } from "@hypetri/core";
// Reached by path, since that package depends on this one.
import { Workbench } from "../../../standard/src/index.ts";

export const workbench = new Workbench();

/**
 * A place is its marking or its fields, and discrete if its name begins with `n`. A transition is `["A B -> C", rate,
 * fields]`, and an event `[trigger, { place: value }]`.
 */
export function netOf({ places, transitions = {}, events = [], rules = {}, ...rest }) {
  const named = (all, make) => Object.entries(all).map(([name, one]) => ({ id: name, name, ...make(one, name) }));
  return createNet({
    places: named(places, (place, name) => ({
      kind: name.startsWith("n") ? "discrete" : "continuous",
      ...(typeof place === "object" ? { marking: "0", signed: true, ...place } : { marking: String(place) }),
    })),
    transitions: named(transitions, ([, value, fields]) => ({ kind: "continuous", timing: [{ value }], ...fields })),
    arcs: Object.entries(transitions).flatMap(([transition, [sides]]) =>
      sides.split("->").flatMap((side, output) =>
        (side.match(/\w+/g) ?? []).map((place, i) => {
          const kind = output ? "output" : "input";
          return { id: `${transition} ${kind} ${i}`, kind, place, transition, weight: "1" };
        }),
      ),
    ),
    rules: named(rules, (body) => ({ body, shown: true })),
    events: events.map(([trigger, sets], i) => ({
      ...{ id: `e${i}`, name: `e${i}`, trigger, initiallyTrue: true, persistent: true, valuesAt: "firing" },
      assignments: Object.entries(sets).map(([place, value]) => ({ place, value })),
    })),
    ...rest,
  });
}

export async function run(sketch, options = {}) {
  const events = [];
  const net = sketch.arcs ? sketch : netOf(sketch);
  await new Promise((complete, error) =>
    workbench
      .simulate(net, { seed: 1, threads: 1, ...options })
      .subscribe({ next: (event) => events.push(event), error, complete }),
  );
  const { result, report } = events.findLast((event) => event.result);
  const warnings = events.filter(({ type }) => type === "warning").map(({ diagnostic }) => diagnostic.message);
  const column = (name) => [...result.column(name).mean];
  return { result, report, warnings, column, last: (name) => column(name).at(-1) };
}
