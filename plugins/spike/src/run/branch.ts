import { isUsageError, type ResultTable } from "@hypetri/core";
import type { StudyContext } from "@hypetri/standard";
import { csvChunks } from "@hypetri/views/csv";
import type { Plan } from "../plan/plan.ts";
import { refuse } from "../script/syntax.ts";
import { type Listener, simulateStepwise } from "./stepwise.ts";

async function simulate(
  { model, options, single }: Plan,
  context: StudyContext,
  listener: Listener,
): Promise<ResultTable> {
  let written = Promise.resolve();
  const events = context.workbench.simulate(model.net, { ...options, record: single ? ["runs"] : [] });
  try {
    const { result } = await context.follow(events, {
      model,
      onEvent(event) {
        if (event.type !== "run") return;
        written = written.then(() => listener.run(event.run, event.result));
        // It is awaited below.
        written.catch(() => undefined);
      },
    });
    return result;
  } finally {
    await written;
  }
}

/** Simulates one branch and writes its tables. */
export async function runBranch(given: Plan, context: StudyContext, log: (line: string) => void): Promise<void> {
  const { path, separator, steps, options, spans, simulation } = given;
  const plan = { ...given, options: { ...options, seed: options.seed ?? context.seed } };
  let columns: number[] | undefined;
  const write = (to: string, result: ResultTable): Promise<void> => {
    columns ??= plan.columns.pick(result.data.groups);
    return context.write({ path: to, content: csvChunks(result, { separator, columns }) });
  };
  let current = 0;
  const listener: Listener = {
    async run(index, rows) {
      current = index + 1;
      if (plan.single) await write(path.replace(/(\.[^./]*)?$/, `_${index + 1}$1`), rows);
    },
    log: (line) => log(`run ${current + 1}: ${line}`),
  };
  try {
    const mean = await (steps ? simulateStepwise(plan, steps, context, listener) : simulate(plan, context, listener));
    if (plan.average) await write(path, mean);
  } catch (error) {
    if (!isUsageError(error)) throw error;
    const span = spans.get(/"([^"]*)"/.exec(error.message)?.[1] ?? "");
    refuse("value", error.message, span ? { span } : simulation, error.hint);
  }
}
