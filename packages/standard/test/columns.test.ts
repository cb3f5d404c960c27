import { scanCsvChunks, toCsv } from "@hypetri/views/csv";
import { describe, expect, test } from "vitest";
import { lastEvent, lastResult, Workbench } from "../src/index.ts";

const workbench = new Workbench();
const read = async (text) => (await workbench.read("net.candl", text)).net;
const regions = await read(`colcpn [regions] {
  constants: int N = 3;
  colorsets: enum Region = {North, South}; Age = {1..N}; Group = PROD(Region, Age); Pair = PROD(Age, Age);
  variables: Region : r; Age : a;
  places: continuous: Group I = a\`(North, a) ++ (10*a)\`(South, a); Pair J = 1\`all; Age K = 2\`all;
  transitions: recover : : [I - {(r, a)}] : 2*I[(r, a)];
}`);

async function firstRow(options) {
  const result = await lastResult(workbench.simulate(regions, { end: 1, points: 1, ...options }));
  return Object.fromEntries(Array.from(result.names(), (name) => [name, result.column(name).mean[0]]));
}

describe("a column sums over some colours", () => {
  test("of places and of transitions", async () => {
    const expected = { "I[(North,all)]": 6, "I[(all, 2)]": 22, "I[(all,2..3)]": 55, "I[all]": 66, "K[1..2]": 4 };
    expect(await firstRow({ columns: Object.keys(expected) })).toEqual(expected);
    const rates = await firstRow({ columns: ["recover[(all,1)]", "recover[(South,all)]"] });
    expect(Object.values(rates)).toEqual([22, 120]);
  });

  test("for each colour of a component", async () => {
    expect(await firstRow({ foldBy: ["Region"] })).toEqual({ I_North: 6, I_South: 60, J: 9, K: 6 });
    expect(await firstRow({ foldBy: ["2"], columns: ["I"] })).toEqual({ I_1: 11, I_2: 22, I_3: 33 });
  });

  test.each([
    [{ columns: ["I[(Norht,all)]"] }, /no colour "Norht"/],
    [{ columns: ["I[North]"] }, /names 1 component, and the colours of "I" have 2/],
    [{ foldBy: ["Age"] }, /more than one component of "J"/],
    [{ foldBy: ["3"] }, /no coloured place has a component "3"/],
  ])("but not %j", async (options, message) => {
    await expect(firstRow(options)).rejects.toThrow(message);
  });
});

test("a scan over a grid's size keeps the places that its first point lacks", async () => {
  const scanned = async (columns, name = "N") =>
    lastResult(workbench.scan(regions, [{ name, values: [3, 9] }], { times: [1], columns }));
  expect([...scanCsvChunks(await scanned(["K", "K_7", "K[8]"]))].join("")).toBe(
    "N,Time,K,K_7,K[8]\n3,1,6,,\n9,1,18,2,2\n",
  );
  await expect(scanned(["K_7"], "J")).rejects.toThrow(/no place, transition, observer or constant "K_7"/);
});

test("a place called Time gets a heading of its own", async () => {
  const net = await read("cpn [clock] { places: Time = 4; }");
  expect(toCsv(await lastResult(workbench.simulate(net, { times: [1] })))).toBe("Time,Time (net)\n1,4\n");
});

test("runs that are all alike are held to the memory of one", async () => {
  const options = { points: 9, runs: 100, quantiles: [0.5], limits: { resultBytes: 8 * 10 * 18 } };
  expect((await lastResult(workbench.simulate(regions, options))).data.sd).toBeUndefined();
});

const clicks = await read(`spn [clicks] {
  constants: double k = 1;
  places: A = 0;
  observers: twice = 2*A;
  transitions: click : : [A + 1] : k;
}`);

test("a comparison does not test firings against rates", async () => {
  const options = { columns: ["click", "k"], end: 10, points: 2, runs: 50, seed: 1 };
  const { differ, untested } = await lastResult(workbench.compare(clicks, ["stochastic", "continuous"], options));
  expect({ differ, untested }).toEqual({ differ: false, untested: ["click"] });
});

describe("a stop condition on an observer", () => {
  test.each(["direct", "rssa-cr"])("ends a run of %s at the firing that meets it", async (stochasticMethod) => {
    const options = { stopWhen: "twice >= 10", runs: 1000, seed: 1, points: 1, methodOptions: { stochasticMethod } };
    const { result, report } = await lastEvent(workbench.simulate(clicks, options));
    expect([report.firings, result.column("A").max[1]]).toEqual([5000, 5]);
    expect(Math.abs(result.data.stopTimes.mean - 5)).toBeLessThan(4 * Math.sqrt(5 / 1000));
  });

  test("gives the share that stopped at each point of a scan, with Wilson's interval", async () => {
    const options = { stopWhen: "twice > 0", runs: 1000, seed: 1, times: [1] };
    const { points } = await lastResult(workbench.scan(clicks, [{ name: "k", values: [0, 1] }], options));
    const [never, some] = points.map(({ result }) => result.stopTimes.share);
    expect(never).toEqual({ value: 0, low: 0, high: expect.closeTo(3.841459 / 1003.841459, 7) });
    expect(Math.abs(some.value - (1 - Math.exp(-1)))).toBeLessThan(4 * Math.sqrt(0.25 / 1000));
    // At each end, the score statistic is the 95 % point of chi-squared.
    for (const end of [some.low, some.high]) {
      expect((1000 * (some.value - end) ** 2) / (end * (1 - end))).toBeCloseTo(3.841459, 5);
    }
  });
});

test("the token game takes the values that it is given", async () => {
  const game = await workbench.tokenGame(clicks, { set: { A: 7, k: 0 } });
  expect([game.marking[0], game.step()]).toEqual([7, undefined]);
});

test("the token game waits for a threshold on the time", async () => {
  const net = await read(`hpn [alarm] {
    places: continuous: On = 6; discrete: Rung = 0;
    transitions: immediate: ring : [On < time + 0.7] : [On - 6] & [Rung + 1] : 1;
  }`);
  const game = await workbench.tokenGame(net);
  expect([game.step(), game.time]).toEqual([0, expect.closeTo(5.3, 10)]);
});
