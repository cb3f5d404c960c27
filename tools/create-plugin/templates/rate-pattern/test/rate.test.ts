import { lastResult, Workbench } from "@hypetri/standard";
import { expect, test } from "vitest";
import plugin from "../src/index.ts";

const workbench = new Workbench({ plugins: [plugin] });

/** The mean number of products after one unit of time, made at the pattern's rate from a fixed activator. */
async function products(activator: number, method: string) {
  const text = `spn [gene] {
    places: Activator = ${activator}; Product = 0;
    transitions: make : [Activator >= 1] : [Product + 1] : MyPlugin(100, 10, 2);
  }`;
  const { net } = await workbench.read("gene.andl", text);
  const result = await lastResult(workbench.simulate(net, { method, end: 1, points: 1, runs: 2000, seed: 1 }));
  return result.column("Product").mean[1];
}

test.each([
  [5, 20],
  [10, 50],
  [30, 90],
])(
  "%d activators give the rate %d",
  async (activator, rate) => {
    expect(await products(activator, "continuous")).toBeCloseTo(rate, 6);
    // Five standard errors of the mean of a Poisson count.
    expect(Math.abs((await products(activator, "stochastic")) - rate)).toBeLessThan(5 * Math.sqrt(rate / 2000));
  },
  60_000,
);
