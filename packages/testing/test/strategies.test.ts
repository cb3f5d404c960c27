import { Workbench } from "@hypetri/standard";
import { describe, test } from "vitest";
import { strategyBattery } from "../src/index.ts";

const workbench = new Workbench();

for (const strategy of workbench.registry.all("strategies")) {
  describe(strategy.name, () => {
    for (const { name, run } of strategyBattery(workbench, strategy.name)) test(name, run);
  });
}

describe("exact, with the ODEs reduced", () => {
  for (const { name, run } of strategyBattery(workbench, "exact", { options: { reduceOdes: true }, nets: 4 }))
    test(name, run);
});
