import {
  printExpression,
  visitExpression,
  warning,
  type Arc,
  type Constant,
  type Diagnostic,
  type Expr,
  type NetEvent,
  type Observer,
  type Place,
  type Rule,
  type Transition,
  type UserFunction,
} from "@hypetri/core";
import { namesIn } from "../../formula-text.ts";
import type { XmlElement } from "../../xml/element.ts";

/** A standard arc, or a modifier arc without a weight. */
export interface Link {
  readonly kind: "input" | "output" | "modifier";
  readonly place: string;
  readonly weight?: Expr;
}

function sumOf(args: readonly Expr[]): Expr {
  const numbers = args.flatMap((arg) => (arg.op === "number" ? arg.value : []));
  return numbers.length === args.length
    ? { op: "number", value: numbers.reduce((a, b) => a + b) }
    : { op: "add", args };
}

/** The parts of the net so far. An element's id is its name, except for observers and arcs. */
export class Draft {
  readonly parts = {
    places: [] as Place[],
    transitions: [] as Transition[],
    arcs: [] as Arc[],
    constants: [] as Constant[],
    functions: [] as UserFunction[],
    observers: [] as Observer[],
    rules: [] as Rule[],
    events: [] as NetEvent[],
  };
  readonly diagnostics: Diagnostic[] = [];
  /** Where each element came from, by its id. */
  readonly sources = new Map<string, XmlElement>();
  private readonly placeIds = new Set<string>();

  add<List extends keyof Draft["parts"]>(list: List, element: Draft["parts"][List][number], source: XmlElement): void {
    (this.parts[list] as unknown[]).push(element);
    this.sources.set(element.id, source);
    if (list === "places") this.placeIds.add(element.id);
  }

  hasPlace(id: string): boolean {
    return this.placeIds.has(id);
  }

  warn(message: string, hint: string, where: XmlElement): void {
    this.diagnostics.push(warning(message, { hint, span: where.tag }));
  }

  addArc(arc: Omit<Arc, "id">, source: XmlElement): void {
    this.add("arcs", { id: `arc:${this.parts.arcs.length}`, ...arc }, source);
  }

  /** A constant without a value stops every run, which is right only if a formula needs it. */
  dropUnusedBlanks(): void {
    const { places, transitions, arcs, constants, functions, observers, rules, events } = this.parts;
    if (constants.every(({ value }) => value)) return;
    const formulas = [
      ...places.flatMap(({ marking, equation }) => [marking, equation]),
      ...transitions.flatMap(({ timing: [{ value, every, until }] }) => [value, every, until]),
      ...arcs.map(({ weight }) => weight),
      ...[constants, ...events.map(({ assignments }) => assignments)].flat().map(({ value }) => value),
      ...[functions, observers, rules].flat().map(({ body }) => body),
      ...events.flatMap(({ trigger, delay, priority }) => [trigger, delay, priority]),
    ];
    const used = new Set(formulas.flatMap((formula) => namesIn(formula ?? "")));
    this.parts.constants = constants.filter(({ id, name, value }) => {
      const source = value || used.has(name) ? undefined : this.sources.get(id);
      if (source) this.warn(`parameter "${name}" is left out: it has no value and no use`, "Remove it.", source);
      return !source;
    });
  }

  /** Joins parallel arcs, and makes a pre-place of each place that the rate or a weight names. */
  connect(transition: string, links: readonly Link[], rate: Expr, source: XmlElement): void {
    const weights = { input: new Map<string, Expr[]>(), output: new Map<string, Expr[]>() };
    const read = new Set<string>();
    const addNames = (formula: Expr): void =>
      visitExpression(formula, (part) => part.op === "name" && read.add(part.name));
    for (const { kind, place, weight } of links) {
      if (kind === "modifier" || !weight) read.add(place);
      else {
        if (!weights[kind].get(place)?.push(weight)) weights[kind].set(place, [weight]);
        addNames(weight);
      }
    }
    addNames(rate);
    for (const kind of ["input", "output"] as const) {
      for (const [place, args] of weights[kind]) {
        this.addArc({ kind, place, transition, weight: printExpression(sumOf(args)) }, source);
      }
    }
    for (const place of read) {
      if (!this.hasPlace(place) || weights.input.has(place)) continue;
      this.addArc({ kind: "modifier", place, transition, weight: "1" }, source);
    }
  }
}
