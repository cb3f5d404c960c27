import { expect, it } from "vitest";
import { solve } from "../src/index.ts";
import { auto } from "../src/linear-solvers.ts";
import { patternOf } from "../src/linear/pattern.ts";

const chain = (size) => (i) => [(i + 1) % size];
const tangle = (size) => (i) => [(i + 1) % size, (7 * i + 3) % size, (31 * i + 11) % size];
const band = (width) => (size) => (i) => Array.from({ length: width }, (_, k) => (i + 1 + k) % size);

/** Each component is drawn fast towards cos t, and towards its neighbours. */
function worstError(size, neighboursOf, options) {
  const neighbours = Array.from({ length: size }, (_, i) => neighboursOf(i));
  const f = (time, y, slope) => {
    const [cos, sin] = [Math.cos(time), Math.sin(time)];
    for (let i = 0; i < size; i++) {
      slope[i] = 1e5 * (cos - y[i]) - sin;
      for (const j of neighbours[i]) slope[i] += 1e4 * (y[j] - y[i]);
    }
  };
  const initial = Array.from({ length: size }, (_, i) => 1 + 1e-3 * (i % 3));
  const { state, counters } = solve(f, { initial, end: 0.5, times: [], rtol: 1e-5, ...options });
  expect(counters.steps).toBeLessThan(400);
  return state.reduce((worst, y) => Math.max(worst, Math.abs(y - Math.cos(0.5))), 0);
}

it.each([
  [6, "DenseLu", chain],
  [7, "SparseLu", chain],
  [20, "DenseLu", band(9)],
  [20, "SparseLu", band(8)],
  [40, "SparseLu", tangle],
  [400, "BiCgStab", tangle],
  [20_000, "SparseLu", chain],
  [20_001, "BiCgStab", chain],
])("auto solves %i equations with %s", (size, solver, graph) => {
  expect(auto(patternOf(size, graph(size)), {}).constructor.name).toBe(solver);
  expect(worstError(size, graph(size), { dependsOn: graph(size) })).toBeLessThan(1e-5);
});

it.each([1000, 1001])("solves %i equations with nothing known of their Jacobian", (size) => {
  expect(worstError(size, chain(size), { linearSolver: "bicgstab" })).toBeLessThan(1e-5);
});
