import {
  type AnalysisFigure,
  type AnalysisResult,
  type Diagnostic,
  type Finding,
  type Net,
  type Readout,
  type Shading,
  UsageError,
  type ViewerInput,
} from "@hypetri/core";
import type { AnalyseOptions, AnalysisEvent, Progress, Workbench } from "@hypetri/standard";
import { formatNumber } from "@hypetri/views";
import { csvRecord } from "@hypetri/views/csv";
import { diagnosticsOf } from "../errors.ts";
import type { Picture } from "../results/results.ts";
import { withAdvice } from "./advice.ts";

/** What a front end knows of an analysis's result, whose larger parts it asks for by their places in these lists. */
export interface AnalysisOutline {
  readonly summary: string;
  readonly findings: readonly Finding[];
  readonly figures: readonly string[];
  /** Their titles. */
  readonly tables: readonly string[];
  readonly shadings: readonly Omit<Shading, "nodes">[];
  /** The paths of the files that its options asked for. */
  readonly outputs: readonly string[];
  readonly starts: boolean;
  readonly advises: boolean;
}

/** What the lab tells while it conducts an analysis. A result before the end is an interim one. */
export type AnalysisNews =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "warning"; readonly diagnostic: Diagnostic }
  | { readonly type: "seed"; readonly seed: number }
  | { readonly type: "result"; readonly result: AnalysisOutline };

/** How an analysis ended. */
export interface AnalysisEnd {
  readonly status: "done" | "stopped" | "failed";
  readonly faults: readonly Diagnostic[];
}

/** The values that a run starts from, by name, and what has to be said of them. */
export interface Start {
  readonly set: Readonly<Record<string, number>>;
  readonly warnings: readonly Diagnostic[];
}

type Canvas = Pick<ViewerInput, "width" | "height" | "theme">;
type Drawn = Pick<Picture, "svg" | "width" | "height">;
type Rows = NonNullable<AnalysisResult["table"]>;

/** Conducts one analysis and keeps its result, which a front end only ever asks about. All of it can cross to a worker. */
export type AnalysisService = {
  conduct(name: string, net: Net, options: AnalyseOptions): Promise<AnalysisEnd>;
  stop(): void;
  /** The figure that `readout` and `startAt` are then about. `starts` says whether a click on it can start a run. */
  draw(figure: string, canvas: Canvas): Promise<Drawn & { readonly starts: boolean }>;
  drawForExport(figure: string, canvas: Canvas): Promise<Drawn>;
  readout(x: number, y: number): Readout | undefined;
  start(): Promise<Start | undefined>;
  startAt(x: number, y: number): Promise<Start | undefined>;
  /** The size of a table, without its header. */
  grid(table: number): NonNullable<Picture["grid"]>;
  /** A part of a table, below a row of headings. */
  cells(table: number, rows: readonly number[], columns: readonly number[]): string[][];
  csv(table: number): Blob;
  json(): string;
  output(index: number): string | Uint8Array;
  shading(index: number): ReturnType<Shading["nodes"]>;
  /** The net as it is by now, with the advice applied. */
  advised(present: Net): Net;
};

const DIGITS = 7;

/** A large table is made when it is first read, so a getter is not asked. */
function tablesOf(result: Partial<AnalysisResult>): { readonly title: string; rows(): Rows }[] {
  const tableOf = (title: string, read: () => Rows | undefined): { title: string; rows(): Rows } => {
    let rows: Rows | undefined;
    return { title, rows: () => (rows ??= read() ?? []) };
  };
  const hasMain = Object.getOwnPropertyDescriptor(result, "table")?.get ?? result.table;
  return [
    ...(result.tables ?? []).map((table) => tableOf(table.title, () => table.rows)),
    ...(hasMain ? [tableOf("Table", () => result.table)] : []),
  ];
}

/** A lab for one analysis, which tells its news as they come. */
export function createAnalysisService(workbench: Workbench, tell: (news: AnalysisNews) => void): AnalysisService {
  const stopper = new AbortController();
  const warnings: Diagnostic[] = [];
  let subject: { readonly name: string; readonly net: Net };
  let result: Partial<AnalysisResult> = {};
  let tables = tablesOf(result);
  let shown: AnalysisFigure | undefined;

  function keep(next: Partial<AnalysisResult>): void {
    [result, tables] = [next, tablesOf(next)];
    const { summary = "", findings = [], shadings = [], outputs = [] } = next;
    const outline = {
      ...{ summary, findings, starts: next.start !== undefined, advises: next.advised !== undefined },
      figures: (next.draw && (next.figures ?? workbench.registry.get("analyses", subject.name).figures)) ?? [],
      tables: tables.map(({ title }) => title),
      shadings: shadings.map(({ title, measure }) => ({ title, measure })),
      outputs: outputs.map(({ path }) => path),
    };
    tell({ type: "result", result: outline });
  }

  function onEvent(event: AnalysisEvent): void {
    if (event.type === "progress") tell({ type: "progress", progress: event });
    if (event.type === "interim") keep(event.result);
    if (event.type === "warning") warnings.push(event.diagnostic);
    if (event.type === "warning" || event.type === "seed") tell(event);
  }

  const blaming = <Value>(work: () => Value | Promise<Value>): Promise<Value> =>
    workbench.registry.blaming("analyses", subject.name, work);

  async function figureOf(name: string, canvas: Canvas): Promise<AnalysisFigure> {
    const figure = await blaming(() => result.draw?.(name, canvas));
    if (!figure) throw new UsageError("this outcome has no figure");
    return figure;
  }

  async function startFrom(find: () => Promise<Start["set"] | undefined> | undefined): Promise<Start | undefined> {
    const known = warnings.length;
    const set = await blaming(find);
    return set && { set, warnings: warnings.slice(known) };
  }

  return {
    async conduct(name, net, options) {
      subject = { name, net };
      try {
        keep(await workbench.analyse(name, net, { ...options, interims: true, signal: stopper.signal, onEvent }));
        return { status: "done", faults: [] };
      } catch (error) {
        if (stopper.signal.aborted) return { status: "stopped", faults: [] };
        return { status: "failed", faults: diagnosticsOf(error) };
      }
    },
    stop: () => stopper.abort(),
    async draw(name, canvas) {
      const { svg, width, height, startAt } = (shown = await figureOf(name, canvas));
      return { svg, width, height, starts: startAt !== undefined };
    },
    async drawForExport(name, canvas) {
      const { svg, width, height } = await figureOf(name, canvas);
      return { svg, width, height };
    },
    readout: (x, y) => shown?.readout?.(x, y),
    start: () => startFrom(() => result.start?.()),
    startAt: (x, y) => startFrom(() => shown?.startAt?.(x, y)),
    grid(table) {
      const rows = tables[table].rows();
      return { rows: Math.max(0, rows.length - 1), columns: rows[0]?.length ?? 0 };
    },
    cells(table, rows, columns) {
      const all = tables[table].rows();
      const textOf = (cell: string | number = ""): string =>
        typeof cell === "number" ? formatNumber(cell, DIGITS) : cell;
      return [-1, ...rows].map((row) => columns.map((column) => textOf(all[row + 1]?.[column])));
    },
    csv: (table) => new Blob(tables[table].rows().map((row) => csvRecord(row))),
    json: () => `${JSON.stringify(result.data ?? null, undefined, 2)}\n`,
    output: (index) => result.outputs?.[index].content ?? "",
    shading: (index) => result.shadings?.[index].nodes() ?? [],
    advised: (present) => withAdvice(present, subject.net, result.advised ?? subject.net),
  };
}
