import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { scanCsvChunks } from "@hypetri/views/csv";
import { firstValueFrom } from "rxjs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { lastEvent, lastResult, load, mergeShards, Workbench } from "../src/node/index.ts";

const workbench = new Workbench();
const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const { net: decay } = await workbench.read(
  "decay.andl",
  "cpn [decay] { constants: double k = 0.5; places: A = 10; transitions: decay : : [A - 1] : MassAction(k); }",
);
const settingsOf = async (net, options) => (await firstValueFrom(workbench.simulate(net, options))).settings;

describe("rows at any spacing", () => {
  test("are recorded exactly there", async () => {
    const times = [0.001, 0.3, 7];
    const result = await lastResult(workbench.simulate(decay, { times, rtol: 1e-9 }));
    expect([...result.times]).toEqual(times);
    times.forEach((time, row) => expect(result.column("A").mean[row]).toBeCloseTo(10 * Math.exp(-time / 2), 6));
  });

  test("that a net stores yield to a caller who asks for even ones", async () => {
    const net = { ...decay, settings: { times: [1, 5] } };
    expect((await settingsOf(net, {})).times).toEqual([1, 5]);
    expect(await settingsOf(net, { points: 8 })).toMatchObject({ start: 1, end: 5, points: 8, times: undefined });
  });
});

test.each([
  [{ times: [1, 3, 2] }, /must ascend, but 2 follows 3/],
  [{ times: [1, -3] }, /an entry of "times" must be a finite number that is not negative/],
  [{ times: [] }, /empty list/],
  [{ times: [0] }, /beyond 0/],
  [{ times: [1], end: 3 }, /"times" and "end" exclude each other/],
  [{ columns: "A" }, /"columns" must be a list/],
  [{ set: new Map([["k", 1]]) }, /"set" must be a plain object/],
  [{ limits: { place: 1 } }, /"limits" has no "place"/],
  [{ conditions: [{ name: "a" }] }, /only a scan/],
])("%j is refused", async (options, message) => {
  await expect(lastResult(workbench.simulate(decay, options))).rejects.toThrow(message);
});

test("the settings of one call are options for the next, and tell whether atol was given", async () => {
  const settings = await settingsOf(decay, { times: [1, 2] });
  expect(settings.automaticAtol).toBe(true);
  expect(await settingsOf(decay, JSON.parse(JSON.stringify(settings)))).toEqual(settings);
  expect((await settingsOf(decay, { atol: 1e-10 })).automaticAtol).toBeUndefined();
  expect((await settingsOf({ ...decay, settings: { atol: 1e-10 } }, {})).automaticAtol).toBeUndefined();
});

test("an unknown option is named, with the nearest that there is", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  await lastResult(workbench.simulate(decay, { stopwhen: "A < 1" }));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/no option "stopwhen"[^]*Did you mean "stopWhen"/)]]);
});

test("conditions are a scan's first axis, on top of the common values", async () => {
  const conditions = [{ name: "control" }, { name: "treated", set: { k: 2 } }];
  const options = { conditions, set: { k: 1 }, times: [1], rtol: 1e-9 };
  const { axes, points } = await lastResult(workbench.scan(decay, [{ name: "A", values: [1, 3] }], options));
  expect(axes[0]).toMatchObject({ name: "Condition", values: ["control", "treated"] });
  const expected = [Math.exp(-1), 3 * Math.exp(-1), Math.exp(-2), 3 * Math.exp(-2)];
  points.forEach(({ result }, point) => expect(result.mean[0]).toBeCloseTo(expected[point], 7));
  await expect(lastResult(workbench.scan(decay, [{ name: "k", values: [1] }], { conditions }))).rejects.toThrow(
    /both set and varied/,
  );
});

describe("what the first release wrote", () => {
  test("as shards merges to the table that it gave", async () => {
    const names = ["format-1.shard-2", "format-1.shard-1"];
    const { result } = await mergeShards(names.map((name) => ({ name, bytes: readFileSync(fixture(name)) })));
    expect([...scanCsvChunks(result)].join("")).toBe(readFileSync(fixture("format-1.csv"), "utf8"));
  });

  test("as a checkpoint is resumed", async () => {
    const options = { end: 3, points: 3, runs: 6000, resume: readFileSync(fixture("format-1.checkpoint")) };
    const { result, report } = await lastEvent(workbench.simulate(await load(fixture("arrivals.andl")), options));
    expect(report).toMatchObject({ seed: 1, runs: 6000 });
    // A Poisson process of rate 2, and its integral.
    expect(Math.abs(result.column("Count").mean[3] - 6)).toBeLessThan(4 * Math.sqrt(6 / 6000));
    expect(Math.abs(result.column("Dose").mean[3] - 9)).toBeLessThan(4 * Math.sqrt(18 / 6000));
  });
});
