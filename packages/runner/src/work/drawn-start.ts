import type { Simulator, Valuation } from "@hypetri/core";
import { startStream } from "@hypetri/ssa";

/** Gives each run constants and initial markings of its own, whatever the method. */
export function withDrawnStart(simulator: Simulator, draw: (uniform: () => number) => Valuation): Simulator {
  return {
    get method() {
      return simulator.method;
    },
    random: true,
    counters: () => simulator.counters(),
    // The next run draws its own.
    setValuation: () => undefined,
    start(seed, index, table) {
      simulator.setValuation(draw(startStream(seed, index)));
      return simulator.start(seed, index, table);
    },
  };
}
