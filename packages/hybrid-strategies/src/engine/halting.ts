import { type Counters, type FlatNet, refreshSums, type Run, type Simulator, type Valuation } from "@hypetri/core";
import { addCounters } from "./counters.ts";
import type { Trajectory } from "./trajectory.ts";

/** Code relies on the signs of the parameters. It is kept for so many patterns of them. */
const KEPT_PROGRAMS = 8;

type Build = (net: FlatNet) => { readonly method: string; readonly trajectory: Trajectory };

/** Moves a run that has been captured into the same net under other code. */
function handOver(from: Trajectory, to: Trajectory, table: Float64Array): void {
  to.program.values.set(from.program.values.subarray(0, from.program.net.places.count));
  to.program.firings.set(from.program.firings);
  to.program.time = from.now;
  to.random.reset(Math.floor(from.random.uniform() * 2 ** 52), Math.floor(from.random.uniform() * 2 ** 52));
  to.recorder.start(table, from.recorder.rows);
}

/** A simulator whose runs halt at each row. None is repeated at other tolerances, since its caller has acted on its rows. */
export function haltingSimulator(net: FlatNet, build: Build, slice: number): Simulator {
  const first = build(net);
  const kept = [first.trajectory];
  let [trajectory, initial] = [first.trajectory, net.valuation];
  let table: Float64Array = new Float64Array(0);
  let dropped: Counters = {};

  function trajectoryWith(valuation: Valuation): Trajectory {
    let found = kept.find(({ program }) => program.layout.accepts(valuation.parameters));
    if (!found) kept.push((found = build({ ...net, valuation }).trajectory));
    for (const old of kept.splice(1, Math.max(kept.length - KEPT_PROGRAMS, 0)))
      dropped = addCounters(dropped, old.counters());
    found.program.setValuation(valuation);
    return found;
  }

  const run: Run = {
    advance() {
      const { recorder, firer } = trajectory;
      const { rows } = recorder;
      for (let work = 0; work < slice && recorder.rows === rows; work += firer.work) {
        if (!trajectory.advance(1)) continue;
        trajectory.flow.integrator.finish();
        return true;
      }
      return false;
    },
    revise(parameters, markings) {
      const from = trajectory;
      from.capture();
      trajectory = trajectoryWith({ ...initial, parameters });
      if (trajectory !== from) handOver(from, trajectory, table);
      const { values } = trajectory.program;
      for (const [place, marking] of markings ?? []) values[place] = marking;
      if (markings?.size) refreshSums(net, values);
      trajectory.rules.adopt(from.rules);
      trajectory.enter();
    },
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
    method: first.method,
    random: trajectory.draws,
    counters: () => addCounters(dropped, ...kept.map((one) => one.counters())),
    setValuation: (valuation) => void (initial = valuation),
    start(seed, index, rows) {
      trajectory = trajectoryWith(initial);
      trajectory.start(seed, index, (table = rows));
      return run;
    },
  };
}
