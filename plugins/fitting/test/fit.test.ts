import { describe, expect, it } from "vitest";
import {
  CANVAS,
  filesOf,
  fitted,
  HEIGHTS,
  LINE,
  netOf,
  range,
  regression,
  table,
  TIMES,
  workbench,
} from "./helpers.ts";

const KNOWN = table(
  "Time,X,X.sd",
  TIMES.map((time, i) => [time, HEIGHTS[i], 0.5]),
);
const UNKNOWN = table(
  "Time,X",
  TIMES.map((time, i) => [time, HEIGHTS[i]]),
);
const RANGES = [range("X", 0, 20), range("v", 0.1, 10)];
const FEW = { starts: 3 };
const { slope, height, spread, squares } = regression(TIMES, HEIGHTS);
const near = (value, digits = 4) => expect.closeTo(value, digits);

describe("fit", () => {
  it("takes a model's own tolerance where that is tighter than its own", async () => {
    const net = await netOf("cpn [n] { places: X = 20; transitions: t : : [X - 1] : 0.01 * X * X; }");
    const score = async (stored, given) => {
      const call = { files: filesOf(KNOWN), options: { evaluate: true }, ...(given && { rtol: given }) };
      return (await workbench.analyse("fit", { ...net, settings: stored ? { rtol: stored } : {} }, call)).data.llh;
    };
    expect([await score(1e-11), await score(1e-3)]).toEqual([await score(undefined, 1e-11), await score()]);
    expect(await score(1e-11)).not.toBe(await score());
  });

  it("shows ever better curves on its way, and ends where it does unwatched", async () => {
    const shown = [];
    const drawings = [];
    const onEvent = ({ type, result }) => {
      if (type !== "interim") return;
      shown.push(result);
      drawings.push(result.draw(undefined, CANVAS));
    };
    const watched = await fitted(LINE, KNOWN, RANGES, FEW, { interims: true, onEvent });
    expect(watched.data.parameters).toEqual((await fitted(LINE, KNOWN, RANGES, FEW)).data.parameters);
    const scores = shown.map(({ summary }) => Number(summary.split(" ")[1]));
    expect(scores.length).toBeGreaterThan(1);
    expect(scores).toEqual(scores.toSorted((a, b) => a - b));
    expect(scores.at(-1)).toBeCloseTo(-squares / 0.5 - 4 * Math.log(2 * Math.PI * 0.25), 1);
    const [first, ...later] = await Promise.all(drawings);
    expect(first.svg).toBe((await (await fitted(LINE, KNOWN, RANGES, { evaluate: true })).draw("data", CANVAS)).svg);
    expect(later.at(-1).svg).not.toBe(first.svg);
  });

  it("goes on from a checkpoint to the same estimates, without the starts that it has", async () => {
    let save;
    const onEvent = (event) => (save ??= event.checkpoint);
    const whole = await fitted(LINE, KNOWN, RANGES, FEW, { onEvent });
    const shown = [];
    const watching = { interims: true, onEvent: ({ type }) => shown.push(type) };
    const resumed = await fitted(LINE, KNOWN, RANGES, FEW, { resume: save(), ...watching });
    expect(resumed.data.parameters).toEqual(whole.data.parameters);
    expect(shown).not.toContain("interim");
  });

  it("gives a regression's estimates, likelihood and interval", async () => {
    const { data, warnings, draw } = await fitted(LINE, KNOWN, RANGES, { ...FEW, intervals: true });
    const half = (1.959964 * 0.5) / Math.sqrt(spread);
    expect(data).toMatchObject({
      parameters: {
        X: { value: near(height) },
        v: { low: near(slope - half), high: near(slope + half), identifiable: true },
      },
      chi2: near(squares / 0.25),
      llh: near(-squares / 0.5 - 4 * Math.log(2 * Math.PI * 0.25)),
      ...{ starts: 3, startsAtBest: 3, startsFailed: 0 },
    });
    expect(warnings).toEqual([]);
    const titles = { data: "The data and", residuals: "Residuals", starts: "starts in order", profiles: "Profile" };
    for (const [name, title] of Object.entries(titles)) expect((await draw(name, CANVAS)).svg).toContain(title);
  });

  it("estimates an error, and profiles over it", async () => {
    const { data } = await fitted(LINE, UNKNOWN, RANGES, { ...FEW, intervals: true });
    expect(data.errors).toEqual({ X: near(Math.sqrt(squares / 8)) });
    expect(data.llh).toEqual(near(-4 * (1 + Math.log((2 * Math.PI * squares) / 8))));
    expect(data.parameters.v.high).toEqual(near(slope + Math.sqrt((squares * Math.expm1(3.841459 / 8)) / spread)));
  });

  it.each([1e-9, 1e9])("does not mind a unit of %s", async (unit) => {
    const text = table(
      "Time,X",
      TIMES.map((time, i) => [time, unit * HEIGHTS[i]]),
    );
    const { data } = await fitted(LINE, text, [range("X", 0, 20 * unit), range("v", 0, 1000 * unit)], FEW);
    expect(data.parameters.v.value / unit).toEqual(near(slope));
  });

  it("regresses logarithms on a logarithmic scale", async () => {
    const net = "cpn [g] { constants: double k = 1; places: X = 1; transitions: grow : [X >= 0] : [X + 1] : k*X; }";
    const { data } = await fitted(net, UNKNOWN, [range("X", 1, 20), range("k", 0.01, 1, true)], {
      ...FEW,
      logScale: ["x"],
    });
    const logs = regression(TIMES, HEIGHTS.map(Math.log));
    const jacobian = HEIGHTS.reduce((sum, value) => sum + Math.log(value), 0);
    expect(data.parameters).toEqual({ X: { value: near(Math.exp(logs.height)) }, k: { value: near(logs.slope) } });
    expect(data.llh).toEqual(near(-4 * (1 + Math.log((2 * Math.PI * logs.squares) / 8)) - jacobian));
  });

  it("says what cannot be told apart, what has no effect and what lies on a bound", async () => {
    const net = LINE.replace("places:", "double idle = 1; places:");
    const ranges = [range("X", 4, 20), range("v", 0.1, 10, true), range("w", 0.1, 10, true), range("idle", 0, 1)];
    const { data, warnings } = await fitted(net, KNOWN, ranges, { ...FEW, intervals: true });
    expect(data).toMatchObject({ confounded: [["v", "w"]], undetermined: ["idle"] });
    expect(data.parameters).toMatchObject({ X: { bound: "lower", low: 4 }, v: { high: 10, identifiable: false } });
    expect(warnings).toEqual([
      "X lies on its lower bound",
      "v and w cannot be told apart",
      "the data hardly determine idle",
    ]);
  });

  it("spans an interval over optima that are equally good", async () => {
    const ranges = [range("X", 0, 20), range("v", -3, 3)];
    const { data, warnings } = await fitted(LINE.replace("v*w", "v*v"), KNOWN, ranges, { starts: 8, intervals: true });
    const end = Math.sqrt(slope + (1.959964 * 0.5) / Math.sqrt(spread));
    expect(data.parameters.v).toMatchObject({ low: near(-end), high: near(end) });
    expect(warnings).toEqual(["other values of v fit just as well", "the interval of v spans separate optima"]);
  });

  it("fits a threshold and a delay of a hybrid net", async () => {
    const net = `hpn [tank] { constants: double top = 2.5; double wait = 1; places: discrete: On = 1; Off = 0;
      continuous: W = 0; transitions: continuous: fill : [On >= 1] : [W + 1] : 1; drain : [Off >= 1] : [W - 1] : 0.25;
      immediate: stop : [W >= top] : [On - 1] : 1; deterministic: open : [Off < 1] & [On < 1] : [Off + 1] : wait; }`;
    const text = table(
      "Time,W,W.sd",
      TIMES.map((t) => [t, Math.min(t, 3.3, 3.3 - (t - 5.5) / 4), 0.1]),
    );
    const { data } = await fitted(net, text, [range("top", 1, 5), range("wait", 0.5, 3)], FEW);
    expect(data.parameters).toEqual({ top: { value: near(3.3) }, wait: { value: near(2.2) } });
  });

  it("fits a lag by differences, and says so", async () => {
    const net = `cpn [lag] { constants: double lag = 1; places: T = 0; X = 0;
      transitions: tick : : [T + 1] : 1; grow : [T >= 0] : [X + 1] : delay(T, lag); }`;
    const text = table(
      "Time,X,X.sd",
      [3, 4, 5].map((t) => [t, (t - 1.5) ** 2 / 2, 0.1]),
    );
    const { data, warnings } = await fitted(net, text, [range("lag", 0.5, 2.5)], { starts: 2 });
    expect(data.parameters.lag.value).toEqual(near(1.5));
    expect(warnings).toEqual([expect.stringContaining("by differences")]);
  });

  it("counts the starts that fail, and fails when all do", async () => {
    const net = "cpn [b] { constants: double k = 1; places: X = 1; transitions: grow : [X >= 0] : [X + 1] : k*X*X; }";
    const text = table(
      "Time,X,X.sd",
      [1, 2, 3].map((t) => [t, 1 / (1 - 0.2 * t), 0.1]),
    );
    const { data } = await fitted(net, text, [range("k", 0, 0.6)], { starts: 6 });
    expect(data.parameters.k.value).toEqual(near(0.2));
    expect(data.startsFailed).toBeGreaterThan(0);
    expect(data.startsFailed + data.startsAtBest).toBe(6);
    await expect(fitted(net, text, [range("k", 1, 2)], { starts: 2 })).rejects.toThrow("every start failed");
  });

  it("warns of a lone start, of a stochastic net and of data without noise", async () => {
    const { warnings } = await fitted(LINE.replace("cpn", "spn"), "Time,X\n1,3\n2,5", [range("v", 0, 5)], {
      starts: 1,
    });
    expect(warnings).toEqual(
      ["fits its ODEs", "meets X exactly", "only one start"].map((part) => expect.stringContaining(part)),
    );
  });

  it("starts again until a time limit is used up", async () => {
    expect((await fitted(LINE, KNOWN, RANGES, { timeLimit: 0.2 })).data.seconds).toBeGreaterThan(0.2);
  });

  it("gives the same from shards", async () => {
    const call = { files: filesOf(KNOWN), ranges: RANGES, seed: 1, options: { starts: 4 } };
    const net = await netOf(LINE);
    const shard = async (index) => ({
      name: `${index}`,
      bytes: await workbench.analyseShard("fit", net, { index, count: 2 }, call),
    });
    const merged = await workbench.mergeAnalysis([await shard(2), await shard(1)]).finish();
    expect({ ...merged.data, seconds: 0 }).toEqual({ ...(await workbench.analyse("fit", net, call)).data, seconds: 0 });
  });

  it("saves a value set that gives the fitted curve, and keeps the main one", async () => {
    const { advised } = await fitted(LINE, KNOWN, RANGES, FEW, { set: { w: 2 } });
    const saved = await netOf((await workbench.write(advised, { fileName: "net.hypetri.json" })).content);
    const groups = saved.valueSets.map(({ group }) => group);
    const endIn = async (net, valueSets) =>
      (await workbench.prepare(net, { times: [8], valueSets })).run().column("X").mean[0];
    expect(await endIn(advised, {})).toEqual(near(height + 8 * slope));
    expect(await endIn(saved, Object.fromEntries(groups.map((group) => [group, "fitted"])))).toEqual(
      near(height + 8 * slope),
    );
    expect(await endIn(saved, Object.fromEntries(groups.map((group) => [group, "Main"])))).toEqual(near(9));
  });
});

describe("data tables", () => {
  const chi2Of = async (tables, net = LINE) => (await fitted(net, tables, [], { evaluate: true })).data.chi2;

  it.each([
    ["replicates in any order, with gaps", "Time,X,X.sd\n2,5,1\n1,,1\n2,2,1\n0,2,1\n3,NA,", 6],
    ["replicates side by side", "Time,X,X,X.sd\n1,3,4,1", 5],
    ["a spreadsheet's habits", "My notes\n\ntime;x;x.SD\n1,5;4,5;0,5", 16],
    ["what simulate prints", "Time,X.mean,X.sd,X.max\n1,4,2,9", 1],
    ["conditions", "v,Time,X,X.sd\n2,1,4,1\n3,2,9,1", 5],
    ["a scanned marking", "X,Time,X,X.sd\n5,1,8,1\n5,2,7,1", 4],
    ["several files", ["Time,X,X.sd\n1,3,1", "w,Time,X,X.sd\n2,1,5,1"], 5],
    [
      "more conditions than models",
      table(
        "v,Time,X,X.sd",
        Array.from({ length: 20 }, (_, v) => [v, v, v * v, 1]),
      ),
      20,
    ],
  ])("may have %s", async (_, tables, chi2) => {
    expect(await chi2Of(tables)).toEqual(near(chi2));
  });

  it("may supply a constant that the net leaves open", async () => {
    const net = await netOf(LINE);
    const open = { ...net, constants: net.constants.map((constant) => ({ ...constant, value: "" })) };
    const call = { files: filesOf("w,Time,X,X.sd\n2,1,7,1"), ranges: [range("v", 0, 9)], options: FEW };
    expect((await workbench.analyse("fit", open, call)).data.parameters.v.value).toEqual(near(3));
  });

  it.each([
    ["Time,Y\n1,2", /data1.csv.*"Y"/],
    ["Day,X\n1,2", /data1.csv.*"Time"/],
    ["Time,X\n1,2\n2,lots", /data1.csv, row 3.*"X"/],
    ["Time,X\n-1,2", /row 2.*-1/],
    ["Time,X,X.sd\n1,2,0", /row 2.*error of "X" is 0/],
    ["Time,X,X.sd\n1,2,-1", /row 2.*-1/],
    ["Time,X,Y.sd\n1,2,1", /"Y.sd"/],
    ["Time,X\n1,", /no measurements/],
    ["X,Time\n1,2", /no column of measurements/],
    ["v,Time,X\n1,1,2", /sets "v"/],
  ])("refuses %j", async (text, message) => {
    await expect(fitted(LINE, text, [range("v", 0, 5)])).rejects.toThrow(message);
  });
});
