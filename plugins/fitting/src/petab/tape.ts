import type { Operator } from "@hypetri/core";
import type { Term } from "./study.ts";

/** An operator's value, and its derivatives by its operands `a` and `b`, given that value `y`. */
interface Rule {
  value(a: number, b: number): number;
  byA?(a: number, b: number, y: number): number;
  byB?(a: number, b: number, y: number): number;
}

const RULES: Partial<Record<Operator, Rule>> = {
  add: { value: (a, b) => a + b, byA: () => 1, byB: () => 1 },
  mul: { value: (a, b) => a * b, byA: (_, b) => b, byB: (a) => a },
  div: { value: (a, b) => a / b, byA: (_, b) => 1 / b, byB: (_, b, y) => -y / b },
  pow: {
    value: Math.pow,
    byA: (a, b) => (b === 0 ? 0 : b * a ** (b - 1)),
    byB: (a, _, y) => (y === 0 ? 0 : y * Math.log(a)),
  },
  min: { value: Math.min, byA: (a, b) => Number(a <= b), byB: (a, b) => Number(a > b) },
  max: { value: Math.max, byA: (a, b) => Number(a >= b), byB: (a, b) => Number(a < b) },
  neg: { value: (a) => -a, byA: () => -1 },
  abs: { value: Math.abs, byA: (a) => (a < 0 ? -1 : 1) },
  sqrt: { value: Math.sqrt, byA: (_a, _b, y) => 0.5 / y },
  exp: { value: Math.exp, byA: (_a, _b, y) => y },
  log: { value: Math.log, byA: (a) => 1 / a },
  log10: { value: Math.log10, byA: (a) => Math.LOG10E / a },
  sin: { value: Math.sin, byA: Math.cos },
  cos: { value: Math.cos, byA: (a) => -Math.sin(a) },
  tan: { value: Math.tan, byA: (_a, _b, y) => 1 + y * y },
  asin: { value: Math.asin, byA: (a) => 1 / Math.sqrt(1 - a * a) },
  acos: { value: Math.acos, byA: (a) => -1 / Math.sqrt(1 - a * a) },
  atan: { value: Math.atan, byA: (a) => 1 / (1 + a * a) },
  sinh: { value: Math.sinh, byA: Math.cosh },
  cosh: { value: Math.cosh, byA: Math.sinh },
  tanh: { value: Math.tanh, byA: (_a, _b, y) => 1 - y * y },
  asinh: { value: Math.asinh, byA: (a) => 1 / Math.sqrt(a * a + 1) },
  acosh: { value: Math.acosh, byA: (a) => 1 / Math.sqrt(a * a - 1) },
  atanh: { value: Math.atanh, byA: (a) => 1 / (1 - a * a) },
  floor: { value: Math.floor },
  ceil: { value: Math.ceil },
  not: { value: (a) => Number(a === 0) },
  and: { value: (a, b) => Number(a !== 0 && b !== 0) },
  or: { value: (a, b) => Number(a !== 0 || b !== 0) },
  lt: { value: (a, b) => Number(a < b) },
  le: { value: (a, b) => Number(a <= b) },
  gt: { value: (a, b) => Number(a > b) },
  ge: { value: (a, b) => Number(a >= b) },
  eq: { value: (a, b) => Number(a === b) },
  ne: { value: (a, b) => Number(a !== b) },
};

/** The halves of an `if`. The branch that is not taken adds 0, whatever its value. */
const WHEN: Rule = { value: (a, b) => (a !== 0 ? b : 0), byB: (a) => Number(a !== 0) };
const UNLESS: Rule = { value: (a, b) => (a === 0 ? b : 0), byB: (a) => Number(a === 0) };

export function isOnTape(op: Operator): boolean {
  return op === "if" || op in RULES;
}

/** The values of a formula's leaves, with their derivatives by the estimated parameters. */
export interface Point {
  readonly parameters: Float64Array;
  readonly time: number;
  readonly columns: Float64Array;
  /** The parameters by which the columns have derivatives. */
  readonly depends: readonly number[];
  /** For each of those, a block of all columns. */
  readonly derivatives: Float64Array;
}

/** A vector over the estimated parameters, of which few entries are not 0. */
export class SparseVector {
  readonly entries: Float64Array;
  /** Where the entries are that have been added to. */
  readonly support: Int32Array;
  count = 0;
  readonly #listed: Uint8Array;

  constructor(size: number) {
    [this.entries, this.support, this.#listed] = [new Float64Array(size), new Int32Array(size), new Uint8Array(size)];
  }

  add(index: number, value: number): void {
    if (!this.#listed[index]) this.support[this.count++] = index;
    this.#listed[index] = 1;
    this.entries[index] += value;
  }

  clear(): void {
    for (let i = 0; i < this.count; i++) this.entries[this.support[i]] = this.#listed[this.support[i]] = 0;
    this.count = 0;
  }
}

/** A formula as a list of steps, for its value and, in one sweep backwards, its gradient. */
export class Tape {
  readonly #leaves: { readonly term: Term; readonly slot: number }[] = [];
  readonly #steps: { readonly rule: Rule; readonly a: number; readonly b: number; readonly slot: number }[] = [];
  readonly #values: number[] = [];
  readonly #adjoints: Float64Array;
  readonly #result: number;

  constructor(term: Term) {
    this.#result = this.#record(term);
    this.#adjoints = new Float64Array(this.#values.length);
  }

  /** `gradient` is replaced by the formula's. Other `parameters` may differ only in those that no column depends on. */
  evaluate(point: Point, overrides: readonly Term[], gradient?: SparseVector, parameters = point.parameters): number {
    const values = this.#values;
    for (const { term, slot } of this.#leaves) {
      const leaf = term.op === "placeholder" ? overrides[term.index] : term;
      if (leaf.op === "column") values[slot] = point.columns[leaf.index];
      else if (leaf.op === "parameter") values[slot] = parameters[leaf.index];
      else values[slot] = leaf.op === "number" ? leaf.value : point.time;
    }
    for (const { rule, a, b, slot } of this.#steps) values[slot] = rule.value(values[a], values[b]);
    if (gradient) this.#sweep(point, overrides, gradient);
    return values[this.#result];
  }

  #sweep({ columns, depends, derivatives }: Point, overrides: readonly Term[], gradient: SparseVector): void {
    const [values, adjoints] = [this.#values, this.#adjoints.fill(0)];
    adjoints[this.#result] = 1;
    for (let step = this.#steps.length - 1; step >= 0; step--) {
      const { rule, a, b, slot } = this.#steps[step];
      if (adjoints[slot] === 0) continue;
      if (rule.byA) adjoints[a] += adjoints[slot] * rule.byA(values[a], values[b], values[slot]);
      if (rule.byB) adjoints[b] += adjoints[slot] * rule.byB(values[a], values[b], values[slot]);
    }
    gradient.clear();
    for (const { term, slot } of this.#leaves) {
      const leaf = term.op === "placeholder" ? overrides[term.index] : term;
      if (adjoints[slot] === 0) continue;
      if (leaf.op === "parameter") gradient.add(leaf.index, adjoints[slot]);
      if (leaf.op !== "column") continue;
      for (let i = 0; i < depends.length; i++) {
        // A root of what is 0 at all values has an infinite factor and no derivative.
        const derivative = derivatives[i * columns.length + leaf.index];
        if (derivative !== 0) gradient.add(depends[i], adjoints[slot] * derivative);
      }
    }
  }

  #record(term: Term): number {
    if (!("args" in term)) {
      const slot = this.#values.push(term.op === "number" ? term.value : NaN) - 1;
      if (term.op !== "number") this.#leaves.push({ term, slot });
      return slot;
    }
    const step = (rule: Rule, a: number, b: number): number => {
      const slot = this.#values.push(NaN) - 1;
      this.#steps.push({ rule, a, b, slot });
      return slot;
    };
    const args = term.args.map((arg) => this.#record(arg));
    const rule = RULES[term.op === "if" ? "add" : term.op] as Rule;
    if (term.op === "if") return step(rule, step(WHEN, args[0], args[1]), step(UNLESS, args[0], args[2]));
    return args.length === 1 && !rule.byB ? step(rule, args[0], args[0]) : args.reduce((a, b) => step(rule, a, b));
  }
}
