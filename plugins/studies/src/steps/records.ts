import {
  headingOf,
  type ResultData,
  ResultTable,
  type ScanAxis,
  scanValues,
  type StepOutputs,
  UsageError,
} from "@hypetri/core";
import type { CommonEvent, RecordKind } from "@hypetri/standard";
import { csvRecord, type Separator } from "@hypetri/views/csv";
import type { GrowingFile, StepHost } from "./host.ts";

/** The files that grow while the runs go on, by what they hold. */
export function recordFilesOf({ eachRun, firingLog, repartitionLog }: StepOutputs): Map<RecordKind, string> {
  const files = [
    ["runs", eachRun],
    ["firings", firingLog],
    ["repartitions", repartitionLog],
  ] as const;
  return new Map(files.flatMap(([kind, file]) => (file === undefined ? [] : [[kind, file] as const])));
}

/** The files that grow while an experiment runs. Runs are numbered from 1. */
export class Records {
  readonly #files = new Map<RecordKind, GrowingFile>();
  readonly #axes: readonly ScanAxis[];
  readonly #separator: Separator | undefined;
  /** The columns of the runs' table, which are those of the first run. */
  #names: readonly string[] | undefined;

  constructor(host: StepHost, step: StepOutputs, axes: readonly ScanAxis[]) {
    this.#axes = axes;
    this.#separator = step.separator;
    for (const [kind, path] of recordFilesOf(step)) this.#files.set(kind, host.grow(path));
    this.#header("firings", ["Transition"]);
    this.#header("repartitions", ["Transition", "Side"]);
  }

  get kinds(): RecordKind[] {
    return [...this.#files.keys()];
  }

  take(event: CommonEvent, forTables: (data: ResultData) => ResultData): void {
    if (!("run" in event)) return;
    const lead = [...scanValues(this.#axes, event.point), event.run + 1];
    if (event.type !== "run") {
      const side = (i: number): string[] => (event.type === "repartitions" ? [event.sides[i]] : []);
      return this.#write(
        event.type,
        event.times.map((time, i) => [...lead, time, event.transitions[i], ...side(i)]),
      );
    }
    const result = new ResultTable(forTables(event.result.data));
    const { times, columnCount, data } = result;
    const names = [...result.names()];
    if (!this.#names) this.#header("runs", (this.#names = names));
    if (names.length !== this.#names.length || names.some((name, i) => name !== this.#names?.[i])) {
      throw new UsageError(
        "the points of this scan have different columns, which --each-run cannot write",
        "Name the columns with --columns, or use --fold.",
      );
    }
    const cellsOf = (row: number): Float64Array => data.mean.subarray(row * columnCount, (row + 1) * columnCount);
    this.#write(
      "runs",
      Array.from(times, (time, row) => [...lead, Number(time.toPrecision(15)), ...cellsOf(row)]),
    );
  }

  async commit(): Promise<void> {
    for (const file of this.#files.values()) await file.commit();
  }

  #header(kind: RecordKind, names: readonly string[]): void {
    const own = ["Run", "Time"];
    const leading = [...this.#axes.map(({ name }) => headingOf(name, own)), ...own];
    this.#write(kind, [[...leading, ...names.map((name) => headingOf(name, own))]]);
  }

  #write(kind: RecordKind, rows: readonly (readonly (string | number)[])[]): void {
    this.#files.get(kind)?.write(rows.map((row) => csvRecord(row, this.#separator)).join(""));
  }
}
