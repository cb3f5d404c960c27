// For large hybrid nets, in which the exact methods restart the whole solver at every firing. Firings are followed in
// their own neighbourhood, and the whole net is brought into step at intervals that an error estimate sets.
import type { Counters, FlatNet, SimulationTask, Simulator } from "@hypetri/core";
import { compile } from "@hypetri/kernel";
import { hasStochastic } from "../clocks/coupling.ts";
import { addCounters } from "../engine/counters.ts";
import { createAuto } from "../strategies/auto.ts";
import { MultirateRun } from "./multirate-run.ts";
import { restartsOf } from "./restarts.ts";

/** A net with fewer moving places than this is one neighbourhood. It is run exactly, as is one that restarts nothing. */
const LEAST_PLACES = 16;
/** A smaller net's sweeps are too short to share among threads. */
const LEAST_SHARED_PLACES = 50_000;

/** Runs any net in steps, however little that gains. */
export function createStepping(whole: SimulationTask): Simulator {
  const task = whole.net.places.count < LEAST_SHARED_PLACES ? { ...whole, spareThreads: undefined } : whole;
  const build = (net: FlatNet): MultirateRun =>
    new MultirateRun(compile(net, { ...task, shared: task.spareThreads !== undefined }), task);
  let run = build(task.net);
  let inMatrix: Int32Array | undefined;
  let earlier: Counters = {};
  return {
    method: "multirate",
    random: hasStochastic(run.program) || run.parts.agenda.rules.draws,
    counters: () => addCounters(earlier, run.counters()),
    setValuation(valuation) {
      const { program } = run;
      const { layout, values } = program;
      inMatrix ??= run.parts.fluxes.constantsOfMatrix().filter((index) => index < layout.time);
      const keepsMatrix = inMatrix.every((index) => values[index] === valuation.parameters[index - layout.parameters]);
      if (keepsMatrix && layout.accepts(valuation.parameters)) return program.setValuation(valuation);
      earlier = addCounters(earlier, run.counters());
      [run, inMatrix] = [build({ ...task.net, valuation }), undefined];
    },
    start(seed, index, table) {
      run.start(seed, index, table);
      return run;
    },
  };
}

export function createMultirate(task: SimulationTask): Simulator {
  const { movingPlaces, causes } = restartsOf(task.net);
  if (movingPlaces >= LEAST_PLACES && causes > 0) return createStepping(task);
  const exact = createAuto(task);
  return { ...exact, method: `multirate (in one piece: ${exact.method})` };
}
