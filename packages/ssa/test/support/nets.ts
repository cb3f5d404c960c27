import { ArcCode } from "@hypetri/core";
import { parseExpression } from "@hypetri/core/languages";
import { compile } from "@hypetri/kernel";
import { PlainDirect } from "../../src/direct/plain-direct.ts";
import { createStochasticLoop, RandomStream } from "../../src/index.ts";
import { PlainRssaCr } from "./plain-rssa-cr.ts";

/** A formula as a template. Numbers other than small whole ones become parameters, as they do in unfolding. */
function templateOf(text, slotOfName, slotOfNumber) {
  const convert = (expr) => {
    if (expr.op === "name") return { op: "slot", index: slotOfName(expr.name) };
    if (expr.op !== "number") return { op: expr.op, args: expr.args.map(convert) };
    if (Number.isInteger(expr.value) && expr.value <= 16) return { op: "number", value: expr.value };
    return { op: "slot", index: slotOfNumber(expr.value) };
  };
  return convert(parseExpression(text));
}

/** A stochastic net from a marking by name and transitions such as `{ rate: "2 * A", input: { A: 1 } }`. */
export function flatNet(marking, transitions, flags = {}) {
  const names = Object.keys(marking);
  const placeOf = new Map(names.map((name, index) => [name, index]));
  const [parameters, templates, template, slotStart, slots] = [[], new Map(), [], [0], []];
  const formula = (text) => {
    const own = [];
    const slot = (value) => (own.includes(value) ? own.indexOf(value) : own.push(value) - 1);
    const term = templateOf(
      text,
      (name) => slot(placeOf.get(name)),
      (value) => slot(~(parameters.push(value) - 1)),
    );
    const key = JSON.stringify(term);
    if (!templates.has(key)) templates.set(key, { term, number: templates.size });
    slotStart.push(slots.push(...own));
    return template.push(templates.get(key).number) - 1;
  };
  const [start, place, kind, weight] = [[0], [], [], []];
  const timing = transitions.map((transition) => {
    for (const [arcKind, code] of Object.entries(ArcCode)) {
      for (const [name, amount] of Object.entries(transition[arcKind] ?? {})) {
        place.push(placeOf.get(name));
        kind.push(code);
        weight.push(typeof amount === "string" ? ~formula(amount) : amount);
      }
    }
    start.push(place.length);
    return formula(transition.rate);
  });
  const family = (name, first) => ({ id: name, name, first, count: 1, axes: [] });
  return {
    places: { count: names.length, flags: Uint8Array.from(names, (name) => flags[name] ?? 0) },
    transitions: { count: timing.length, kind: new Uint8Array(timing.length), timing: Int32Array.from(timing) },
    arcs: {
      start: Int32Array.from(start),
      place: Int32Array.from(place),
      kind: Uint8Array.from(kind),
      weight: Float64Array.from(weight),
    },
    formulas: {
      templates: [...templates.values()].map(({ term }) => term),
      template: Int32Array.from(template),
      slotStart: Int32Array.from(slotStart),
      slots: Int32Array.from(slots),
    },
    valuation: { parameters: Float64Array.from(parameters), marking: Float64Array.from(Object.values(marking)) },
    events: [],
    named: [],
    placeFamilies: names.map(family),
    transitionFamilies: transitions.map((_, index) => family(`t${index}`, index)),
  };
}

export const METHODS = ["plain", "direct", "rssa-cr"];

/** A net compiled for one method. `start` begins a run, and `run` also takes it to its end and gives the marking. */
export function simulation(net, method, { wakes = [], countsEach = true } = {}) {
  const warnings = [];
  const program = compile(net, { semantics: "adaptive", warn: ({ message }) => warnings.push(message) });
  const random = new RandomStream(program.memory);
  const setup = { wakes: new Uint8Array(net.transitions.count), countsEach, method };
  for (const transition of wakes) setup.wakes[transition] = 1;
  const Plain = { plain: PlainDirect, "plain rssa-cr": PlainRssaCr }[method];
  const loop = Plain ? new Plain(program, random, setup) : createStochasticLoop(program, random, setup);
  const marking = program.values.subarray(0, net.places.count);
  const start = (index = 0) => {
    program.reset();
    random.reset(1, index);
    loop.start();
  };
  const run = (end, index = 0) => {
    start(index);
    while (loop.advance(end, 1e6) !== "limit");
    return marking;
  };
  return { program, loop, marking, warnings, start, run };
}
