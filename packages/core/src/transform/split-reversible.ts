import { isModelError, warning, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import { evaluateExpression, visitExpression } from "../expression/walk.ts";
import type { Arc, Net, TimingCase, Transition } from "../net/net.ts";
import { DifferenceFinder } from "./difference.ts";

/** How far below its twin the backward transition is drawn, in pixels. */
const TWIN_OFFSET = 40;

type Direction = "forward" | "backward";

function uniqueIn(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}_${suffix}`;
  taken.add(name);
  return name;
}

function namesIn(formula: Expr, names: Set<string>): void {
  visitExpression(formula, (part) => part.op === "name" && names.add(part.name));
}

/** A weight with 1 for each name in it, or 1 for a multiset. */
function roughly(weight: string): number {
  try {
    return evaluateExpression(parseExpression(weight), () => 1);
  } catch (error) {
    if (isModelError(error)) return 1;
    throw error;
  }
}

class Splitter {
  readonly arcs: Arc[] = [];
  private readonly finder: DifferenceFinder;
  private readonly placeNames: ReadonlyMap<string, string>;
  private readonly names: Set<string>;
  private readonly ids: Set<string>;

  constructor(net: Net) {
    const named = [net.places, net.transitions, net.constants, net.rules, net.functions, net.observers].flat();
    this.finder = new DifferenceFinder(net);
    this.placeNames = new Map(net.places.map(({ id, name }) => [id, name]));
    this.names = new Set(named.map(({ name }) => name));
    this.ids = new Set([...named, ...net.arcs].map(({ id }) => id));
  }

  /** The two halves, or nothing when a rate, in any case or value set, is no difference. */
  split(transition: Transition, arcs: readonly Arc[]): Transition[] | undefined {
    const backwardNames = new Set<string>();
    let isDifference = true;
    const half = (cases: readonly TimingCase[], direction: Direction): TimingCase[] =>
      cases.map((timing) => {
        const formula = this.finder.halvesOf(parseExpression(timing.value))?.[direction];
        isDifference &&= formula !== undefined;
        if (formula && direction === "backward") namesIn(formula, backwardNames);
        return formula ? { ...timing, value: printExpression(formula) } : timing;
      });
    const { reversible: _reversible, graphics, alternatives, ...common } = transition;
    const [forward, backward] = (["forward", "backward"] as const).map((direction) => ({
      ...common,
      timing: half(transition.timing, direction),
      ...(alternatives && {
        alternatives: alternatives.map(({ set, value }) => ({ set, value: half(value, direction) })),
      }),
    }));
    this.finder.addNamesBehindRules(backwardNames);
    if (!isDifference || this.countsReactants(arcs, backwardNames)) return undefined;
    const id = uniqueIn(this.ids, `${transition.id}_reverse`);
    this.addBackwardArcs(id, arcs, backwardNames);
    const twinGraphics = graphics?.slice(0, 1).map((at) => ({ ...at, id: `${at.id}_reverse`, y: at.y + TWIN_OFFSET }));
    return [
      { ...forward, ...(graphics && { graphics }) },
      {
        ...backward,
        id,
        name: uniqueIn(this.names, `${transition.name}_reverse`),
        ...(graphics && { graphics: twinGraphics }),
      },
    ];
  }

  /**
   * The minus in k A (A - 1) counts pairs, and is no way back. It is told by a second half that reads what the
   * transition uses up and nothing that it makes. SBML level 2 calls a reaction reversible unless it says otherwise.
   */
  private countsReactants(arcs: readonly Arc[], used: ReadonlySet<string>): boolean {
    const gains = new Map<string, number>();
    for (const { kind, place, weight } of arcs) {
      if ((kind !== "input" && kind !== "output") || !used.has(this.placeNames.get(place) ?? "")) continue;
      gains.set(place, (gains.get(place) ?? 0) + (kind === "input" ? -1 : 1) * roughly(weight));
    }
    return [...gains.values()].some((gain) => gain < 0) && ![...gains.values()].some((gain) => gain > 0);
  }

  private addBackwardArcs(transition: string, arcs: readonly Arc[], used: ReadonlySet<string>): void {
    const products = new Set(arcs.filter(({ kind }) => kind === "output").map(({ place }) => place));
    const prePlaces = new Set(arcs.filter(({ kind }) => kind !== "input").map(({ place }) => place));
    for (const { graphics: _graphics, ...arc } of arcs) {
      const add = (kind: Arc["kind"]): number =>
        this.arcs.push({ ...arc, id: uniqueIn(this.ids, `${arc.id}_reverse`), kind, transition });
      if (arc.kind === "output") add("input");
      else if (arc.kind === "input") add("output");
      else if (arc.kind !== "modifier" || !products.has(arc.place)) add(arc.kind);
      // A reactant is no pre-place of the way back, yet a shared denominator still reads it.
      if (arc.kind === "input" && !prePlaces.has(arc.place) && used.has(this.placeNames.get(arc.place) ?? "")) {
        prePlaces.add(arc.place);
        add("modifier");
      }
    }
  }
}

/**
 * Splits each reversible transition that `shouldSplit` picks into a forward one, which keeps the id and the name, and a
 * backward one, `NAME_reverse`. A net rate gives the right flow but not the right noise, so stochastic firing needs
 * this. The rate has to be a difference, perhaps under common factors and denominators or inside a function; any other
 * is left alone and named in a warning.
 * @internal
 */
export function splitReversible(
  net: Net,
  shouldSplit: (transition: Transition) => boolean,
): { net: Net; warnings: Diagnostic[] } {
  const arcsOf = new Map<string, Arc[]>();
  for (const transition of net.transitions) {
    if (transition.reversible && !transition.alwaysContinuous && shouldSplit(transition)) arcsOf.set(transition.id, []);
  }
  if (arcsOf.size === 0) return { net, warnings: [] };
  for (const arc of net.arcs) arcsOf.get(arc.transition)?.push(arc);

  const splitter = new Splitter(net);
  const warnings: Diagnostic[] = [];
  const transitions = net.transitions.flatMap((transition) => {
    const arcs = arcsOf.get(transition.id);
    if (!arcs) return transition;
    try {
      const halves = splitter.split(transition, arcs);
      if (halves) return halves;
    } catch (error) {
      // A broken formula is the checker's to report.
      if (isModelError(error)) return transition;
      throw error;
    }
    warnings.push(
      warning(`reversible transition "${transition.name}" fires only forwards, because its rate has no backward half`, {
        code: "unfold/one-way",
        hint: "Write the rate as forward - backward, or mark the transition as not reversible.",
        subject: { id: transition.id, field: "timing.0.value" },
      }),
    );
    return transition;
  });
  return { net: { ...net, transitions, arcs: [...net.arcs, ...splitter.arcs] }, warnings };
}
