import { readFileSync } from "node:fs";
import { definePlugin } from "@hypetri/core";
import { expect, test } from "vitest";
import { lastResult, Workbench } from "../../standard/src/index.ts";
import { netOf } from "../../testing/src/nets.ts";
import { simulatorWithClock } from "../src/engine.ts";

test("accelerated needs nothing but published interfaces", () => {
  const source = readFileSync(new URL("../src/strategies/accelerated.ts", import.meta.url), "utf8");
  expect([...source.matchAll(/from "(.*)"/g)].map(([, path]) => path)).toEqual(["@hypetri/core", "../engine.ts"]);
  expect(source).not.toMatch(/\.(tree|stale|flow)\b/);
});

test("a plugin becomes a hybrid method with a clock of its own", async () => {
  // Thinning of transition 0, whose rate stays below 4.
  const createClock = (engine) => ({
    start() {},
    changed() {},
    advance(from, until) {
      for (let time = from; (time += engine.random.exponential() / 4) < until;) {
        engine.load(time);
        if (4 * engine.random.uniform() < engine.program.checkedRate(0) && engine.fireAt(time, 0)) return time;
      }
      return until;
    },
  });
  const load = async () => (task) => simulatorWithClock(task, "thinning", createClock);
  const strategy = { name: "thinning", description: "Thins", regime: "as-drawn", exact: true, load };
  const workbench = new Workbench({ plugins: [definePlugin({ name: "thinning", strategies: [strategy] })] });
  const net = await netOf(workbench, {
    discrete: "On = 1;",
    real: "X = 0;",
    stochastic: "stop : [X] : [On - 1] : X;",
    continuous: "grow : [On >= 1] : [X + 1] : 1;",
  });
  const options = { method: "thinning", end: 4, points: 1, runs: 2000, seed: 1, threads: 1 };
  const { mean } = (await lastResult(workbench.simulate(net, options))).column("X");
  // Rayleigh's law.
  expect(Math.abs(mean[1] - Math.sqrt(Math.PI / 2))).toBeLessThan(5 * Math.sqrt((2 - Math.PI / 2) / 2000));
});
