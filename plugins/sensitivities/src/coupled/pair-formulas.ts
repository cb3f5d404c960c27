import {
  ARC_KINDS,
  type FlatNet,
  type Formulas,
  type Operator,
  PlaceFlag,
  type Term,
  TransitionCode,
} from "@hypetri/core";
import { arcTest } from "@hypetri/core/meaning";

/** The kernel forgives a ratio of 1e-12 in a weight. These conditions must never hold where its own do not. */
const ROUNDING = 2e-12;

const number = (value: number): Term => ({ op: "number", value });
const of = (op: Operator, ...args: Term[]): Term => ({ op, args });

function readsTime(term: Term): boolean {
  const parts = new Set([term]);
  for (const part of parts) for (const arg of "args" in part ? part.args : []) parts.add(arg);
  return [...parts].some(({ op }) => op === "time");
}

/** Rebuilds a term, keeping what it shares. */
function mapLeaves(term: Term, replace: (leaf: Term) => Term, known = new Map<Term, Term>()): Term {
  let result = known.get(term);
  if (!result) {
    result = "args" in term ? { ...term, args: term.args.map((arg) => mapLeaves(arg, replace, known)) } : replace(term);
    known.set(term, result);
  }
  return result;
}

/** One copy's rate of a transition, and the same with 0 while it is disabled. */
interface Propensity {
  readonly rate: Term;
  readonly gated: Term;
}

/** The formulas of two copies of a net, the first's and then the second's, followed by those of the split rates. */
export class PairFormulas {
  /** How many each copy has. */
  readonly count: number;
  /**
   * The time loop bounds each function of the time by intervals, and could never bound the difference of two equal rates
   * closely. So such a difference also reads a place that flows but stays empty, which is the pair's last.
   */
  readsEmpty = false;
  private readonly net: FlatNet;
  private readonly templates: Term[] = [];
  private readonly template: number[] = [];
  private readonly slotStart: number[] = [];
  private readonly slots: number[] = [];
  /** For each form of transition, the first of its three templates. */
  private readonly splits = new Map<string, number>();

  /** `sharedOf` gives the shared transitions that stand for some of a copy's. */
  constructor(net: FlatNet, sharedOf: (first: number, count: number) => [first: number, count: number]) {
    const { templates, template } = net.formulas;
    this.net = net;
    this.count = template.length;
    for (const copy of [0, 1]) {
      const moveTotal = (leaf: Term): Term => {
        if (leaf.op !== "total") return leaf;
        const own = { ...leaf, first: leaf.first + copy * net[leaf.of].count };
        const [first, count] = leaf.of === "places" ? [0, 0] : sharedOf(leaf.first, leaf.count);
        return count > 0 ? of("add", own, { ...leaf, first, count }) : own;
      };
      for (const term of templates) this.templates.push(mapLeaves(term, moveTotal));
      template.forEach((own, formula) =>
        this.add(own + copy * templates.length, this.inCopy(this.slotsOf(formula), copy)),
      );
    }
  }

  /** Adds the rates of the first copy alone, of the second alone and of both, and gives the first's number. */
  split(transition: number): number {
    const { arcs, places, transitions, formulas } = this.net;
    const slots = this.slotsOf(transitions.timing[transition]);
    const tests: ((offset: number) => Term)[] = [];
    let form = String(formulas.template[transitions.timing[transition]]);
    for (let arc = arcs.start[transition]; arc < arcs.start[transition + 1]; arc++) {
      const [flags, weight] = [places.flags[arcs.place[arc]], arcs.weight[arc]];
      const test = arcTest(ARC_KINDS[arcs.kind[arc]], {
        flows: false,
        fixed: (flags & (PlaceFlag.FIXED | PlaceFlag.SUM)) !== 0,
      });
      if (!test) continue;
      const [place, isReal] = [slots.push(arcs.place[arc]) - 1, (flags & PlaceFlag.CONTINUOUS) !== 0];
      if (weight < 0) for (const slot of this.slotsOf(~weight)) slots.push(slot);
      form += ` ${test}${isReal}${weight < 0 ? `#${formulas.template[~weight]}` : weight}`;
      tests.push((offset) => {
        let amount = weight < 0 ? this.termOf(~weight, offset + place + 1) : number(weight);
        if (weight < 0 && !isReal) amount = of("floor", of("mul", amount, number(1 + ROUNDING / 2)));
        if (isReal && test === "lt") amount = of("mul", amount, number(1 - ROUNDING));
        return of(test, { op: "slot", index: offset + place }, amount);
      });
    }
    const drifts =
      transitions.kind[transition] === TransitionCode.stochastic &&
      (readsTime(formulas.templates[formulas.template[transitions.timing[transition]]]) ||
        this.slotsOf(transitions.timing[transition]).some(
          (slot) => slot >= 0 && places.flags[slot] & PlaceFlag.CONTINUOUS,
        ));
    this.readsEmpty ||= drifts;
    form += ` ${drifts}`;
    let first = this.splits.get(form);
    if (first === undefined) {
      const [a, b] = [0, slots.length].map((offset): Propensity => {
        const rate = this.termOf(transitions.timing[transition], offset);
        const gate = (inner: Term, test: (offset: number) => Term): Term => of("if", test(offset), inner, number(0));
        return { rate, gated: tests.reduce(gate, of("max", rate, number(0))) };
      });
      const both = of("min", drifts ? of("add", a.gated, { op: "slot", index: 2 * slots.length }) : a.gated, b.gated);
      first = this.templates.push(...[a, b].map(({ rate }) => of("add", rate, of("neg", both))), both) - 3;
      this.splits.set(form, first);
    }
    const bound = [...slots, ...this.inCopy(slots, 1), ...(drifts ? [2 * places.count] : [])];
    return [0, 1, 2].map((part) => this.add(first + part, bound))[0];
  }

  /** Adds the rate at which the empty place drains, which is its marking. */
  drain(): number {
    return this.add(this.templates.push({ op: "slot", index: 0 }) - 1, [2 * this.net.places.count]);
  }

  finish(): Formulas {
    this.slotStart.push(this.slots.length);
    const [template, slotStart, slots] = [this.template, this.slotStart, this.slots].map((list) =>
      Int32Array.from(list),
    );
    return { templates: this.templates, template, slotStart, slots };
  }

  private add(template: number, slots: readonly number[]): number {
    this.template.push(template);
    this.slotStart.push(this.slots.length);
    for (const slot of slots) this.slots.push(slot);
    return this.template.length - 1;
  }

  private slotsOf(formula: number): number[] {
    const { slots, slotStart } = this.net.formulas;
    return Array.from(slots.subarray(slotStart[formula], slotStart[formula + 1]));
  }

  private inCopy(slots: readonly number[], copy: number): number[] {
    const { places, valuation } = this.net;
    return slots.map((slot) => (slot >= 0 ? slot + copy * places.count : slot - copy * valuation.parameters.length));
  }

  private termOf(formula: number, offset: number): Term {
    const { templates, template } = this.net.formulas;
    return mapLeaves(templates[template[formula]], (leaf) =>
      leaf.op === "slot" ? { op: "slot", index: leaf.index + offset } : leaf,
    );
  }
}
