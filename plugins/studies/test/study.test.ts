import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { format, resolveConfig } from "prettier";
import { lastValueFrom } from "rxjs";
import { describe, expect, it } from "vitest";
import { STUDY_SCHEMA } from "../src/index.ts";
import { joinShards } from "../src/steps/index.ts";
import { fileOf, lastRow, POOL, run, workbench } from "./helpers.ts";

const PUBLISHED = fileURLToPath(new URL("../schema/study.schema.json", import.meta.url));
const study = (steps, top = "model: pool.andl") =>
  `study: 1\n${top}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;

// After a change, `vitest -u` publishes the schema anew.
it("publishes a schema that any validator takes", async () => {
  new Ajv({ strict: true, allowUnionTypes: true, strictTypes: false }).compile(STUDY_SCHEMA);
  const options = { ...(await resolveConfig(PUBLISHED)), parser: "json" };
  await expect(await format(JSON.stringify(STUDY_SCHEMA), options)).toMatchFileSnapshot(PUBLISHED);
});

it("carries a fit's estimates into a steady state, and that into scenarios", async () => {
  const rows = [0.5, 1, 2, 4].map((time) => `${time},${20 * Math.exp(-0.25 * time)},0.1`);
  const { written, told } = await run(
    study(
      [
        "{ do: fit, data: [data/a.csv], vary: { k: { from: 0.01, to: 5, log: true } }, options: { starts: 3 } }",
        "{ do: steady, from: fit, set: { supply: 3 } }",
        `{ name: cut off, do: simulate, from: steady, times: [2], plots: [{ file: figures/a.svg, xLabel: Days }],
           conditions: [{ name: on }, { name: off, set: { supply: 0 } }] }`,
        "{ do: scan, from: fit, vary: { k: [2] } }",
      ],
      "model: pool.andl\nsettings: { seed: 1, end: 1, points: 1, rtol: 1e-8, set: { k: 4 } }",
    ),
    { "data/a.csv": ["Time,A,A.sd", ...rows].join("\n") },
  );
  expect(told).toEqual([]);
  expect(JSON.parse(written["fit.json"]).parameters.k.value).toBeCloseTo(0.25, 5);
  expect(JSON.parse(written["steady.json"]).states[0].markings.A).toBeCloseTo(12, 3);
  expect(Number(/^on,2,(.*)/m.exec(written["cut-off.csv"])[1])).toBeCloseTo(12, 3);
  expect(lastRow(written["cut-off.csv"])[2]).toBeCloseTo(12 * Math.exp(-0.5), 3);
  expect(written["figures/a.svg"]).toContain("Days");
  expect(lastRow(written["scan.csv"])).toEqual([2, 1, expect.closeTo(20 * Math.exp(-2), 5)]);
});

it("reads JSON, and lets the caller overrule the seed", async () => {
  const text = (seed) => JSON.stringify({ model: "decay.andl", steps: [{ do: "simulate", end: 2, seed }], study: 1 });
  const table = async (seed, overrides) => (await run(text(seed), {}, overrides)).written["simulate.csv"];
  expect(await table(1, { seed: 2 })).toBe(await table(2));
  expect(await table(1)).not.toBe(await table(2));
  expect(workbench.studyKindOf(fileOf("any", text(1))).name).toBe("study");
  expect(workbench.studyKindOf(fileOf("any", "format_version: 1\nproblems: []"))).toBeUndefined();
});

it("reads the quantiles that the shards of earlier releases noted as numbers", async () => {
  const { net } = await workbench.read("m.andl", POOL);
  const shard = { index: 1, count: 1, notes: { stats: ["mean", 0.07, 0.975] } };
  const { result } = await lastValueFrom(workbench.runShard(net, shard, [], { quantiles: [0.07, 0.975], threads: 1 }));
  const { step } = await joinShards(workbench, { name: "part", bytes: result }, [], () => ({}));
  expect(step.stats).toEqual(["mean", "q7", "q97.5"]);
});

describe("a fault is found before anything runs", () => {
  it.each([
    ["{ do: simulate, ned: 5 }", /s\.yaml:5:21: .*cannot have the key "ned"[^]*Did you mean "end"/],
    ["{ do: simulate, executor: bullmq }", /cannot have the key "executor"/],
    ["{ do: simulate, allowOutside: true }", /cannot have the key "allowOutside"/],
    ["{ do: simulate, columns: A }", /5:30: "columns" must be a list[^]*\[A\]/],
    ["{ do: simulte }", /5:5: a step cannot do "simulte"[^]*"simulate"/],
    ["{ do: steady, stats: [sd] }", /5:19: .*has no use for "stats"/],
    ["{ do: steady, options: { al: true } }", /5:30: "steady" has no option "al"/],
    ["{ do: simulate, from: later }", /no earlier step is called "later"/],
    ["{ do: steady, from: first }", /"first" has no outcome/],
    ["{ do: steady, name: First }", /two steps are called/],
    ["{ do: scan }", /needs something to vary/],
    ["{ do: simulate, model: ../pool.andl }", /5:28: "..\/pool.andl" lies outside the study's folder/],
    ["{ do: simulate, model: 'http://localhost/pool.andl' }", /URLs are not followed/],
    ["{ do: simulate, plots: [{ file: a/../../b.svg }] }", /outside the output folder/],
    ["{ do: fit, options: { writePetab: /petab } }", /outside the output folder/],
    ["{ do: simulate, end: 1, end: 2 }", /5:29: this is not YAML[^]*Keep one/],
  ])("in %s", async (step, message) => {
    const { told, written, asked } = await run(study(["{ name: first, do: simulate }", step]));
    expect(told.join("\n")).toMatch(message);
    expect(written).toEqual({});
    expect(asked.filter((path) => path !== "pool.andl")).toEqual([]);
  });
});

it("loses only the failed step and those that begin with it", async () => {
  const { told, written } = await run(
    study(["{ do: steady, set: { kk: 1 } }", "{ do: simulate, from: steady }", "{ name: other, do: simulate }"]),
  );
  expect(told).toEqual([
    expect.stringMatching(/^s\.yaml:4:26: .*"kk"/),
    expect.stringMatching(/^s\.yaml:5:.*left out/),
  ]);
  expect(Object.keys(written)).toEqual(["other.csv"]);
});

it("lets a model name the study's files, and none outside its folder", async () => {
  const model = (path) =>
    `cpn [fed] { tables: feed = steps("${path}", "t", "v"); places: A = 0; transitions: t : : [A + 1] : feed(time); }`;
  const fed = (path) =>
    run(study(["{ do: simulate, end: 2 }"], "model: models/fed.andl"), {
      "models/fed.andl": model(path),
      "feed.csv": "t,v\n0,3\n",
    });
  expect(lastRow((await fed("../feed.csv")).written["simulate.csv"])[1]).toBeCloseTo(6, 6);
  for (const path of ["../../feed.csv", "/feed.csv"]) {
    const { told, asked } = await fed(path);
    expect(told.join()).toMatch(/models\/fed\.andl:1:.*outside the study's folder/);
    expect(new Set(asked)).toEqual(new Set(["models/fed.andl"]));
  }
});
