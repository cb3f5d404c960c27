import {
  type ColourAxis,
  colourLabel,
  type Figure,
  type Options,
  type ResultTable,
  UsageError,
  type ViewerInput,
} from "@hypetri/core";
import { type CellAxis, cellChart, type CellChartParts } from "../plot/cell-chart.ts";
import { isAveraged } from "../plot/cells.ts";
import { COLOUR_BAR_WIDTH, type Shades } from "../plot/colour-scale.ts";
import { Extent } from "../plot/extent.ts";
import { type Caption, composeFigure } from "../plot/figure.ts";
import { type Lattice, latticeOf } from "../plot/lattice.ts";
import { formatNumber } from "../plot/numbers.ts";
import { panelsAcross } from "../plot/side-by-side.ts";
import { THEMES } from "../svg/theme.ts";
import { optionsOf } from "./options.ts";
import { cellCurves, type PickedCell, pickedCells, withCellToggled } from "./picked-cells.ts";
import { shadesOf } from "./shades.ts";
import { type Sheet, sheetsOf } from "./sheets.ts";
import { meanCaption, MOST_PANELS, stopCaption, timeCaption } from "./shown.ts";

/** A panel of a strip, in pixels: its cells' longer side, and the room for its axes and heading. */
const STRIP = { side: 230, beside: 46, around: 58, header: 64, mostAcross: 6 };
/** Maps that would have fewer pixels side by side cannot spare any for their colour bars. */
const CROWDED = 200;
/** Rows at uneven times are spread over this many even ones. */
const EVEN_ROWS = 500;

/** The extent of each row that has been asked for, by the sheet, the result's cells and whether it is logarithmic. */
const knownExtents = new WeakMap<Sheet, WeakMap<object, Extent[][]>>();

function rowOf({ columns }: Sheet, { data: { mean }, columnCount }: ResultTable, row: number): Float64Array {
  const [values, start] = [new Float64Array(columns.length), row * columnCount];
  for (let i = 0; i < values.length; i++) values[i] = columns[i] < 0 ? NaN : mean[start + columns[i]];
  return values;
}

function extentOver(
  sheet: Sheet,
  { data: { mean }, columnCount }: ResultTable,
  rows: Iterable<number>,
  log: boolean,
): Extent {
  const ofSheet = knownExtents.get(sheet) ?? new WeakMap<object, Extent[][]>();
  // The partial results of a run may be ever longer views of one table.
  const cells = mean.byteOffset === 0 ? mean.buffer : mean;
  const both = ofSheet.get(cells) ?? [[], []];
  knownExtents.set(sheet, ofSheet.set(cells, both));
  const [known, all, { columns }] = [both[Number(log)], new Extent(log), sheet];
  for (const row of rows) {
    if (!known[row]) {
      known[row] = new Extent(log).addAt(mean.subarray(row * columnCount, (row + 1) * columnCount), columns);
    }
    all.add(known[row].low).add(known[row].high);
  }
  return all;
}

function shadesOver(input: ViewerInput, sheet: Sheet, rows: readonly number[]): Shades {
  const options = optionsOf<"heatMap">(input);
  const over = (some: Iterable<number>): Extent => extentOver(sheet, input.result, some, options.logShades);
  return shadesOf(options, over(rows), () => over(input.result.times.keys()), rows.length > 1);
}

function cellAxis(axis: ColourAxis, label: string): CellAxis {
  return { label: label || undefined, size: axis.size, nameOf: (cell) => colourLabel(axis, cell) };
}

function sheetAt(input: ViewerInput, sheet: Sheet, row: number, shades: Shades): CellChartParts & { lattice: Lattice } {
  const { name, x, y = { size: 1 }, columns } = sheet;
  const { lattice, xLabel, yLabel } = optionsOf<"heatMap">(input);
  if (lattice === "doubled" && columns.some((column, cell) => column >= 0 && columns[cell + y.size] >= 0)) {
    const hint = "Doubled coordinates have a cell at every other colour of a row. Choose another lattice.";
    throw new UsageError(`the cells of "${name}" would overlap`, hint);
  }
  return {
    heading: name,
    x: cellAxis(x, xLabel),
    y: cellAxis(y, yLabel),
    values: rowOf(sheet, input.result, row),
    shades,
    lattice: latticeOf(lattice, x.size, y.size, y.labels ? 1 : y.first),
    nameOf: (i, j) => input.result.nameOf(columns[i * y.size + j]),
  };
}

/** The row nearest to each of evenly spaced times from the first to the last. */
function evenRows(times: Float64Array): number[] {
  const [first, span] = [times[0], times[times.length - 1] - times[0]];
  const isEven = times.every((time, row) => Math.abs(time - first - (span * row) / (times.length - 1)) <= 1e-6 * span);
  if (isEven || times.length < 2) return [...times.keys()];
  let row = 0;
  return Array.from({ length: EVEN_ROWS }, (_, i) => {
    const time = first + (span * i) / (EVEN_ROWS - 1);
    while (row + 1 < times.length && times[row + 1] - time < time - times[row]) row++;
    return row;
  });
}

function lineOverTime(input: ViewerInput, sheet: Sheet): CellChartParts {
  const { result } = input;
  const { times } = result;
  const { xLabel, yLabel } = optionsOf<"heatMap">(input);
  const rows = evenRows(times);
  const values = new Float64Array(sheet.x.size * rows.length);
  rows.forEach((row, j) => rowOf(sheet, result, row).forEach((value, i) => (values[i * rows.length + j] = value)));
  const [first, last] = [times[0], times[times.length - 1]];
  const half = (last - first) / (rows.length - 1) / 2 || 0.5;
  const timeOf = (j: number): string => formatNumber(times[rows[j]], 8);
  return {
    heading: sheet.name,
    x: cellAxis(sheet.x, xLabel),
    y: { label: yLabel || "Time", size: rows.length, nameOf: timeOf, span: { low: first - half, high: last + half } },
    values,
    shades: shadesOver(input, sheet, [...times.keys()]),
    nameOf: (i, j) => `${result.nameOf(sheet.columns[i])} at time ${timeOf(j)}`,
  };
}

function captionOf(input: ViewerInput, panels: readonly CellChartParts[], sheets: number): Caption {
  const averaged = panels.some(({ x, y, lattice = latticeOf("square", x.size, y.size) }) => isAveraged(lattice));
  return [
    meanCaption(input),
    stopCaption(input),
    averaged && "Neighbouring cells are averaged.",
    sheets > MOST_PANELS && `Only the first ${MOST_PANELS} of ${sheets} nodes.`,
  ];
}

/** A line of panels for each node, or several lines, with a panel for each time and one colour scale. */
function drawStrip(input: ViewerInput, sheets: readonly Sheet[], rows: readonly number[], count: number): Figure {
  // Each node begins a line, so only a single one may wrap unevenly.
  const even = panelsAcross(rows.length, STRIP.mostAcross);
  const across = sheets.length === 1 || rows.length % even === 0 ? even : rows.length;
  const panels = sheets.flatMap((sheet) => {
    const shades = shadesOver(input, sheet, rows);
    return rows.map((row, i) => ({
      ...sheetAt(input, sheet, row, shades),
      heading: `${sheet.name}, time ${formatNumber(input.result.times[row], 8)}`,
      bar: i % across === across - 1 || i === rows.length - 1 ? ("shared" as const) : ("none" as const),
    }));
  });
  const shape = Math.max(...panels.map(({ lattice }) => (lattice.height * lattice.stretch) / lattice.width));
  const tall = STRIP.side * Math.max(0.4, Math.min(1, shape)) + STRIP.around;
  const size = {
    width: input.layout?.width ?? across * (STRIP.side + STRIP.beside) + COLOUR_BAR_WIDTH + STRIP.beside / 2,
    height: input.layout?.height ?? Math.round(Math.ceil(panels.length / across) * tall + STRIP.header),
  };
  const charts = panels.map((panel) => cellChart(panel, THEMES[input.theme]));
  const unplotted = optionsOf<"heatMap">(input).cells !== "" && "A strip plots no single cells.";
  const parts = { caption: [...captionOf(input, panels, count), unplotted], charts, across, gutter: COLOUR_BAR_WIDTH };
  return composeFigure({ ...input, ...size }, parts);
}

/** Rings the picked cells, and lets a click pick others. A line against time has each of its cells once in every row. */
function pickable(
  input: ViewerInput,
  sheet: Sheet,
  panel: CellChartParts,
  picked: readonly PickedCell[],
): CellChartParts {
  const repeats = sheet.y ? 1 : panel.y.size;
  const marks = picked.flatMap(({ column, colour }) => {
    const cell = sheet.columns.indexOf(column);
    return cell < 0 ? [] : [{ cell: cell * repeats + (repeats >> 1), colour }];
  });
  const pick = (cell: number): Options =>
    withCellToggled(input, input.result.nameOf(sheet.columns[Math.floor(cell / repeats)]));
  return { ...panel, marks, pick };
}

export function drawHeatMap(input: ViewerInput): Figure {
  const { row, rows = [row], strip } = input;
  const options = optionsOf<"heatMap">(input);
  const all = sheetsOf(input, options);
  const sheets = all.slice(0, MOST_PANELS);
  const oneRow = sheets[0].y !== undefined;
  if (oneRow && strip) return drawStrip(input, sheets, rows, all.length);
  const scaled = options.shadeRange === "this row" ? [row] : rows;
  const panels = sheets.map((sheet) =>
    oneRow ? sheetAt(input, sheet, row, shadesOver(input, sheet, scaled)) : lineOverTime(input, sheet),
  );
  const { cells, caption } = pickedCells(input);
  const bar = input.width / (panels.length + Math.sign(cells.length)) < CROWDED ? ("tight" as const) : undefined;
  const maps = panels.map((panel, i) =>
    cellChart(pickable(input, sheets[i], { ...panel, bar }, cells), THEMES[input.theme]),
  );
  const curves = cells.length > 0 ? cellCurves(input, cells, oneRow ? input.result.times[row] : undefined) : undefined;
  return composeFigure(input, {
    caption: [oneRow && timeCaption(input), ...captionOf(input, panels, all.length), curves?.caption, ...caption],
    charts: curves ? [...maps, curves.chart] : maps,
    legend: curves?.legend,
    oneRow,
  });
}
