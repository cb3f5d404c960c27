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

describe("dynamic", () => {
  const DECAY = { discrete: "A = 100000; B = 0;", stochastic: "decay : : [A - 1] & [B + 1] : MassAction(1);" };

  test("ends a long decay with the binomial distribution, and loses no token", async () => {
    const { result, report } = await run(DECAY, {
      method: "dynamic",
      end: 12,
      points: 6,
      runs: 1500,
      columns: ["A", "B", "decay"],
    });
    const [A, B, decay] = ["A", "B", "decay"].map((name) => result.column(name));
    const mean = 1e5 * Math.exp(-12);
    expect(Math.abs(A.mean[6] - mean)).toBeLessThan(5 * Math.sqrt(mean / 1500));
    expect([A.min[6], B.max[6], A.max[6] + B.min[6]]).toEqual([0, 1e5, 1e5]);
    expect(decay.mean.reduce((sum, firings) => sum + firings)).toBeCloseTo(B.mean[6], 6);
    expect(report.counters.repartitions).toBe(2 * 1500);
    expect(report.firings / 1500).toBeLessThan(10_000);
  });

  test("tells which side a transition was on when, by the thresholds that it is given", async () => {
    const methodOptions = { markingThreshold: 500, hysteresis: 4 };
    const { events } = await run(DECAY, { method: "dynamic", methodOptions, end: 12, record: ["repartitions"] });
    const log = events.filter(({ type }) => type === "repartitions");
    expect(log.flatMap(({ sides }) => sides)).toEqual(["stochastic", "continuous", "stochastic"]);
    const [start, there, back] = log.flatMap(({ times }) => [...times]);
    expect(start).toBe(0);
    expect(1e5 * (1 - Math.exp(-there))).toBeGreaterThan(0.9 * 2000);
    expect(back).toBeCloseTo(Math.log(1e5 / 500), 2);
  });

  test("rounds without bias, and keeps the timers running", async () => {
    // The flow is stopped after 0.3 of a firing more than a whole number.
    const net = {
      discrete: "A = 1000; B = 1000; On = 1; Late = 0;",
      stochastic: "move : [On >= 1] : [A - 1] & [B + 1] : 10.3;",
      deterministic: "stop : : [On - 1] : 1; late : [Late < 1] : [Late + 1] : 1.5;",
      scheduled: "empty : : [A - 900] : 1.2, 0, 1.2;",
    };
    const methodOptions = { markingThreshold: 100, rateThreshold: 1 };
    const { result } = await run(net, { method: "dynamic", methodOptions, end: 1.5, points: 1, runs: 1000 });
    const B = result.column("B");
    expect([B.min[1], B.max[1], result.column("Late").min[1]]).toEqual([1010, 1011, 1]);
    expect(Math.abs(B.mean[1] - 1010.3)).toBeLessThan(5 * Math.sqrt(0.21 / 1000));
  });

  test("on request, lets a continuous transition fire token by token while its place is nearly empty, with its own law", async () => {
    const net = { real: "A = 2;", continuous: "pair : : [A - 2] : MassAction(0.25);" };
    const methodOptions = { keepContinuous: false };
    const { result, warnings } = await run(net, { method: "dynamic", methodOptions, end: 1, points: 1, runs: 3000 });
    // The rate is 0.25 A², not 0.25 A (A - 1) / 2.
    expect(Math.abs(result.column("A").mean[1] - 2 * Math.exp(-1))).toBeLessThan(5 / Math.sqrt(3000));
    expect(warnings).toEqual([expect.stringContaining('"pair" fires stochastically')]);
  });
});
