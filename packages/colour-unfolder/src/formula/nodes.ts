import { fault, ModelError, type FlatTable, type Operator } from "@hypetri/core";
import { foldOperator, LAW_NAMES, type LawName } from "@hypetri/core/languages";

/** Whoever walks a formula may recurse this deep. */
export const MAX_DEPTH = 1000;
const MAX_NODES = 5_000_000;
/** Sums and products within their own kind are merged up to this length; without a limit, x*x nested would explode. */
const LONGEST_MERGED = 32;
const SMALL_INTEGER = 0x3fffffff;
export const NO_ARGS: readonly Node[] = [];

/** What a node depends on, as bits. A node with none of them is fixed once the constants are. */
export const Depends = { BINDING: 1, STATE: 2, FAULT: 4, DRAW: 8 } as const;

/**
 * `place` is one unfolded place. `local` and `bound` are a slot and a number that each instance of a transition
 * supplies. `places` and `transitions` are an observer's sum over `count` columns. `data` is a table.
 */
export type Leaf =
  "number" | "constant" | "place" | "local" | "bound" | "time" | "faulty" | "places" | "transitions" | "data";

/** A formula with functions, rules and patterns expanded. Equal formulas are one node, unless they draw. */
export interface Node {
  readonly id: number;
  readonly op: Leaf | Operator | "draw";
  readonly args: readonly Node[];
  /** A number's value, or another leaf's index, or a draw's law. */
  readonly value: number;
  readonly count: number;
  readonly table?: FlatTable;
  readonly depends: number;
  readonly depth: number;
}

const LEAF_DEPENDS: Readonly<Record<Leaf, number>> = {
  number: 0,
  constant: 0,
  data: 0,
  bound: Depends.BINDING,
  place: Depends.STATE,
  local: Depends.STATE,
  time: Depends.STATE,
  places: Depends.STATE,
  transitions: Depends.STATE,
  faulty: Depends.FAULT,
};

export function isLeaf(node: Node): node is Node & { op: Leaf } {
  return node.args.length === 0;
}

export function tooDeep(): ModelError {
  const message = `the formula is nested more than ${MAX_DEPTH} deep once its functions and rules are written out`;
  return new ModelError(fault(message, { code: "unfold/too-deep", hint: "Shorten the chain of functions or rules." }));
}

export function tooLarge(): ModelError {
  const hint = "Look for functions that call each other over and over, or for a sum over millions of places.";
  return new ModelError(fault("the formula is too large once it is written out", { code: "unfold/too-large", hint }));
}

function sameArgs(one: readonly Node[], other: readonly Node[]): boolean {
  return one.length === other.length && one.every((arg, i) => arg === other[i]);
}

export class NodePool {
  private size = 0;
  /** The nodes that draw are not kept, since each run may expand its markings anew. Their ids are negative. */
  private drawing = 0;
  /** By kind and then by value; an observer's sum by its first column and its count. */
  private readonly leaves = new Map<Leaf, Map<number | string, Node>>();
  private readonly tables = new Map<FlatTable, Node>();
  /** By a hash of their operands. */
  private readonly operations = new Map<number, Node[]>();

  leaf(op: Leaf, value = 0, count = 0): Node {
    let leaves = this.leaves.get(op);
    if (!leaves) this.leaves.set(op, (leaves = new Map()));
    const key = count > 0 ? `${value} ${count}` : Object.is(value, -0) ? "-0" : value;
    let leaf = leaves.get(key);
    if (!leaf) {
      leaf = { id: this.nextId(), op, args: NO_ARGS, value, count, depends: LEAF_DEPENDS[op], depth: 0 };
      leaves.set(key, leaf);
    }
    return leaf;
  }

  data(table: FlatTable): Node {
    if (!this.tables.has(table)) this.tables.set(table, { ...this.leaf("data", this.tables.size), table });
    return this.tables.get(table) as Node;
  }

  number(value: number): Node {
    return this.leaf("number", value);
  }

  draw(law: LawName, args: readonly Node[]): Node {
    const depends = args.reduce<number>((all, arg) => all | arg.depends, Depends.DRAW);
    const depth = 1 + Math.max(...args.map((arg) => arg.depth));
    return { id: -++this.drawing, op: "draw", args, value: LAW_NAMES.indexOf(law), count: 0, depends, depth };
  }

  /** Folds numbers, and gathers the part of a sum or product that stays fixed in a run into one operand. */
  apply(op: Operator, args: readonly Node[]): Node {
    if (op !== "add" && op !== "mul") return this.operation(op, args);
    const moving: Node[] = [];
    const fixed: Node[] = [];
    const sort = (arg: Node): unknown => (arg.depends & Depends.STATE ? moving : fixed).push(arg);
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (arg.op === op && arg.depends & Depends.STATE && arg.args.length + args.length <= LONGEST_MERGED)
        arg.args.forEach(sort);
      else sort(arg);
    }
    if (moving.length === 0) return this.chain(op, fixed);
    if (fixed.length === 0) return this.chain(op, moving);
    const constant = this.chain(op, fixed);
    return this.operation(op, op === "mul" ? [constant].concat(moving) : moving.concat(constant));
  }

  private chain(op: Operator, parts: readonly Node[]): Node {
    return parts.length === 1 ? parts[0] : this.operation(op, parts);
  }

  private operation(op: Operator, args: readonly Node[]): Node {
    let hash = 0;
    let depends = 0;
    let depth = 0;
    for (let i = 0; i < args.length; i++) {
      hash = Math.imul(hash ^ args[i].id, 0x01000193) + 1;
      depends |= args[i].depends;
      depth = Math.max(depth, args[i].depth + 1);
    }
    const folded = foldOperator(op, args);
    if (folded !== undefined) return this.number(folded);
    if (depth > MAX_DEPTH) throw tooDeep();
    if (depends & Depends.DRAW) return { id: -++this.drawing, op, args, value: 0, count: 0, depends, depth };
    const alike = this.operations.get(hash & SMALL_INTEGER);
    const known = alike?.find((other) => other.op === op && sameArgs(other.args, args));
    if (known) return known;
    const node = { id: this.nextId(), op, args, value: 0, count: 0, depends, depth };
    if (alike) alike.push(node);
    else this.operations.set(hash & SMALL_INTEGER, [node]);
    return node;
  }

  private nextId(): number {
    if (this.size < MAX_NODES) return this.size++;
    throw tooLarge();
  }
}
