import { fault, ModelError } from "@hypetri/core";
import type { Definition } from "@hypetri/core/languages";
import { Depends, type Node } from "../formula/nodes.ts";

/** Knows which constants differ from run to run. */
export class DrawnConstants {
  private readonly byIndex = new Map<number, Definition>();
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
