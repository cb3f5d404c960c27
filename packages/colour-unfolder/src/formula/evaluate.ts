import type { FlatTable } from "@hypetri/core";
import {
  applyOperator,
  applyTableOperator,
  missingKey,
  drawProblem,
  drawValue,
  LAW_NAMES,
  type Uniform,
} from "@hypetri/core/languages";
import type { SharedSums } from "../output/shared-sums.ts";
import { Depends, isLeaf, type Node } from "./nodes.ts";

/** What an instance of a transition supplies to a formula. */
export interface Supplied {
  readonly locals: ArrayLike<number>;
  readonly bound: ArrayLike<number>;
}

function lookUp(table: FlatTable, head: number, key: number): number {
  const value = applyTableOperator("table", table, head, key);
  if (Number.isNaN(value) && !Number.isNaN(head + key)) throw missingKey(table, [key]);
  return value;
}

/** Computes formulas at time 0. A constant or marking must be in place before the first formula that reads it. */
export class Evaluator {
  readonly constants: Float64Array;
  marking = new Float64Array(0);
  /** Without it, each draw takes a typical value. */
  uniform: Uniform | undefined;
  /** The last draw that had no value. */
  failedDraw: ReturnType<typeof drawProblem> | undefined;
  private readonly known = new Map<Node, number>();

  private readonly sums: SharedSums | undefined;

  constructor(constantCount: number, sums?: SharedSums) {
    this.sums = sums;
    this.constants = new Float64Array(constantCount);
  }

  valueOf(node: Node, supplied?: Supplied): number {
    return this.compute(node, supplied, supplied || node.depends & Depends.DRAW ? new Map() : this.known);
  }

  private compute(node: Node, supplied: Supplied | undefined, known: Map<Node, number>): number {
    if (isLeaf(node)) return this.leaf(node, supplied);
    const memo = node.depends === 0 ? this.known : known;
    let value = memo.get(node);
    if (value === undefined && node.op === "if" && !(node.depends & Depends.DRAW)) {
      // The branch that is not taken may ask for a key that its table lacks.
      const branch = node.args[this.compute(node.args[0], supplied, known) !== 0 ? 1 : 2];
      memo.set(node, (value = this.compute(branch, supplied, known)));
    } else if (value === undefined) {
      const args = node.args.map((arg) => this.compute(arg, supplied, known));
      value =
        node.op === "draw"
          ? this.draw(node, args)
          : node.op === "table"
            ? lookUp(node.args[0].table as FlatTable, args[1], args[2])
            : applyOperator(node.op as Parameters<typeof applyOperator>[0], args);
      memo.set(node, value);
    }
    return value;
  }

  private draw(node: Node, args: readonly number[]): number {
    const value = drawValue(LAW_NAMES[node.value], args, this.uniform);
    if (Number.isNaN(value)) this.failedDraw = drawProblem(LAW_NAMES[node.value], args);
    return value;
  }

  private leaf(node: Node, supplied: Supplied | undefined): number {
    const { op, value } = node;
    if (op === "number") return value;
    if (op === "constant") return this.constants[value];
    if (op === "place") return value < this.marking.length ? this.marking[value] : this.sharedSum(node);
    if (op === "bound" && supplied) return supplied.bound[value];
    if (op === "local" && supplied) return this.marking[supplied.locals[value]];
    return op === "time" || op === "data" ? 0 : NaN;
  }

  private sharedSum(node: Node): number {
    const total =
      this.known.get(node) ?? this.sums?.membersOf(node.value).reduce((sum, at) => sum + this.marking[at], 0);
    this.known.set(node, total ?? NaN);
    return total ?? NaN;
  }
}
