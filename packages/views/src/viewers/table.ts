import {
  counted,
  type Figure,
  type Grid,
  type ResultData,
  ResultTable,
  scanValues,
  type ShownColumn,
  type Statistic,
  type ViewerInput,
} from "@hypetri/core";
import { drawHeader } from "../plot/figure.ts";
import { formatNumber } from "../plot/numbers.ts";
import { type Content, element, svgDocument } from "../svg/markup.ts";
import { shorten, text, widest } from "../svg/text.ts";
import { THEMES } from "../svg/theme.ts";
import { statisticLabel } from "../tables/statistics.ts";
import { levelsOf } from "./needs.ts";
import { optionsOf } from "./options.ts";
import { valueLabels } from "./scan-labels.ts";
import { hasSpread, meanCaption } from "./shown.ts";

const SIZE = 12;
const ROW = 21;
const PADDING = 10;
const WIDEST_CELL = 200;

/** The rows of one result, which in a scan follow their point's values. */
interface Block {
  readonly lead: readonly string[];
  readonly table: ResultTable;
  /** The index in `table` of a shown column, or -1. */
  columnOf(shown: ShownColumn): number;
}

/** The number of rows, and what finds a row's block and its place in it. */
function rowsOf({ result, scan }: ViewerInput): { count: number; find(row: number): [Block, number] } {
  if (!scan) {
    const block: Block = { lead: [], table: result, columnOf: ({ column }) => column };
    return { count: result.times.length, find: (row) => [block, row] };
  }
  let count = 0;
  const ends = scan.points.map((point) => (count += point.result?.times.length ?? 0));
  const labels = scan.axes.map(valueLabels);
  return {
    count,
    find(row) {
      const point = ends.findIndex((end) => row < end);
      const table = new ResultTable(scan.points[point].result as ResultData);
      const lead = scanValues(scan.axes, point).map((value, axis) => labels[axis](value));
      return [{ lead, table, columnOf: ({ name }) => table.indexOf(name) }, row - (ends[point - 1] ?? 0)];
    },
  };
}

function statisticsOf(input: ViewerInput): Statistic[] {
  const options = optionsOf<"table">(input);
  const results = input.scan?.points.flatMap((point) => point.result ?? []) ?? [input.result.data];
  const varying = results.find(hasSpread);
  if (!options.spread || !varying) return ["mean"];
  const recorded = varying.quantiles?.map(({ level }) => level) ?? [];
  const moments = (["mean", "sd", "min", "max"] as const).filter((statistic) => varying[statistic]);
  return [...moments, ...(options.levels.length > 0 ? levelsOf(options) : recorded)];
}

function gridOf(input: ViewerInput): Grid {
  const { digits } = optionsOf<"table">(input);
  const columns = input.columns.filter(({ hidden }) => !hidden);
  const [statistics, rows] = [statisticsOf(input), rowsOf(input)];
  const leading = [...(input.scan?.axes.map(({ name }) => name) ?? []), "Time"];
  const split = (column: number): [ShownColumn, Statistic] => {
    const turn = column - leading.length;
    return [columns[Math.floor(turn / statistics.length)], statistics[turn % statistics.length]];
  };
  return {
    rows: rows.count,
    columns: leading.length + columns.length * statistics.length,
    heading(column) {
      if (column < leading.length) return leading[column];
      const [{ name }, statistic] = split(column);
      return statistics.length > 1 ? `${name}.${statisticLabel(statistic)}` : name;
    },
    cell(line, column) {
      const [{ lead, table, columnOf }, row] = rows.find(line);
      if (column < leading.length) return lead[column] ?? formatNumber(table.times[row], 12);
      const [shown, statistic] = split(column);
      const index = columnOf(shown);
      if (index < 0) return "";
      // Where all runs are alike, there are no cells but the means.
      const cells = table.data.sd ? table.cells(statistic) : table.data.mean;
      return statistic === "sd" && !table.data.sd ? "0" : formatNumber(cells[row * table.columnCount + index], digits);
    },
  };
}

export function drawTable(input: ViewerInput): Figure {
  const { width, height } = input;
  const theme = THEMES[input.theme];
  const grid = gridOf(input);
  const size = `${counted(grid.rows, "row")} and ${counted(grid.columns, "column")}`;
  const { rest: box } = drawHeader(input, [size]);
  const rows = Math.max(0, Math.min(grid.rows, Math.floor(box.height / ROW) - 1));

  const content: Content[] = [];
  let [columns, right] = [0, box.x];
  for (; columns < grid.columns; columns++) {
    const cells = [grid.heading(columns), ...Array.from({ length: rows }, (_, row) => grid.cell(row, columns))];
    const room = Math.min(WIDEST_CELL, 1.1 * widest(cells, SIZE));
    if (right + room + 2 * PADDING > box.x + box.width) break;
    right += room + 2 * PADDING;
    cells.forEach((cell, line) => {
      const style = { size: SIZE, fill: theme.ink, anchor: "end", bold: line === 0 } as const;
      content.push(text(shorten(cell, SIZE, room), right - PADDING, box.y + (line + 0.5) * ROW, style));
    });
  }
  for (let line = 1; line <= rows + 1; line++) {
    const d = `M${box.x} ${Math.round(box.y + line * ROW) + 0.5}H${Math.round(right)}`;
    content.push(element("path", { d, stroke: line === 1 ? theme.axis : theme.grid }));
  }
  const whole = rows === grid.rows && columns === grid.columns;
  const header = drawHeader(input, [meanCaption(input), whole ? `${size}.` : `The beginning of ${size}.`]);
  const svg = svgDocument({ x: 0, y: 0, width, height }, theme.paper, header.label, header.content, content);
  return { svg, width, height, grid };
}
