import { counted, type Figure, type Grid, type Statistic, type ViewerInput } from "@hypetri/core";
import { statisticLabel } from "../csv/table.ts";
import { drawHeader } from "../plot/figure.ts";
import { formatNumber } from "../plot/numbers.ts";
import { type Content, element, svgDocument } from "../svg/markup.ts";
import { shorten, text, widest } from "../svg/text.ts";
import { THEMES } from "../svg/theme.ts";
import { optionsOf } from "./options.ts";
import { meanCaption } from "./shown.ts";

const SIZE = 12;
const ROW = 21;
const PADDING = 10;
const WIDEST_CELL = 200;

function gridOf(input: ViewerInput): Grid {
  const { result } = input;
  const { digits, spread } = optionsOf<"table">(input);
  const columns = input.columns.filter(({ hidden }) => !hidden);
  const levels = result.data.quantiles?.map(({ level }) => level) ?? [];
  const statistics: Statistic[] = spread && result.data.sd ? ["mean", "sd", "min", "max", ...levels] : ["mean"];
  const cells = statistics.map((statistic) => result.cells(statistic));
  const split = (column: number): number[] => [Math.floor((column - 1) / cells.length), (column - 1) % cells.length];
  return {
    rows: result.times.length,
    columns: 1 + columns.length * cells.length,
    heading(column) {
      if (column === 0) return "Time";
      const [shown, statistic] = split(column);
      return columns[shown].name + (cells.length > 1 ? `.${statisticLabel(statistics[statistic])}` : "");
    },
    cell(row, column) {
      if (column === 0) return formatNumber(result.times[row], 12);
      const [shown, statistic] = split(column);
      return formatNumber(cells[statistic][row * result.columnCount + columns[shown].column], digits);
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
