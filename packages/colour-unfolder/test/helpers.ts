import { ArcCode, formatDiagnostic, locateDiagnostics, placeName, transitionName, type FlatNet } from "@hypetri/core";
import { applyOperator } from "@hypetri/core/languages";
import { readAndl } from "@hypetri/io-formats/andl";
import { checkNet } from "../src/index.ts";

const KINDS = Object.keys(ArcCode);

function read(body) {
  const file = { name: "net", text: `${/colorsets:/.test(body) ? "colhpn" : "hpn"} [net] {\n${body}\n}` };
  const result = readAndl(file);
  if (result.diagnostics.length > 0) throw new Error(result.diagnostics[0].message);
  return { file, ...result };
}

/** The net with this (C)ANDL text between its braces. */
export function netOf(body) {
  return read(body).net;
}

/** Each diagnostic as `text that it points at: message`. */
export function findingsOf(body, options?) {
  const { net, file, locate } = read(body);
  return locateDiagnostics(checkNet(net, options), file, locate).map(({ severity, message, location }) => {
    const spot = location?.excerpt.slice(location.underline.start, location.underline.end);
    return `${severity === "warning" ? "warning " : ""}${spot}: ${message}`;
  });
}

export function reportOf(body) {
  const { net, file, locate } = read(body);
  return locateDiagnostics(checkNet(net), file, locate)
    .map((diagnostic) => formatDiagnostic(diagnostic))
    .join("\n");
}

export function valueOf(flat: FlatNet, formula, { marking, parameters } = flat.valuation, time = 0) {
  const { templates, template, slots, slotStart } = flat.formulas;
  const known = new Map();
  const evaluate = (term) => {
    if (term.op === "number") return term.value;
    if (term.op === "time") return time;
    if (term.op === "total") return marking.slice(term.first, term.first + term.count).reduce((a, b) => a + b, 0);
    if (term.op === "slot") {
      const slot = slots[slotStart[formula] + term.index];
      return slot < 0 ? parameters[~slot] : marking[slot];
    }
    if (!known.has(term)) known.set(term, applyOperator(term.op, term.args.map(evaluate)));
    return known.get(term);
  };
  return evaluate(templates[template[formula]]);
}

function byName(count, name, value) {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [name(i), value(i)]));
}

export function markingOf(flat: FlatNet, valuation = flat.valuation) {
  return byName(
    flat.places.count,
    (i) => placeName(flat, i),
    (i) => valuation.marking[i],
  );
}

/** Each transition's rate, weight or delay at the initial marking. */
export function ratesOf(flat: FlatNet, valuation = flat.valuation) {
  return byName(
    flat.transitions.count,
    (t) => transitionName(flat, t),
    (t) => valueOf(flat, flat.transitions.timing[t], valuation),
  );
}

/** Each transition's arcs as sorted lines `kind place weight`, with computed weights at the initial marking. */
export function arcsOf(flat: FlatNet) {
  const { start, kind, place, weight } = flat.arcs;
  const describe = (arc) =>
    `${KINDS[kind[arc]]} ${placeName(flat, place[arc])} ${weight[arc] < 0 ? valueOf(flat, ~weight[arc]) : weight[arc]}`;
  return byName(
    flat.transitions.count,
    (t) => transitionName(flat, t),
    (t) => Array.from({ length: start[t + 1] - start[t] }, (_, i) => describe(start[t] + i)).sort(),
  );
}

export function namedOf(flat: FlatNet) {
  return Object.fromEntries(flat.named.map(({ name, formula }) => [name, valueOf(flat, formula)]));
}
