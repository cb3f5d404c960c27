import { readFileSync } from "node:fs";
import { changeKinds, definePlugin, expr } from "@hypetri/core";
import { lastResult, Workbench } from "@hypetri/standard";
import { expect, test } from "vitest";
import plugin from "../src/index.ts";

const workbench = new Workbench({ plugins: [plugin] });
const read = async (text) => (await workbench.read("net", text)).net;
const example = (name) => read(readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8"));
const allStochastic = (net) => changeKinds(changeKinds(net, /./, "stochastic").net, /./, "discrete").net;
const continuousIn = (net) =>
  [...net.places, ...net.transitions].filter(({ kind }) => kind === "continuous").map(({ name }) => name);

test.each([0, 200])("the stochastic T7 gets the manual's partition, with the pilot's end at %d", async (end) => {
  const { advised, data } = await workbench.analyse("advise", allStochastic(await example("t7-phage.andl")), {
    options: { end },
  });
  expect(continuousIn(advised)).toEqual(["struct", "R5", "R6"]);
  expect(data.expectedGain).toBeGreaterThan(20);
});

test("the repressilator's genes stay discrete, because an invariant bounds them", async () => {
  const net = allStochastic(await example("repressilator.candl"));
  const { advised, data } = await workbench.analyse("advise", net, { options: { end: 20_000 }, set: { kGenerate: 1 } });
  expect(continuousIn(advised)).toEqual(["protein", "generate", "degrade"]);
  for (const { kind, reason } of data.places.slice(0, 2)) {
    expect(kind).toBe("discrete");
    expect(reason).toBe("it never holds more than 1, since gene_a + blocked_a = 1");
  }
});

test("the advised net keeps the meaning of a loop and of mass action on pairs", async () => {
  const net = await read(`spn [pairs] { places: Gene = 1; M = 1000; transitions:
    make : : [Gene - 1] & [Gene + 1] & [M + 1] : MassAction(1000);
    pair : : [M - 2] : (MassAction(0.0005 + 0.0005)); }`);
  const { advised } = await workbench.analyse("advise", net, { options: { end: 5 } });
  expect(continuousIn(advised)).toEqual(["M", "make", "pair"]);
  // 1000 = 2 k M² / 2 holds at the initial marking.
  expect((await lastResult(workbench.simulate(advised, { end: 5, points: 1 }))).column("M").mean[1]).toBeCloseTo(
    1000,
    6,
  );
});

test("a net of small counts is left alone", async () => {
  const net = await read(
    "spn [few] { places: A = 5; transitions: come : : [A + 1] : 5; go : : [A - 1] : MassAction(1); }",
  );
  const { advised, summary } = await workbench.analyse("advise", net);
  expect(advised).toBeUndefined();
  expect(summary).toContain("Leave the net as it is");
});

test("the advised net runs with a method that reads it as drawn", async () => {
  const drawn = allStochastic(await example("t7-phage.andl"));
  const net = { ...drawn, settings: { method: "stochastic", end: 100 } };
  const { advised, summary } = await workbench.analyse("advise", net, { options: { pilotRuns: 3 } });
  expect(advised.settings).toEqual({ end: 100 });
  expect(summary).toContain('The method "stochastic" would ignore this');
});

test.each([
  [
    "Pairs",
    (x, kind) => (kind === "stochastic" ? expr`${x} * (${x} - 1) / 2` : expr`${x} * ${x}`),
    ["M", "make", "pair"],
  ],
  ["Odd", (x, kind) => (kind === "stochastic" ? expr`${x} * ${x} / 2` : expr`${x}`), ["M", "make"]],
])("a plugin's pattern %s is judged by its law, not by its name", async (name, law, continuous) => {
  const expand = ([k], [x], { kind }) => expr`${k} * ${law(x, kind)}`;
  const patterns = { name: "patterns", ratePatterns: [{ name, description: name, parameters: ["k"], expand }] };
  const net = await read(`spn [pairs] { places: M = 1000; transitions:
    make : : [M + 1] : 1000;
    pair : : [M - 2] : ${name}(0.001); }`);
  const own = new Workbench({ plugins: [plugin, definePlugin(patterns)] });
  const { advised } = await own.analyse("advise", net, { options: { end: 1, pilotRuns: 2 } });
  expect(continuousIn(advised)).toEqual(continuous);
  const final = (await lastResult(own.simulate(advised, { end: 5, points: 1, seed: 1 }))).column("M").mean[1];
  expect(Math.abs(final - 1000)).toBeLessThan(100);
});
