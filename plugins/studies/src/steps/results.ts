import {
  type Diagnostic,
  ResultTable,
  type ScanData,
  scanFailures,
  type Step,
  type StepOutputs,
  type StopTimes,
} from "@hypetri/core";
import { encodeTable, statisticOf, tableFormatOf } from "@hypetri/views/tables";
import type { StepWriter } from "./host.ts";
import { json } from "./json.ts";
import type { Simulated } from "./outcome.ts";
import { drawPlot } from "./plots.ts";
import { histogramCsv, mapResults, resultsOf, stopTimeCsv, variedIn } from "./tables.ts";
import { type Writing, writeEach } from "./writing.ts";

/** A scan with more points leaves them to `--report`. */
const MOST_NOTED_POINTS = 20;

function describeStops({ stopped, share, mean, sd, min, max }: StopTimes, runs: number): string {
  const [m, s, first, last] = [mean, sd, min, max].map((value) => Number(value.toPrecision(6)));
  if (runs === 1) return stopped === 0 ? "never held" : `first held at time ${m}`;
  const [value, low, high] = [share?.value, share?.low, share?.high].map((part = NaN) => Number(part.toPrecision(3)));
  const count = `held in ${stopped} of ${runs} runs${share ? `, a share of ${value} (95 %: ${low} to ${high})` : ""}`;
  return stopped === 0 ? count : `${count}, at times from ${first} to ${last}: mean ${m}, sd ${s}`;
}

function noteStops(result: ResultTable | ScanData, writer: StepWriter): void {
  const varied = variedIn(result);
  const notes = [...resultsOf(result)].flatMap(([point, { stopTimes, runs }]) => {
    const where = point.map((value, axis) => `${varied[axis]} = ${value}`).join(", ");
    return stopTimes ? `${where && `at ${where}: `}the stop condition ${describeStops(stopTimes, runs)}` : [];
  });
  for (const note of notes.slice(0, MOST_NOTED_POINTS)) writer.note(note);
  if (notes.length > MOST_NOTED_POINTS) writer.note(`--report has the shares of all ${notes.length} points`);
}

function tellFailures(scan: ScanData, writer: StepWriter): void {
  const { points } = scan;
  writer.tell(scanFailures(scan));
  const failed = points.filter(({ failure }) => failure).length;
  if (failed > 0) writer.note(`${failed} of ${points.length} points failed`);
}

/** The levels of the quantiles that a step has to keep for its table. */
export function levelsOf({ quantiles = [], stats = [] }: Pick<Step, "quantiles" | "stats">): number[] {
  return [...quantiles, ...stats.map(statisticOf).filter((level) => typeof level === "number")];
}

export function writeTable(
  writer: StepWriter,
  { output, separator, stats, long }: StepOutputs,
  result: ResultTable | ScanData,
  title?: string,
): Promise<boolean> {
  const source = result instanceof ResultTable ? result.data : result;
  const options = {
    separator,
    stats: stats?.map(statisticOf),
    long,
    title,
    warn: (found: Diagnostic) => writer.tell([found]),
  };
  return writeEach(writer, [[output, () => encodeTable(source, { ...options, format: tableFormatOf(output ?? "") })]]);
}

/** What `--report` writes of a simulation, a scan or one of their shards. */
export async function reportOf(outcome: Omit<Simulated, "result">, result?: ResultTable | ScanData): Promise<string> {
  const { report, loadSeconds: load } = outcome;
  const stops = Array.from(
    result ? resultsOf(result) : [],
    ([point, { stopTimes }]) =>
      stopTimes && { ...stopTimes, histogram: undefined, point: point.length > 0 ? point : undefined },
  );
  const stopTimes = result instanceof ResultTable || !stops.some(Boolean) ? stops[0] : stops;
  return json({ ...(await outcome.provenance()), ...report, seconds: { load, ...report.seconds }, stopTimes });
}

/** The table goes first, so that nothing else can cost the user their numbers. */
export async function writeResults(writer: StepWriter, step: Step, outcome: Simulated): Promise<boolean> {
  const { net, forTables = (data) => data } = outcome;
  const result = mapResults(outcome.result, forTables);
  const hasTable = await writeTable(writer, step, result, net?.name);
  noteStops(result, writer);
  if (!(result instanceof ResultTable)) tellFailures(result, writer);
  const writings: Writing[] = [
    [step.report, () => reportOf(outcome, result)],
    [step.histogram, () => histogramCsv(result, step.at, step.separator)],
    [step.stopTimes, () => stopTimeCsv(result, step.separator)],
    ...(step.plots ?? []).map((plot): Writing => [plot.file, () => drawPlot(writer, step, plot, outcome)]),
  ];
  return (await writeEach(writer, writings)) && hasTable;
}
