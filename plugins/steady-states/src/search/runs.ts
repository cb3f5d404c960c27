// Runs of the net itself, with its thresholds, empty places and firings.
import {
  type FlatNet,
  isModelError,
  type ModelError,
  type PreparedModel,
  ProbeCode,
  type Probes,
  type Simulator,
  type Term,
  TransitionCode,
} from "@hypetri/core";

/** The marking of all places at one time of a run. */
export interface Row {
  readonly time: number;
  readonly marking: Float64Array;
  /** So far, give or take a slice of the run. */
  readonly firings: number;
}

/** Rows lie at the powers of 2 between these, which covers any unit of time. */
const [FIRST_POWER, LAST_POWER] = [-36, 72];
/** The steps and firings that a run gets in which to settle: so many over its number of places, within limits. */
const WORK = 2e7;
const [LEAST_STEPS, MOST_STEPS] = [4000, 150_000];
/** For each transition, so that a large net can get through its first instant. */
const FREE_FIRINGS = 10;
const LARGE_NET = 2000;

export function probesOf(of: "places" | "transitions", count: number): Probes {
  const first = new Int32Array(count).map((_, i) => i);
  return { kind: new Uint8Array(count).fill(ProbeCode[of]), first, count: new Int32Array(count).fill(1) };
}

export function hasFirings({ transitions, events }: FlatNet): boolean {
  return events.length > 0 || transitions.kind.some((kind) => kind !== TransitionCode.continuous);
}

/** The net with its clock stopped: formulas read this time, and no schedule comes due. */
export function frozenAt(net: FlatNet, time: number): FlatNet {
  const { formulas, transitions } = net;
  const known = new Map<Term, Term>();
  const freeze = (term: Term): Term => {
    if (term.op === "time") return { op: "number", value: time };
    if (!("args" in term)) return term;
    const frozen = known.get(term) ?? { ...term, args: term.args.map(freeze) };
    known.set(term, frozen);
    return frozen;
  };
  const isScheduled = (transition: number): boolean => transitions.kind[transition] === TransitionCode.scheduled;
  return {
    ...net,
    formulas: {
      ...formulas,
      templates: [...formulas.templates.map(freeze), { op: "number", value: 0 }],
      template: Int32Array.from([...formulas.template, formulas.templates.length]),
      slotStart: Int32Array.from([...formulas.slotStart, formulas.slotStart[formulas.template.length]]),
    },
    // An immediate transition of weight 0 is never drawn.
    transitions: {
      ...transitions,
      kind: transitions.kind.map((kind, t) => (isScheduled(t) ? TransitionCode.immediate : kind)),
      timing: transitions.timing.map((formula, t) => (isScheduled(t) ? formulas.template.length : formula)),
    },
  };
}

/** A run towards the end of time, which is given up after a counted amount of work. */
export class LongRun {
  readonly rtol: number;
  /** Why the last run ended early, if it failed. */
  failure: ModelError | undefined;
  private readonly model: PreparedModel;
  private readonly times: Float64Array;
  private readonly simulator: Simulator;

  constructor(model: PreparedModel, frozen: boolean) {
    const { net, rtol } = model.task;
    this.model = model;
    this.rtol = Math.min(rtol, net.places.count > LARGE_NET ? 1e-6 : 1e-9);
    this.times = Float64Array.from({ length: LAST_POWER - FIRST_POWER + 1 }, (_, k) => 2 ** (FIRST_POWER + k));
    this.simulator = model.simulatorFor({
      net: { ...(frozen ? frozenAt(net, 0) : net), stopCondition: undefined },
      times: this.times,
      probes: probesOf("places", net.places.count),
      rtol: this.rtol,
      // What it has to say of its pace is beside the point, since it is not meant to reach its end.
      warn: () => undefined,
    });
  }

  get random(): boolean {
    return this.simulator.random && this.simulator.counters().firings > 0;
  }

  async *rows(start: Float64Array, pause: () => Promise<void>): AsyncGenerator<Row> {
    const { simulator, times, model } = this;
    const count = start.length;
    const table = new Float64Array(times.length * count);
    const budget = Math.min(MOST_STEPS, Math.max(LEAST_STEPS, WORK / count));
    const freeFirings = FREE_FIRINGS * model.task.net.transitions.count;
    simulator.setValuation({ ...model.task.net.valuation, marking: start });
    const before = { ...simulator.counters() };
    const done = (name: string): number => (simulator.counters()[name] ?? 0) - (before[name] ?? 0);
    this.failure = undefined;
    const run = simulator.start(model.seed, 0, table);
    for (let row = 0, isOver = false; !isOver; await pause()) {
      try {
        isOver = run.advance() || done("steps") + Math.max(0, done("firings") - freeFirings) > budget;
      } catch (error) {
        if (!isModelError(error)) throw error;
        [this.failure, isOver] = [error, true];
      }
      for (; row < run.rows; row++)
        yield { time: times[row], marking: table.subarray(row * count, (row + 1) * count), firings: done("firings") };
    }
  }
}
