import { isModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import { evaluateExpression, visitExpression } from "../expression/walk.ts";
import { withCutMarkings } from "../meaning/cut-markings.ts";
import { Inliner } from "../meaning/inliner.ts";
import { chosenValue } from "../meaning/value-sets.ts";
import type { Alternative, Arc, Constant, Net } from "../net/net.ts";
import { ChangeList, type Conversion } from "./change-list.ts";
import { addModifierArcs } from "./modifier-arcs.ts";

const PLAIN_NUMBER = /^\s*\d+(\.\d*)?\s*$/;

/** The other operators are functions under their own names. */
const FUNCTION_NAMES: Readonly<Partial<Record<Expr["op"], string>>> = {
  ge: "geq",
  le: "leq",
  ne: "neq",
  binomial: "BinomialCoefficient",
};

interface Owner {
  readonly id: string;
  readonly name: string;
}

/**
 * Turns formulas into the counts of multisets. The colour language has other ranks and a whole-number
 * division, so whatever depends on no place moves into a constant, where it keeps its meaning.
 */
class CountWriter {
  readonly constants: Constant[] = [];
  readonly changes = new ChangeList("edit/converted");
  private readonly varying: ReadonlySet<string>;
  private readonly places: ReadonlySet<string>;
  private readonly taken: Set<string>;

  constructor(net: Net) {
    const named = [net.places, net.transitions, net.constants, net.rules, net.functions, net.observers].flat();
    this.places = new Set(net.places.map(({ name }) => name));
    this.taken = new Set(named.map(({ name }) => name));
    this.varying = new Set([...this.places, "_SimTime", ...(this.taken.has("time") ? [] : ["time"])]);
  }

  multiset(text: string, owner: Owner, inliner: Inliner): string {
    // An empty alternative stands for the main value.
    if (text === "") return text;
    if (PLAIN_NUMBER.test(text)) return `${text.trim()}\`dot`;
    let formula: Expr;
    try {
      formula = parseExpression(text);
    } catch (error) {
      // A broken formula stays broken, for the checker to report.
      if (isModelError(error)) return `(${text})\`dot`;
      throw error;
    }
    return `${this.count(inliner.inline(formula), owner)}\`dot`;
  }

  private count(formula: Expr, owner: Owner): string {
    if (formula.op === "number" && PLAIN_NUMBER.test(String(formula.value))) return String(formula.value);
    if (formula.op === "name") return this.places.has(formula.name) ? `${formula.name}[dot]` : formula.name;
    let varies = false;
    visitExpression(formula, (part) => (varies ||= part.op === "name" && this.varying.has(part.name)));
    if (!varies) return this.constantFor(formula, owner);
    const args = "args" in formula ? formula.args.map((arg) => this.count(arg, owner)) : [];
    if (formula.op === "neg") return `(0-${args[0]})`;
    if (formula.op === "add" || formula.op === "mul") return `(${args.join(formula.op === "add" ? "+" : "*")})`;
    if (formula.op === "div") return `(1.0*${args[0]}/${args[1]})`;
    return `${formula.op === "call" ? formula.name : (FUNCTION_NAMES[formula.op] ?? formula.op)}(${args.join(",")})`;
  }

  private constantFor(formula: Expr, owner: Owner): string {
    const stem = `n_${owner.name.replace(/\W/g, "_")}`;
    let name = stem;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${stem}_${suffix}`;
    this.taken.add(name);
    const constant = { id: `count:${name}`, name };
    this.constants.push({ ...constant, type: "double", group: "marking", value: printExpression(formula) });
    this.changes.add("formulas in markings and weights become the constants", constant);
    return name;
  }
}

function mapAlternatives(
  alternatives: readonly Alternative<string>[] | undefined,
  map: (text: string) => string,
): { alternatives?: Alternative<string>[] } {
  return alternatives ? { alternatives: alternatives.map(({ set, value }) => ({ set, value: map(value) })) } : {};
}

/** A count of 0 makes no arc in a coloured net, so a test against 0 needs another form. */
function withoutZeroTests(net: Net, changes: ChangeList): Net {
  const constants = new Inliner(net, ["constants", "functions"]);
  const names = new Map(net.transitions.map(({ id, name }) => [id, name]));
  const isZero = (weight: string): boolean => {
    if (PLAIN_NUMBER.test(weight)) return Number(weight) === 0;
    try {
      return evaluateExpression(constants.inline(parseExpression(weight)), () => NaN) === 0;
    } catch (error) {
      if (isModelError(error)) return false;
      throw error;
    }
  };
  const blocked = new Set<string>();
  const arcs = net.arcs.map((arc): Arc => {
    if (arc.kind !== "equal" && arc.kind !== "inhibitor" && arc.kind !== "read") return arc;
    const transition = { id: arc.transition, name: names.get(arc.transition) ?? "" };
    const { alternatives, ...plain } = arc;
    if (!isZero(chosenValue(net, "arcs", arc.weight, alternatives))) {
      if (arc.kind !== "read" && [arc.weight, ...(alternatives ?? []).map(({ value }) => value)].some(isZero))
        changes.add("in a value set that is not chosen, an arc of weight 0 no longer tests its place at", transition);
      return arc;
    }
    if (arc.kind === "read") {
      changes.add("a read arc of weight 0 makes no arc, so rate patterns no longer count its place at", transition);
      return arc;
    }
    if (arc.kind === "inhibitor") blocked.add(arc.transition);
    changes.add(
      `an ${arc.kind} arc of weight 0 becomes ${arc.kind === "equal" ? "an inhibitor arc" : "the guard false"} at`,
      transition,
    );
    return { ...plain, kind: "inhibitor", weight: "1" };
  });
  return {
    ...net,
    arcs,
    transitions: net.transitions.map((one) => (blocked.has(one.id) ? { ...one, guard: "false" } : one)),
  };
}

/** The same net with one colour: every place is on `Dot`. */
export function colourOnDot(original: Net): Conversion {
  const counts = new CountWriter(original);
  const net = addModifierArcs(withoutZeroTests(withCutMarkings(original), counts.changes), counts.changes);
  const [atStart, always] = [
    new Inliner(net, ["rules", "functions", "initial"]),
    new Inliner(net, ["rules", "functions"]),
  ];
  const names = new Map([...net.places, ...net.transitions].map(({ id, name }) => [id, name]));
  const places = net.places.map((place) => {
    const map = (text: string): string => counts.multiset(text, place, atStart);
    return { ...place, colourSet: "Dot", marking: map(place.marking), ...mapAlternatives(place.alternatives, map) };
  });
  const arcs = net.arcs.map(({ alternatives, ...arc }) => {
    if (arc.kind === "reset" || arc.kind === "modifier") return { ...arc, weight: "dot" };
    const owner = { id: arc.id, name: `${names.get(arc.transition)}_${names.get(arc.place)}` };
    const map = (text: string): string => (text.trim() === "1" ? "dot" : counts.multiset(text, owner, always));
    return { ...arc, weight: map(arc.weight), ...mapAlternatives(alternatives, map) };
  });
  const constants = [...net.constants, ...counts.constants];
  const colours = { sets: [], variables: [], functions: [] };
  return { net: { ...net, places, arcs, constants, colours }, changes: counts.changes.toWarnings() };
}
