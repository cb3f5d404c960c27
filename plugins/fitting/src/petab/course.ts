import { fault, isModelError, ModelError, type PreparedModel, type WorkContext } from "@hypetri/core";
import { ForwardSensitivities, withLiveWeights } from "@hypetri/sensitivities/forward";
import type { Experiment, Input, Measurement, Period, Study } from "./study.ts";
import { type Point, SparseVector, Tape } from "./tape.ts";

const DEFAULT_RTOL = 1e-8;
/** An amount counts as 0 if it is negative by less than this share of the largest. */
const ROUNDING = 1e-6;
/** The lengths of the runs to a rough steady state. Rounding keeps a fast model from the steps that the longer needs. */
const LONG_RUNS = [1e5, 1e9];
/** Its columns may change this much in the second half of the run. */
const AT_REST = { relative: 1e-5, ofLargest: 1e-10 };
const NOTHING = new Float64Array(0);

/** Gets each measurement with the model at its time. */
export type Visit = (measurement: Measurement, point: Point) => void;

export interface Wanted {
  readonly derivatives?: boolean;
  readonly rough?: boolean;
}

/** A period's constants. `factors` holds for each of `names` its derivatives by the parameters in `depends`. */
interface Setting {
  readonly set: Record<string, number>;
  readonly isFirst: boolean;
  readonly rough: boolean;
  readonly depends: readonly number[];
  readonly names: readonly string[];
  readonly factors: readonly Float64Array[];
}

/** Adds a multiple of a vector. What is multiplied by 0 need not be finite. */
function addTo(target: Float64Array, first: number, factor: number, vector: Float64Array): void {
  if (factor !== 0) for (let i = 0; i < vector.length; i++) target[first + i] += factor * vector[i];
}

function isAtRest({ columns: before }: Point, { columns: after }: Point): boolean {
  const least = AT_REST.ofLargest * after.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return after.every((value, i) => Math.abs(value - before[i]) <= AT_REST.relative * Math.abs(value) + least);
}

/** Takes a study's model through its experiments. */
export class Course {
  readonly #study: Study;
  readonly #model: PreparedModel;
  readonly #forward: ForwardSensitivities;
  readonly #pause: () => Promise<void>;
  readonly #tapes = new Map<Input, Tape>();
  /** Equal for the pre-equilibrations that are the same. */
  readonly #keys = new Map<readonly Input[], string>();
  #gradient = new SparseVector(0);

  private constructor(study: Study, model: PreparedModel, context: WorkContext) {
    [this.#study, this.#model, this.#pause] = [study, model, () => context.pause()];
    this.#forward = new ForwardSensitivities(model);
    for (const { start, inputs } of study.experiments.flatMap(({ periods }) => periods)) {
      for (const input of inputs) this.#tapes.set(input, new Tape(input.value));
      if (start === -Infinity) this.#keys.set(inputs, JSON.stringify(inputs));
    }
  }

  static async of(study: Study, context: WorkContext): Promise<Course> {
    const { columns } = study;
    const { rtol = Math.min(DEFAULT_RTOL, study.net.settings.rtol ?? DEFAULT_RTOL) } = context.experiment;
    const model = await context.prepare(withLiveWeights(study.net), {
      method: "continuous",
      rtol,
      ...(columns.length > 0 && { columns }),
    });
    return new Course(study, model, context);
  }

  async run(
    experiments: readonly Experiment[],
    parameters: Float64Array,
    { derivatives: differentiates = false, rough = false }: Wanted,
    visit: Visit,
  ): Promise<void> {
    const equilibria = new Map<string | undefined, Point>();
    if (this.#gradient.entries.length !== parameters.length) this.#gradient = new SparseVector(parameters.length);
    for (const { id, periods } of experiments) {
      await this.#pause();
      let point: Point = { parameters, time: 0, columns: NOTHING, depends: [], derivatives: NOTHING };
      for (const [index, period] of periods.entries()) {
        const setting = (): Setting => ({ ...this.#setting(period, point, differentiates), rough });
        if (period.start === -Infinity) {
          const key = this.#keys.get(period.inputs);
          point = equilibria.get(key) ?? (await this.#settle(id, setting(), parameters, 0));
          equilibria.set(key, point);
          continue;
        }
        const { start, measurements } = period;
        const now = setting();
        point = (await this.#follow(period, periods[index + 1]?.start, now, parameters, visit)) ?? point;
        if (measurements.at(-1)?.time !== Infinity) continue;
        const rest = await this.#settle(id, now, parameters, start);
        for (const measurement of measurements) if (measurement.time === Infinity) visit(measurement, rest);
      }
    }
  }

  #setting({ inputs, depends: all }: Period, before: Point, differentiates: boolean): Omit<Setting, "rough"> {
    const depends = differentiates ? all : [];
    const gradient = this.#gradient;
    const set: Record<string, number> = Object.create(null);
    const [names, factors]: [string[], Float64Array[]] = [[], []];
    let largest = 0;
    for (const input of inputs) {
      const value = (this.#tapes.get(input) as Tape).evaluate(before, [], differentiates ? gradient : undefined);
      if (!Number.isFinite(value))
        throw new ModelError(
          fault(`a condition gives "${input.constant}" the value ${value}`, { code: "run/not-finite" }),
        );
      set[input.constant] = value;
      if (input.isAmount) largest = Math.max(largest, value);
      if (!differentiates || gradient.count === 0) continue;
      names.push(input.constant);
      const own = new Float64Array(depends.length);
      for (let i = 0; i < own.length; i++) own[i] = gradient.entries[depends[i]];
      factors.push(own);
    }
    for (const { constant, isAmount } of inputs)
      if (isAmount && set[constant] < 0 && -set[constant] <= ROUNDING * (largest || 1)) set[constant] = 0;
    return { set, isFirst: before.columns === NOTHING, depends, names, factors };
  }

  #withClock(set: Record<string, number>, shift: number): Record<string, number> {
    const { clock } = this.#study;
    return clock ? { ...set, [clock]: shift } : set;
  }

  /** Visits the period's measurements at finite times, and gives the model at its end, if it has one. */
  async #follow(
    period: Period,
    end: number | undefined,
    setting: Setting,
    parameters: Float64Array,
    visit: Visit,
  ): Promise<Point | undefined> {
    const { start, measurements } = period;
    const times: number[] = [];
    for (const { time } of measurements) if (time < Infinity && time !== times[times.length - 1]) times.push(time);
    if (end !== undefined) times.push(end);
    if (times.length === 0) return undefined;
    // A net's initial state is that at its own time 0, and no run starts before that.
    const shift = this.#study.clock && (start < 0 || setting.isFirst) ? start : 0;
    const points = await this.#solve(setting, parameters, shift, start, times);
    let next = 0;
    for (const point of points) while (measurements[next]?.time === point.time) visit(measurements[next++], point);
    return points.at(-1);
  }

  /** The model at some times, from `start` on. The net's own time is less by `shift`. */
  async #solve(
    { set, rough, depends, names, factors }: Setting,
    parameters: Float64Array,
    shift: number,
    start: number,
    times: readonly number[],
  ): Promise<Point[]> {
    this.#model.setValues({ set: this.#withClock(set, shift) });
    const { valuation } = this.#model.task.net;
    const byName = names.length > 0 ? this.#model.valuationDerivatives(names) : [];
    const [split, length] = [valuation.parameters.length, valuation.parameters.length + valuation.marking.length];
    const room = new Float64Array(depends.length * length);
    const directions = depends.map((parameter, i) => {
      const direction = {
        parameters: room.subarray(i * length, i * length + split),
        marking: room.subarray(i * length + split, (i + 1) * length),
        scale: Math.abs(parameters[parameter]) || 1,
      };
      for (let name = 0; name < byName.length; name++) {
        if (factors[name][i] === 0) continue;
        addTo(direction.parameters, 0, factors[name][i], byName[name].parameters);
        addTo(direction.marking, 0, factors[name][i], byName[name].marking);
      }
      return direction;
    });
    const solution = await this.#forward.solveInSlices(
      directions,
      { start: start - shift, times: times.map((time) => time - shift), rough },
      this.#pause,
    );

    const count = solution.values.length / times.length;
    const block = count * depends.length;
    const all = new Float64Array(times.length * block);
    solution.derivatives.forEach((own, i) => {
      for (let row = 0, cell = 0; row < times.length; row++)
        for (let column = 0; column < count; column++) all[row * block + i * count + column] = own[cell++];
    });
    return times.map((time, row) => ({
      parameters,
      time,
      columns: solution.values.subarray(row * count, (row + 1) * count),
      depends,
      derivatives: all.subarray(row * block, (row + 1) * block),
    }));
  }

  /**
   * The end of a long run, if that has come to rest. It proves less than a search for the steady state, but has its
   * derivatives at once, where the search needs differences if the state is one of a continuum.
   */
  async #restAfterRun(setting: Setting, parameters: Float64Array, start: number): Promise<Point | undefined> {
    const shift = this.#study.clock ? start : 0;
    try {
      for (const span of LONG_RUNS) {
        const [before, after] = await this.#solve(setting, parameters, shift, shift, [start + span / 2, start + span]);
        if (isAtRest(before, after)) return { ...after, time: Infinity };
      }
    } catch (error) {
      if (!isModelError(error)) throw error;
    }
    return undefined;
  }

  /** The state in which the model comes to rest, when it starts at `start`. */
  async #settle(id: string, setting: Setting, parameters: Float64Array, start: number): Promise<Point> {
    const rest = setting.rough && (await this.#restAfterRun(setting, parameters, start));
    if (rest) return rest;
    const { steadyState } = await import("@hypetri/steady-states");
    const { depends, names, factors } = setting;
    const set = this.#withClock(setting.set, start);
    const state = await steadyState(this.#model, { values: { set }, pause: this.#pause });
    if (state.unreached) {
      const message = `experiment "${id}" reaches no steady state: ${state.unreached}`;
      throw new ModelError(fault(message, { code: "analysis/no-steady-state" }));
    }
    const columns = state.columns();
    const derivatives = new Float64Array(depends.length * columns.length);
    const byName = names.length > 0 ? (await state.derivatives(names)).columns : NOTHING;
    factors.forEach((own, name) => {
      const block = byName.subarray(name * columns.length, (name + 1) * columns.length);
      own.forEach((factor, i) => addTo(derivatives, i * columns.length, factor, block));
    });
    return { parameters, time: Infinity, columns, depends, derivatives };
  }
}
