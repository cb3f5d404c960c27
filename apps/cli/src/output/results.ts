import {
  type Diagnostic,
  type Net,
  type ResultData,
  ResultTable,
  type ScanData,
  scanFailures,
  type StopTimes,
} from "@hypetri/core";
import type { RunReport, Workbench } from "@hypetri/standard/node";
import { plotResult } from "@hypetri/views/image";
import { encodeTable, tableFormatOf } from "@hypetri/views/tables";
import type { OutputFlags } from "../flags/output.ts";
import type { Session } from "../session.ts";
import { type Plot, requestOf } from "./plot.ts";
import { type Content, deliver, json } from "./print.ts";
import { histogramCsv, mapResults, resultsOf, stopTimeCsv, variedIn } from "./tables.ts";

interface Finished {
  readonly result: ResultTable | ScanData;
  readonly report: RunReport & { readonly seconds: { readonly load: number } };
  readonly net?: Net;
  readonly plots: readonly Plot[];
  /** Takes out what was recorded for the plots alone. */
  readonly forTables?: (data: ResultData) => ResultData;
}

/** A scan with more points leaves them to `--report`. */
const MOST_NOTED_POINTS = 20;

function describeStops({ stopped, share, mean, sd, min, max }: StopTimes, runs: number): string {
  const [m, s, first, last] = [mean, sd, min, max].map((value) => Number(value.toPrecision(6)));
  if (runs === 1) return stopped === 0 ? "never held" : `first held at time ${m}`;
  const [value, low, high] = [share?.value, share?.low, share?.high].map((part = NaN) => Number(part.toPrecision(3)));
  const count = `held in ${stopped} of ${runs} runs${share ? `, a share of ${value} (95 %: ${low} to ${high})` : ""}`;
  return stopped === 0 ? count : `${count}, at times from ${first} to ${last}: mean ${m}, sd ${s}`;
}

function noteStops(result: ResultTable | ScanData, session: Session): void {
  const varied = variedIn(result);
  const notes = [...resultsOf(result)].flatMap(([point, { stopTimes, runs }]) => {
    const where = point.map((value, axis) => `${varied[axis]} = ${value}`).join(", ");
    return stopTimes ? `${where && `at ${where}: `}the stop condition ${describeStops(stopTimes, runs)}` : [];
  });
  for (const note of notes.slice(0, MOST_NOTED_POINTS)) session.note(note);
  if (notes.length > MOST_NOTED_POINTS) session.note(`--report has the shares of all ${notes.length} points`);
}

function tellFailures(scan: ScanData, session: Session): void {
  const { points } = scan;
  session.tell(scanFailures(scan));
  const failed = points.filter(({ failure }) => failure).length;
  if (failed > 0) session.note(`${failed} of ${points.length} points failed`);
}

function sourceOf(result: ResultTable | ScanData): ResultData | ScanData {
  return result instanceof ResultTable ? result.data : result;
}

export async function writeTable(
  result: ResultTable | ScanData,
  flags: OutputFlags,
  session: Session,
  title?: string,
): Promise<void> {
  const { output, long, separator, stats } = flags;
  const warn = (warning: Diagnostic): void => session.tell([warning]);
  const options = { format: tableFormatOf(output), long, separator, stats, title, warn };
  await deliver(output, await encodeTable(sourceOf(result), options), session.signal);
}

/** Writes all that the flags ask for, the table first, and tells whether all of it could be written. */
export async function writeResults(
  workbench: Workbench,
  session: Session,
  flags: OutputFlags,
  finished: Finished,
): Promise<boolean> {
  const { report, plots, forTables = (data) => data } = finished;
  const result = mapResults(finished.result, forTables);
  const { signal } = session;
  const written = [await session.attempt(() => writeTable(result, flags, session, finished.net?.name))];
  const write = async (file: string | undefined, content: () => Content | Promise<Content>): Promise<void> => {
    if (file !== undefined) written.push(await session.attempt(async () => deliver(file, await content(), signal)));
  };
  noteStops(result, session);
  if (!(result instanceof ResultTable)) tellFailures(result, session);
  await write(flags.report, () => {
    const stops = Array.from(
      resultsOf(result),
      ([point, { stopTimes }]) =>
        stopTimes && { ...stopTimes, histogram: undefined, point: point.length > 0 ? point : undefined },
    );
    return json({ ...report, stopTimes: result instanceof ResultTable || !stops.some(Boolean) ? stops[0] : stops });
  });
  await write(flags.histogram, () => histogramCsv(result, flags.at, flags.separator));
  await write(flags.stopTimes, () => stopTimeCsv(result, flags.separator));
  for (const plot of plots) {
    const request = {
      ...requestOf(flags, plot),
      name: finished.net?.name,
      warn: (one: Diagnostic) => session.tell([one]),
    };
    await write(plot.file, () => plotResult(workbench.registry, sourceOf(finished.result), request));
  }
  return written.every(Boolean);
}
