import { refuse, type XmlElement } from "@hypetri/io-formats/xml";
import { blaming, MAX_DEPTH, type SedDocument } from "../document.ts";
import { flagIn, idOf, inOrder, listIn, once, unsupported } from "../elements.ts";
import type { SbmlModel } from "../models/model.ts";
import type { Models } from "../models/models.ts";
import type { DataSources } from "../values/data.ts";
import { masterOf, type Range, readRange } from "./ranges.ts";
import { Simulation } from "./simulation.ts";

interface Sized {
  readonly element: XmlElement;
  readonly rows: number;
  readonly simulations: number;
  /** The simulations' runs and the changes between them, as a measure of work. */
  readonly steps: number;
  /** Whether one of its simulations goes on from another. */
  readonly continues: boolean;
  readonly leaves: ReadonlySet<SingleTask>;
  readonly depth: number;
}

export interface SingleTask extends Sized {
  readonly modelId: string;
  readonly model: SbmlModel;
  readonly simulation: Simulation;
}

export interface RepeatedTask extends Sized {
  readonly ranges: ReadonlyMap<string, Range>;
  readonly master: Range;
  readonly count: number;
  readonly resets: boolean;
  readonly subTasks: readonly { readonly element: XmlElement; readonly task: Task }[];
}

export type Task = SingleTask | RepeatedTask;

/** Reads tasks and tells their sizes, before anything runs. */
export class Planner {
  readonly #document: SedDocument;
  readonly #models: Models;
  readonly #data: DataSources;
  readonly #tasks = new Map<XmlElement, Promise<Task>>();
  readonly #simulations = new Map<XmlElement, Simulation>();

  constructor(document: SedDocument, models: Models, data: DataSources) {
    [this.#document, this.#models, this.#data] = [document, models, data];
  }

  async plan(element: XmlElement, around: readonly XmlElement[] = []): Promise<Task> {
    if (around.includes(element)) refuse(`the task "${idOf(element)}" repeats itself`, undefined, element);
    const task = around.length < MAX_DEPTH && (await once(this.#tasks, element, () => this.#read(element, around)));
    if (!task || task.depth > MAX_DEPTH) refuse(`tasks are nested more than ${MAX_DEPTH} deep`, undefined, element);
    return task;
  }

  #read(element: XmlElement, around: readonly XmlElement[]): Promise<Task> {
    return blaming<Task>(element, () => {
      if (element.name === "task") return this.#single(element);
      if (element.name === "repeatedTask") return this.#repeated(element, [...around, element]);
      const hint = element.name === "parameterEstimationTask" ? "The command fit estimates parameters." : undefined;
      return unsupported(`the task <${element.name}>`, element, hint);
    });
  }

  async #single(element: XmlElement): Promise<SingleTask> {
    const document = this.#document;
    const source = document.named("model", element, "modelReference");
    const model = await this.#models.get(source);
    const settings = document.named("simulation", element, "simulationReference");
    const simulation = once(this.#simulations, settings, () => new Simulation(document, settings));
    const leaves = new Set<SingleTask>();
    const size = { rows: simulation.rows, simulations: 1, steps: simulation.runs, continues: false, depth: 1 };
    const task = { element, modelId: idOf(source), model, simulation, leaves, ...size };
    leaves.add(task);
    return task;
  }

  async #repeated(element: XmlElement, around: readonly XmlElement[]): Promise<RepeatedTask> {
    const ranges = new Map<string, Range>();
    for (const range of listIn(element, "listOfRanges")) ranges.set(idOf(range), await readRange(range, this.#data));
    const { master, count } = masterOf(element, ranges);
    const subTasks: RepeatedTask["subTasks"][number][] = [];
    for (const subTask of inOrder(listIn(element, "listOfSubTasks"))) {
      subTasks.push({ element: subTask, task: await this.plan(this.#document.named("task", subTask, "task"), around) });
    }
    if (subTasks.length === 0) refuse("the repeated task has no subtasks", undefined, element);
    const resets =
      flagIn(element, "resetModel") ?? refuse('the task has no "resetModel"', "Say true or false.", element);
    const tasks = subTasks.map(({ task }) => task);
    const total = (size: "rows" | "simulations" | "steps"): number =>
      count * tasks.reduce((sum, task) => sum + task[size], 0);
    const changes = [element, ...subTasks.map((one) => one.element)].flatMap((one) => listIn(one, "listOfChanges"));
    return {
      ...{ element, ranges, master, count, resets, subTasks, rows: total("rows"), simulations: total("simulations") },
      steps: total("steps") + (count * changes.length) / 8,
      continues: !resets || tasks.length > 1 || tasks[0].continues,
      leaves: new Set(tasks.flatMap(({ leaves }) => [...leaves])),
      depth: 1 + tasks.reduce((most, { depth }) => Math.max(most, depth), 0),
    };
  }
}
