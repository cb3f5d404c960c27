import { type Diagnostic, type Net, type Table, type TableRows, UsageError, type ViewerInput } from "@hypetri/core";
import type { DataFile } from "@hypetri/io-formats/data";
import { drawPanels } from "@hypetri/views/charts";
import { measurementFigure, tableFigure } from "./figures.ts";
import { type MeasurementPlan, measurementsOf, plannedColumns, planMeasurements } from "./measurement-plan.ts";
import { type MeasuredPoints, pointsOf } from "./overlays.ts";
import { type DataPart, type Survey, surveyed } from "./survey.ts";
import { plannedRows, type TablePlan, withFileRenewed } from "./table-plan.ts";

/** The room for a picture of data. */
export type DataCanvas = Pick<ViewerInput, "width" | "height" | "theme">;

/** What a plan would give. */
export interface DataPreview {
  readonly svg: string;
  readonly warnings: readonly Diagnostic[];
}

/** Work on one data file at a time, to be done in a worker. Each call throws at what is wrong with the file or the plan. */
export type DataService = {
  /** Reads the file that the other calls are about. `columns` are headings to look for. */
  open(name: string, content: Uint8Array | string, part?: DataPart, columns?: readonly string[]): Promise<Survey>;
  /** The headings of some columns, and then their cells in some rows. */
  cells(rows: readonly number[], columns: readonly number[]): string[][];
  previewTable(net: Net, plan: TablePlan, canvas: DataCanvas): DataPreview;
  previewMeasurements(plan: MeasurementPlan, canvas: DataCanvas): DataPreview;
  tableRows(net: Net, plan: TablePlan): TableRows;
  /** As CSV in the layout that `fit` reads. */
  measurements(plan: MeasurementPlan): { readonly name: string; readonly text: string };
  /** A picture of a table that has its rows. It needs no open file. */
  drawTable(table: Table, canvas: DataCanvas): string;
  /** The points of measurements that a net holds. It needs no open file. */
  points(net: Net, name: string, text: string): Promise<MeasuredPoints>;
  /** The net in which all that is read from a file of this name has the data of this one. */
  renew(net: Net, name: string, content: Uint8Array): Promise<{ net: Net; remarks: Diagnostic[] }>;
};

/** Makes a `DataService` with no file open. */
export function createDataService(): DataService {
  let opened: { file: DataFile; survey: Survey } | undefined;
  const current = (): NonNullable<typeof opened> => {
    if (!opened) throw new UsageError("no data file is open");
    return opened;
  };
  const drawTable: DataService["drawTable"] = (table, canvas) =>
    table.rows?.values.length ? drawPanels(canvas, tableFigure(table, table.rows)).svg : "";
  return {
    async open(name, content, part = {}, columns = ["Time"]) {
      opened = undefined;
      opened = await surveyed(name, content, part, columns);
      return opened.survey;
    },
    cells(rows, columns) {
      const { file } = current();
      const lines = [file.header, ...rows.map((row) => file.rows[row].cells)];
      return lines.map((cells) => columns.map((column) => cells[column] ?? ""));
    },
    previewTable(net, plan, canvas) {
      const warnings: Diagnostic[] = [];
      const rows = plannedRows(net, current().file, plan, warnings);
      return { svg: drawTable({ ...plan, id: "", rows }, canvas), warnings };
    },
    previewMeasurements(plan, canvas) {
      const warnings: Diagnostic[] = [];
      return {
        svg: drawPanels(canvas, measurementFigure(pointsOf(plannedColumns(current().file, plan, warnings)))).svg,
        warnings,
      };
    },
    tableRows: (net, plan) => plannedRows(net, current().file, plan, []),
    measurements: (plan) => measurementsOf(current().survey, plan, plannedColumns(current().file, plan, [])),
    drawTable,
    async points(net, name, text) {
      const { file, survey } = await surveyed(name, text, { headless: false }, ["Time"]);
      return pointsOf(plannedColumns(file, planMeasurements(net, survey), []));
    },
    renew: withFileRenewed,
  };
}
