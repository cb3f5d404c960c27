import type { Counters, FlatNet, Run, SimulationTask, Simulator } from "@hypetri/core";
import { compile, type Program } from "@hypetri/kernel";
import type { ClockKind } from "../clocks/clock.ts";
import { Attempts } from "../flow/attempts.ts";
import { addCounters } from "./counters.ts";
import { haltingSimulator } from "./halting.ts";
import { Trajectory } from "./trajectory.ts";

/** A few milliseconds, in units of a compiled firing. */
export const SLICE = 100_000;

/** How a compiled net is to be run. */
export interface Choice {
  readonly method: string;
  readonly clock: ClockKind;
}

/** A simulator that keeps one partition for the whole run. */
export function createSimulator(task: SimulationTask, choose: (program: Program) => Choice): Simulator {
  const build = (net: FlatNet): { method: string; trajectory: Trajectory } => {
    const program = compile(net, task);
    const { method, clock } = choose(program);
    const trajectory = new Trajectory(program, task, clock);
    return { method: trajectory.clock.name ? `${method} (${trajectory.clock.name})` : method, trajectory };
  };
  if (task.haltsAtRows) return haltingSimulator(task.net, build, SLICE);
  const { method, trajectory: first } = build(task.net);
  let trajectory = first;
  let attempts = new Attempts(task, trajectory);
  let earlier: Counters = {};
  const run: Run = {
    advance: () => attempts.advance(SLICE),
    get time() {
      return trajectory.now;
    },
    get rows() {
      return trajectory.recorder.rows;
    },
    get stoppedAt() {
      return trajectory.stoppedAt;
    },
  };
  return {
    method,
    random: trajectory.draws,
    counters: () => addCounters(earlier, trajectory.counters()),
    setValuation(valuation) {
      if (trajectory.program.layout.accepts(valuation.parameters)) return trajectory.program.setValuation(valuation);
      // The code relies on the signs of the parameters, and one of them has changed its sign.
      earlier = addCounters(earlier, trajectory.counters());
      ({ trajectory } = build({ ...task.net, valuation }));
      attempts = new Attempts(task, trajectory);
    },
    start(seed, index, table) {
      attempts.start(seed, index, table);
      return run;
    },
  };
}
