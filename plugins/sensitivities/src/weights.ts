import type { Arc, Net } from "@hypetri/core";

const NAME = /(?<![\w.])[A-Za-z_]\w*/g;

/**
 * The same net, in which real constants may stand in the weights of arcs at continuous places without shaping it. There
 * are then derivatives by a threshold or a dose, and a new value compiles nothing.
 */
export function withLiveWeights(net: Net): Net {
  const real = new Set(net.constants.filter(({ type }) => type === "double").map(({ name }) => name));
  const continuous = new Set(net.places.filter(({ kind }) => kind === "continuous").map(({ id }) => id));
  // A weight that reads the time stays a formula. The kernel drops the product with 0.
  const live = (weight: string): string =>
    weight.replace(NAME, (name) => (real.has(name) ? `(${name} + 0 * _SimTime)` : name));
  const arcs = net.arcs.map((arc): Arc => {
    const weight = continuous.has(arc.place) ? live(arc.weight) : arc.weight;
    return weight === arc.weight ? arc : { ...arc, weight };
  });
  return arcs.some((arc, index) => arc !== net.arcs[index]) ? { ...net, arcs } : net;
}
