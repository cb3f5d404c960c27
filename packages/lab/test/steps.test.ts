import { execFileSync } from "node:child_process";
import { STEP_SCHEMA } from "@hypetri/core";
import { applyEdit, chooseValueSet, createState, rename } from "@hypetri/editor";
import { describe, expect, it } from "vitest";
import * as lab from "../src/index.ts";
import { asReadBack, commandLineOf, stepOf, stepOnFile, stepsOf } from "../src/steps/index.ts";
import { withSteps } from "../src/steps/study.ts";
import { withPlainData } from "../src/study/measurements.ts";
import { decay, FrontEnd, idOf, read, trialOf, workbench } from "./fixtures.ts";

const net = await decay();
const { group } = net.constants[0];
const axis = (name, from, to, count) => ({ name, spacing: "linear", from, to, count, list: [from, to] });
const SCAN = {
  experiment: "scan",
  axes: [axis("k", 1, 2, 3)],
  conditions: [{ name: "Control" }, { name: "Low", set: { A: 5 }, valueSets: { [group]: "High" } }],
  scansConditions: true,
  stopWhen: "A < 1",
};
const setUp = lab.withDataSets(lab.withSavedSetup(net, SCAN), [{ name: "d.csv", text: "Time,A\n1,37\n" }]);
const lineOf = (setup, facts) => commandLineOf(workbench, stepOf(workbench, trialOf(net, setup), facts), "m.andl");

describe("a saved setup", () => {
  it("comes back from the native format, and leaves no trace once it is empty", async () => {
    const { content, losses } = await workbench.write(setUp, { format: "native" });
    expect(losses).toEqual([]);
    expect(lab.savedSetupOf(await read(content))).toMatchObject(SCAN);
    expect(lab.withDataSets(lab.withSavedSetup(setUp, lab.UNTOUCHED), [])).toStrictEqual(net);
  });

  it.each(["andl", "sbml", "pnml", "hpn"])("is named as lost in %s, and changes nothing else there", async (format) => {
    const [plain, written] = await Promise.all([net, setUp].map((one) => workbench.write(one, { format })));
    expect(written.content).toBe(plain.content);
    expect(written.losses.at(-1).message).toMatch(/the scan, the conditions, the stop condition, the data set "d.csv"/);
  });

  it("changes no shard, and outdates no result", async () => {
    const shardOf = (one) =>
      new Promise((resolve) =>
        workbench
          .runShard(one, { index: 1, count: 2 }, [], { runs: 4, method: "stochastic", threads: 1 })
          .subscribe((event) => event.type === "result" && resolve(event.result)),
      );
    const digestIn = (bytes) => /[0-9a-f]{64}/.exec(new TextDecoder().decode(bytes))[0];
    expect(digestIn(await shardOf(setUp))).toBe(digestIn(await shardOf(net)));
    expect(lab.giveSameResult(trialOf(net), trialOf(setUp))).toBe(true);
  });
});

it("takes a study's measurements in any dialect", async () => {
  const files = [{ name: "d.csv", bytes: Buffer.from("Trial 7, by hand\n\nTime;A\n1;36,5\n2;13\n") }];
  const [steps, [{ name, bytes }]] = await withPlainData(net, [{ name: "fit", do: "fit", data: ["d.csv"] }], files);
  expect([steps[0].data, String(Buffer.from(bytes))]).toEqual([[name], "Time,A\n1,36.5\n2,13\n"]);
});

describe("a result", () => {
  const withTable = (value) => ({ ...setUp, tables: [{ id: "t", name: "t", rows: { keys: [[0]], values: [value] } }] });
  const [fit, steady] = [{ name: "fit", files: "measurements" }, { name: "steady" }];
  const alike = (one, other) => {
    const trials = [one, other].map((version) => trialOf(version));
    return [lab.giveSameResult(...trials), ...[fit, steady].map((kind) => lab.giveSameAnalysis(kind, ...trials))];
  };

  it("is outdated by a table's rows, and an analysis by the data and the settings that it reads", () => {
    expect(alike(withTable(1), withTable(1))).toEqual([true, true, true]);
    expect(alike(withTable(1), withTable(2))).toEqual([false, false, false]);
    const [set] = lab.dataSetsOf(setUp);
    for (const change of [{ text: "Time,A\n1,38\n" }, { unused: true }])
      expect(alike(setUp, lab.withDataSets(setUp, [{ ...set, ...change }]))).toEqual([true, false, true]);
    expect(alike(setUp, lab.withStoredAnalysis(setUp, "steady", { mode: "all" }))).toEqual([true, true, false]);
  });
});

describe("a command line", () => {
  it("says all of an experiment", () => {
    expect(lineOf({ ...SCAN, overrides: new Map([["k", 9]]).set("N", 2) }, { seed: 7 })).toBe(
      `hypetri scan m.andl --vary k=1:2:3 --condition Control --condition Low:A=5,${group}=High --set N=2 --stop-when 'A < 1' --seed 7`,
    );
    expect(lineOf({ experiment: "scan", axes: [axis("N", 1, 2, 5)] })).toBe("hypetri scan m.andl --vary N=1,2");
    expect(lineOf({ experiment: "compare", rival: "hrssa" })).toBe("hypetri compare m.andl auto hrssa");
  });

  it.each(["$(echo no) `echo no` $HOME", "it's \\' \"so\"; echo no", "~ * ? {a,b} ! # & > |", "µ=é"])(
    "hands %s to the command as it is",
    (text) => {
      const line = commandLineOf(workbench, { name: "", do: "simulate", stopWhen: text }, `-${text}`);
      const words = execFileSync("sh", ["-c", line.replace("hypetri", "printf '%s\\n'")], { encoding: "utf8" });
      expect(words).toBe(`simulate\n./-${text}\n--stop-when\n${text}\n`);
    },
  );

  it("is refused where a name would be misread", () => {
    expect(() => lineOf({ stopWhen: "A\u001b[201~" })).toThrow(/no command line can name/);
    const conditions = [{ name: "c", valueSets: { [group]: "a,b" } }];
    expect(() => lineOf({ experiment: "conditions", conditions })).toThrow(/no command line can name/);
  });

  it("makes up for the settings and value sets that the file lacks, and for nothing else", async () => {
    const step = { name: "", do: "simulate" };
    const file = { ...net, settings: { end: 5, runs: 3 } };
    const valueSets = { [group]: "High" };
    expect(stepOnFile(step, chooseValueSet(net, group, "High"), file)).toEqual({
      ...step,
      end: 1,
      points: 1,
      runs: 1,
      valueSets,
    });
    const fit = { name: "", do: "fit" };
    expect(stepOnFile(fit, net, { ...net, settings: {} })).toEqual({ ...fit, end: 1, points: 1 });
    expect(stepOnFile(fit, { ...net, settings: { rtol: 0.01 } }, net)).toBeUndefined();
    expect(stepOnFile(step, net, { ...net, settings: { atol: 1 } })).toBeUndefined();
    expect(stepOnFile(step, rename(net, idOf(net, "k"), "rate"), net)).toBeUndefined();

    const reread = async (one) => read((await workbench.write(one, { format: "andl" })).content);
    expect(asReadBack(net, await reread(net))).toMatchObject({ places: net.places, settings: {} });
    const ruled = { ...net, rules: [{ id: "r", name: "twice", body: "2 * A" }] };
    expect(asReadBack(ruled, await reread(ruled))).toBeUndefined();
  });
});

describe("the steps of a study", () => {
  it("lead back to the trial that they came from", () => {
    const overrides = new Map([["N", 2]]);
    const { steps } = stepsOf(workbench, trialOf(setUp, { ...SCAN, overrides }), { seed: 7 });
    expect(Object.keys(steps[0]).filter((key) => !(key in STEP_SCHEMA.properties))).toEqual([]);
    const back = withSteps(workbench, net, steps);
    expect(back).toMatchObject({ overrides, remarks: [], net: { settings: { ...net.settings, seed: 7 } } });
    expect(lab.savedSetupOf(back.net)).toMatchObject(SCAN);
  });

  it("are named where a front end cannot hold them", () => {
    const steps = [
      { name: "a", do: "simulate", from: "rest" },
      { name: "b", do: "scan", vary: { k: [1, 3] }, end: 4 },
      { name: "c", do: "simulate" },
      { name: "d", do: "guess" },
    ];
    const { net: next, remarks } = withSteps(workbench, net, steps);
    expect(next).toMatchObject({ settings: { end: 4 }, setup: { axes: [{ spacing: "list", list: [1, 3] }] } });
    expect(remarks.map(({ message }) => /"(\w)" is not set up/.exec(message)[1])).toEqual(["a", "c", "d"]);
  });
});

it("runs with the trial value of an unfolded place, which follows its place", async () => {
  const grid = await read(`colcpn [grid] { constants: double P_max = 1; colorsets: Row = {1..2}; variables: Row : x;
    places: Row P = 1\`all; transitions: leave : : [P - {x}] : 0; }`);
  const { setup } = trialOf(grid, { overrides: new Map([["P_2", 5]]).set("P_max", 2) });
  const edited = applyEdit(createState(grid), { label: "", net: rename(grid, idOf(grid, "P"), "Q") }).net;
  const rows = await (await new FrontEnd().run({ net: edited, setup: lab.followEdit(setup, grid, edited) })).rows();
  expect(rows[0]).toMatchObject({ Q_1: 1, Q_2: 5 });
  const without = { ...grid, constants: [] };
  expect(lab.trialValues({ net: without, setup: lab.followEdit(setup, grid, without) })).toEqual({ P_2: 5 });
});
