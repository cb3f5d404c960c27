// An ensemble under `onStep`. Each run has its own variables and constants.
import { refuseExtensions, ResultTable, type Run } from "@hypetri/core";
import type { StudyContext } from "@hypetri/standard";
import type { Plan } from "../plan/plan.ts";
import type { Steps } from "../plan/steps.ts";
import { refuse } from "../script/syntax.ts";
import { Stepper } from "./stepper.ts";

export interface Listener {
  run(index: number, rows: ResultTable): Promise<void>;
  log(line: string): void;
}

function isRevisable(run: Run): run is Required<Run> {
  return run.revise !== undefined;
}

export async function simulateStepwise(
  { model: drawn, options }: Plan,
  steps: Steps,
  context: StudyContext,
  listener: Listener,
): Promise<ResultTable> {
  const { threads: _threads, runs: wanted = 1, ...experiment } = options;
  const warn = (diagnostic: Parameters<StudyContext["tell"]>[0]): void => context.tell(...drawn.locate([diagnostic]));
  const model = await context.workbench.prepare(drawn.net, { ...experiment, signal: context.signal, warn });
  const { net: flat, times: shown, probes } = model.task;
  refuseExtensions(flat, "onStep", "Use events in the model instead.");
  // The statements outside `do` belong to time 0, even where the rows begin later.
  const hidden = shown[0] > 0 ? 1 : 0;
  const times = hidden ? Float64Array.from([0, ...shown]) : shown;
  const simulator = model.simulatorFor({ times, haltsAtRows: true });
  const runs = simulator.random ? wanted : 1;

  const own = probes.kind.length;
  const columnCount = own + steps.observed.length;
  const variables = steps.observed.map((name, i) => ({ kind: "constant" as const, name, first: own + i, count: 1 }));
  const groups = [...model.columns, ...variables];
  const table = new Float64Array(times.length * own);
  const rows = new ResultTable({ times, columnCount: own, groups: model.columns, runs: 1, mean: table });
  const stepper = new Stepper({ steps, net: drawn.net, model, flat, rows, log: listener.log });
  const sum = new Float64Array(shown.length * columnCount);

  for (let index = 0; index < runs; index++) {
    const run = simulator.start(model.seed, index, table);
    if (!isRevisable(run)) refuse("step", `the method ${simulator.method} cannot run onStep`, steps.setting);
    const cells = new Float64Array(sum.length);
    for (let row = 0, isOver = false; !isOver;) {
      isOver = run.advance();
      for (; row < run.rows; row++) {
        if (row === 0) stepper.start();
        const step = row - hidden;
        if (step < 0) continue;
        cells.set(table.subarray(row * own, (row + 1) * own), step * columnCount);
        cells.set(stepper.step(row, step), step * columnCount + own);
      }
      if (!isOver && row > 0) stepper.revise(run);
      await context.pause((index + row / times.length) / runs);
    }
    cells.forEach((value, cell) => (sum[cell] += value));
    await listener.run(index, new ResultTable({ times: shown, columnCount, groups, runs: 1, mean: cells }));
  }
  return new ResultTable({ times: shown, columnCount, groups, runs, mean: sum.map((value) => value / runs) });
}
