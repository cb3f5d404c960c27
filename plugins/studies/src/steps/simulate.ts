import { isModelError, type ResultData, ResultTable, type ScanAxis, type Step, UsageError } from "@hypetri/core";
import {
  type CommonEvent,
  conditionAxes,
  type ResultEvent,
  type ScanEvent,
  type Shard,
  type SimulateOptions,
  type SimulationEvent,
} from "@hypetri/standard";
import type { Observable } from "rxjs";
import type { StepHost } from "./host.ts";
import { experimentOf } from "./kinds.ts";
import type { Opened } from "./open.ts";
import type { Simulated } from "./outcome.ts";
import { choosesColumns, recordingForPlots } from "./plots.ts";
import { provenanceOf } from "./provenance.ts";
import { Records } from "./records.ts";
import { levelsOf, writeTable } from "./results.ts";
import { withUsualColumns } from "./usual-columns.ts";
import { axesOf } from "./vary.ts";

/** The most bins of a histogram, unless the step says. */
export const DEFAULT_BINS = 64;

type AnyEvent = SimulationEvent | ScanEvent | ResultEvent<Uint8Array>;

/** Whether its result has points. */
export function isScan({ vary = {}, conditions }: Pick<Step, "vary" | "conditions">): boolean {
  return Object.keys(vary).length > 0 || conditions !== undefined;
}

/** The step with the markings that its `startFrom` supplies. */
async function withStart(host: StepHost, { net }: Opened, step: Step, keepsSeed: boolean): Promise<Step> {
  if (step.startFrom === undefined) return step;
  const { workbench, signal } = host;
  const { name, start } = workbench.registry.get("analyses", step.startFrom);
  let { seed } = step;
  const result = await workbench.analyse(name, net, {
    ...{ ...experimentOf(step), ...host.setup, conditions: undefined, resume: undefined },
    ...{ options: start?.options, signal },
    onEvent(event) {
      // One seed then repeats both the start and the runs.
      if (event.type === "start" && keepsSeed) seed ??= event.seed;
      host.onAnalysisEvent(event, true);
    },
  });
  const markings = await workbench.registry.blaming("analyses", name, () => result.start?.());
  if (!markings) throw new UsageError(`this outcome of "${name}" has no marking to start from`);
  return { ...step, seed, startFrom: undefined, set: { ...step.set, ...markings } };
}

async function run<Result>(
  host: StepHost,
  opened: Opened,
  given: Step,
  start: (axes: readonly ScanAxis[], options: SimulateOptions) => Observable<AnyEvent>,
  isWhole: boolean,
): Promise<Omit<Simulated, "result"> & { readonly result: Result }> {
  const { net } = opened;
  const axes = axesOf(given, net);
  const records = new Records(host, given, [...conditionAxes(given.conditions), ...axes]);
  const plotted = await recordingForPlots(host.workbench, net, given, isScan(given));
  const widens = !choosesColumns(given) && plotted.of !== undefined;
  const forTables = (data: ResultData): ResultData => (widens ? withUsualColumns(data) : data);
  const step = await withStart(host, opened, given, isWhole && !host.setup.resume);
  const options: SimulateOptions = {
    ...{ ...experimentOf(step), ...host.setup, ...(widens && plotted), record: records.kinds },
    quantiles: [...new Set([...levelsOf(step), ...(plotted.quantiles ?? [])])],
    histogramBins: step.histogramBins ?? (step.histogram === undefined ? plotted.histogramBins : DEFAULT_BINS),
  };
  let failedRows: ResultTable | undefined;
  const { result, report } = await host
    .follow(start(axes, options), (event) => {
      if (event.type === "partial" && "failed" in event) failedRows = new ResultTable(forTables(event.result.data));
      records.take(event as CommonEvent, forTables);
    })
    .catch(async (error: unknown) => {
      if (failedRows && isWhole) await writeTable(host, step, failedRows, net.name);
      if (failedRows && isModelError(error)) await records.commit();
      throw error;
    });
  await records.commit();
  const vary = Object.fromEntries(axes.map(({ name, values }) => [name, values]));
  return {
    ...{ kind: "simulation", net, result: result as Result, report, forTables, loadSeconds: opened.seconds },
    step: { ...step, seed: report.seed, ...(axes.length > 0 && { vary }) },
    provenance: () => provenanceOf(opened, given, false),
  };
}

/** Simulates or scans. Only the records of single runs are written, and the rows so far of a run that fails. */
export function simulateStep(host: StepHost, opened: Opened, step: Step): Promise<Simulated> {
  const [{ workbench }, { net }] = [host, opened];
  const start = (axes: readonly ScanAxis[], options: SimulateOptions): Observable<AnyEvent> =>
    isScan(step) ? workbench.scan(net, axes, options) : workbench.simulate(net, options);
  return run(host, opened, step, start, true);
}

/** One part of `simulateStep`, as bytes for `mergeShards`. */
export function simulateShard(
  host: StepHost,
  opened: Opened,
  step: Step,
  shard: Shard,
): Promise<Omit<Simulated, "result"> & { readonly result: Uint8Array }> {
  return run(host, opened, step, (axes, options) => host.workbench.runShard(opened.net, shard, axes, options), false);
}
