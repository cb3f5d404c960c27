import { fault, ModelError, type Operator } from "@hypetri/core";
import { Depends, isLeaf, type Node, type NodePool } from "./nodes.ts";

/**
 * A formula as it was `lag` ago. The delay is moved inwards until it stands on single markings, so only those need a
 * history, and a threshold in the formula is located like any other.
 */
export function delayed(pool: NodePool, formula: Node, lag: Node): Node {
  const known = new Map<Node, Node>();
  const shift = (node: Node): Node => {
    if (node.op === "time") return pool.apply("add", [node, pool.apply("neg", [lag])]);
    if (node.op === "transitions") {
      const hint = "Write its rate as a rule, or count its firings in a place, and delay that.";
      throw new ModelError(fault("delay() cannot take the column of a transition", { code: "check/type", hint }));
    }
    if (isLeaf(node)) return pool.apply("delay", [node, lag]);
    const [first, second] = node.args;
    if (node.op === "delay") return pool.apply("delay", [first, pool.apply("add", [lag, past(second)])]);
    return pool.apply(node.op as Operator, node.args.map(past));
  };
  const past = (node: Node): Node => {
    if (!(node.depends & Depends.STATE)) return node;
    if (!known.has(node)) known.set(node, shift(node));
    return known.get(node) as Node;
  };
  return lag.op === "number" && lag.value === 0 ? formula : past(formula);
}
