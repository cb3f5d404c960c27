import { isModelError } from "@hypetri/core";
import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import { blaming, type SedDocument } from "../document.ts";
import { idOf, listIn, once, textIn } from "../elements.ts";
import { Models } from "../models/models.ts";
import type { Session } from "../tasks/execution.ts";
import { Planner } from "../tasks/plan.ts";
import { record, type Recording } from "../tasks/recording.ts";
import { Calculator, isOfModel } from "./calculator.ts";
import type { Series } from "./series.ts";

/** The data generators of a document. A task runs when the first of them needs it, and records for all. */
export class Generators {
  readonly #session: Session;
  readonly #planner: Planner;
  /** By the id of their task. */
  readonly #variables = new Map<string | undefined, XmlElement[]>();
  readonly #recordings = new Map<XmlElement, Promise<Recording>>();
  readonly #series = new Map<XmlElement, Promise<Series>>();
  readonly #ran = new Set<XmlElement>();
  readonly #onTask: (index: number, count: number) => void;

  /** `onTask` hears when each task begins. */
  constructor(document: SedDocument, onTask: (index: number, count: number) => void) {
    const calculator = new Calculator(document);
    const models = new Models(document, calculator);
    this.#session = { document, models, calculator, runs: 0 };
    [this.#planner, this.#onTask] = [new Planner(document, models, calculator.data), onTask];
    for (const variable of document.all("data generator").flatMap((one) => listIn(one, "listOfVariables"))) {
      if (isOfModel(variable)) once(this.#variables, textIn(variable, "taskReference"), () => []).push(variable);
    }
  }

  /** The generator that an attribute names, with its values. */
  async get(by: XmlElement, attribute: string): Promise<Series & { readonly name: string }> {
    const { document, calculator } = this.#session;
    const generator = document.named("data generator", by, attribute);
    const compute = (): Promise<Series> => calculator.series(generator, (variable) => this.#valuesOf(variable));
    const series = await once(this.#series, generator, () => blaming(generator, compute));
    // For the file or the picture that is made of it.
    document.study.budget.spend(series.values.length, by);
    return { ...series, name: textIn(generator, "name") ?? idOf(generator) };
  }

  /** The tasks that have been neither asked for, nor are part of another. */
  get idle(): XmlElement[] {
    const tasks = this.#session.document.all("task");
    const inner = new Set(tasks.flatMap((task) => listIn(task, "listOfSubTasks")).map((one) => textIn(one, "task")));
    return tasks.filter((task) => !this.#ran.has(task) && !inner.has(textIn(task, "id")));
  }

  async #valuesOf(variable: XmlElement): Promise<Series> {
    const element = this.#session.document.named("task", variable, "taskReference");
    const recording = await once(this.#recordings, element, async () => {
      this.#onTask(this.#ran.size, this.#variables.size);
      this.#ran.add(element);
      const task = await this.#planner.plan(element);
      return blaming(element, () => record(this.#session, task, this.#variables.get(idOf(element)) ?? []));
    });
    const found = recording.get(variable) ?? refuse("the variable was not recorded", undefined, variable);
    if (isModelError(found)) throw found;
    return found;
  }
}
