import type { Term } from "@hypetri/core";
import { isNumber, type TermPool } from "../terms/pool.ts";
import { Sign, signsOf } from "../terms/sign.ts";
import { pieceOf, tableOf } from "../terms/table.ts";
import { memoised } from "../terms/walk.ts";
import { ValueFlag } from "./shape.ts";

/**
 * A switch is a level that varies between firings, and what it was last found to be relative to an edge. Formulas read
 * that latch in place of a comparison or a rounding, so they stay smooth until the engine locates the next crossing.
 *
 * - `threshold`: the edge is 0.
 * - `staircase`: every whole number is an edge.
 * - `wall`: the level is a marking that must not go below 0.
 * - `kink`: the edge is 0, where a `min`, `max` or `abs` changes its branch. A flow keeps to the branch of its `SIDE` where
 *   that is harmless beyond the edge; on side 0, and in any other formula, the operator is taken literally.
 */
export type SwitchKind = "threshold" | "staircase" | "wall" | "kink";

/** The four values of a latch. */
export const Latch = {
  /** -1 below the edge, 1 above, 0 on it. Discrete transitions read this. */
  SIDE: 0,
  /** The truth of "at least" and of "above" for continuous transitions: a fraction while the level slides. */
  AT_LEAST: 1,
  ABOVE: 2,
  EDGE: 3,
  SIZE: 4,
} as const;

export interface SwitchUse {
  readonly kind: SwitchKind;
  readonly level: Term;
  /** Whether a formula asks for the level to equal the edge, which it does only in passing. */
  equality: boolean;
}

/** A slot that lowering adds to a shape: a field of one of its switches, or a value at a known index. */
export type AddedSlot = { readonly use: number; readonly field: number } | { readonly index: number };

const TRUTHS = new Set(["lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not"]);
/** Operators that are smooth and finite for any arguments. */
const TOTAL = new Set(["add", "mul", "neg", "exp", "sin", "cos", "tanh", "atan"]);
const MIRRORED = { lt: "gt", le: "ge", gt: "lt", ge: "le", eq: "eq", ne: "ne" } as const;

/** A term that is 1 where this one is not 0, and 0 elsewhere. */
export function truthOf(pool: TermPool, term: Term): Term {
  return TRUTHS.has(term.op) ? term : pool.of("ne", term, 0);
}

/** The signs that the values in slots with these `ValueFlag`s may have. */
export function slotSigns(flags: readonly number[]): (slot: number) => number {
  return (slot) => (flags[slot] & ValueFlag.SIGNED ? Sign.ANY : Sign.NOT_NEGATIVE);
}

/** Replaces the discontinuities of one shape's terms by latches. */
export class Latching {
  readonly uses: SwitchUse[] = [];
  readonly added: AddedSlot[] = [];
  readonly flags: number[];
  /** Terms that are left as they are, because they only allow for rounding. */
  readonly negligible = new Set<Term>();
  /** Whether all terms are. */
  readonly literal: boolean;
  private readonly pool: TermPool;
  private readonly slots = new Map<string, Term>();
  private readonly useOf = new Map<Term, Partial<Record<SwitchKind, number>>>();

  constructor(pool: TermPool, flags: readonly number[], literal: boolean) {
    this.pool = pool;
    this.literal = literal;
    this.flags = [...flags];
  }

  /** Whether a term changes between firings. */
  readonly varies: (term: Term) => boolean = memoised((term) => {
    if (term.op === "slot") return (this.flags[term.index] & ValueFlag.MOVING) !== 0;
    return term.op === "time" || ("args" in term && term.args.some(this.varies));
  });

  /** For a discrete transition or an event: truth values are 0 or 1. */
  readonly crisp: (term: Term) => Term = memoised((term) => this.rewrite(term, this.crisp));
  /** For a continuous transition: truth values may be fractions, and a choice is then a blend. */
  readonly blended: (term: Term) => Term = memoised((term) => this.rewrite(term, this.blended));
  /** The same within a root, a divisor or the like, which a kink may be there to protect. */
  private readonly guarded: (term: Term) => Term = memoised((term) => this.rewrite(term, this.guarded));

  /** `value` times a truth that may be a fraction; `value` is not evaluated when that is 0. */
  gate(truth: Term, value: Term): Term {
    return this.pool.of("if", truth, this.pool.multiply(truth, value), 0);
  }

  /** The fraction at which the consumers of a place run. */
  wall(place: Term): Term {
    return this.field(this.use("wall", place), Latch.ABOVE);
  }

  valueAt(index: number): Term {
    return this.slot(`at ${index}`, { index }, 0);
  }

  private slot(key: string, added: AddedSlot, flags: number): Term {
    let slot = this.slots.get(key);
    if (!slot) {
      this.slots.set(key, (slot = this.pool.slot(this.flags.push(flags) - 1)));
      this.added.push(added);
    }
    return slot;
  }

  private field(use: number, field: number): Term {
    const signed = field === Latch.SIDE || field === Latch.EDGE;
    return this.slot(`${use}.${field}`, { use, field }, signed ? ValueFlag.SIGNED : 0);
  }

  private use(kind: SwitchKind, level: Term): number {
    const known = this.useOf.get(level) ?? {};
    this.useOf.set(level, known);
    return (known[kind] ??= this.uses.push({ kind, level, equality: false }) - 1);
  }

  private isAbove(use: number, orOn: boolean, blend: boolean): Term {
    if (blend) return this.field(use, orOn ? Latch.AT_LEAST : Latch.ABOVE);
    return this.pool.of(orOn ? "ge" : "gt", this.field(use, Latch.SIDE), 0);
  }

  private rewrite(term: Term, inner: (term: Term) => Term): Term {
    if (this.literal || !("args" in term) || !this.varies(term) || this.negligible.has(term)) return term;
    const { pool } = this;
    const blend = inner !== this.crisp;
    const truth = (arg: Term): Term => inner(truthOf(pool, arg));
    const opposite = (arg: Term): Term => pool.subtract(1, arg);
    const [a, b, c] = term.args;
    switch (term.op) {
      case "lt":
      case "le":
      case "gt":
      case "ge":
      case "eq":
      case "ne":
        return this.comparison(term.op, this.crisp(a), this.crisp(b), blend);
      case "floor":
      case "ceil":
      case "trunc":
        return this.rounding(term.op, this.crisp(a), blend);
      case "table":
        return this.table(a, this.crisp(b), c, inner);
      case "rem":
        return inner(pool.subtract(a, pool.multiply(b, pool.of("trunc", pool.of("div", a, b)))));
      case "factorial":
        return pool.of("factorial", this.crisp(pool.of("floor", a)));
      case "not":
        return opposite(truth(a));
      case "and":
        return pool.apply("mul", term.args.map(truth));
      case "or":
        return opposite(pool.apply("mul", term.args.map(truth).map(opposite)));
      case "if":
        if (!blend || !this.varies(a)) return pool.of("if", truth(a), inner(b), inner(c));
        return pool.add(this.gate(truth(a), inner(b)), this.gate(opposite(truth(a)), inner(c)));
      case "abs":
        return this.kink(this.crisp(a), pool.of("abs", inner(a)), inner(a), pool.of("neg", inner(a)), inner);
      case "min":
      case "max":
        return this.extreme(term.op, term.args, inner);
    }
    const isSafe = (index: number): boolean =>
      TOTAL.has(term.op) || (index === 0 && (term.op === "div" || (term.op === "pow" && isNumber(b, 2))));
    return pool.apply(
      term.op,
      term.args.map((arg, index) => (blend && !isSafe(index) ? this.guarded(arg) : inner(arg))),
    );
  }

  private kink(level: Term, literal: Term, above: Term, below: Term, inner: (term: Term) => Term): Term {
    const { pool } = this;
    const signs = signsOf(level, slotSigns(this.flags));
    if (!this.varies(level) || !(signs & Sign.NEGATIVE && signs & Sign.POSITIVE)) return literal;
    const side = this.field(this.use("kink", level), Latch.SIDE);
    return inner === this.blended
      ? pool.of("if", side, pool.of("if", pool.of("gt", side, 0), above, below), literal)
      : literal;
  }

  /** Plays the arguments off in halves, which keeps the levels of a long list short. */
  private extreme(op: "min" | "max", args: readonly Term[], inner: (term: Term) => Term): Term {
    if (args.length === 1) return inner(args[0]);
    const { pool } = this;
    const halves = [args.slice(0, args.length >> 1), args.slice(args.length >> 1)].map((half) =>
      half.length === 1 ? half[0] : pool.apply(op, half),
    );
    const [[a, b], [first, second]] = [halves.map(this.crisp), halves.map(inner)];
    const swapped = !this.varies(a);
    const level = swapped ? pool.subtract(b, a) : pool.subtract(a, b);
    const [above, below] = (op === "max") === swapped ? [second, first] : [first, second];
    return this.kink(level, pool.of(op, first, second), above, below, inner);
  }

  private comparison(op: keyof typeof MIRRORED, left: Term, right: Term, blend: boolean): Term {
    const { pool } = this;
    if (left === right) return pool.of(op, 0, 0);
    if (!this.varies(left) && !this.varies(right)) return pool.of(op, left, right);
    // One orientation for each pair, so that `x < y` and `y <= x` share a switch.
    const swapped = left.op === "slot" && right.op === "slot" && this.varies(right) && right.index < left.index;
    if (!this.varies(left) || swapped) return this.comparison(MIRRORED[op], right, left, blend);
    const use = this.use("threshold", isNumber(right, 0) ? left : pool.subtract(left, right));
    if (op === "ge" || op === "gt") return this.isAbove(use, op === "ge", blend);
    if (op === "lt" || op === "le") return pool.subtract(1, this.isAbove(use, op === "lt", blend));
    this.uses[use].equality = true;
    const equal = pool.subtract(this.isAbove(use, true, blend), this.isAbove(use, false, blend));
    return op === "eq" ? equal : pool.subtract(1, equal);
  }

  /** A table's keys are the edges of a staircase, and between two of them it is one polynomial. */
  private table(table: Term, head: Term, key: Term, inner: (term: Term) => Term): Term {
    const { pool } = this;
    if (!this.varies(this.crisp(key))) return pool.of("table", table, head, this.crisp(key));
    const { form, notNegative } = tableOf(table);
    const use = this.use("staircase", pool.of("position", table, head, this.crisp(key)));
    const row = pool.add(head, this.field(use, Latch.EDGE));
    const piece = (at: Term): Term => pieceOf(pool, table, at, inner(key));
    if (form === "exact") {
      this.uses[use].equality = true;
      return piece(pool.of("if", this.field(use, Latch.SIDE), head, row));
    }
    const before = pool.add(row, -1);
    if (form === "steps" && inner !== this.crisp) {
      const after = this.isAbove(use, true, true);
      return pool.add(this.gate(after, piece(row)), this.gate(pool.subtract(1, after), piece(before)));
    }
    const value = piece(pool.of("if", this.isAbove(use, true, false), row, before));
    // A step may reach beyond the piece, where a root or a propensity must not turn negative.
    return form === "continuous" && notNegative && inner !== this.blended ? pool.of("max", value, 0) : value;
  }

  private rounding(op: "floor" | "ceil" | "trunc", level: Term, blend: boolean): Term {
    const { pool } = this;
    if (!this.varies(level)) return pool.of(op, level);
    const use = this.use("staircase", level);
    const edge = this.field(use, Latch.EDGE);
    const down = (): Term => pool.add(edge, -1, this.isAbove(use, true, blend));
    const up = (): Term => pool.add(edge, this.isAbove(use, false, blend));
    if (op !== "trunc") return op === "floor" ? down() : up();
    return pool.of("if", pool.of("gt", edge, 0), down(), pool.of("if", edge, up(), 0));
  }
}
