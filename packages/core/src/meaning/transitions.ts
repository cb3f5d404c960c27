import type { RatePattern } from "../contracts/rate-pattern.ts";
import { fault, ModelError } from "../diagnostics/diagnostic.ts";
import type { Expr } from "../expression/expr.ts";
import { parseExpression } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import { expr, mapExpression } from "../expression/walk.ts";
import type { Arc, ArcKind, Net, Place, TimingCase, Transition } from "../net/net.ts";
import { isLaw } from "../random/laws.ts";
import { arcEffect, arcTest, entersPatterns } from "./arcs.ts";
import type { PlainFormulas } from "./formulas.ts";
import { mayRangeOverPrePlaces, overPrePlaces, prePlaceWeights } from "./pre-places.ts";
import { chosenValue, TIMING_GROUPS } from "./value-sets.ts";

/** The transition is enabled only while the place's marking compares so with the weight. */
export interface Condition {
  readonly place: Place;
  readonly test: "ge" | "lt" | "eq";
  readonly weight: Expr;
}

/** What the standard and reset arcs at one place do: take, then reset, then give. Weights read the marking before. */
export interface Effect {
  readonly place: Place;
  readonly taken?: Expr;
  readonly resets: boolean;
  readonly given?: Expr;
}

/** What a transition does. */
export interface TransitionMeaning {
  readonly element: Transition;
  /** The rate, weight or delay, or a schedule's first time. A rate holds only while the conditions do. */
  readonly timing: Expr;
  /** A schedule's period, where 0 means once, and its last time. */
  readonly every?: Expr;
  readonly until?: Expr;
  readonly conditions: readonly Condition[];
  readonly effects: readonly Effect[];
  /** What the arcs at fixed places would do. Only a format with boundary species needs it. */
  readonly withheld: readonly Effect[];
}

interface Link {
  readonly kind: ArcKind;
  readonly place: Place;
  weight: Expr;
}

const ONE: Expr = { op: "number", value: 1 };

/** The fields and texts of a case: one, or a schedule's three. */
export function timingTexts({ kind }: Transition, timing: TimingCase): (readonly [field: string, text: string])[] {
  const { value, every = "0", until = timing.every === undefined ? value : "_SimEnd" } = timing;
  if (kind !== "scheduled") return [["value", value]];
  return [
    ["value", value],
    ["every", every],
    ["until", until],
  ];
}

function combined(op: "add" | "max", one: Expr, other: Expr): Expr {
  if (one.op !== "number" || other.op !== "number") return { op, args: [one, other] };
  return { op: "number", value: op === "add" ? one.value + other.value : Math.max(one.value, other.value) };
}

/** Works out the transitions of an uncoloured net. */
export class TransitionReader {
  private readonly net: Net;
  private readonly formulas: PlainFormulas;
  private readonly patterns: ReadonlyMap<string, RatePattern>;
  private readonly places: ReadonlyMap<string, Place>;
  private readonly arcs: ReadonlyMap<string, Arc[]>;

  constructor(net: Net, formulas: PlainFormulas, patterns: readonly RatePattern[]) {
    this.net = net;
    this.formulas = formulas;
    this.patterns = new Map(patterns.map((pattern) => [pattern.name, pattern]));
    this.places = new Map(net.places.map((place) => [place.id, place]));
    this.arcs = new Map(net.transitions.map(({ id }) => [id, []]));
    for (const arc of net.arcs) this.arcs.get(arc.transition)?.push(arc);
  }

  meaningOf(element: Transition): TransitionMeaning {
    const { net, formulas } = this;
    const [first = { value: "0" }] = chosenValue(
      net,
      TIMING_GROUPS[element.kind],
      element.timing,
      element.alternatives,
    );
    const [law, every, until] = timingTexts(element, first).map(([field, text]) =>
      formulas.of(this.withoutPrePlaceSums(text, element), element, `timing.0.${field}`),
    );
    const { links, byPlace } = this.linksOf(element);
    const timing = this.withoutPatterns(law, element, links);
    for (const link of links) {
      if (
        link.place.kind === "discrete" &&
        formulas.varies(link.weight) &&
        !(link.weight.op === "call" && formulas.isWhole(link.weight))
      )
        link.weight = expr`floor(${link.weight})`;
    }
    const flows = element.kind === "continuous";
    const [conditions, effects, withheld]: [Condition[], Effect[], Effect[]] = [[], [], []];
    for (const [place, own] of byPlace) {
      const fixed = place.fixed === true;
      for (const { kind, weight } of own) {
        const test = arcTest(kind, { flows, fixed });
        if (test) conditions.push({ place, test, weight });
      }
      const effect = arcEffect(own, { flows, fixed: false });
      if (!effect) continue;
      (fixed ? withheld : effects).push({
        place,
        taken: effect.taken[0],
        resets: effect.resets,
        given: effect.given[0],
      });
    }
    return { element, timing, ...(every && { every, until }), conditions, effects, withheld };
  }

  /** Parallel standard arcs add up, and one of weight 0 is no arc. */
  private linksOf({ id }: Transition): { links: Link[]; byPlace: Map<Place, Link[]> } {
    const [links, byPlace] = [[] as Link[], new Map<Place, Link[]>()];
    for (const arc of this.arcs.get(id) ?? []) {
      const [{ kind }, place] = [arc, this.places.get(arc.place)];
      if (!place || kind === "modifier") continue;
      const text = chosenValue(this.net, "arcs", arc.weight, arc.alternatives);
      const weight = kind === "reset" ? ONE : this.formulas.of(text, arc, "weight");
      const isStandard = kind === "input" || kind === "output";
      if (isStandard && weight.op === "number" && weight.value === 0) continue;
      const own = byPlace.get(place) ?? [];
      const parallel = isStandard && own.find((link) => link.kind === kind);
      if (parallel) parallel.weight = combined("add", parallel.weight, weight);
      else own.push(links[links.push({ kind, place, weight }) - 1]);
      byPlace.set(place, own);
    }
    return { links, byPlace };
  }

  private withoutPrePlaceSums(text: string, { id }: Transition): string {
    if (!mayRangeOverPrePlaces(text)) return text;
    const arcs = (this.arcs.get(id) ?? []).map(({ kind, place, weight, alternatives }) => ({
      kind,
      place: this.places.get(place)?.name ?? place,
      weight: chosenValue(this.net, "arcs", weight, alternatives),
    }));
    const declares = (name: string): boolean => this.formulas.isFunction(name) || this.patterns.has(name);
    return printExpression(overPrePlaces(parseExpression(text), { weights: () => prePlaceWeights(arcs), declares }));
  }

  private withoutPatterns(law: Expr, { id, kind: drawn }: Transition, links: readonly Link[]): Expr {
    const needs = new Map<Place, Expr>();
    for (const { kind, place, weight } of links) {
      const earlier = needs.get(place);
      if (entersPatterns(kind)) needs.set(place, earlier ? combined("max", earlier, weight) : weight);
    }
    const places = Array.from(needs.keys(), ({ name }): Expr => ({ op: "name", name }));
    const context = { kind: drawn === "continuous" ? drawn : "stochastic", weights: [...needs.values()] } as const;
    return mapExpression(law, (part) => {
      if (part.op !== "call" || this.formulas.isFunction(part.name)) return part;
      const pattern = this.patterns.get(part.name);
      if (!pattern && (isLaw(part.name) || part.name === "delay")) return part;
      if (pattern?.parameters.length === part.args.length) return pattern.expand(part.args, places, context);
      const subject = { id, field: "timing.0.value" };
      throw new ModelError(
        pattern
          ? fault(`write ${pattern.name}(${pattern.parameters.join(", ")})`, { code: "check/arguments", subject })
          : fault(`unknown function "${part.name}"`, {
              code: "check/unknown-name",
              subject,
              hint: "Declare it, or load its plugin.",
            }),
      );
    });
  }
}
