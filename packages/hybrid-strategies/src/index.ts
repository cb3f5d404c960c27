import { type CreateSimulator, definePlugin, type Plugin } from "@hypetri/core";
import { MULTIRATE } from "./multirate/contribution.ts";
import {
  ACCELERATED_OPTIONS,
  DYNAMIC_OPTIONS,
  FIRING_OPTIONS,
  FLOW_OPTIONS,
  HRSSA_OPTIONS,
  schemaOf,
} from "./options.ts";

/** For a method that also runs delays, algebraic rules and fast transitions. Only a net with these loads their code. */
function extensible(load: () => Promise<CreateSimulator>): Record<"load" | "loadExtended", typeof load> {
  return { load, loadExtended: async () => (await import("./extensions/simulator.ts")).extend(await load()) };
}

/** The plugin that contributes the simulation methods, each of which loads on first use. */
const plugin: Plugin = definePlugin({
  name: "hybrid-strategies",
  strategies: [
    {
      name: "auto",
      description: "The fastest exact way to run the net as drawn",
      regime: "as-drawn",
      exact: true,
      automatic: true,
      options: schemaOf(FLOW_OPTIONS, FIRING_OPTIONS),
      ...extensible(async () => (await import("./strategies/auto.ts")).createAuto),
    },
    {
      name: "exact",
      description: "Integrates the cumulative propensity with the ODEs (Haseltine and Rawlings)",
      regime: "as-drawn",
      exact: true,
      options: schemaOf(FLOW_OPTIONS),
      ...extensible(async () => (await import("./strategies/exact.ts")).createExact),
    },
    {
      name: "accelerated",
      description: "Holds propensities for a while, and interrupts the solver only when it must (Herajy and Heiner)",
      regime: "as-drawn",
      exact: false,
      options: schemaOf(ACCELERATED_OPTIONS, FLOW_OPTIONS),
      ...extensible(async () => (await import("./strategies/accelerated.ts")).createAccelerated),
    },
    {
      name: "hrssa",
      description: "Draws from bounds on the propensities, and rejects (Marchetti, Priami and Thanh)",
      regime: "as-drawn",
      exact: true,
      options: schemaOf(HRSSA_OPTIONS, FLOW_OPTIONS),
      ...extensible(async () => (await import("./strategies/hrssa.ts")).createHrssa),
    },
    {
      name: "dynamic",
      description: "Moves transitions between the stochastic and the continuous side while running",
      regime: "as-drawn",
      exact: false,
      options: schemaOf(DYNAMIC_OPTIONS, FLOW_OPTIONS),
      pilot: { keepContinuous: true, langevin: false },
      load: async () => (await import("./strategies/dynamic.ts")).createDynamic,
    },
    MULTIRATE,
    {
      name: "continuous",
      description: "Makes the stochastic transitions continuous, and solves the ODEs",
      regime: "continuous",
      exact: true,
      options: schemaOf(FLOW_OPTIONS),
      ...extensible(async () => (await import("./strategies/converted.ts")).createContinuous),
    },
    {
      name: "stochastic",
      description: "Makes the continuous transitions stochastic, and fires them one by one",
      regime: "stochastic",
      exact: true,
      options: schemaOf(FIRING_OPTIONS),
      ...extensible(async () => (await import("./strategies/converted.ts")).createStochastic),
    },
  ],
});

export default plugin;
