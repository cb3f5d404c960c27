import { nearestRow, type ResultData, ResultTable, type ScanData, scanValues, type StopTimes } from "@hypetri/core";
import { csvRecord, type Separator } from "@hypetri/views/csv";

type Cells = readonly (string | number)[];

/** Each result of an experiment, with the cells that say which point of a scan it is. */
export function* resultsOf(source: ResultTable | ScanData): Generator<readonly [Cells, ResultData]> {
  if (source instanceof ResultTable) return yield [[], source.data];
  for (const [index, { result }] of source.points.entries()) if (result) yield [scanValues(source.axes, index), result];
}

export function variedIn(source: ResultTable | ScanData): string[] {
  return source instanceof ResultTable ? [] : source.axes.map(({ name }) => name);
}

/** The bins from the first to the last that holds a run: lower edge, upper edge and count. */
function binsOf(histogram: StopTimes["histogram"]): Cells[] {
  if (!histogram) return [];
  const { low, width, counts } = histogram;
  const used = counts.subarray(0, counts.findLastIndex((count) => count > 0) + 1);
  return Array.from(used, (count, bin) => [low + bin * width, low + (bin + 1) * width, count]);
}

/** The distribution across runs of every column, at every row or at those nearest to some times. */
export function* histogramCsv(
  source: ResultTable | ScanData,
  at: readonly number[] | undefined,
  separator?: Separator,
): Generator<string> {
  yield csvRecord([...variedIn(source), "Time", "Column", "From", "Below", "Runs"], separator);
  for (const [point, data] of resultsOf(source)) {
    const table = new ResultTable(data);
    for (const row of at ? new Set(at.map((time) => nearestRow(data.times, time))) : data.times.keys()) {
      const time = Number(data.times[row].toPrecision(15));
      yield Array.from(table.names(), (name, column) =>
        binsOf(table.histogram(column, row)).map((bin) => csvRecord([...point, time, name, ...bin], separator)),
      )
        .flat()
        .join("");
    }
  }
}

/** The distribution of the time at which the stop condition first held. Runs in which it never did stand last. */
export function* stopTimeCsv(source: ResultTable | ScanData, separator?: Separator): Generator<string> {
  yield csvRecord([...variedIn(source), "From", "Below", "Runs"], separator);
  for (const [point, { stopTimes, runs, times }] of resultsOf(source)) {
    if (!stopTimes) continue;
    const never = [times[times.length - 1], Infinity, runs - stopTimes.stopped];
    yield [...binsOf(stopTimes.histogram), never].map((bin) => csvRecord([...point, ...bin], separator)).join("");
  }
}

/** The same result or scan, with each of its tables changed. */
export function mapResults(
  source: ResultTable | ScanData,
  change: (data: ResultData) => ResultData,
): ResultTable | ScanData {
  if (source instanceof ResultTable) return new ResultTable(change(source.data));
  return {
    ...source,
    points: source.points.map((point) => (point.result ? { ...point, result: change(point.result) } : point)),
  };
}
