import { fault, isModelError, ModelError, type Expr, type PatternContext, type RatePattern } from "@hypetri/core";
import type { Definition, Formula } from "@hypetri/core/languages";
import { cutsDivisions } from "@hypetri/core/meaning";
import { delayed } from "./delay.ts";
import { Depends, MAX_DEPTH, NO_ARGS, NodePool, tooDeep, tooLarge, type Node } from "./nodes.ts";

/** How many different calls one formula may lead to. */
const MOST_CALLS = 50_000;

/** The pre-places that a rate pattern ranges over. */
export interface PrePlaces {
  readonly kind: PatternContext["kind"];
  readonly places: readonly Node[];
  readonly weights: readonly Node[];
}

export interface Scope {
  /** Within an `int` constant or function, each division is cut toward zero. */
  readonly whole?: boolean;
  /** Within an observer, a coloured node's sum is one leaf. */
  readonly observing?: boolean;
  readonly args?: readonly Node[];
  readonly prePlaces?: PrePlaces;
  /** What stands for each colour, selection and aggregate. */
  readonly supplied?: ReadonlyMap<Formula, Node>;
}

/** The unfolded instances that a formula's node stands for. */
export type LocateNode = (node: Formula & { op: "node" }) => { readonly first: number; readonly count: number };

/** Writes out functions, rules and rate patterns. Each call is expanded once, so nested calls stay small. */
export class Expander {
  readonly pool = new NodePool();
  /** The formulas of the constants, rules and observers that have been expanded. */
  readonly defined = new Map<Definition, Node>();
  readonly locate: LocateNode;
  private readonly calls = new Map<string, Node>();
  private readonly end: number;
  private depth = 0;
  private newCalls = 0;

  constructor(end: number, locate: LocateNode) {
    this.end = end;
    this.locate = locate;
  }

  expand(formula: Formula, scope: Scope = {}): Node {
    if (!("args" in formula)) return this.part(formula, scope);
    if (this.depth > 2 * MAX_DEPTH) throw tooDeep();
    if (this.depth++ === 0) this.newCalls = 0;
    try {
      return this.part(formula, scope);
    } finally {
      this.depth--;
    }
  }

  /** What stands for a constant, rule or observer in other formulas. */
  reference(definition: Definition): Node {
    const node = this.defined.get(definition) ?? this.pool.leaf("faulty");
    const isConstant = definition.kind === "constant" && !(node.depends & Depends.FAULT);
    return isConstant ? this.pool.leaf("constant", definition.index) : node;
  }

  private part(formula: Formula, scope: Scope): Node {
    const { pool } = this;
    const args = "args" in formula ? this.expandAll(formula.args, scope) : NO_ARGS;
    switch (formula.op) {
      case "number":
        return pool.number(formula.value);
      case "end":
        return pool.number(this.end);
      case "time":
      case "faulty":
        return pool.leaf(formula.op);
      case "argument":
        return scope.args?.[formula.index] ?? pool.leaf("faulty");
      case "colour":
      case "selection":
      case "aggregate":
        return scope.supplied?.get(formula) ?? pool.leaf("faulty");
      case "node":
        return scope.supplied?.get(formula) ?? this.sum(formula, scope);
      case "defined":
        return formula.definition.kind === "function"
          ? this.call(formula.definition, args, scope)
          : this.reference(formula.definition);
      case "pattern":
        return scope.prePlaces ? this.pattern(formula.pattern, args, scope.prePlaces) : pool.leaf("faulty");
      case "draw":
        return pool.draw(formula.law, args);
      case "delay":
        return delayed(pool, args[0], args[1]);
      case "table": {
        const data = pool.data(formula.table.flat(formula.level));
        return args.length === 0 ? data : pool.apply("table", [data, ...args]);
      }
      case "div":
        return scope.whole ? pool.apply("trunc", [pool.apply("div", args)]) : pool.apply("div", args);
      default:
        return pool.apply(formula.op, args);
    }
  }

  private expandAll(formulas: readonly Formula[], scope: Scope): Node[] {
    return formulas.map((formula) => this.expand(formula, scope));
  }

  private sum(formula: Formula & { op: "node" }, { observing }: Scope): Node {
    const { first, count } = this.locate(formula);
    if (count === 0) return this.pool.number(0);
    if (formula.of === "transitions" || (observing && count > 1)) return this.pool.leaf(formula.of, first, count);
    if (count === 1) return this.pool.leaf("place", first);
    const places = Array.from({ length: count }, (_, i) => this.pool.leaf("place", first + i));
    return this.pool.apply("add", places);
  }

  private call(callee: Definition & { kind: "function" }, args: readonly Node[], outer: Scope): Node {
    const isInt = callee.element.returns === "int";
    const whole = cutsDivisions(callee.element, outer.whole === true);
    const key = `${callee.index} ${whole} ${args.map(({ id }) => id).join(" ")}`;
    let node = this.calls.get(key);
    if (!node) {
      if (++this.newCalls > MOST_CALLS) throw tooLarge();
      const body = this.expand(callee.formula, { whole, args });
      node = isInt ? this.pool.apply("trunc", [body]) : body;
      // Each call draws anew.
      if (![node, ...args].some(({ depends }) => depends & Depends.DRAW)) this.calls.set(key, node);
    }
    return node;
  }

  /** A pattern works on syntax, so each operand goes in as a made-up name and is put back afterwards. */
  private pattern(pattern: RatePattern, args: readonly Node[], { kind, places, weights }: PrePlaces): Node {
    const operands = new Map<string, Node>();
    const standIn = (node: Node): Expr => {
      if (node.op === "number") return { op: "number", value: node.value };
      operands.set(`_${node.id}`, node);
      return { op: "name", name: `_${node.id}` };
    };
    const restore = (expr: Expr): Node => {
      if (expr.op === "number") return this.pool.number(expr.value);
      if ("args" in expr && expr.op !== "call") return this.pool.apply(expr.op, expr.args.map(restore));
      const operand = expr.op === "name" ? operands.get(expr.name) : undefined;
      if (!operand) throw new Error("it may only use its arguments, the pre-places and built-in functions");
      return operand;
    };
    try {
      return restore(pattern.expand(args.map(standIn), places.map(standIn), { kind, weights: weights.map(standIn) }));
    } catch (error) {
      if (isModelError(error) || !(error instanceof Error)) throw error;
      const message = `rate pattern "${pattern.name}" does not apply to a transition with ${places.length} pre-places`;
      throw new ModelError(fault(`${message}: ${error.message}`, { hint: `${pattern.description}.` }));
    }
  }
}
