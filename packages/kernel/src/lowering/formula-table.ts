import { IntList, type Term } from "@hypetri/core";
import type { TermPool } from "../terms/pool.ts";
import { slotsOf } from "../terms/walk.ts";
import type { BoundTable } from "./shape.ts";

/** A term with its slots numbered from 0 in the order of their use, and the slot that each one was before. */
export interface Canonical {
  readonly term: Term;
  readonly slots: readonly number[];
}

export function canonical(pool: TermPool, term: Term): Canonical {
  const slots = slotsOf([term]);
  const numbers = new Map(slots.map((slot, number) => [slot, pool.slot(number)]));
  return { term: pool.substitute(term, (leaf) => (leaf.op === "slot" && numbers.get(leaf.index)) || leaf), slots };
}

/** Collects the formulas that a program evaluates one by one: switches' levels, events, schedules and columns. */
export class FormulaTable {
  private readonly templates = new Map<Term, number>();
  private readonly template = new IntList();
  private readonly start = new IntList();
  private readonly bindings = new IntList();

  constructor() {
    this.start.push(0);
  }

  templateOf(term: Term): number {
    if (!this.templates.has(term)) this.templates.set(term, this.templates.size);
    return this.templates.get(term) as number;
  }

  /** Adds a formula, given the value index of each of its slots, and returns its number. */
  add(term: Term, bindings: readonly number[]): number {
    this.template.push(this.templateOf(term));
    for (const index of bindings) this.bindings.push(index);
    this.start.push(this.bindings.length);
    return this.template.length - 1;
  }

  build(): BoundTable<Term> {
    return {
      count: this.template.length,
      templates: [...this.templates.keys()],
      template: this.template.view(),
      start: this.start.view(),
      bindings: this.bindings.view(),
    };
  }
}
