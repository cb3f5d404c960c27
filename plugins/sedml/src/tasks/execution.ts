import { isModelError, ModelError } from "@hypetri/core";
import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import { hasSameRuns } from "../annotation.ts";
import { blaming, MAX_DEPTH, type SedDocument } from "../document.ts";
import { idOf, listIn, once, textIn, unsupported } from "../elements.ts";
import { INITIAL_STATE, type ModelState, type SbmlModel } from "../models/model.ts";
import type { Models } from "../models/models.ts";
import { isTime, type Quantity, quantityOf } from "../models/quantity.ts";
import type { Calculator, Ranges } from "../values/calculator.ts";
import type { Repeat, Stretch } from "../values/series.ts";
import type { RepeatedTask, SingleTask, Task } from "./plan.ts";
import type { Outcome } from "./simulation.ts";

/** What the tasks of one document share. */
export interface Session {
  readonly document: SedDocument;
  readonly models: Models;
  readonly calculator: Calculator;
  /** The runs that have been made with the study's seed, so that no two are alike. */
  runs: number;
}

/** What is recorded of a task, and who takes it. */
export interface Recorder {
  quantitiesOf(task: SingleTask): readonly Quantity[];
  /** Without an outcome, the simulation has failed. */
  add(task: SingleTask, stretch: Stretch, outcome: Outcome | undefined): void;
}

/** Where a task stands within those around it. */
interface Scope {
  readonly repeats: readonly Repeat[];
  readonly ranges?: Ranges;
  /** The changes of the present repeats, which outlast the reset of a task inside them. */
  readonly changes: readonly ((state: ModelState, model: SbmlModel) => ModelState | Promise<ModelState>)[];
}

/** After so many failed simulations the fault is no longer one of some values. */
const MOST_FAILURES = 50;

/** One execution of a task, from its models' initial states. */
export class Execution {
  readonly #session: Session;
  readonly #task: Task;
  readonly #recorder: Recorder;
  readonly #states = new Map<SbmlModel, ModelState>();
  readonly #models: Set<SbmlModel>;
  readonly #quantities = new Map<SbmlModel, Map<XmlElement, Quantity>>();
  #ownRuns = 0;
  #done = 0;
  #failures = 0;

  constructor(session: Session, task: Task, recorder: Recorder) {
    [this.#session, this.#task, this.#recorder] = [session, task, recorder];
    this.#models = new Set([...task.leaves].map(({ model }) => model));
  }

  run(task = this.#task, scope: Scope = { repeats: [], changes: [] }): Promise<void> {
    return blaming(task.element, () => ("subTasks" in task ? this.#repeat(task, scope) : this.#simulate(task, scope)));
  }

  #stateOf(model: SbmlModel): ModelState {
    return this.#states.get(model) ?? INITIAL_STATE;
  }

  async #simulate(task: SingleTask, { repeats }: Scope): Promise<void> {
    const { model, simulation, element, rows } = task;
    const [session, before, { continues }] = [this.#session, this.#stateOf(model), this.#task];
    const key = `${this.#task.element.start} ${element.start}`;
    const nextRun = (hasOwnSeed: boolean): number => (hasOwnSeed ? this.#ownRuns++ : session.runs++);
    const quantities = this.#recorder.quantitiesOf(task);
    let outcome: Outcome | undefined;
    try {
      outcome = await simulation.run(model, before, { key, quantities, continues, nextRun });
      if (continues) this.#states.set(model, outcome.state);
    } catch (error) {
      if (!isModelError(error) || repeats.length === 0) throw error;
      const where = repeats.map(({ range, value }) => `${range} = ${value}`).join(", ");
      const placed = new ModelError(
        error.diagnostics.map((one) => ({ ...one, message: `at ${where}: ${one.message}` })),
      );
      const isOfRun = /^(run|analysis)/.test(error.diagnostics[0]?.code ?? "");
      if (!isOfRun) throw error;
      // What follows a time course that has failed would start from the wrong state.
      if ((continues && !simulation.isSteady) || ++this.#failures > MOST_FAILURES) throw placed;
      await session.document.attempt(element, () => Promise.reject(placed));
    }
    const follows = before.marking !== undefined && outcome?.startTime === before.time && !simulation.isSteady;
    this.#recorder.add(task, { task: element, repeats, rows, follows }, outcome);
    await session.document.study.context.pause(++this.#done / this.#task.simulations);
  }

  async #repeat(task: RepeatedTask, outer: Scope): Promise<void> {
    const { element, master } = task;
    const [firstRun, sameRuns] = [this.#ownRuns, hasSameRuns(element)];
    for (let index = 0; index < task.count; index++) {
      if (sameRuns) this.#ownRuns = firstRun;
      if (task.resets) await this.#reset(task, outer);
      const ranges = this.#rangesAt(task, index, outer.ranges);
      const value = (await ranges(idOf(master.element))) ?? NaN;
      const scope = await this.#change(element, { ...outer, ranges });
      for (const { element: subTask, task: inner } of task.subTasks) {
        const repeats = [...outer.repeats, { task: element, index, range: idOf(master.element), value, subTask }];
        await this.run(inner, await this.#change(subTask, { ...scope, repeats }));
      }
    }
  }

  async #reset(task: RepeatedTask, { changes }: Scope): Promise<void> {
    for (const model of task === this.#task ? this.#models : new Set([...task.leaves].map((leaf) => leaf.model))) {
      let state = INITIAL_STATE;
      for (const change of changes) state = await change(state, model);
      this.#states.set(model, state);
    }
  }

  /** A functional range is computed once in a repeat, from the models as they stood before its changes. */
  #rangesAt(task: RepeatedTask, index: number, outer: Ranges | undefined): Ranges {
    const [values, computing, states] = [new Map<string, Promise<number>>(), new Set<string>(), new Map(this.#states)];
    const ranges: Ranges = (id) => {
      const range = task.ranges.get(id);
      if (!range) return outer?.(id);
      if (range.at) return Promise.resolve(range.at(index));
      if (computing.has(id) || computing.size > MAX_DEPTH)
        refuse("this range depends on itself", undefined, range.element);
      return once(values, id, () => {
        computing.add(id);
        const valueOf = (variable: XmlElement): Promise<number> => this.#valueOf(variable, range.element, states);
        return this.#session.calculator.scalar(range.element, valueOf, ranges).finally(() => computing.delete(id));
      });
    };
    return ranges;
  }

  async #change(holder: XmlElement, scope: Scope): Promise<Scope> {
    const changes = [...scope.changes];
    for (const change of listIn(holder, "listOfChanges")) {
      await blaming(change, async () => {
        if (change.name !== "setValue") unsupported(`a <${change.name}> in a repeated task`, change, "Use <setValue>.");
        const model = await this.#modelOf(change);
        if (!this.#models.has(model)) {
          const message = `the task "${idOf(this.#task.element)}" does not simulate the model that is changed here`;
          this.#session.document.warn("no-effect", message, undefined, change);
          this.#models.add(model);
        }
        const valueOf = (variable: XmlElement): Promise<number> => this.#valueOf(variable, change, this.#states);
        const value = await this.#session.calculator.scalar(change, valueOf, scope.ranges);
        const quantity = isTime(change) ? undefined : this.#quantityOf(change, model);
        const apply: Scope["changes"][number] = (state, of) =>
          of !== model ? state : quantity ? model.withValue(state, quantity, value) : { ...state, time: value };
        this.#states.set(model, await apply(this.#stateOf(model), model));
        changes.push(apply);
      });
    }
    return { ...scope, changes };
  }

  /** That of the first of these elements to name one, or else the task's only model. */
  async #modelOf(...elements: XmlElement[]): Promise<SbmlModel> {
    const { document, models } = this.#session;
    const naming = elements.find((element) => textIn(element, "modelReference"));
    if (!naming && this.#models.size === 1) return [...this.#models][0];
    return models.get(document.named("model", naming ?? elements[0], "modelReference"));
  }

  #quantityOf(by: XmlElement, model: SbmlModel): Quantity {
    const known = once(this.#quantities, model, () => new Map<XmlElement, Quantity>());
    return once(known, by, () => quantityOf(by, model.text));
  }

  async #valueOf(variable: XmlElement, of: XmlElement, states: ReadonlyMap<SbmlModel, ModelState>): Promise<number> {
    const model = await this.#modelOf(variable, of);
    const state = states.get(model) ?? INITIAL_STATE;
    return isTime(variable) ? state.time : model.valueOf(this.#quantityOf(variable, model), state);
  }
}
