import { addModifierArcs, expr, type ChangeList, type Expr, type Net } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { Inliner, withCutMarkings, type Inlined } from "@hypetri/core/meaning";
import { namesIn, replaceNames } from "../formula-text.ts";
import { bracketDisputed, tryParse } from "./brackets.ts";
import { declaredNames } from "./declared-names.ts";
import { mapFormulas } from "./map-formulas.ts";

// prettier-ignore
const SNOOPY_FUNCTIONS: ReadonlySet<string> = new Set([
  "abs", "ceil", "floor", "sqr", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "pow", "min",
  "max", "gt", "lt", "geq", "leq", "eq", "neq", "and", "or", "not", "BinomialCoefficient", "Read", "Inhibit", "Equal",
  "MassAction", "MichaelisMenten", "LevelInterpretation", "LigandBindingPotential", "all", "val",
]);

/** For a text in which every `/` is cut: a cut division needs no `trunc`, and a real one has to do without `/`. */
function forCuttingReader(formula: Expr): Expr {
  if (!("args" in formula)) return formula;
  const [first] = formula.args;
  if (formula.op === "trunc" && first.op === "div") return { ...first, args: first.args.map(forCuttingReader) };
  const args = formula.args.map(forCuttingReader);
  return formula.op === "div" ? expr`${args[0]} * ${args[1]}^-1` : { ...formula, args };
}

function inlineDefinitions(net: Net, functions: boolean, losses: ChangeList): Net {
  const what: Inlined[] = functions ? ["rules", "functions"] : ["rules"];
  const explicit = withCutMarkings(net);
  const cutPlaces = new Set(explicit.places.filter((place, i) => place !== net.places[i]).map(({ id }) => id));
  const definitions = new Map([...net.constants, ...net.functions].map((one) => [one.id, one]));
  const [always, atStart] = [new Inliner(net, what), new Inliner(explicit, [...what, "initial"])];
  for (const rule of net.rules) losses.add("rules are written out where they are used", rule);
  if (functions) for (const one of net.functions) losses.add("functions are written out where they are called", one);
  const shown = net.rules
    .filter((rule) => rule.shown)
    .map(({ id, name }) => ({ id, name, of: "places" as const, body: name }));
  const kept = {
    ...net,
    rules: [],
    observers: [...shown, ...net.observers],
    functions: functions ? [] : net.functions,
  };
  return mapFormulas(kept, (text, role, { id }) => {
    const inliner = role === "marking" ? atStart : always;
    const formula = role !== "colour" && namesIn(text).some((name) => inliner.defines(name)) && tryParse(text);
    if (!formula) return text;
    const owner = role === "definition" ? definitions.get(id) : undefined;
    const readerCuts = owner !== undefined && ("type" in owner ? owner.type : owner.returns) === "int";
    const isLocal = (name: string): boolean =>
      owner !== undefined && "body" in owner && owner.parameters.includes(name);
    const inlined = inliner.inline(formula, readerCuts || (role === "marking" && cutPlaces.has(id)), isLocal);
    return printExpression(readerCuts ? forCuttingReader(inlined) : inlined);
  });
}

function respell(net: Net, losses: ChangeList): Net {
  const declared = declaredNames(net);
  const hasParameter = net.functions.some(({ parameters }) => parameters.includes("time"));
  const unknown = new Set<string>();
  return mapFormulas(net, (text, role, { id }) => {
    if (role === "colour") return text;
    const respelt = replaceNames(text, (name, isCall) => {
      if (declared.has(name) && !isCall) return undefined;
      if (isCall && !declared.has(name) && !SNOOPY_FUNCTIONS.has(name) && !unknown.has(name)) {
        unknown.add(name);
        losses.add("Snoopy and Spike do not know the functions", { id, name });
      }
      return name === "time" && !hasParameter ? "_SimTime" : undefined;
    });
    return bracketDisputed(respelt);
  });
}

/** The net within what Snoopy's family of tools has: no rules, events or real variables, and their spelling. */
export function lowerForSnoopy(net: Net, { inlineFunctions }: { inlineFunctions: boolean }, losses: ChangeList): Net {
  for (const event of net.events)
    losses.add("the net behaves differently without its events, which are left out", event);
  for (const place of net.places) {
    if (place.signed) losses.add("real variables become ordinary places, which are not meant to go below 0", place);
    if (place.toleranceScale !== undefined)
      losses.add("the absolute tolerance is no longer scaled by the compartment for", place);
  }
  for (const transition of net.transitions) {
    if (transition.alwaysContinuous) losses.add("differential equations become ordinary transitions", transition);
  }
  const inlined = inlineDefinitions({ ...net, events: [] }, inlineFunctions, losses);
  return respell(net.colours ? inlined : addModifierArcs(inlined, losses), losses);
}
