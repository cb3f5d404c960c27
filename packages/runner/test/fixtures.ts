import { createNet, definePlugin, fault, ModelError } from "@hypetri/core";
import { Registry } from "@hypetri/registry";
import { lastValueFrom, toArray } from "rxjs";

/** A and B start at 10 a and at b. */
export const net = createNet({
  constants: ["a", "b"].map((name) => ({
    id: name,
    name,
    type: "double",
    group: "g",
    value: "1",
    alternatives: [{ set: "High", value: "7" }],
  })),
  valueSets: [{ group: "g", sets: ["High"] }],
  places: [
    { id: "A", name: "A", kind: "continuous", marking: "10 * a" },
    { id: "B", name: "B", kind: "continuous", marking: "b" },
  ],
  transitions: [{ id: "t", name: "tick", kind: "stochastic", timing: [{ value: "1" }] }],
  arcs: [{ id: "arc", kind: "output", place: "A", transition: "t", weight: "1" }],
  settings: { end: 4, points: 4 },
});

/** A uniform number that depends on its arguments alone. */
export function uniform(...keys) {
  let hash = 0x9e3779b9;
  for (const key of [...keys, 0]) {
    hash = Math.imul(hash ^ key ^ (hash >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) + 0x632be5ab;
  }
  return ((hash >>> 0) + 0.5) / 2 ** 32;
}

const option = (description, fallback) => ({ type: "number", description, default: fallback });

/** A method of known law: a place in row r is its initial marking plus `shift` plus `noise` times r times a uniform. */
export function testBench(...plugins) {
  const work = { compiled: 0, runs: 0, slices: 0 };
  const create = ({ net: flat, times, probes, options, onFiring }) => {
    let { marking } = flat.valuation;
    let firings = 0;
    work.compiled++;
    return {
      method: "noise",
      random: options.noise > 0,
      counters: () => ({ firings, steps: 0 }),
      setValuation: (valuation) => void ({ marking } = valuation),
      start(seed, index, table) {
        work.runs++;
        const draw = uniform(seed, index);
        const run = {
          time: 0,
          rows: 0,
          stoppedAt: flat.stopCondition !== undefined && draw < 0.75 ? 4 * draw : undefined,
          advance() {
            work.slices++;
            if (run.rows >= options.stallAt) return false;
            if (run.rows === 2 && options.crash) throw new TypeError("x is undefined");
            if (run.rows === 2 && (draw < options.failures || marking[1] === 13))
              throw new ModelError(fault("it broke"));
            probes.first.forEach((place, column) => {
              table[run.rows * probes.first.length + column] =
                marking[place] + options.shift + options.noise * run.rows * draw;
            });
            firings++;
            onFiring?.(times[run.rows], 0);
            run.time = times[run.rows++];
            return run.rows === times.length;
          },
        };
        return run;
      },
    };
  };
  const properties = {
    noise: option("Scales the noise", 1),
    shift: option("Is added to every cell", 0),
    failures: option("The share of runs that fail", 0),
    crash: option("Throws what nobody foresaw", 0),
    stallAt: option("The row that is never reached", 1e9),
  };
  const auto = { name: "auto", description: "For tests", load: async () => create };
  const own = definePlugin({
    name: "bench",
    strategies: [{ ...auto, regime: "as-drawn", exact: true, options: { type: "object", properties } }],
    odeSolvers: [auto],
    linearSolvers: [auto],
  });
  return { registry: new Registry([own, ...plugins]), plugin: own, work };
}

/** An executor of several workers that finish out of order, send bytes, and lose the tasks that `loses` picks. */
export function unrulyExecutor({ workers = 7, loses = (_count) => false, store = undefined } = {}) {
  const start = async (job, { host, signal }) => {
    let count = 0;
    return {
      taskSeconds: 0.002,
      workers,
      capacity: () => workers,
      async run(task, notify) {
        const number = count++;
        const outcome = await host
          .open({ ...job })
          .run(task, (notice) => notify(host.decode(host.encode(notice))), signal);
        await new Promise((resolve) => setTimeout(resolve, 3 * uniform(number)));
        if (loses(number)) throw new Error("killed");
        store?.push(host.encode(outcome));
        return host.decode(host.encode(outcome));
      },
      recover: async function* () {
        yield* store?.map(host.decode) ?? [];
      },
      close: async () => undefined,
    };
  };
  return definePlugin({
    name: "unruly",
    executors: [{ name: "unruly", description: "For tests", preferred: true, load: async () => ({ start }) }],
  });
}

export const allEvents = (events) => lastValueFrom(events.pipe(toArray()));

/** The events of an experiment that ends in an error, and that error. */
export function untilError(events) {
  const seen = [];
  return new Promise((resolve, reject) => {
    events.subscribe({
      next: (event) => seen.push(event),
      error: (error) => resolve({ seen, error }),
      complete: () => reject(new Error("no error")),
    });
  });
}
