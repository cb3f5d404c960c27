/**
 * An unbiased estimate of a Markov net's likelihood. From each row of the data to the next it runs particles until
 * enough of them agree with the row, as the alive filter does (Del Moral et al. 2015), or until a limit.
 */
import {
  fault,
  type FlatNet,
  isModelError,
  ModelError,
  type PreparedModel,
  ProbeCode,
  type Probes,
  refreshSums,
  type Simulator,
  type Term,
  TransitionCode,
} from "@hypetri/core";
import type { Vector } from "../numerics/matrix.ts";
import type { Random } from "../numerics/random.ts";
import type { Measurement } from "../problem/measurements.ts";
import { valuesUnder } from "../tables/condition-models.ts";
import { deviation, givenError } from "../tables/likelihood.ts";
import { finish, type Path, type RandomProblem, TOO_LONG } from "./random-problem.ts";

export interface Estimate {
  /** But for a constant. */
  readonly logLikelihood: number;
  /** Roughly that of the logarithm. */
  readonly variance: number;
  readonly tries: number;
  readonly lost: number;
  readonly failure?: string;
}

interface Leg {
  readonly from: number;
  readonly to: number;
  readonly measurements: Measurement[];
}

interface Swarm {
  readonly markings: Float64Array[];
  /** The running sums of their weights. */
  readonly sums: number[];
}

const TRIES_PER_MATCH = 200;
const MOST_SIMULATORS = 512;
const PAUSE_EVERY = 64;

/** Why a run cannot be taken up again from its marking alone; nothing if it can. */
export function memoryOf({ task: { net }, columns }: PreparedModel): string | undefined {
  const timed = (kind: number): boolean => kind === TransitionCode.deterministic || kind === TransitionCode.scheduled;
  if (net.transitions.kind.some(timed)) return "the net has deterministic or scheduled transitions";
  if (net.events.length > 0) return "the net has events";
  if (net.extensions) return "the net has delays or algebraic rules";
  if (columns.some(({ activities }) => activities?.includes("firings"))) return "the data count firings";
  return undefined;
}

/** The net with its clock ahead by `offset`; the same net if it reads no clock. */
function shifted(net: FlatNet, offset: number): FlatNet {
  const seen = new Map<Term, Term>();
  function shift(term: Term): Term {
    let result = seen.get(term);
    if (result) return result;
    if (term.op === "time") result = { op: "add", args: [term, { op: "number", value: offset }] };
    else if ("args" in term) {
      const args = term.args.map(shift);
      result = args.every((arg, i) => arg === term.args[i]) ? term : { ...term, args };
    } else result = term;
    seen.set(term, result);
    return result;
  }
  const templates = net.formulas.templates.map(shift);
  const isSame = offset === 0 || templates.every((template, i) => template === net.formulas.templates[i]);
  return isSame ? net : { ...net, formulas: { ...net.formulas, templates } };
}

/** The observables, and after them every place. */
function withPlaces({ kind, first, count, members }: Probes, places: number): Probes {
  const all = Array.from({ length: places }, (_, place) => place);
  return {
    kind: Uint8Array.from([...kind, ...all.map(() => ProbeCode.places)]),
    first: Int32Array.from([...first, ...all]),
    count: Int32Array.from([...count, ...all.map(() => 1)]),
    members,
  };
}

function legsOf({ measurements }: Path): Leg[] {
  const legs: Leg[] = [];
  for (const measurement of measurements) {
    const last = legs.at(-1);
    if (last?.to === measurement.time) last.measurements.push(measurement);
    else legs.push({ from: last?.to ?? 0, to: measurement.time, measurements: [measurement] });
  }
  return legs;
}

export class ParticleFilter {
  readonly #prepared: RandomProblem;
  readonly #legs: readonly Leg[][];
  readonly #slices: number;
  /** The weight that a leg collects. As many as there are legs keeps the variance of the logarithm near 1. */
  readonly #matches: number;
  /** By the structure that they were compiled for, and then by their leg. */
  readonly #simulators = new WeakMap<Probes, { readsTime: boolean; byLeg: Map<string, Simulator> }>();
  #tally = { logLikelihood: 0, variance: 0, tries: 0, lost: 0, failure: undefined as string | undefined };

  constructor(prepared: RandomProblem, slices: number) {
    [this.#prepared, this.#slices, this.#legs] = [prepared, slices, prepared.paths.map(legsOf)];
    this.#matches = 5 + this.#legs.flat().length;
  }

  /** `errors` has each observable's error, for the measurements that give none. */
  async estimate(values: Vector, errors: Vector, random: Random): Promise<Estimate> {
    const { paths, problem } = this.#prepared;
    const tally = (this.#tally = {
      logLikelihood: 0,
      variance: 0,
      tries: 0,
      lost: 0,
      failure: undefined as string | undefined,
    });
    for (const [i, { condition }] of paths.entries()) {
      try {
        condition.model.setValues(valuesUnder(condition, problem.parameters, values));
        let swarm: Swarm = { markings: [condition.model.task.net.valuation.marking], sums: [1] };
        for (const leg of this.#legs[i]) {
          swarm = await this.#cross(condition.model, leg, swarm, errors, random);
          if (swarm.sums.length === 0) return tally;
        }
      } catch (error) {
        if (!isModelError(error)) throw error;
        return { ...tally, logLikelihood: -Infinity, variance: Infinity, lost: 1, failure: error.message };
      }
    }
    return tally;
  }

  async #cross(model: PreparedModel, leg: Leg, swarm: Swarm, errors: Vector, random: Random): Promise<Swarm> {
    const [{ problem, pause }, tally, { net }] = [this.#prepared, this.#tally, model.task];
    const columns = problem.observables.length;
    const simulator = this.#simulatorFor(model, leg);
    const table = new Float64Array(columns + net.places.count);
    const logs = leg.measurements.map(({ observable }) => problem.observables[observable].log);
    const sds = leg.measurements.map((one, i) =>
      this.#prepared.isExact(one) ? 0 : givenError(one, logs[i]) || errors[one.observable],
    );
    const next: Swarm = { markings: [], sums: [] };
    let [tries, sum, squares] = [0, 0, 0];
    for (let loaded; tries < TRIES_PER_MATCH * this.#matches; tries++) {
      if (tries % PAUSE_EVERY === 0) await pause();
      const marking = swarm.markings[random.among(swarm.sums)];
      if (marking !== loaded) simulator.setValuation({ ...net.valuation, marking: (loaded = marking) });
      const run = simulator.start(model.seed, random.runIndex(), table);
      if (!run.advance() && (await finish(run, this.#slices, pause)) === Infinity)
        throw new ModelError(fault(TOO_LONG));
      let chi2 = 0;
      for (let i = 0; i < sds.length; i++) {
        const measurement = leg.measurements[i];
        const simulated = table[measurement.observable];
        if (sds[i] > 0) chi2 += (deviation(measurement, simulated, logs[i]) / sds[i]) ** 2;
        else if (Math.round(simulated) !== measurement.value) chi2 = Infinity;
      }
      const weight = Math.exp(-chi2 / 2);
      // Leaving out the particle that fills the quota is what keeps the estimate unbiased.
      if (sum + weight >= this.#matches) break;
      if (!(weight > 0)) continue;
      [sum, squares] = [sum + weight, squares + weight * weight];
      // Where every place is counted, all particles are alike, and the simulator need not be told again.
      if (next.markings.at(-1)?.every((tokens, place) => tokens === table[columns + place]))
        next.sums[next.sums.length - 1] = sum;
      else {
        next.markings.push(table.slice(columns));
        next.sums.push(sum);
      }
    }
    for (const marking of next.markings) refreshSums(net, marking);
    tally.tries += tries;
    tally.variance += squares > 0 ? squares / sum ** 2 - 1 / tries : Infinity;
    tally.logLikelihood += sds.reduce((total, sd) => total - Math.log(sd || 1), Math.log(sum / tries));
    return next;
  }

  #simulatorFor(model: PreparedModel, { from, to }: Leg): Simulator {
    const { net, probes } = model.task;
    const known = this.#simulators.get(probes) ?? {
      readsTime: shifted(net, 1) !== net,
      byLeg: new Map<string, Simulator>(),
    };
    this.#simulators.set(probes, known);
    const length = Number((to - from).toPrecision(12));
    const key = `${known.readsTime ? from : 0} ${length}`;
    const simulator =
      known.byLeg.get(key) ??
      model.simulatorFor({
        net: shifted(net, from),
        times: Float64Array.of(length),
        probes: withPlaces(probes, net.places.count),
      });
    if (known.byLeg.size < MOST_SIMULATORS) known.byLeg.set(key, simulator);
    return simulator;
  }
}
