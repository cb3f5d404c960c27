// The battery's nets are small, and mostly fired exactly. These have counts at which the method leaps.
import { lastEvent, Workbench } from "@hypetri/standard";
import { tap } from "rxjs";
import { expect, test } from "vitest";
import plugin from "../src/index.ts";

const workbench = new Workbench({ plugins: [plugin] });
const { exp, sqrt } = Math;

async function simulate(places, transitions, options, parts = () => ({})) {
  const text = `spn [net] { constants: double K = 5000; places: ${places} transitions: stochastic: ${transitions} }`;
  const { net } = await workbench.read("net.andl", text);
  const warnings = [];
  const settings = { method: "tau-leaping", points: 1, runs: 2000, seed: 1, ...options };
  const events = workbench.simulate({ ...net, ...parts(net) }, settings);
  const noted = tap((event) => event.type === "warning" && warnings.push(event.diagnostic.message));
  const { result, report } = await lastEvent(events.pipe(noted));
  const { exactFirings = report.firings } = report.counters;
  return { result, report, warnings, leapt: 1 - exactFirings / report.firings };
}

/** Allows five standard errors, and a bias of 0.1 % in the mean and 1 % in the standard deviation. */
function expectMoments(result, column, mean, variance) {
  const [own, sd] = [result.column(column), sqrt(variance)];
  const error = (5 * sd) / sqrt(result.runs);
  expect(Math.abs(own.mean.at(-1) - mean)).toBeLessThan(error + 0.001 * mean);
  expect(Math.abs(own.sd.at(-1) - sd)).toBeLessThan(error + 0.01 * sd);
}

const binomial = (n, p) => [n * p, n * p * (1 - p)];
const DECAY = "decay : : [A - 1] & [B + 1] : MassAction(1);";

test("decay is binomial, and every firing is counted", async () => {
  const { result, leapt } = await simulate("A = 1000000; B = 0;", DECAY, { end: 3, columns: ["A", "B", "decay"] });
  expectMoments(result, "A", ...binomial(1e6, exp(-3)));
  expect(result.column("decay").mean[1]).toBe(result.column("B").mean[1]);
  expect(leapt).toBeGreaterThan(0.999);
});

test("a random burst is drawn between the leaps", async () => {
  const burst = "burst : : [B + poisson(5000)] : 2;";
  const { result, leapt } = await simulate("A = 1000000; B = 0;", `${burst} ${DECAY}`, { end: 3, runs: 500 });
  const [mean, variance] = binomial(1e6, 1 - exp(-3));
  expectMoments(result, "B", mean + 6 * 5000, variance + 6 * (5000 + 5000 ** 2));
  expect(leapt).toBeGreaterThan(0.9);
});

test("a large equilibrium keeps Poisson's variance", async () => {
  const { result, leapt } = await simulate("A = 1000000; B = 0;", `come : : [A + 1] : 1e6; ${DECAY}`, { end: 20 });
  expectMoments(result, "A", 1e6, 1e6);
  expect(leapt).toBeGreaterThan(0.999);
});

test("a second-order reaction with a large weight follows its rate equation", async () => {
  const pair = "pair : : [A - 2] & [B + 100] : MassAction(1e-7);";
  const { result } = await simulate("A = 10000000; B = 0;", pair, { end: 4, runs: 20 });
  expect(result.column("A").mean[1] / 2e6).toBeCloseTo(1, 3);
  expect(result.column("B").mean[1] / 4e8).toBeCloseTo(1, 3);
});

test("a place that is drained at a constant rate ends at exactly 0", async () => {
  const drain = "drain : : [A - 3] & [B + 1] : 1e6;";
  const options = { end: 1, points: 20, runs: 200, methodOptions: { leapTolerance: 0.2, criticalFirings: 2 } };
  const { result, leapt } = await simulate("A = 900000; B = 0;", drain, options);
  expect(Math.min(...result.column("A").min)).toBe(0);
  expect([result.column("B").min[20], result.column("B").max[20]]).toEqual([300_000, 300_000]);
  expect(leapt).toBeGreaterThan(0.99);
});

test.each([
  ["an inhibitor arc", "[A < 50000]", "1e6", 50_000, 0.9],
  ["a read arc", "[Fuel >= 40001]", "1e6", 60_000, 0.9],
  ["a comparison with a constant", "[A]", "1e6 * gt(4 * K, A)", 20_000, 0.9],
  ["a rate that turns negative", "[A]", "1e3 * (30000 - A)", 30_000, 0.5],
  ["a comparison of two places", "[A]", "1e6 * lt(A, Fuel)", 50_000, 0],
  ["a rounding", "[A]", "1e6 * (1 - floor(A / 7000))", 7000, 0],
])("no leap passes over %s", async (_, condition, rate, last, least) => {
  const fill = `fill : ${condition} : [Fuel - 1] & [A + 1] : ${rate};`;
  const { result, leapt } = await simulate("Fuel = 100000; A = 0;", fill, { end: 1, runs: 20 });
  expect([result.column("A").min[1], result.column("A").max[1]]).toEqual([last, last]);
  expect(leapt).toBeGreaterThanOrEqual(least);
});

test("an equal arc holds for as long as its marking lasts", async () => {
  const transitions = "fill : : [A + 1] : 1e5; catch : [A = 40000] : [Seen + 1] : 3e5;";
  const { result, leapt } = await simulate("A = 10000; Seen = 0;", transitions, { end: 1 });
  // The race of the two is geometric.
  expectMoments(result, "Seen", 3, 12);
  expect(leapt).toBeGreaterThan(0.9);
});

test("a rate that is 0 is seen to rise", async () => {
  const transitions = "fill : : [A + 1] : 1e5; spill : [A] : [Seen + 1] : 1e3 * max(0, A - 50000);";
  const { result } = await simulate("A = 40000; Seen = 0;", transitions, { end: 0.11, runs: 300 });
  // The integral of 1000 E(A - 50000), in which A has the variance 10000 at the crossing.
  expect(result.column("Seen").mean[1] / (1e3 * (5 + 0.05))).toBeCloseTo(1, 1);
});

test("a critical rate keeps up with a place that leaps", async () => {
  const transitions = `${DECAY} hit : [A] : [Few - 1] : 1e-7 * A * Few;`;
  const { result, leapt } = await simulate("A = 10000000; B = 0; Few = 8;", transitions, {
    end: 2,
    runs: 20_000,
    methodOptions: { leapTolerance: 0.1 },
  });
  expectMoments(result, "Few", ...binomial(8, exp(exp(-2) - 1)));
  expect(leapt).toBeGreaterThan(0.999);
});

test("a gene that switches drives a large count", async () => {
  const transitions = `on : [On < 1] : [On + 1] : 2; off : : [On - 1] : 3; make : [On >= 1] : [A + 1] : 1e6; ${DECAY}`;
  const { result, leapt } = await simulate("On = 0; A = 400000; B = 0;", transitions, { end: 8 });
  expectMoments(result, "A", 4e5, 4e10 + 4e5);
  expect(leapt).toBeGreaterThan(0.99);
});

test("leaps stop for a schedule, a timer and a step in time", async () => {
  const transitions = `decay : : [A - 1] & [B + 1] : A * lt(time, 2.5);
    scheduled: dose : : [A + 500000] & [Wait + 1] : 1, 0, 1;
    deterministic: again : : [Wait - 1] & [A + 500000] : 0.5;`;
  const { result, leapt } = await simulate("A = 0; B = 0; Wait = 0;", transitions, { end: 3, runs: 500 });
  const [first, second] = [binomial(5e5, exp(-1.5)), binomial(5e5, exp(-1))];
  expectMoments(result, "A", first[0] + second[0], first[1] + second[1]);
  expect(leapt).toBeGreaterThan(0.99);
});

test("an immediate transition and an event see the very firing that sets them off", async () => {
  const transitions = `${DECAY} count : : [N + 1] : 100; immediate: note : [N >= 20] : [Once - 1] & [Seen + N] : 1;`;
  const event = { id: "e", name: "e", trigger: "N >= 30", initiallyTrue: true, persistent: true, valuesAt: "firing" };
  const parts = ({ places }) => ({ events: [{ ...event, assignments: [{ place: places[5].id, value: "N" }] }] });
  const places = "A = 10000000; B = 0; N = 0; Once = 1; Seen = 0; Set = 0;";
  const { result, leapt } = await simulate(places, transitions, { end: 1, runs: 200 }, parts);
  expect(["Seen", "Set"].flatMap((name) => [result.column(name).min[1], result.column(name).max[1]])).toEqual([
    20, 20, 30, 30,
  ]);
  expectMoments(result, "A", ...binomial(1e7, exp(-1)));
  expect(leapt).toBeGreaterThan(0.99);
});

test("a rate that moves with the time is run exactly, and named", async () => {
  const { result, warnings } = await simulate("A = 0;", "wave : : [A + 1] : 40 * time;", { end: 1 });
  expectMoments(result, "A", 20, 20);
  expect(warnings).toEqual([expect.stringMatching(/^method "tau-leaping" cannot fire "wave"/)]);
});

test("a count that explodes stops the run with the transition's name", async () => {
  await expect(simulate("A = 1000;", "burst : [A] : [A + 1] : A;", { end: 1000, runs: 1 })).rejects.toThrow(/"burst"/);
});
