import { type Experiment, TransitionCode } from "@hypetri/core";
import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import type { SedDocument } from "../document.ts";
import { idOf, numberIn, once, stepsIn, unsupported } from "../elements.ts";
import { type ModelState, NO_TIME, type Ready, type SbmlModel, type Setup } from "../models/model.ts";
import type { Quantity } from "../models/quantity.ts";
import { algorithmOf } from "./kisao.ts";

/** What one simulation gave. */
export interface Outcome {
  /** Those of the model's clock. */
  readonly times: Float64Array;
  /** The values of each quantity. */
  readonly columns: readonly Float64Array[];
  /** Where it began. */
  readonly startTime: number;
  readonly state: ModelState;
}

/** What a task asks of a simulation. */
export interface Request {
  /** The same for all requests that differ only in their state and their run. */
  readonly key: string;
  readonly quantities: readonly Quantity[];
  readonly continues: boolean;
  /** Gives the number of the next random run. */
  nextRun(hasOwnSeed: boolean): number;
}

/** A time course, one step or a steady state. */
export class Simulation {
  readonly rows: number;
  /** How many runs each row is the mean of. */
  readonly runs: number;
  readonly #document: SedDocument;
  readonly #element: XmlElement;
  readonly #algorithm: Experiment;
  readonly #isRandom = new Map<SbmlModel, Promise<boolean>>();
  /** Absent where the model's clock goes on. */
  readonly #initialTime: number | undefined;
  readonly #start: number = 0;
  readonly #end: number = 0;

  constructor(document: SedDocument, element: XmlElement) {
    [this.#document, this.#element, this.rows] = [document, element, 1];
    if (element.name === "uniformTimeCourse") {
      const [initial, start, end] = ["initialTime", "outputStartTime", "outputEndTime"].map((name) =>
        numberIn(element, name),
      );
      if (!(initial <= start && start <= end && end - initial < Infinity)) {
        refuse("the times are out of order", "Make initialTime <= outputStartTime <= outputEndTime.", element);
      }
      const steps = stepsIn(element);
      if (steps === 0 && start < end) refuse("a time course needs at least one step", undefined, element);
      [this.#initialTime, this.#start, this.#end, this.rows] = [initial, start, end, steps + 1];
    } else if (element.name === "oneStep") {
      this.#start = this.#end = numberIn(element, "step");
      if (this.#end < 0) refuse("a step cannot go back in time", undefined, element);
    } else if (element.name !== "steadyState") unsupported(`the simulation <${element.name}>`, element);
    const { runs = 1, ...algorithm } = algorithmOf(document, element, this.#end - (this.#initialTime ?? 0));
    [this.runs, this.#algorithm] = [algorithm.method === "continuous" ? 1 : runs, algorithm];
  }

  get isSteady(): boolean {
    return this.#element.name === "steadyState";
  }

  async run(model: SbmlModel, before: ModelState, request: Request): Promise<Outcome> {
    const [initial, start, end] = [this.#initialTime ?? 0, this.#start, this.#end];
    const state = { ...before, time: this.#initialTime ?? before.time };
    const isInstant = start === end;
    const instant = this.isSteady ? {} : { times: end > initial ? [end - initial] : NO_TIME };
    const grid = isInstant ? instant : { start: start - initial, end: end - initial, points: this.rows - 1 };
    const setup = await this.#seeded(model, state, {
      ...request,
      experiment: { ...this.#algorithm, ...grid, seed: 0 },
    });
    return model.using(setup, state, async (ready) => {
      if (state.marking) this.#checkDelays(ready, state.time === before.time);
      const table = await (this.isSteady ? this.#settle(ready) : this.#course(ready, request));
      const width = ready.prepared.task.probes.kind.length;
      // The sum of many steps is reported as 0.3, while the clock keeps its 0.30000000000000004.
      const times = Float64Array.from({ length: this.rows }, (_, row) => {
        if (this.#initialTime === undefined) return Number((state.time + end).toPrecision(15));
        return row === this.rows - 1 ? end : start + (row * (end - start)) / (this.rows - 1);
      });
      const columns = ready.columns.map((column) =>
        times.map((_, row) => table[(isInstant ? 0 : row) * width + column]),
      );
      return {
        times,
        columns,
        startTime: state.time,
        state: ready.stateAt(
          this.#initialTime === undefined ? state.time + end : end,
          isInstant ? table : table.subarray(-width),
        ),
      };
    });
  }

  /** The study's seed is only drawn, and reported, for a model that leaves something to chance. */
  async #seeded(model: SbmlModel, state: ModelState, setup: Setup): Promise<Setup> {
    const { context } = this.#document.study;
    const { method, seed: own } = this.#algorithm;
    const isRandom = (): Promise<boolean> => model.using(setup, state, ({ prepared }) => prepared.random);
    if (this.isSteady) return setup;
    if (method === "continuous" && !(await once(this.#isRandom, model, isRandom))) return setup;
    const seed = context.overrides.seed ?? own ?? context.seed;
    return { ...setup, key: `${setup.key} seeded`, experiment: { ...setup.experiment, seed } };
  }

  async #settle({ prepared, values }: Ready): Promise<Float64Array> {
    const { steadyState } = await import("@hypetri/steady-states");
    const found = await steadyState(prepared, { values, pause: () => this.#document.study.context.pause() });
    if (found.unreached !== undefined) {
      const message = `a run does not reach the steady state that "${idOf(this.#element)}" finds`;
      this.#document.warn("unreached", message, "It is unstable, or the model circles it.", this.#element);
    }
    return found.columns();
  }

  async #course({ prepared }: Ready, request: Request): Promise<Float64Array> {
    const { context } = this.#document.study;
    const { times, probes } = prepared.task;
    const table = new Float64Array(times.length * probes.kind.length);
    const mean = this.runs > 1 ? new Float64Array(table.length) : table;
    for (let done = 1; done <= this.runs; done++) {
      const run = prepared.start(request.nextRun(this.#algorithm.seed !== undefined), table);
      while (!run.advance()) await context.pause();
      if (mean !== table) table.forEach((value, cell) => (mean[cell] += (value - mean[cell]) / done));
      await context.pause();
    }
    return mean;
  }

  #checkDelays({ prepared }: Ready, goesOn: boolean): void {
    const { events, transitions, extensions } = prepared.task.net;
    if (extensions?.delays && goesOn && !this.isSteady) {
      unsupported(
        "going on from one simulation of a model with delay() to the next",
        this.#element,
        "Run it as one time course.",
      );
    }
    const waits =
      events.some(({ delay }) => delay >= 0) || transitions.kind.some((kind) => kind >= TransitionCode.deterministic);
    if (!waits) return;
    const message =
      "the model has delayed events, and those that still wait are forgotten when one simulation follows another";
    this.#document.warn("delays", message, "Run it as one time course.", this.#element);
  }
}
