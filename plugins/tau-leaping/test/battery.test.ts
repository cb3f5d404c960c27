import { Workbench } from "@hypetri/standard";
import { gearBattery, strategyBattery } from "@hypetri/testing";
import { test } from "vitest";
import plugin from "../src/index.ts";

const workbench = new Workbench({ plugins: [plugin] });

for (const { name, run } of strategyBattery(workbench, "tau-leaping")) test(name, run, 60_000);
for (const { name, run } of gearBattery(workbench, "tau-leaping")) test(name, run);
