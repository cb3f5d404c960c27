import type { Arc, Net } from "@hypetri/core";

const NAME = /(?<![\w.])[A-Za-z_]\w*/g;
const SUFFIX = "__asWeight";

/**
 * The same net, in which real constants may stand in the weights of arcs at continuous places without shaping it. There
 * are then derivatives by a threshold or a dose, and a new value compiles nothing.
 */
export function withLiveWeights(net: Net): Net {
  const real = new Set(net.constants.filter(({ type }) => type === "double").map(({ name }) => name));
  const continuous = new Set(net.places.filter(({ kind }) => kind === "continuous").map(({ id }) => id));
  const used = new Set<string>();
  const live = (weight: string): string =>
    weight.replace(NAME, (name) => (real.has(name) ? (used.add(name), `${name}${SUFFIX}()`) : name));
  const arcs = net.arcs.map((arc): Arc => {
    const weight = continuous.has(arc.place) ? live(arc.weight) : arc.weight;
    return weight === arc.weight ? arc : { ...arc, weight };
  });
  // A weight that reads the time stays a formula, and a function keeps it out of a colour expression. The kernel drops
  // the product with 0.
  const functions = [...used].map((name) => ({
    ...{ id: name + SUFFIX, name: name + SUFFIX },
    ...{ parameters: [], body: `${name} + 0 * _SimTime` },
  }));
  return used.size > 0 ? { ...net, arcs, functions: [...net.functions, ...functions] } : net;
}
