import type { Options } from "@hypetri/core";
import type { Workbench } from "@hypetri/standard";
import type { Check } from "../check.ts";
import { checkOf, type KnownCase } from "../known-case.ts";
import { simulating } from "../nets.ts";
import { FLOW_CASES } from "../strategies/flow-cases.ts";
import { HYBRID_CASES } from "../strategies/random-cases.ts";
import { HYBRID_SIZE_CASES, STIFF_SIZE_CASES } from "./size-cases.ts";

/** Robertson's reactions at time 40, from Hairer and Wanner's reference solution. */
const ROBERTSON: KnownCase = {
  name: "Robertson's stiff reactions reach their published values",
  net: {
    real: "A = 1; B = 0; C = 0;",
    continuous:
      "r1 : : [A - 1] & [B + 1] : 0.04 * A; r2 : : [B - 1] & [C + 1] : 3e7 * B^2; r3 : [C] : [B - 1] & [A + 1] : 1e4 * B * C;",
  },
  options: { end: 40, points: 1, atol: 1e-14 },
  curves: { A: (time) => (time > 0 ? 0.7158270687 : 1), C: (time) => (time > 0 ? 0.2841637457 : 0) },
};

const OSCILLATOR: KnownCase = {
  name: "an oscillator keeps its phase, also between the steps",
  net: { real: "X = 3; V = 2;", continuous: "move : [V] : [X + 1] : V - 2; pull : [X] : [V + 1] : 2 - X;" },
  options: { end: 10, points: 97 },
  curves: { X: (time) => 2 + Math.cos(time), V: (time) => 2 - Math.sin(time) },
};

/** How `solverBattery` sets up a solver, and what it expects of it. */
export interface SolverBatteryOptions {
  /** The solver's own options. */
  readonly options?: Options;
  /** The linear solver to use with it, which is how one of those is tested. */
  readonly linearSolver?: string;
  /** False for an explicit method, which is then spared the very stiff nets. */
  readonly stiff?: boolean;
}

/** The theory that a registered ODE solver has to meet inside the simulator: dense output, thresholds and restarts. */
export function solverBattery(
  workbench: Workbench,
  solver: string,
  { options = {}, linearSolver, stiff = true }: SolverBatteryOptions = {},
): Check[] {
  const settings = { method: "exact", solver, solverOptions: options, linearSolver };
  const precisely = simulating(workbench, { ...settings, rtol: 1e-9, atol: 1e-12 });
  const allowance = { curve: 1e-6, bias: 0 };
  const hybrid = [...HYBRID_CASES, ...HYBRID_SIZE_CASES].filter(({ name }) => stiff || !name.includes("stiff"));
  return [
    ...[OSCILLATOR, ...(stiff ? [ROBERTSON, ...STIFF_SIZE_CASES] : []), ...FLOW_CASES].map((known) =>
      checkOf(known, precisely, allowance),
    ),
    ...hybrid.map((known) =>
      checkOf(
        { ...known, options: { ...known.options, runs: Math.ceil((known.options.runs ?? 1) / 10) } },
        simulating(workbench, settings),
        allowance,
      ),
    ),
  ];
}
