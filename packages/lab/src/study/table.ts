import { counted, type Figure, type FigureCanvas, type Readout, UsageError } from "@hypetri/core";
import { type DataFile, readDataFile } from "@hypetri/io-formats/data";
import { formatNumber } from "@hypetri/views";
import { drawPanels, type PanelCurve } from "@hypetri/views/charts";

const MOST_CURVES = 20;
const DIGITS = 8;

/** The size of a table, and whether it has a time to draw its columns over. */
export interface TableOutline {
  readonly rows: number;
  readonly columns: number;
  readonly hasCurves: boolean;
}

/** Shows one of a study's tables at a time, to be done in a worker. */
export type TableService = {
  openTable(name: string, content: Blob): Promise<TableOutline>;
  /** The headings of some columns, and then their cells in some rows. */
  cells(rows: readonly number[], columns: readonly number[]): string[][];
  /** Draws the columns whose names begin with one of the words in `wanted`; without any, the first ones. */
  drawTable(canvas: FigureCanvas, wanted: string): Pick<Figure, "svg" | "width" | "height">;
  readout(x: number, y: number): Readout | undefined;
};

function timeColumn({ header }: DataFile): number {
  return header.findIndex((heading) => /^time$/i.test(heading));
}

/** The repeats of a scan follow one another in the rows, so a curve is broken where the time goes back. */
function curveOf({ header, rows }: DataFile, time: number, column: number, turn: number): PanelCurve {
  const [xs, ys] = [[] as number[], [] as number[]];
  for (const { cells } of rows) {
    const [x, y] = [time, column].map((at) => Number(cells[at] || NaN));
    if (x < (xs.at(-1) ?? -Infinity)) [xs[xs.length], ys[ys.length]] = [x, NaN];
    xs.push(x);
    ys.push(y);
  }
  return { name: header[column], xs, ys, turn };
}

/** Makes a `TableService` with no table open. */
export function createTableService(): TableService {
  let opened: DataFile | undefined;
  let figure: Figure | undefined;
  const current = (): DataFile => {
    if (!opened) throw new UsageError("no table is open");
    return opened;
  };
  return {
    async openTable(name, content) {
      opened = await readDataFile(name, new Uint8Array(await content.arrayBuffer()));
      const [rows, columns, time] = [opened.rows.length, opened.header.length, timeColumn(opened)];
      return { rows, columns, hasCurves: time >= 0 && time < columns - 1 && rows > 1 };
    },
    cells(rows, columns) {
      const table = current();
      const shown = (cell = ""): string =>
        cell.length > DIGITS && Number.isFinite(Number(cell)) ? formatNumber(Number(cell), DIGITS) : cell;
      const body = rows.map((row) => columns.map((column) => shown(table.rows[row].cells[column])));
      return [columns.map((column) => table.header[column]), ...body];
    },
    drawTable(canvas, wanted) {
      const table = current();
      const [time, words] = [timeColumn(table), wanted.split(/[\s,]+/).filter(Boolean)];
      const isWanted = (name: string): boolean => words.length === 0 || words.some((word) => name.startsWith(word));
      const columns = [...table.header.keys()].filter((column) => column > time && isWanted(table.header[column]));
      if (columns.length === 0) throw new UsageError(`no column begins with "${wanted}"`);
      const curves = columns.slice(0, MOST_CURVES).map((column, turn) => curveOf(table, time, column, turn));
      const caption = [
        columns.length > MOST_CURVES && `The first ${MOST_CURVES} of ${counted(columns.length, "column")}.`,
      ];
      figure = drawPanels(canvas, { caption, panels: [{ xName: table.header[time], curves }] });
      return { svg: figure.svg, width: figure.width, height: figure.height };
    },
    readout: (x, y) => figure?.readout?.(x, y),
  };
}
