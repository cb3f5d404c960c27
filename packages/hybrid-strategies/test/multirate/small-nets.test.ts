// The battery's nets are too small for `multirate` to take steps, so here it is made to, and held to its promise of 1 %.
import { test } from "vitest";
import { checkOf } from "../../../testing/src/known-case.ts";
import { simulating } from "../../../testing/src/nets.ts";
import { FLOW_CASES } from "../../../testing/src/strategies/flow-cases.ts";
import { HYBRID_CASES, STOCHASTIC_CASES } from "../../../testing/src/strategies/random-cases.ts";
import { conservationCheck, reproducibilityCheck } from "../../../testing/src/strategies/random-nets.ts";
import { TIMED_CASES } from "../../../testing/src/strategies/timed-cases.ts";
import { workbench } from "./support.ts";

const simulate = simulating(workbench, { method: "stepping" });
const fewer = (known) => {
  const runs = known.options.runs && Math.min(known.options.runs / 10, 150);
  return { ...known, options: { ...known.options, rtol: undefined, runs } };
};
const cases = [...TIMED_CASES, ...FLOW_CASES, ...STOCHASTIC_CASES, ...HYBRID_CASES];
const checks = cases.map((known) => checkOf(fewer(known), simulate, { curve: 0.01, bias: 0.01 }));

for (const { name, run } of [...checks, conservationCheck(simulate, 10), reproducibilityCheck(simulate)])
  test(name, run);
