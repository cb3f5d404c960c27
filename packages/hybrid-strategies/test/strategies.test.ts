import { describe, expect, test } from "vitest";
import { run } from "./support.ts";

/** One firing in about a hundred touches the continuous part, which all of them read. */
const LOOSELY_COUPLED = {
  discrete: "On = 1; N = 0;",
  real: "X = 1.5;",
  stochastic: "flip : : [On - On] & [On + 1 - On] : 1; count : [X] : [N + 1] : 100 * X / (1 + X);",
  continuous: "make : [On >= 1] : [X + 1] : 4; decay : : [X - 1] : X;",
};

describe("each strategy works in its own way", () => {
  const countersOf = async (method) => (await run(LOOSELY_COUPLED, { method, end: 20, runs: 5 })).report.counters;

  test("exact restarts the solver at every firing", async () => {
    const { firings, solverRestarts } = await countersOf("exact");
    expect(solverRestarts).toBeGreaterThanOrEqual(firings);
  });

  test("accelerated restarts it only at those that touch it, and refreshes the propensities", async () => {
    const { firings, solverRestarts, refreshes, rejections } = await countersOf("accelerated");
    expect(solverRestarts).toBeLessThan(firings / 20);
    expect(refreshes).toBeGreaterThan(0);
    expect(rejections).toBeUndefined();
  });

  test("hrssa restarts it as rarely, and rejects some candidates", async () => {
    const { firings, solverRestarts, rejections } = await countersOf("hrssa");
    expect(solverRestarts).toBeLessThan(firings / 20);
    expect(rejections).toBeGreaterThan(0);
    expect(rejections).toBeLessThan(firings);
  });
});

describe("auto reports its choice", () => {
  const decay = "decay : : [X - 1] : X;";
  test.each([
    ["continuous", { real: "X = 1;", continuous: decay }, {}],
    ["stochastic", { discrete: "X = 1;", stochastic: decay }, {}],
    [
      "accelerated",
      { discrete: "N = 0;", real: "X = 1;", continuous: decay, stochastic: "count : : [N + 1] : 1;" },
      {},
    ],
    ["exact", LOOSELY_COUPLED, {}],
    ["hrssa", LOOSELY_COUPLED, { solver: "bdf" }],
  ])("%s", async (method, net, options) => {
    expect((await run(net, { end: 1, ...options })).report.algorithm).toMatch(new RegExp(`^${method}`));
  });
});
