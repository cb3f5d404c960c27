/** A worker's side of approximate Bayesian computation: draws values until a run comes near enough to the data. */
import { isModelError } from "@hypetri/core";
import { norm, plus, times, type Vector } from "../numerics/matrix.ts";
import type { Random } from "../numerics/random.ts";
import { timesOf, valuesUnder } from "../tables/condition-models.ts";
import { deviation, givenError } from "../tables/likelihood.ts";
import { type Proposal, propose } from "./proposal.ts";
import { finish, type RandomProblem, TOO_LONG } from "./random-problem.ts";

/** What a generation draws from, and what it lets through. */
export interface Gate {
  readonly number: number;
  /** The prior, if absent. */
  readonly proposal?: Proposal;
  readonly tolerance: number;
  /** A linear map from a run's features to the shift in the parameters that they suggest, and a limit on that. */
  readonly summary?: { readonly map: Vector; readonly tolerance: number };
  /** The error that is taken for each observable that gives none. */
  readonly errors: Vector;
  /** A run that needs more slices is given up. */
  readonly slices: number;
  readonly tries: number;
}

export interface Accepted {
  readonly x: Vector;
  readonly distance: number;
  /** Less those of the data. */
  readonly features: Vector;
  /** Each observable's root mean square deviation from the run itself, without errors. */
  readonly deviations: Vector;
  readonly slices: number;
}

export interface Draw {
  readonly accepted?: Accepted;
  readonly tries: number;
  /** The tries that failed or were given up, and why the last one did. */
  readonly lost: number;
  readonly failure?: string;
}

const MOST_FEATURES = 24;

export function summaryDistance(map: Vector, features: Vector): number {
  const shift = times(map, features);
  return norm(shift) / Math.sqrt(shift.length);
}

/** The measurements of all paths in one row, and the features that sum them up. */
class Comparison {
  readonly measurements;
  readonly #prepared: RandomProblem;
  /** The data, in shares of their size. */
  readonly #observed: Vector;
  /** The feature that is the mean over each measurement's stretch of time, across replicates. */
  readonly #blocks: Int32Array;
  readonly #blockCount: number;
  /** The measurement before each one in its series, or -1. */
  readonly #previous: Int32Array;

  constructor(prepared: RandomProblem) {
    const { paths, problem, sizes } = (this.#prepared = prepared);
    const { observables, conditions } = problem;
    this.measurements = paths.flatMap(({ measurements }) => measurements);
    this.#observed = Float64Array.from(this.measurements, ({ value, observable }) =>
      observables[observable].log ? Math.log(value) : value / sizes[observable],
    );
    const stretches = Math.max(1, Math.floor(MOST_FEATURES / conditions.length / observables.length));
    const [keys, blocks, previous] = [new Map<string, number>(), [] as number[], [] as number[]];
    for (const { condition, measurements } of paths) {
      const rows = new Map(timesOf([condition]).map((time, row) => [time, row]));
      const last = observables.map(() => -1);
      for (const { time, observable } of measurements) {
        const stretch = Math.floor(((rows.get(time) as number) * stretches) / rows.size);
        const key = JSON.stringify([condition.set, observable, stretch]);
        if (!keys.has(key)) keys.set(key, keys.size);
        previous.push(last[observable]);
        last[observable] = blocks.push((keys.get(key) as number) % (2 * MOST_FEATURES)) - 1;
      }
    }
    [this.#blocks, this.#previous] = [Int32Array.from(blocks), Int32Array.from(previous)];
    this.#blockCount = Math.min(keys.size, 2 * MOST_FEATURES);
  }

  /** How far a run, measured with errors, lies above the data, in shares of their size. */
  excess(simulated: Vector, errors: Vector, random: Random): Vector {
    const { problem, sizes } = this.#prepared;
    return simulated.map((value, i) => {
      const measurement = this.measurements[i];
      const { observable } = measurement;
      const { log } = problem.observables[observable];
      const sd = this.#prepared.isExact(measurement) ? 0 : givenError(measurement, log) || errors[observable];
      return ((sd > 0 ? sd * random.normal() : 0) - deviation(measurement, value, log)) / sizes[observable];
    });
  }

  /** Sums over stretches of time, and each observable's roughness, which tells of the net's own noise. */
  features(excess: Vector): Vector {
    const sums = new Float64Array(this.#blockCount);
    excess.forEach((part, i) => (sums[this.#blocks[i]] += part));
    const roughness = plus(this.#roughness(plus(this.#observed, excess)), this.#roughness(this.#observed), -1);
    return Float64Array.of(...sums, ...roughness);
  }

  deviations(simulated: Vector): Vector {
    const { observables } = this.#prepared.problem;
    const [squares, counts] = [new Float64Array(observables.length), new Float64Array(observables.length)];
    for (const [i, measurement] of this.measurements.entries()) {
      squares[measurement.observable] +=
        deviation(measurement, simulated[i], observables[measurement.observable].log) ** 2;
      counts[measurement.observable]++;
    }
    return squares.map((square, i) => Math.sqrt(square / counts[i]));
  }

  #roughness(values: Vector): Vector {
    const squares = new Float64Array(this.#prepared.sizes.length);
    this.#previous.forEach((before, i) => {
      if (before >= 0) squares[this.measurements[i].observable] += (values[i] - values[before]) ** 2;
    });
    return squares.map(Math.sqrt);
  }
}

export function createDrawer(prepared: RandomProblem, gate: Gate): (random: Random) => Promise<Draw> {
  const { paths, problem, space, pause } = prepared;
  const comparison = new Comparison(prepared);
  const simulated = new Float64Array(comparison.measurements.length);
  const rows = Math.max(...paths.map(({ condition }) => condition.model.task.times.length));
  const table = new Float64Array(rows * problem.observables.length);

  /** Fills `simulated`, and gives the most slices that a run took. */
  async function simulate(values: Vector, random: Random): Promise<number> {
    let [at, slices] = [0, 0];
    for (const [i, { condition, cells }] of paths.entries()) {
      if (condition !== paths[i - 1]?.condition)
        condition.model.setValues(valuesUnder(condition, problem.parameters, values));
      slices = Math.max(slices, await finish(condition.model.start(random.runIndex(), table), gate.slices, pause));
      if (slices === Infinity) break;
      for (const cell of cells) simulated[at++] = table[cell];
    }
    return slices;
  }
  function candidate(random: Random): Vector {
    for (;;) {
      const x = gate.proposal ? propose(gate.proposal, random) : space.draw(random);
      if (space.holds(x)) return x;
    }
  }
  return async (random) => {
    let [lost, failure] = [0, undefined as string | undefined];
    for (let tries = 1; tries <= gate.tries; tries++) {
      await pause();
      const x = candidate(random);
      let slices;
      try {
        slices = await simulate(prepared.valuesOf(x), random);
      } catch (error) {
        if (!isModelError(error)) throw error;
        [lost, failure] = [lost + 1, error.message];
        continue;
      }
      if (slices === Infinity) {
        [lost, failure] = [lost + 1, TOO_LONG];
        continue;
      }
      const excess = comparison.excess(simulated, gate.errors, random);
      const distance = norm(excess) / Math.sqrt(excess.length);
      if (!(distance <= gate.tolerance && distance < Infinity)) continue;
      const features = comparison.features(excess);
      if (gate.summary && summaryDistance(gate.summary.map, features) > gate.summary.tolerance) continue;
      const accepted = { x, distance, features, deviations: comparison.deviations(simulated), slices };
      return { accepted, tries, lost, failure };
    }
    return { tries: gate.tries, lost, failure };
  };
}
