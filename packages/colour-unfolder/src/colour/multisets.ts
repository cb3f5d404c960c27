import { fault, isModelError, ModelError } from "@hypetri/core";
import {
  termsOf,
  type CheckedPlace,
  type Formula,
  type Multiset,
  type MultisetTerm,
  type TypedSet,
} from "@hypetri/core/languages";
import { checkedAmount } from "../amounts.ts";
import type { Evaluator } from "../formula/evaluate.ts";
import type { Weight } from "../formula/formula-table.ts";
import { Depends, type Node } from "../formula/nodes.ts";
import { Site } from "../formula/site.ts";
import type { Aggregate, ColourSupply, Selection } from "../formula/supply.ts";
import { formatCount } from "../limits.ts";
import type { Model } from "../model.ts";
import { drawnMarking } from "../random/amounts.ts";
import { meanWeight } from "../random/mean-weight.ts";
import { compile } from "../solver/compile.ts";
import type { Scalar } from "../solver/scalar.ts";
import { Search, Step } from "../solver/search.ts";
import { liftFormula } from "./lift-counts.ts";
import type { Environment, Lowering } from "./lowering.ts";
import { variablesOf } from "./variables.ts";

/** Takes the terms of a multiset: a position in the place's set, and a count. A colour may come more than once. */
export type Sink = (position: number, count: Weight) => void;

/** Sends a multiset's terms under the current binding to a sink. */
export type Emit = () => void;

/** What a multiset is evaluated for. */
export interface Target {
  readonly place: CheckedPlace;
  /** `selection` ignores the counts. */
  readonly role: "marking" | "weight" | "selection";
  /** Whether the arc is that of a transition which is simulated as continuous. */
  readonly flows?: boolean;
  /** Gives each term's count, in place of its value. */
  readonly counted?: (count: Formula, environment: Environment) => () => number;
  /** Told of a term whose colour is not in the place's set. */
  readonly outside?: (term: MultisetTerm) => void;
  /** Told of each count that reads the marking, once its `site` is prepared. */
  readonly reads?: (site: Site) => void;
}

/** A term with variables of its own: `body` is to be run for each of the search's solutions. */
export interface Loop {
  readonly search: Search;
  readonly body: Emit;
}

function runLoop({ search, body }: Loop): Emit {
  return () => {
    search.start();
    for (let step = search.next(); step !== Step.DONE; step = search.next()) if (step === Step.FOUND) body();
  };
}

/** The values of the bound variables that a sum names, unless that is all of them or the sum cannot be long. */
function sharingKey(part: Selection | Aggregate, environment: Environment): ReturnType<ColourSupply["sharing"]> {
  if (part.op === "selection" && part.colours.flatMap(termsOf).every(({ binders }) => binders.length === 0))
    return undefined;
  const named = [...variablesOf(part)].filter((variable) => environment.has(variable));
  if (named.length === environment.size) return undefined;
  const values = named.flatMap((variable) => environment.get(variable) ?? []).map(compile);
  return values.length === 1 ? values[0] : () => values.map((value) => value()).join();
}

/** Compiles multisets into closures. */
export class Multisets {
  private readonly model: Model;
  private readonly lowering: Lowering;
  /** With one, counts are computed from it. Without, they are arc weights, whose constants shape the net. */
  private readonly evaluator: Evaluator | undefined;

  constructor(model: Model, lowering: Lowering, evaluator?: Evaluator) {
    this.model = model;
    this.lowering = lowering;
    this.evaluator = evaluator;
  }

  compile(multiset: Multiset, target: Target, environment: Environment, sink: Sink): Emit {
    if (multiset.op === "term") {
      const term = this.term(multiset, target, environment, sink);
      return typeof term === "function" ? term : runLoop(term);
    }
    if (multiset.op === "sum") {
      const parts = multiset.parts.map((part) => this.compile(part, target, environment, sink));
      return () => {
        for (let i = 0; i < parts.length; i++) parts[i]();
      };
    }
    const counts = new Map<number, number>();
    const fill =
      multiset.op === "union"
        ? this.union(multiset, target, environment, counts)
        : this.difference(multiset, target, environment, counts);
    return () => {
      counts.clear();
      fill();
      for (const [position, count] of counts) sink(position, count);
    };
  }

  term(term: MultisetTerm, target: Target, outer: Environment, sink: Sink): Emit | Loop {
    return this.located(term, () => this.compileTerm(term, target, outer, sink));
  }

  /** What a formula's coloured parts are under the environment's current binding. */
  supply(environment: Environment): ColourSupply {
    return {
      value: ({ colour }) => {
        const compute = compile(this.lowering.scalar(colour, environment));
        return () => compute() + 0;
      },
      selection: (part) => this.selection(part, environment),
      range: (part) => this.range(part, environment),
      sharing: (part) => sharingKey(part, environment),
    };
  }

  /** A condition without which a multiset is empty, so that the solver need not visit bindings that have no arc. */
  presence(multiset: Multiset, set: TypedSet, environment: Environment): Scalar {
    const { lowering } = this;
    const { pool } = lowering;
    if (multiset.op === "sum")
      return pool.junction(
        "or",
        multiset.parts.map((part) => this.presence(part, set, environment)),
      );
    if (multiset.op === "difference") return this.presence(multiset.from, set, environment);
    if (multiset.op === "union" || multiset.binders.length > 0) return pool.number(1);
    return this.located(multiset, () => {
      const inside =
        set.form === "subset" ? [lowering.contains(set, lowering.colour(multiset.colour, environment))] : [];
      const present = pool.junction("and", [lowering.all(multiset.conditions, environment), ...inside]);
      return present.risky ? pool.number(1) : present;
    });
  }

  private located<T>({ subject }: MultisetTerm, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw isModelError(error) ? new ModelError(error.diagnostics.map((found) => ({ subject, ...found }))) : error;
    }
  }

  private compileTerm(term: MultisetTerm, target: Target, outer: Environment, sink: Sink): Emit | Loop {
    const { lowering } = this;
    const { binders, conditions, colour } = term;
    const set = target.place.set as TypedSet;
    const { environment, unknowns, valid } = lowering.bind(binders, outer);
    const count = target.role === "selection" ? 1 : this.count(term.count, target, environment);
    const isEach =
      colour.op === "variable" && binders.length === 1 && binders[0] === colour.variable && colour.set === set;
    if (isEach && conditions.length === 0 && typeof count === "number") {
      const size = lowering.domains.sizeOf(lowering.domains.domainOf(set));
      return () => {
        for (let position = 0; position < size; position++) sink(position, count);
      };
    }
    const positionOf = compile(lowering.positionIn(set, lowering.colour(colour, environment)));
    const put = (): void => {
      const position = positionOf();
      if (position >= 0) sink(position, typeof count === "number" ? count : count());
      else if (count !== 0) target.outside?.(term);
    };
    const mayThrow = typeof count !== "number" || lowering.colour(colour, environment).some(({ risky }) => risky);
    const body = mayThrow ? (): void => this.located(term, put) : put;
    if (binders.length > 0) {
      const condition = lowering.solvable(() => lowering.all(conditions, environment));
      return { search: new Search(unknowns, lowering.pool.junction("and", [valid, condition])), body };
    }
    if (conditions.length === 0) return body;
    const holds = compile(lowering.all(conditions, environment));
    return () => {
      if (holds() === 1) body();
    };
  }

  private count(written: Formula, target: Target, environment: Environment): number | (() => Weight) {
    const { model, evaluator } = this;
    const { place, role, reads, flows } = target;
    // A random constant cannot be folded into the net's structure, so it has to be a part of the formula.
    const formula =
      model.drawn.any && !evaluator ? liftFormula(written, model.drawn.byIndex, place.element.name) : written;
    if (target.counted) return target.counted(formula, environment);
    const exact = (value: number): number => checkedAmount(value, place.element, role === "marking" ? role : "weight");
    if (formula.op === "number") return exact(formula.value);
    const checked =
      evaluator && model.checked.draws && model.drawn.enters(formula, model.checked.places)
        ? (value: number): number => exact(drawnMarking(value, evaluator, place.element))
        : exact;
    if (formula.op === "colour") {
      const scalar = this.lowering.scalar(formula.colour, environment);
      const compute = compile(scalar);
      return scalar.op === "number" && scalar.low >= 0 ? checked(scalar.low) : () => checked(compute());
    }
    const site = new Site(
      role === "marking" ? { ...model, sums: undefined } : model,
      formula,
      this.supply(environment),
    );
    let mean: { readonly of: Node; readonly node: Node } | undefined;
    return () => {
      let node = site.prepare();
      if (flows && node.depends & Depends.DRAW)
        node = (mean = mean?.of === node ? mean : { of: node, node: meanWeight(model.expander.pool, node) }).node;
      if (evaluator) return checked(evaluator.valueOf(node, site));
      if (!(node.depends & (Depends.STATE | Depends.DRAW)) && !model.drawn.readBy(node))
        return checked(model.consume(node, site));
      reads?.(site);
      return model.formulas.draft(model.formulas.planOf(node), site.locals, site.bound);
    };
  }

  /** Evaluates a multiset into a table of counts, which have to be plain numbers. */
  private counted(multiset: Multiset, target: Target, environment: Environment, counts: Map<number, number>): Emit {
    const role = target.role === "selection" ? "weight" : target.role;
    const emit = this.compile(multiset, { ...target, role }, environment, (position, count) => {
      if (typeof count === "number") return void counts.set(position, (counts.get(position) ?? 0) + count);
      const message =
        'a count that is random or depends on the marking cannot stand beside "--" or on a [unique] transition';
      throw new ModelError(fault(message, { hint: "Write the difference in the count, as in max(P[x]-1,0)`x." }));
    });
    return () => {
      counts.clear();
      emit();
    };
  }

  private difference(
    { from, minus }: Multiset & { op: "difference" },
    target: Target,
    environment: Environment,
    counts: Map<number, number>,
  ): Emit {
    const taken = new Map<number, number>();
    const fillFrom = this.counted(from, target, environment, counts);
    const fillTaken = this.counted(minus, { ...target, outside: undefined }, environment, taken);
    return () => {
      fillFrom();
      fillTaken();
      for (const [position, count] of taken) {
        const left = (counts.get(position) ?? 0) - count;
        if (left > 0) counts.set(position, left);
        else if (count > 0) counts.delete(position);
      }
    };
  }

  private union(
    { binders, guard, of }: Multiset & { op: "union" },
    target: Target,
    outer: Environment,
    counts: Map<number, number>,
  ): Emit {
    const { lowering } = this;
    const { environment, unknowns, valid } = lowering.bind(binders, outer);
    const holds = lowering.solvable(() => lowering.all(guard ? [guard] : [], environment));
    const own = new Map<number, number>();
    const fill = this.counted(of, target, environment, own);
    const body = (): void => {
      fill();
      for (const [position, count] of own) counts.set(position, Math.max(count, counts.get(position) ?? 0));
    };
    return runLoop({ search: new Search(unknowns, lowering.pool.junction("and", [valid, holds])), body });
  }

  private range({ variables, guard }: Aggregate, outer: Environment): ReturnType<ColourSupply["range"]> {
    const { lowering, model } = this;
    const { environment, unknowns, valid } = lowering.bind(
      variables.filter((variable) => !outer.has(variable)),
      outer,
    );
    const holds = lowering.solvable(() => lowering.all(guard ? [guard] : [], environment));
    const search = new Search(unknowns, lowering.pool.junction("and", [valid, holds]));
    const forEach = (body: () => void): void => {
      search.start();
      for (let step = search.next(), found = 0; step !== Step.DONE; step = search.next()) {
        if (step === Step.PAUSE) continue;
        if (++found <= model.limits.places) body();
        else {
          const message = `a sum or mean has too many terms: the limit is ${formatCount(model.limits.places)}`;
          const hint = "It ranges over all the variables in it that the transition does not bind.";
          throw new ModelError(fault(message, { code: "unfold/too-large", hint }));
        }
      }
    };
    return { supply: this.supply(environment), forEach };
  }

  private selection(
    { place, colours }: Formula & { op: "selection" },
    environment: Environment,
  ): ReturnType<ColourSupply["selection"]> {
    const { first } = this.model.placeFamilies[place];
    const target: Target = { place: this.model.checked.places[place], role: "selection" };
    let [list, end]: [number[], number] = [[], 0];
    let emit: Emit | undefined;
    const sink: Sink = (position) => void (list[end++] = first + position);
    return (into, start) => {
      // Compiled late: a count may name the place of its own arc.
      emit ??= this.compile({ op: "sum", parts: colours }, target, environment, sink);
      list = into;
      end = start;
      emit();
      if (end - start < 2) return end;
      const distinct = new Set(list.slice(start, end));
      end = start;
      for (const index of distinct) list[end++] = index;
      return end;
    };
  }
}
