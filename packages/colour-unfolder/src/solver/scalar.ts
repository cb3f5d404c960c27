import { fault, ModelError } from "@hypetri/core";
import { applyOperator } from "@hypetri/core/languages";
import { FAR, hull, RANGE_RULES, type Range } from "./range.ts";
import type { Runs } from "./runs.ts";

/** The most operations that one evaluation may take, and the deepest that they may nest. */
const LARGEST_SIZE = 2_000_000;
const DEEPEST = 1000;
/** A comparison with a choice is split into its cases while it is smaller than this. */
const LARGEST_SPLIT = 200;

/** One simple component of a variable: what a search chooses values for. */
export interface Unknown {
  readonly members: Runs;
  value: number;
}

export type Arithmetic = keyof typeof RANGE_RULES;

/** A function that the solver cannot see into. It gives NaN where it has no value. */
export interface Table extends Range {
  readonly whole: boolean;
  lookUp(args: readonly number[]): number;
  /** The one argument that gives this value, for a table that has an inverse. */
  invert?(value: number): number;
  /** It holds a file's data, in which no range can be narrowed by its bounds. */
  readonly isData?: boolean;
  /** The fault of arguments that have no value, where they are one. */
  missing?(args: readonly number[]): Error;
  /** The value of all arguments but those for which `has` gives 1. */
  readonly sparse?: { readonly otherwise: number; readonly has: Table };
  /** For such a `has`: what lists the values of one argument that may give 1, from the values of the known ones. */
  candidates?(known: readonly number[], target: number): (values: readonly number[]) => Runs;
}

/**
 * A number computed from unknowns. Every colour is a few of these: names are numbered, truth is 1 or 0, and NaN is "no
 * colour", which equals nothing. `low` and `high` hold under every binding.
 */
export interface Scalar extends Readonly<Range> {
  readonly id: number;
  readonly op: Arithmetic | "number" | "unknown" | "and" | "or" | "if" | "table";
  readonly args: readonly Scalar[];
  readonly unknown?: Unknown;
  readonly table?: Table;
  readonly reads: ReadonlySet<Unknown>;
  readonly whole: boolean;
  /** It may be NaN. */
  readonly partial: boolean;
  /** It may divide by zero, or ask for a key that a table lacks. */
  readonly risky: boolean;
  readonly size: number;
  readonly depth: number;
}

type Traits = Pick<Scalar, "low" | "high" | "whole" | "partial"> & Partial<Pick<Scalar, "risky" | "unknown" | "table">>;

export function isComparison({ op }: Scalar): boolean {
  return op === "eq" || op === "lt" || op === "le";
}

function isLogical(scalar: Scalar): boolean {
  return isComparison(scalar) || scalar.op === "and" || scalar.op === "or" || scalar.op === "not";
}

function compute(op: Arithmetic, a: number, b: number): number {
  if (op === "sub") return a - b;
  if (op === "square") return a * a;
  return op === "rem" ? a % b : applyOperator(op, [a, b]);
}

/** Makes scalars, each once, and folds whatever their bounds decide. */
export class ScalarPool {
  private readonly scalars = new Map<string, Scalar>();
  private readonly tables = new Map<Table, number>();

  number(value: number): Scalar {
    const partial = Number.isNaN(value);
    return this.make(`${value}`, "number", [], {
      low: value + 0,
      high: value + 0,
      whole: partial || Number.isInteger(value),
      partial,
    });
  }

  unknown(members: Runs): Scalar {
    const [low, high] = members.length > 0 ? [members.ends[0], members.ends[members.length - 1]] : [0, 0];
    const unknown = { members, value: low };
    return this.make(`u${this.scalars.size}`, "unknown", [], { low, high, whole: true, partial: false, unknown });
  }

  apply(op: Arithmetic, a: Scalar, b: Scalar = a): Scalar {
    if (op === "not") return this.not(a);
    if (op === "mul" && a === b) return this.apply("square", a);
    const simple = this.simplify(op, a, b);
    if (simple) return simple;
    const unary = op === "square" || op === "abs" || op === "trunc";
    const compares = op === "eq" || op === "lt" || op === "le";
    const range = RANGE_RULES[op](a, b, { low: 0, high: 0 });
    const divides = (op === "div" || op === "rem") && b.low <= 0 && b.high >= 0;
    const risky = divides || a.risky || b.risky;
    const partial = a.partial || b.partial || (op === "pow" && !b.whole && a.low < 0);
    if (compares && partial) range.low = 0;
    if (!risky && a.op === "number" && b.op === "number") return this.number(compute(op, a.low, b.low));
    const isPoint = range.low === range.high && Math.abs(range.low) < FAR && (compares || !partial);
    if (!risky && (isPoint || Number.isNaN(range.low))) return this.number(range.low);
    const whole = compares || op === "trunc" || (a.whole && b.whole && op !== "div" && (op !== "pow" || b.low >= 0));
    return this.operation(op, unary ? [a] : [a, b], { ...range, whole, partial: partial && !compares, risky });
  }

  not(operand: Scalar): Scalar {
    const truth = this.truth(operand);
    if (truth.op === "number") return this.number(1 - truth.low);
    return truth.op === "not"
      ? truth.args[0]
      : this.operation("not", [truth], { low: 0, high: 1, whole: true, partial: false });
  }

  /** `and` or `or`, which evaluate their operands in order and only as far as they have to. */
  junction(op: "and" | "or", operands: readonly Scalar[]): Scalar {
    const neutral = this.number(op === "and" ? 1 : 0);
    const args = new Set(operands.map((arg) => this.truth(arg)).flatMap((arg) => (arg.op === op ? arg.args : arg)));
    args.delete(neutral);
    const decisive = [...args].find((arg) => arg.op === "number");
    if (decisive || args.size < 2) return decisive ?? [...args][0] ?? neutral;
    return this.operation(op, [...args], { low: 0, high: 1, whole: true, partial: false });
  }

  within(value: Scalar, low: number, high: number): Scalar {
    if (low === high) return this.apply("eq", value, this.number(low));
    const bounds = [this.apply("le", this.number(low), value), this.apply("le", value, this.number(high))];
    return this.junction(
      "and",
      value.whole ? bounds : [...bounds, this.apply("eq", value, this.apply("trunc", value))],
    );
  }

  choose(condition: Scalar, then: Scalar, otherwise: Scalar = this.number(NaN)): Scalar {
    const truth = this.truth(condition);
    if (truth.op === "number") return truth.low === 1 ? then : otherwise;
    const traits = { whole: then.whole && otherwise.whole, partial: then.partial || otherwise.partial };
    return this.operation("if", [truth, then, otherwise], { ...hull(then, otherwise, { low: 0, high: 0 }), ...traits });
  }

  lookUp(table: Table, args: readonly Scalar[]): Scalar {
    if (args.every(({ op }) => op === "number")) {
      const value = table.lookUp(args.map(({ low }) => low));
      if (!table.missing || !Number.isNaN(value)) return this.number(value);
    }
    if (!this.tables.has(table)) this.tables.set(table, this.tables.size);
    const key = `table${this.tables.get(table)} ${args.map(({ id }) => id).join(" ")}`;
    return this.make(key, "table", args, {
      low: table.low,
      high: table.high,
      whole: table.whole,
      partial: true,
      risky: table.missing !== undefined,
      table,
    });
  }

  private truth(operand: Scalar): Scalar {
    return isLogical(operand) ? operand : this.apply("eq", operand, this.number(1));
  }

  private simplify(op: Arithmetic, a: Scalar, b: Scalar): Scalar | undefined {
    const is = (scalar: Scalar, value: number): boolean => scalar.op === "number" && scalar.low === value;
    if (((op === "add" || op === "sub") && is(b, 0)) || (op === "mul" && is(b, 1)) || (op === "trunc" && a.whole))
      return a;
    if ((op === "add" && is(a, 0)) || (op === "mul" && is(a, 1))) return b;
    if (op === "pow" && is(b, 2)) return this.apply("square", a);
    if (op !== "eq" && op !== "lt" && op !== "le") return undefined;
    if (op === "eq" && isLogical(a) && is(b, 1)) return a;
    if (a === b && !a.partial && !a.risky) return this.number(op === "lt" ? 0 : 1);
    const choice = a.op === "if" ? a : b;
    if (choice.op !== "if" || a.size * b.size > LARGEST_SPLIT) return undefined;
    const [condition, ...cases] = choice.args;
    const [then, otherwise] = cases.map((value) =>
      choice === a ? this.apply(op, value, b) : this.apply(op, a, value),
    );
    return this.junction("or", [
      this.junction("and", [condition, then]),
      this.junction("and", [this.not(condition), otherwise]),
    ]);
  }

  private operation(op: Scalar["op"], args: readonly Scalar[], traits: Traits): Scalar {
    return this.make(`${op} ${args.map(({ id }) => id).join(" ")}`, op, args, traits);
  }

  private make(key: string, op: Scalar["op"], args: readonly Scalar[], traits: Traits): Scalar {
    const known = this.scalars.get(key);
    if (known) return known;
    const { low, high, whole, partial, unknown, table } = traits;
    const reads = new Set(unknown ? [unknown] : []);
    let [size, depth, risky] = [1, 0, traits.risky ?? false];
    for (const arg of args) {
      for (const read of arg.reads) reads.add(read);
      [size, depth, risky] = [size + arg.size, Math.max(depth, arg.depth + 1), risky || arg.risky];
    }
    if (size > LARGEST_SIZE || depth > DEEPEST || this.scalars.size > LARGEST_SIZE) {
      const hint = "Look for functions that call each other over and over.";
      throw new ModelError(fault("a colour expression is too large once its functions are written out", { hint }));
    }
    const scalar = {
      id: this.scalars.size,
      op,
      args,
      unknown,
      table,
      reads,
      low,
      high,
      whole,
      partial,
      risky,
      size,
      depth,
    };
    this.scalars.set(key, scalar);
    return scalar;
  }
}
