import { Workbench } from "@hypetri/standard";
import { describe, test } from "vitest";
import { gearBattery } from "../src/index.ts";

const workbench = new Workbench();

for (const strategy of workbench.registry.all("strategies")) {
  for (const { name, run } of gearBattery(workbench, strategy.name)) test(`${strategy.name}: ${name}`, run);
}

describe.each(["direct", "rssa-cr"])("stochastic, held to %s", (stochasticMethod) => {
  for (const { name, run } of gearBattery(workbench, "stochastic", { stochasticMethod })) test(name, run);
});
