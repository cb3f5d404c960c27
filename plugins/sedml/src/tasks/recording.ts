import { isModelError, type ModelError } from "@hypetri/core";
import type { XmlElement } from "@hypetri/io-formats/xml";
import { NUMBERS_PER_RUN } from "../budget.ts";
import { idOf, once, textIn } from "../elements.ts";
import { isTime, type Quantity, quantityOf } from "../models/quantity.ts";
import type { Series, Stretch } from "../values/series.ts";
import { Execution, type Session } from "./execution.ts";
import type { SingleTask, Task } from "./plan.ts";

/** What each variable came to: its values, or why it has none. */
export type Recording = ReadonlyMap<XmlElement, Series | ModelError>;

/** What a variable is in each of a task's simulations that has it: the time, or a quantity. */
type Meaning = ReadonlyMap<SingleTask, Quantity | "time">;

/** What a simulation records, and the arrays that its quantities and its times go into. */
interface Wanted {
  readonly quantities: Quantity[];
  readonly columns: Float64Array[];
  readonly times: Float64Array[];
}

function meaningOf({ document }: Session, task: Task, variable: XmlElement): Meaning | ModelError {
  const [all, modelId] = [[...task.leaves], textIn(variable, "modelReference")];
  const named = all.filter((leaf) => leaf.modelId === modelId);
  if (modelId && named.length === 0) {
    const message = `the task "${idOf(task.element)}" does not simulate "${modelId}", so its own model is read`;
    document.warn("model-reference", message, undefined, variable);
  }
  const meaning = new Map<SingleTask, Quantity | "time">();
  let failure: ModelError | undefined;
  for (const leaf of named.length > 0 ? named : all) {
    try {
      meaning.set(leaf, isTime(variable) ? "time" : quantityOf(variable, leaf.model.text));
    } catch (error) {
      if (!isModelError(error)) throw error;
      failure ??= error;
    }
  }
  return meaning.size === 0 && failure ? failure : meaning;
}

/** Runs a task for the variables that read it. Rows whose model lacks a variable have NaN there. */
export async function record(session: Session, task: Task, variables: readonly XmlElement[]): Promise<Recording> {
  const { budget, context } = session.document.study;
  const recording = new Map<XmlElement, Series | ModelError>();
  const stretches: Stretch[] = [];
  const wanted = new Map<SingleTask, Wanted>();
  const wantedOf = (leaf: SingleTask): Wanted => once(wanted, leaf, () => ({ quantities: [], columns: [], times: [] }));
  budget.spend(task.steps * NUMBERS_PER_RUN + task.rows, task.element);
  const shared = new Map<string, Series>();
  for (const variable of variables) {
    await context.pause();
    const meaning = meaningOf(session, task, variable);
    if (isModelError(meaning)) {
      recording.set(variable, meaning);
      continue;
    }
    const key = JSON.stringify([...meaning].map(([{ element }, quantity]) => [element.start, quantity]));
    const series = once(shared, key, () => {
      budget.spend(task.rows, task.element);
      const values = new Float64Array(task.rows).fill(NaN);
      for (const [leaf, quantity] of meaning) {
        if (quantity !== "time") wantedOf(leaf).quantities.push(quantity);
        wantedOf(leaf)[quantity === "time" ? "times" : "columns"].push(values);
      }
      return { values, stretches };
    });
    recording.set(variable, series);
  }
  if (shared.size === 0) return recording;
  let at = 0;
  await new Execution(session, task, {
    quantitiesOf: (leaf) => wantedOf(leaf).quantities,
    add(leaf, stretch, outcome) {
      if (outcome) {
        for (const values of wantedOf(leaf).times) values.set(outcome.times, at);
        wantedOf(leaf).columns.forEach((values, i) => values.set(outcome.columns[i], at));
      }
      stretches.push(stretch);
      at += stretch.rows;
    },
  }).run();
  return recording;
}
