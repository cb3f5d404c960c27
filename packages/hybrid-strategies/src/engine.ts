import type { SimulationTask, Simulator } from "@hypetri/core";
import { compiledClock } from "./clocks/compiled-clock.ts";
import type { Clock, HybridEngine } from "./clocks/contract.ts";
import { isOneRegime } from "./clocks/coupling.ts";
import { createSimulator } from "./engine/simulator.ts";

export type { Clock, HybridEngine };
export type { Propensities } from "./clocks/propensities.ts";
export { WindowClock } from "./clocks/window-clock.ts";

/**
 * Makes a whole hybrid method of a clock. ODEs, thresholds, sliding, rows, immediate and timed transitions and events
 * are taken care of. A net with no stochastic transitions, or with nothing that moves between them, leaves nothing to
 * synchronise, and is run exactly without the clock.
 */
export function simulatorWithClock(
  task: SimulationTask,
  method: string,
  createClock: (engine: HybridEngine) => Clock,
): Simulator {
  return createSimulator(task, (program) => ({
    method,
    clock: isOneRegime(program) ? compiledClock() : { create: createClock },
  }));
}
