import type { KnownCase } from "../known-case.ts";

const repeat = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join(" ");

/** Places in a ring that share their tokens at once, which is stiff, while all decay. Each then holds e^-t. */
function ring(places: number): { real: string; continuous: string } {
  const hop = (i: number): string =>
    `hop${i} : : [X${i} - 1] & [X${(i + 1) % places} + 1] : MassAction(${1e3 * places ** 2});`;
  return {
    real: repeat(places, (i) => `X${i} = ${i === 0 ? 1.5 : i === 1 ? 0.5 : 1};`),
    continuous: repeat(places, (i) => `${hop(i)} decay${i} : : [X${i} - 1] : MassAction(1);`),
  };
}

const RING_CURVES = { X0: (time: number): number => (time > 0 ? Math.exp(-time) : 1.5) };

function stiffRing(places: number): KnownCase {
  return {
    name: `a stiff ring of ${places} places decays`,
    net: ring(places),
    options: { end: 2, points: 4 },
    curves: RING_CURVES,
  };
}

function slidingBesideRing(places: number): KnownCase {
  const { real, continuous } = ring(places - 1);
  return {
    name: `a level slides among ${places} stiff places`,
    net: {
      real: `${real} Tank = 0;`,
      continuous: `${continuous} fill : [Tank < 1] : [Tank + 1] : 3; drain : [X0] : [Tank - 1] : X0;`,
    },
    options: { end: 2, points: 2 },
    curves: { ...RING_CURVES, Tank: (time) => (time > 0 ? 1 : 0) },
  };
}

/** The count is Poisson, and its mean the integral of its rate. */
function counterAmong(places: number): KnownCase {
  const mean = 5 * (1 - Math.exp(-2));
  return {
    name: `firings count a decay among ${places} places`,
    net: {
      discrete: "N = 0;",
      real: repeat(places, (i) => `X${i} = 1;`),
      continuous: repeat(places, (i) => `decay${i} : : [X${i} - 1] : MassAction(1);`),
      stochastic: `count : [X${places - 1}] : [N + 1] : 5 * X${places - 1};`,
    },
    options: { end: 2, points: 1, runs: 1000 },
    moments: { N: [mean, mean] },
  };
}

/** Both sides of the sizes at which `dense` gives way to `sparse`, markings move as a block, and sliding goes sparse. */
export const STIFF_SIZE_CASES = [...[6, 7, 47, 48].map(stiffRing), ...[60, 61].map(slidingBesideRing)];

/** Both sides of the size up to which `auto` runs as one generated loop. */
export const HYBRID_SIZE_CASES = [64, 65].map(counterAmong);
