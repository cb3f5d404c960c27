import { setTimeout as sleep } from "node:timers/promises";
import { filter, firstValueFrom } from "rxjs";
import { describe, expect, test } from "vitest";
import { compare, lastEvent, lastResult, simulate } from "../src/index.ts";
import { allEvents, net, testBench, uniform, unrulyExecutor, untilError } from "./fixtures.ts";

const ensemble = { runs: 1003, seed: 5, quantiles: [0.9, 0.5], histogramBins: 8, stopWhen: "A > 11" };

describe("an ensemble", () => {
  test("has the statistics of its runs", async () => {
    const { result, report } = await lastEvent(simulate(testBench().registry, net, ensemble));
    const values = Array.from({ length: 1003 }, (_, run) => 10 + 4 * uniform(5, run)).sort((a, b) => a - b);
    const mean = values.reduce((a, b) => a + b) / 1003;
    const column = result.column("A");
    expect([...result.times]).toEqual([0, 1, 2, 3, 4]);
    expect(column.mean[4]).toBeCloseTo(mean, 12);
    expect(column.sd[4]).toBeCloseTo(Math.sqrt(values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / 1002), 12);
    expect([column.min[4], column.max[4]]).toEqual([values[0], values[1002]]);
    expect(Math.abs(column.quantile(0.5)[4] - values[501])).toBeLessThan(8 / 1023);
    expect(column.histogram(4).counts[0]).toBe(values.filter((x) => x < 10.5).length);
    expect(result.data.stopTimes).toMatchObject({
      stopped: values.filter((x) => x < 13).length,
      min: expect.closeTo(values[0] - 10, 12),
    });
    expect(report).toMatchObject({
      method: "auto",
      algorithm: "noise",
      seed: 5,
      runs: 1003,
      firings: 5015,
      random: true,
    });
  });

  test("has the same bits on workers that finish out of order and die", async () => {
    const alone = await lastResult(simulate(testBench().registry, net, ensemble));
    const { registry } = testBench(unrulyExecutor({ loses: (number) => number % 9 === 1 }));
    const events = await allEvents(simulate(registry, net, { ...ensemble, record: ["runs"] }));
    expect(events.at(-1).result.data).toEqual(alone.data);
    expect(events.at(-1).report).toMatchObject({ runs: 1003, firings: 5015 });
    expect(events.filter(({ type }) => type === "warning")).toHaveLength(1);
    const runs = events.filter(({ type }) => type === "run").map(({ run }) => run);
    expect(runs.sort((a, b) => a - b)).toEqual([...Array(1003).keys()]);
  });

  test("gives up on a task that kills every worker", async () => {
    const { registry } = testBench(unrulyExecutor({ loses: () => true }));
    await expect(lastResult(simulate(registry, net, ensemble))).rejects.toThrow(/lost on a worker 4 times: killed/);
  });

  test("of a net without randomness runs once", async () => {
    const { registry, work } = testBench(unrulyExecutor());
    const { result, report } = await lastEvent(simulate(registry, net, { runs: 1e6, methodOptions: { noise: 0 } }));
    expect([work.runs, report.runs, report.random]).toEqual([1, 1, false]);
    expect([...result.column("A").sd]).toEqual([0, 0, 0, 0, 0]);
  });

  test("reports progress with the time left, and partial results that stay as they were", async () => {
    const events = simulate(testBench().registry, net, { runs: 2e9, seed: 1, refresh: 0 });
    let partial, copy;
    const waited = events.pipe(
      filter((event) => {
        if (event.type === "partial" && !partial)
          [partial, copy] = [event.result.data, structuredClone(event.result.data)];
        return event.type === "progress" && event.secondsLeft !== undefined && partial?.runs < event.runs;
      }),
    );
    const progress = await firstValueFrom(waited);
    expect(progress).toMatchObject({ phase: "simulating", totalRuns: 2e9 });
    expect(progress.secondsLeft).toBeGreaterThan(progress.seconds);
    expect(partial).toEqual(copy);
  });

  test("logs firings in order, once each, though workers die", async () => {
    const { registry } = testBench(unrulyExecutor({ loses: (number) => number === 1 }));
    const events = await allEvents(simulate(registry, net, { runs: 6, points: 1, record: ["firings"] }));
    const entries = events.filter(({ type }) => type === "firings");
    expect(entries).toEqual(
      [0, 1, 2, 3, 4, 5].map((run) => ({
        type: "firings",
        point: 0,
        run,
        times: [0, 4],
        transitions: ["tick", "tick"],
      })),
    );
  });
});

describe("the Observable", () => {
  test("does nothing until someone subscribes, and stops inside a run when they leave", async () => {
    const { registry, work } = testBench();
    const events = simulate(registry, net, { methodOptions: { stallAt: 3 }, refresh: 0 });
    await sleep(10);
    expect(work.compiled).toBe(0);
    const { result } = await firstValueFrom(events.pipe(filter(({ type }) => type === "partial")));
    expect([...result.times]).toEqual([0, 1, 2]);
    await sleep(30);
    const { slices } = work;
    await sleep(30);
    expect(work.slices).toBe(slices);
  });

  test("ends with the rows of the first run that fails, wherever it ran", async () => {
    const first = [...Array(500).keys()].find((run) => uniform(3, run) < 0.02);
    for (const { registry } of [testBench(), testBench(unrulyExecutor())]) {
      const { seen, error } = await untilError(
        simulate(registry, net, { runs: 500, seed: 3, methodOptions: { failures: 0.02 } }),
      );
      expect(error).toMatchObject({ name: "ModelError", message: `it broke (run ${first + 1} of seed 3)` });
      expect(seen.at(-1).failed).toBe(true);
      expect([...seen.at(-1).result.column("A").mean]).toEqual([10, 10 + uniform(3, first)]);
    }
  });

  test("names the plugin whose method throws", async () => {
    const events = simulate(testBench().registry, net, { methodOptions: { crash: 1 } });
    await expect(lastResult(events)).rejects.toThrow(/method "auto" of plugin "bench" failed: x is undefined/);
  });

  test.each([
    [{ runs: 0 }, /"runs" must be a whole number/],
    [{ end: NaN }, /"end" must be a finite number/],
    [{ start: 9 }, /the end, 4, has to lie after the start, 9/],
    [{ method: "exakt" }, /no method "exakt"/],
    [{ columns: ["C"] }, /no place, transition, observer or constant "C"/],
    [{ select: "(" }, /not a regular expression/],
    [{ select: "^Z" }, /none of the places matches/],
    [{ set: { nothing: 1 } }, /nothing/],
    [{ quantiles: [50] }, /from 0 to 1/],
    [{ points: 1e6, limits: { resultBytes: 1e6 } }, /1000001 rows of 2 columns/],
  ])("blames the call for %j", async (options, message) => {
    const { error } = await untilError(simulate(testBench().registry, net, options));
    expect(error).toMatchObject({ name: "UsageError", message: expect.stringMatching(message) });
  });

  test("blames the model for a bad stored setting, unless the call replaces it", async () => {
    const stored = { ...net, settings: { points: -1 } };
    await expect(lastResult(simulate(testBench().registry, stored))).rejects.toMatchObject({ name: "ModelError" });
    expect((await lastResult(simulate(testBench().registry, stored, { points: 2 }))).times).toHaveLength(3);
  });
});

describe("a comparison", () => {
  const against = (methodOptions, seed = 1) =>
    lastResult(compare(testBench().registry, net, ["auto", { method: "auto", methodOptions }], { seed, runs: 600 }));

  test("raises few false alarms", async () => {
    let alarms = 0;
    for (let seed = 0; seed < 100; seed += 2) alarms += (await against({}, seed)).differ ? 1 : 0;
    expect(alarms).toBeLessThanOrEqual(1);
  });

  test("finds a shifted mean", async () => {
    const { differ, differences } = await against({ shift: 0.2 });
    expect(differ).toBe(true);
    expect(differences[0]).toMatchObject({ statistic: "mean", time: 0, score: Infinity, p: 0 });
  });

  test("finds a wider spread", async () => {
    const { differences } = await against({ noise: 1.3 });
    expect(differences.find(({ statistic }) => statistic === "sd").p).toBeLessThan(1e-4);
  });
});
