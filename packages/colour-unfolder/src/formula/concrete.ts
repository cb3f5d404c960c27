import type { Formula } from "@hypetri/core/languages";
import { LEAST_SHARED, type SharedSums } from "../output/shared-sums.ts";
import type { Expander } from "./expand.ts";
import { Depends, type Node } from "./nodes.ts";
import { aggregated, visitOwnParts, type Aggregate, type ColourSupply, type Selection } from "./supply.ts";

export interface ConcreteOptions {
  readonly expander: Expander;
  /** Within an observer, a coloured node's sum is one leaf. */
  readonly observing?: boolean;
  /** With them, each long sum of markings becomes a place. */
  readonly sums?: SharedSums;
}

function selectionOf(
  part: Selection,
  supply: ColourSupply,
  { expander, observing, sums }: ConcreteOptions,
): () => Node {
  const { pool } = expander;
  const [select, places] = [supply.selection(part), [] as number[]];
  const all = expander.locate({ op: "node", of: "places", index: part.place });
  return () => {
    places.length = select(places, 0);
    if (sums && places.length >= LEAST_SHARED) return pool.leaf("place", sums.placeFor(places));
    if (observing && places.length > 1 && places.length === all.count) return pool.leaf("places", all.first, all.count);
    return pool.apply(
      "add",
      places.map((place) => pool.leaf("place", place)),
    );
  };
}

/** The same sum, in which the many places that have one coefficient are a shared sum. */
function withSharedSums(terms: readonly Node[], { pool }: Expander, sums: SharedSums): Node {
  const [byCoefficient, rest] = [new Map<Node, number[]>(), [] as Node[]];
  const one = pool.number(1);
  const moves = (node: Node): boolean => (node.depends & Depends.STATE) !== 0;
  const sort = (node: Node, factor: Node): void => {
    const { op, args } = node;
    const scaled = (by: Node): Node => (factor === one ? by : pool.apply("mul", [factor, by]));
    if (op === "place" && !sums.isSum(node.value)) {
      if (!byCoefficient.get(factor)?.push(node.value)) byCoefficient.set(factor, [node.value]);
    } else if (op === "add" && moves(node)) for (const arg of args) sort(arg, factor);
    else if (op === "neg" && moves(node)) sort(args[0], scaled(pool.number(-1)));
    else if (op === "mul" && args.length === 2 && !moves(args[0]) && moves(node)) sort(args[1], scaled(args[0]));
    else if (op === "div" && !moves(args[1]) && moves(node)) sort(args[0], pool.apply("div", [factor, args[1]]));
    else rest.push(scaled(node));
  };
  for (const term of terms) sort(term, one);
  for (const [factor, places] of byCoefficient) {
    const leaves = (places.length >= LEAST_SHARED ? [sums.placeFor(places)] : places).map((at) =>
      pool.leaf("place", at),
    );
    const total = pool.apply("add", leaves);
    rest.push(factor === one ? total : pool.apply("mul", [factor, total]));
  }
  return pool.apply("add", rest);
}

function aggregateOf(part: Aggregate, supply: ColourSupply, options: ConcreteOptions): () => Node {
  const { expander, sums } = options;
  const range = supply.range(part);
  const term = concrete(part.term, range.supply, options);
  return () => {
    const terms: Node[] = [];
    range.forEach(() => terms.push(term()));
    const isLong = sums && terms.length >= LEAST_SHARED;
    const total = isLong ? withSharedSums(terms, expander, sums) : expander.pool.apply("add", terms);
    return aggregated(expander.pool, part, total, terms.length);
  };
}

function remembering(compute: () => Node, keyOf: (() => number | string) | undefined): () => Node {
  if (!keyOf) return compute;
  const known = new Map<number | string, Node>();
  return () => {
    const key = keyOf();
    if (!known.has(key)) known.set(key, compute());
    return known.get(key) as Node;
  };
}

/** The function writes a formula out over the very places and numbers that it names under the current binding. */
export function concrete(formula: Formula, supply: ColourSupply, options: ConcreteOptions): () => Node {
  const { expander, observing, sums } = options;
  const parts = new Map<Formula, () => Node>();
  visitOwnParts(formula, (part) => {
    if (part.op === "colour") {
      const compute = supply.value(part);
      parts.set(part, () => expander.pool.number(compute()));
    } else if (part.op === "selection" || part.op === "aggregate") {
      const compute = part.op === "selection" ? selectionOf(part, supply, options) : aggregateOf(part, supply, options);
      parts.set(part, remembering(compute, supply.sharing(part)));
    } else if (part.op === "node" && part.of === "places" && sums) {
      const { first, count } = expander.locate(part);
      if (count < LEAST_SHARED) return;
      const place = sums.placeFor(Array.from({ length: count }, (_, i) => first + i));
      parts.set(part, () => expander.pool.leaf("place", place));
    }
  });
  const supplied = new Map<Formula, Node>();
  return () => {
    for (const [part, compute] of parts) supplied.set(part, compute());
    return expander.expand(formula, { observing, supplied });
  };
}
