import { describe, expect, test } from "vitest";
import { run } from "./support.ts";

/** X is the time, and N a Poisson process of rate 2. The drain couples the two, so that the fused loop runs them. */
const NET = {
  discrete: "N = 0; M = 0;",
  real: "X = 0; Y = 1;",
  stochastic: "arrive : : [N + 1] : 2; other : [Y] : [M + 1] : Y;",
  continuous: "tick : : [X + 1] : 1; drain : [N] : [Y - 1] : 0.01*N*Y;",
};

async function stopTimes(stopWhen, runs) {
  const { events, report } = await run(NET, { end: 12, points: 3, runs, stopWhen, record: ["runs"] });
  expect(report.algorithm).toMatch(/^exact/);
  return events.filter(({ type }) => type === "run").map(({ stoppedAt }) => stoppedAt);
}

describe("a stop condition that the fused loop watches", () => {
  test.each([
    ["time >= 7.25", 7.25],
    ["X*time >= 9", 3],
    ["exp(X - time/2) > 5", 2 * Math.log(5)],
    ["time/(X + 1) >= 0.75", 3],
    ["(X - 5)^2 <= 0.0001", 4.99],
    ["abs(X + time - 9) < 0.001", 4.4995],
    ["sin(X) < -0.9999", 1.5 * Math.PI - Math.acos(0.9999)],
    ["1/(X - 2.5) > 0.1 & time > 4", 4],
    ["floor(X + time) == 5 | N > 1e6", 2.5],
  ])("is located in every run, however briefly it holds: %s", async (condition, expected) => {
    for (const time of await stopTimes(condition, 10)) expect(time).toBeCloseTo(expected, 9);
  });

  test("holds from a firing or from the flow, whichever comes first", async () => {
    // X + N >= 5.5 is still false at t while N(t) < 5.5 - t. The integral of that chance is the mean time.
    const step = 1e-3;
    let mean = 0;
    for (let t = step / 2; t < 5.5; t += step) {
      for (let n = 0, chance = Math.exp(-2 * t); n < 5.5 - t; chance *= (2 * t) / ++n) mean += chance * step;
    }
    const times = await stopTimes("X + N >= 5.5", 2000);
    expect(Math.abs(times.reduce((a, b) => a + b) / times.length - mean)).toBeLessThan(0.05);
    const byFlow = times.filter((time) => Math.abs((time % 1) - 0.5) < 1e-9);
    // The flow gets there at 5.5 - n if N is n just then, since X + N only rises.
    const poisson = (n, t) => (n === 0 ? Math.exp(-2 * t) : (poisson(n - 1, t) * 2 * t) / n);
    const share = [0, 1, 2, 3, 4, 5].reduce((sum, n) => sum + poisson(n, 5.5 - n), 0);
    expect(Math.abs(byFlow.length / times.length - share)).toBeLessThan(0.035);
  });
});
