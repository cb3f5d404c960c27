import type { Comparison, Operator, Term } from "@hypetri/core";
import { isTableOperator } from "@hypetri/core/languages";
import { tableOf } from "../terms/table.ts";
import {
  F64,
  type FunctionBody,
  I32,
  ifElse,
  isMathOperator,
  mathFunction,
  type ModuleBuilder,
} from "../wasm/index.ts";
import { tableCode } from "./table-functions.ts";

/** Where generated code finds the leaves of a term. @internal */
export interface Leaves {
  slot(index: number): F64;
  time(): F64;
}

/** Whole powers up to this are multiplied out. */
const LARGEST_UNROLLED_POWER = 16;
const COMPARISONS: ReadonlySet<string> = new Set(["lt", "le", "gt", "ge", "eq", "ne"]);

/** The left operand of an instruction whose left operand is already on the stack. */
const ON_STACK = new F64([]);

/**
 * Turns terms into code. A subterm that the terms of one call share is computed once, at that point of the body, and
 * kept for later calls: use a new emitter after a leaf has changed, and in each branch.
 * @internal
 */
export class TermEmitter {
  private readonly module: ModuleBuilder;
  private readonly body: FunctionBody;
  private readonly leaves: Leaves;
  private readonly kept = new Map<Term, F64>();
  private readonly uses = new Map<Term, number>();

  constructor(module: ModuleBuilder, body: FunctionBody, leaves: Leaves) {
    this.module = module;
    this.body = body;
    this.leaves = leaves;
  }

  /** Like every value, the result is a recipe: keep it with `let` before storing into something that it reads. */
  emit(term: Term): F64 {
    return this.emitAll([term])[0];
  }

  emitAll(terms: readonly Term[]): F64[] {
    this.uses.clear();
    for (const term of terms) this.countUses(term);
    return terms.map((term) => this.value(term));
  }

  private countUses(term: Term): void {
    const uses = (this.uses.get(term) ?? 0) + 1;
    this.uses.set(term, uses);
    if (uses === 1 && "args" in term && !this.kept.has(term)) for (const arg of term.args) this.countUses(arg);
  }

  private isShared(term: Term): boolean {
    return this.kept.has(term) || (this.uses.get(term) ?? 0) > 1;
  }

  private value(term: Term): F64 {
    if (term.op === "number") return F64.of(term.value);
    if (term.op === "slot") return this.leaves.slot(term.index);
    if (term.op === "time") return this.leaves.time();
    if (term.op === "total") throw new Error("A total has to be lowered to a slot");
    const kept = this.kept.get(term);
    if (kept) return kept;
    const value = this.compound(term, term.op, term.args);
    if (!this.isShared(term)) return value;
    // Nothing traps, so it does no harm that this may lift a subterm out of a branch.
    const local = this.body.let(value);
    this.kept.set(term, local);
    return local;
  }

  private truth(term: Term): I32 {
    return (this.isShared(term) ? undefined : this.condition(term)) ?? this.value(term).ne(0);
  }

  /** The code of an operator that gives a truth value. */
  private condition(term: Term): I32 | undefined {
    if (!("args" in term)) return undefined;
    const { op, args } = term;
    if (COMPARISONS.has(op)) return this.value(args[0])[op as Comparison](this.value(args[1]));
    if (op === "not") return this.truth(args[0]).not();
    if (op !== "and" && op !== "or") return undefined;
    return new I32([I32.of(Number(op === "and")).code, args.map((arg) => new I32([])[op](this.truth(arg)).code)]);
  }

  private compound(term: Term, op: Operator, args: readonly Term[]): F64 {
    const condition = this.condition(term);
    if (condition) return condition.toF64();
    if (op === "if") return ifElse(this.truth(args[0]), this.value(args[1]), this.value(args[2]));
    if (op === "add" || op === "mul" || op === "min" || op === "max") return this.chain(op, args);
    if (isTableOperator(op) && args[0].op === "number") {
      const [placed, x] = [{ table: tableOf(args[0]), value: args[0].value }, args[2]];
      return tableCode(this.module, op, placed, this.value(args[1]), x.op === "number" ? x.value : this.value(x));
    }
    const [a, b] = args.map((arg) => this.value(arg));
    const exponent = op === "pow" && args[1].op === "number" ? args[1].value : NaN;
    if (Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_UNROLLED_POWER) return this.power(a, exponent);
    if (isMathOperator(op)) return mathFunction(this.module, op)(a, b);
    if (op === "div") return a.div(b);
    if (op !== "rem") return a[op as "neg" | "abs" | "floor" | "ceil" | "trunc" | "sqrt"]();
    const [dividend, divisor] = [this.body.let(a), this.body.let(b)];
    return dividend.sub(divisor.mul(dividend.div(divisor).trunc()));
  }

  /** Flat rather than nested, since a sum may have a hundred thousand terms. */
  private chain(op: "add" | "mul" | "min" | "max", [first, ...rest]: readonly Term[]): F64 {
    const head = this.value(first);
    // Against a number, the single instruction is right too: it keeps a NaN on the left.
    if (rest.length === 1 && rest[0].op === "number" && !Number.isNaN(rest[0].value)) {
      if (op === "min" || op === "max") return op === "min" ? head.lesser(rest[0].value) : head.greater(rest[0].value);
    }
    const tail = rest.map((arg) =>
      op === "add" && arg.op === "neg" && !this.isShared(arg)
        ? ON_STACK.sub(this.value(arg.args[0]))
        : ON_STACK[op](this.value(arg)),
    );
    return new F64([head.code, tail.map(({ code }) => code)]);
  }

  private power(base: F64, exponent: number): F64 {
    if (exponent < 0) return F64.of(1).div(this.power(base, -exponent));
    if (exponent <= 1) return exponent === 1 ? base : F64.of(1);
    const kept = this.body.let(base);
    const half = this.power(kept.mul(kept), exponent >> 1);
    return exponent % 2 === 1 ? half.mul(kept) : half;
  }
}
