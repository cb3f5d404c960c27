import { addModifierArcs, expr, type ChangeList, type Expr, type Net } from "@hypetri/core";
import { printExpression } from "@hypetri/core/languages";
import { Inliner, withCutMarkings, type Inlined } from "@hypetri/core/meaning";
import { namesIn, replaceNames } from "../formula-text.ts";
import { bracketDisputed, tryParse } from "./brackets.ts";
import { withMovableRules } from "./coloured-rules.ts";
import { declaredNames } from "./declared-names.ts";
import { mapFormulas } from "./map-formulas.ts";

// prettier-ignore
const SNOOPY_FUNCTIONS: ReadonlySet<string> = new Set([
  "abs", "ceil", "floor", "sqr", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "pow", "min",
  "max", "gt", "lt", "geq", "leq", "eq", "neq", "and", "or", "not", "BinomialCoefficient", "Read", "Inhibit", "Equal",
  "MassAction", "MichaelisMenten", "LevelInterpretation", "LigandBindingPotential", "all", "val",
  "Summation", "Product", "Multiplicity",
]);

/** For a text in which every `/` is cut: a cut division needs no `trunc`, and a real one has to do without `/`. */
function forCuttingReader(formula: Expr): Expr {
  if (!("args" in formula)) return formula;
  const [first] = formula.args;
  if (formula.op === "trunc" && first.op === "div") return { ...first, args: first.args.map(forCuttingReader) };
  const args = formula.args.map(forCuttingReader);
  return formula.op === "div" ? expr`${args[0]} * ${args[1]}^-1` : { ...formula, args };
}

interface Lowering {
  readonly inlineFunctions: boolean;
  /** The format calls a function without a type `double`, which no longer cuts divisions for an `int` caller. */
  readonly typesFunctions?: boolean;
}

function inlineDefinitions(
  net: Net,
  { inlineFunctions: functions, typesFunctions }: Lowering,
  losses: ChangeList,
): Net {
  const what: Inlined[] = functions ? ["rules", "functions"] : ["rules"];
  const explicit = withCutMarkings(net);
  const cutPlaces = new Set(explicit.places.filter((place, i) => place !== net.places[i]).map(({ id }) => id));
  const definitions = new Map([...net.constants, ...net.functions].map((one) => [one.id, one]));
  const inliners = (inlined: Inlined[]): Inliner[] => [
    new Inliner(net, inlined),
    new Inliner(explicit, [...inlined, "initial"]),
  ];
  const [usual, withFunctions] = [inliners(what), inliners(["rules", "functions"])];
  const untyped = new Set(net.functions.flatMap(({ name, returns }) => (typesFunctions && !returns ? name : [])));
  // Such a format also moves markings that have value sets into `double` constants.
  const asConstants = new Set(net.places.flatMap(({ id, alternatives }) => (typesFunctions && alternatives ? id : [])));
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
  return mapFormulas(kept, (text, role, { id, name }) => {
    if (role === "colour") return text;
    const owner = role === "definition" ? definitions.get(id) : undefined;
    const readerCuts = owner !== undefined && ("type" in owner ? owner.type : owner.returns) === "int";
    const cut = readerCuts || (role === "marking" && cutPlaces.has(id));
    const names = namesIn(text);
    const losesCut = cut && names.some((used) => untyped.has(used));
    const inliner = (losesCut ? withFunctions : usual)[role === "marking" ? 1 : 0];
    const formula = (names.some((used) => inliner.defines(used)) || (cut && asConstants.has(id))) && tryParse(text);
    if (!formula) return text;
    if (losesCut && !functions) losses.add("functions are written out where their divisions are cut, in", { id, name });
    const isLocal = (used: string): boolean =>
      owner !== undefined && "body" in owner && owner.parameters.includes(used);
    const inlined = inliner.inline(formula, cut, isLocal);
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
        const isSum = net.colours && (name === "sum" || name === "mean");
        const advice = isSum ? "; an export of the unfolded net writes them out" : "";
        losses.add(`Snoopy and Spike do not know the functions${advice}`, { id, name });
      }
      return name === "time" && !hasParameter ? "_SimTime" : undefined;
    });
    return bracketDisputed(respelt);
  });
}

/** The net within what Snoopy's family of tools has: no rules, events or real variables, and their spelling. */
export function lowerForSnoopy(net: Net, lowering: Lowering, losses: ChangeList): Net {
  for (const event of net.events)
    losses.add("the net behaves differently without its events, which are left out", event);
  for (const place of net.places) {
    if (place.signed) losses.add("real variables become ordinary places, which are not meant to go below 0", place);
    if (place.equation !== undefined)
      losses.add("the net behaves differently without the algebraic rules, which are left out, of", place);
    if (place.toleranceScale !== undefined)
      losses.add("the absolute tolerance is no longer scaled by the compartment for", place);
  }
  for (const transition of net.transitions) {
    if (transition.fast)
      losses.add("the net behaves differently, since fast transitions become ordinary ones", transition);
    if (transition.alwaysContinuous) losses.add("differential equations become ordinary transitions", transition);
  }
  const inlined = inlineDefinitions(withMovableRules({ ...net, events: [] }), lowering, losses);
  return respell(net.colours ? inlined : addModifierArcs(inlined, losses), losses);
}
