import { fault, ModelError } from "@hypetri/core";
import { termsOf, type CheckedPlace, type Definition, type Formula } from "@hypetri/core/languages";
import { Depends, type Node } from "../formula/nodes.ts";

/** The fields of a typed colour or a formula that lead to what its value is computed from. */
const OPERANDS = ["args", "of", "callee", "body", "formula", "colour", "definition", "term"];

interface Part {
  readonly op?: string;
  readonly kind?: string;
  readonly of?: unknown;
  readonly index: number;
  readonly place: number;
}

/** Knows which constants differ from run to run. */
export class DrawnConstants {
  readonly byIndex = new Map<number, Definition>();
  private readonly known = new Map<Node, Definition | undefined>();

  get any(): boolean {
    return this.byIndex.size > 0;
  }

  /** Takes note of a constant's formula, after those that it names. */
  add(constant: Definition, node: Node): void {
    if (node.depends & Depends.DRAW || this.readBy(node)) this.byIndex.set(constant.index, constant);
  }

  /** One of them that a formula reads. */
  readBy(node: Node): Definition | undefined {
    if (!this.any) return undefined;
    if (node.args.length === 0) return node.op === "constant" ? this.byIndex.get(node.value) : undefined;
    if (!this.known.has(node)) this.known.set(node, node.args.map((arg) => this.readBy(arg)).find(Boolean));
    return this.known.get(node);
  }

  /** Whether a count in a coloured marking differs from run to run. */
  enters(count: Formula, places: readonly CheckedPlace[]): boolean {
    const parts = new Set<unknown>([count]);
    for (const part of parts) {
      if (typeof part !== "object" || part === null) continue;
      const { op, kind, index, of, place } = part as Part;
      if (op === "draw" || ((op === "constant" || kind === "constant") && this.byIndex.has(index))) return true;
      if (kind === "constant") continue;
      const marking = op === "selection" ? places[place].colours : of === "places" ? places[index].colours : undefined;
      for (const term of marking ? termsOf(marking) : []) parts.add(term.count);
      for (const field of OPERANDS) for (const operand of [Reflect.get(part, field)].flat()) parts.add(operand);
    }
    return false;
  }

  /** Throws for a formula that is to shape the net and is random. */
  refuseInStructure(node: Node): void {
    const constant = this.readBy(node);
    if (!constant && !(node.depends & Depends.DRAW)) return;
    const what = constant ? `constant "${constant.element.name}"` : "a function that it calls";
    const hint =
      "Every run has the same places, transitions and arcs. Draw in markings, delays or output weights instead.";
    const message = `a colour set, guard or colour expression cannot be random, but ${what} is`;
    throw new ModelError(fault(message, { code: "unfold/random-structure", hint }));
  }
}
