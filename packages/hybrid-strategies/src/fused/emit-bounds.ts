// Interval arithmetic in generated code: bounds on a formula over the box that a step's places and time stay in.
import type { Operator, Term } from "@hypetri/core";
import { readsTime, slotsOf, type TermPool, TermEmitter } from "@hypetri/kernel";
import { F64, type FunctionBody, type ModuleBuilder, select } from "@hypetri/kernel/wasm";

/** A value that is known exactly has the same object at both ends. Either end may be NaN, for "unknown". */
export type Bounds = readonly [low: F64, high: F64];

// prettier-ignore
const RISING: ReadonlySet<string> = new Set([
  "add", "min", "max", "exp", "log", "log10", "sqrt", "tanh", "atan", "sinh", "asinh",
]);
const OTHERS: ReadonlySet<string> = new Set(["neg", "mul", "div", "abs", "pow", "sin", "cos"]);

/** Whether `BoundsEmitter` knows every operator that is applied to something that moves. */
export function canBound(term: Term, moves: (slot: number) => boolean): boolean {
  if (!("args" in term) || !(readsTime(term) || slotsOf([term]).some(moves))) return true;
  return (RISING.has(term.op) || OTHERS.has(term.op)) && term.args.every((arg) => canBound(arg, moves));
}

export class BoundsEmitter {
  private readonly module: ModuleBuilder;
  private readonly body: FunctionBody;
  private readonly terms: TermPool;
  private readonly leaf: (term: Term) => Bounds;
  private readonly known = new Map<Term, Bounds>();

  constructor(module: ModuleBuilder, body: FunctionBody, terms: TermPool, leaf: (term: Term) => Bounds) {
    this.module = module;
    this.body = body;
    this.terms = terms;
    this.leaf = leaf;
  }

  emit(term: Term): Bounds {
    const bounds = this.known.get(term) ?? ("args" in term ? this.combine(term.op, term.args) : this.leaf(term));
    this.known.set(term, bounds);
    return bounds;
  }

  private apply(op: Operator, ...args: readonly F64[]): F64 {
    const { module, body, terms } = this;
    // The kernel's own would drop a NaN.
    if (op === "min" || op === "max") return body.let(args.reduce((extreme, arg) => extreme[op](arg)));
    const term = terms.apply(
      op,
      args.map((_, i) => terms.slot(i)),
    );
    return body.let(new TermEmitter(module, body, { slot: (i) => args[i], time: () => F64.of(NaN) }).emit(term));
  }

  /** Of an operator that is monotone in each of its two arguments, whose extremes are therefore at the corners. */
  private corners(op: Operator, a: Bounds, b: Bounds): Bounds {
    const values = [...new Set(a)].flatMap((x) => [...new Set(b)].map((y) => this.apply(op, x, y)));
    return [this.apply("min", ...values), this.apply("max", ...values)];
  }

  private unlessAround0([low, high]: Bounds, [from, to]: Bounds): Bounds {
    const isClear = this.body.let(low.gt(0).or(high.lt(0)).or(low.eq(high)));
    return [this.body.let(select(isClear, from, F64.of(NaN))), to];
  }

  private size([low, high]: Bounds): Bounds {
    return [this.apply("max", low, high.neg(), F64.of(0)), this.apply("max", high, low.neg())];
  }

  private combine(op: Operator, args: readonly Term[]): Bounds {
    const all = args.map((arg) => this.emit(arg));
    const [first, second] = all;
    const [low, high] = first;
    if (RISING.has(op))
      return [this.apply(op, ...all.map(([end]) => end)), this.apply(op, ...all.map(([, end]) => end))];
    if (op === "neg") return [high.neg(), low.neg()];
    if (op === "abs") return this.size(first);
    if (op === "mul") return all.reduce((product, factor) => this.corners(op, product, factor));
    if (op === "div") return this.unlessAround0(second, this.corners(op, first, second));
    if (op === "pow") {
      const exponent = args[1];
      if (exponent.op === "number" && exponent.value % 2 === 0) return this.corners(op, this.size(first), second);
      const [from, to] = this.corners(op, first, second);
      return [this.body.let(select(low.ge(0), from, F64.of(NaN))), to];
    }
    // A sine or a cosine, whose slope is at most 1.
    const [middle, reach] = [this.apply(op, low.add(high).mul(0.5)), this.body.let(high.sub(low).mul(0.5))];
    return [this.body.let(middle.sub(reach).greater(-1)), this.body.let(middle.add(reach).lesser(1))];
  }
}
