import type { Comparison, Operator, Term } from "@hypetri/core";
import { TermEmitter } from "@hypetri/kernel";
import { type FunctionBody, type ModuleBuilder, V128 } from "@hypetri/kernel/wasm";

const COMPARISONS: ReadonlySet<string> = new Set(["lt", "le", "gt", "ge", "eq", "ne"]);
const CHAINS = { add: "add", mul: "mul", min: "lesser", max: "greater" } as const;

/** Turns terms into code that evaluates them in two lanes at once, and without a branch. */
export class PairEmitter {
  private readonly module: ModuleBuilder;
  private readonly body: FunctionBody;
  private readonly leaf: (leaf: Term) => V128;
  private readonly kept = new Map<Term, V128>();

  constructor(module: ModuleBuilder, body: FunctionBody, leaf: (leaf: Term) => V128) {
    this.module = module;
    this.body = body;
    this.leaf = leaf;
  }

  /** Evaluates the term here, unless this emitter has done so before. */
  readonly emit = (term: Term): V128 => {
    if (term.op === "number") return V128.of(term.value);
    let value = this.kept.get(term);
    if (!value) {
      value = this.body.let("args" in term ? this.compound(term, term.op, term.args) : this.leaf(term));
      this.kept.set(term, value);
    }
    return value;
  };

  private readonly mask = (term: Term): V128 => {
    if (!("args" in term)) return this.emit(term).ne(0);
    const { op, args } = term;
    if (COMPARISONS.has(op)) return this.emit(args[0])[op as Comparison](this.emit(args[1]));
    if (op === "not") return this.emit(args[0]).eq(0);
    if (op === "and" || op === "or") return args.map(this.mask).reduce((a, b) => this.body.let(a[op](b)));
    return this.emit(term).ne(0);
  };

  private compound(term: Term, op: Operator, args: readonly Term[]): V128 {
    if (COMPARISONS.has(op) || op === "not" || op === "and" || op === "or") return this.mask(term).and(1);
    const [a, b, c] = args;
    if (op === "if") {
      const mask = this.mask(a);
      return c.op === "number" && c.value === 0 ? mask.and(this.emit(b)) : mask.blend(this.emit(b), this.emit(c));
    }
    const values = args.map(this.emit);
    if (op === "add" || op === "mul" || op === "min" || op === "max")
      return values.reduce((left, right) => this.body.let(left[CHAINS[op]](right)));
    if (op === "div") return values[0].div(values[1]);
    if (op === "neg" || op === "abs" || op === "sqrt" || op === "floor") return values[0][op]();
    if (op === "pow" && b.op === "number" && [2, 3, 4].includes(b.value))
      return new Array<V128>(b.value).fill(values[0]).reduce((power, base) => power.mul(base));

    const alone: Term = { op, args: args.map((arg, index) => (arg.op === "number" ? arg : { op: "slot", index })) };
    const [first, second] = ([0, 1] as const).map((lane) => {
      const leaves = { slot: (index: number) => values[index].lane(lane), time: () => values[0].lane(lane) };
      return this.body.let(new TermEmitter(this.module, this.body, leaves).emit(alone));
    });
    return V128.pair(first, second);
  }
}
