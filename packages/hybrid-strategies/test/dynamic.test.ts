import { describe, expect, test } from "vitest";
import { run } from "./support.ts";

describe("dynamic", () => {
  const DECAY = { discrete: "A = 100000; B = 0;", stochastic: "decay : : [A - 1] & [B + 1] : MassAction(1);" };

  test("ends a long decay with the binomial distribution, and loses no token", async () => {
    const { result, report } = await run(DECAY, {
      method: "dynamic",
      end: 12,
      points: 6,
      runs: 500,
      columns: ["A", "B", "decay"],
    });
    const [A, B, decay] = ["A", "B", "decay"].map((name) => result.column(name));
    const mean = 1e5 * Math.exp(-12);
    expect(Math.abs(A.mean[6] - mean)).toBeLessThan(5 * Math.sqrt(mean / 500));
    expect([A.min[6], B.max[6], A.max[6] + B.min[6]]).toEqual([0, 1e5, 1e5]);
    expect(decay.mean.reduce((sum, firings) => sum + firings)).toBeCloseTo(B.mean[6], 6);
    expect(report.counters.repartitions).toBe(2 * 500);
    expect(report.firings / 500).toBeLessThan(10_000);
  });

  test("tells which side a transition was on when, by the thresholds that it is given", async () => {
    const methodOptions = { markingThreshold: 500, hysteresis: 4, langevin: false };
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
    const methodOptions = { markingThreshold: 100, rateThreshold: 1, langevin: false };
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

describe("dynamic keeps the noise of what it makes continuous", () => {
  const runs = 1000;
  const expectMoments = async (net, options, name, mean, variance) => {
    const { result, report } = await run(net, { method: "dynamic", points: 1, runs, ...options });
    const [column, sd] = [result.column(name), Math.sqrt(variance)];
    expect(Math.abs(column.mean.at(-1) - mean)).toBeLessThan((4.5 * sd) / Math.sqrt(runs));
    expect(Math.abs(column.sd.at(-1) / sd - 1)).toBeLessThan(4.5 / Math.sqrt(2 * runs));
    expect(report.counters.kicks).toBeGreaterThan(runs);
    return result;
  };
  const TURNOVER = { discrete: "A = 10000;", stochastic: "birth : : [A + 1] : 10000; death : : [A - 1] : A;" };

  test("in a steady state", () => expectMoments(TURNOVER, { end: 4 }, "A", 1e4, 1e4));

  test("in a transition's firings", () =>
    expectMoments(TURNOVER, { end: 2, points: 2, columns: ["birth"] }, "birth", 1e4, 1e4));

  test("in a flow that a threshold stops", async () => {
    const net = { discrete: "A = 10000;", stochastic: "birth : : [A + 1] : 10000 * lt(time, 1.3);" };
    await expectMoments(net, { end: 5 }, "A", 23_000, 13_000);
  });

  test("when the rates leap between two kicks", async () => {
    const net = {
      discrete: "A = 10000; Pace = 1;",
      stochastic: "birth : [Pace] : [A + 1] : 10000 * Pace; death : [Pace] : [A - 1] : A * Pace;",
      scheduled: "hurry : : [Pace + 99] : 0.97, 0, 0.97;",
    };
    await expectMoments(net, { end: 1 }, "A", 1e4, 1e4);
  });

  test("in a conserved pair, whose sum stays exact", async () => {
    const net = {
      discrete: "A = 20000; B = 20000;",
      stochastic: "there : : [A - 1] & [B + 1] : A; back : : [B - 1] & [A + 1] : B;",
    };
    const result = await expectMoments(net, { end: 2 }, "A", 2e4, 1e4);
    expect(result.column("A").min[1] + result.column("B").max[1]).toBeCloseTo(4e4, 6);
  });

  test("but does not carry a marking past an inhibitor arc", async () => {
    const net = { discrete: "A = 9000;", stochastic: "birth : [A < 10000] : [A + 1] : 20000; death : : [A - 1] : A;" };
    const { result } = await run(net, { method: "dynamic", end: 0.2, points: 4, runs: 200 });
    expect(Math.max(...result.column("A").max)).toBe(1e4);
    // The gap is geometric with the ratio 1/2.
    expect(Math.abs(result.column("A").mean[4] - 9999)).toBeLessThan(5 * Math.sqrt(2 / 200));
  });

  test("and leaves a drawn flow as it is", async () => {
    const { result, warnings } = await run(
      { real: "Y = 1;", continuous: "fade : : [Y - 1] : Y;" },
      { method: "dynamic", end: 1 },
    );
    expect([result.column("Y").mean.at(-1), warnings]).toEqual([expect.closeTo(Math.exp(-1), 5), []]);
  });
});
