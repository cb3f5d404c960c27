import {
  counted,
  type Figure,
  type OverlaySeries,
  ResultTable,
  type ScanAxis,
  type ScanData,
  scanValues,
  UsageError,
  type ViewerInput,
} from "@hypetri/core";
import { interpolateViridis } from "d3-scale-chromatic";
import { type CellAxis, cellChart } from "../plot/cell-chart.ts";
import { Extent } from "../plot/extent.ts";
import { type Caption, composeFigure } from "../plot/figure.ts";
import { type Band, legendEntry, type Line, lineChart, widthAmong } from "../plot/line-chart.ts";
import { THEMES } from "../svg/theme.ts";
import { type CurveOptions, optionsOf, type SpreadOptions } from "./options.ts";
import { agree, overlayEntries, overlayLines, responsesIn } from "./overlays.ts";
import { pointName, valueLabels } from "./scan-labels.ts";
import { shadesOf } from "./shades.ts";
import {
  curveColour,
  drawnColumns,
  meanCaption,
  MOST_PANELS,
  spreadOver,
  stopCaption,
  styleInTurn,
  timeCaption,
} from "./shown.ts";
import { centreOf, FEW_CURVES, spreadOf } from "./spread.ts";

/** The part of the colour ramp that shows well on each theme's paper. */
const RAMP = { light: [0, 0.88], dark: [0.3, 1] } as const;
/** A longer legend names this many members of a family, evenly spread, and the ramp tells the others. */
const MOST_NAMED = 11;
const MOST_MEMBERS = 500;
const NO_ROWS = new Float64Array(0);

function scanOf({ scan }: ViewerInput): ScanData {
  if (!scan) throw new UsageError("this viewer shows a scan", "Vary a constant, or choose another viewer.");
  return scan;
}

/** A column's time course at one point; empty where the point has not run or its net lacks the node. */
interface Course {
  readonly times: Float64Array;
  readonly values: Float64Array;
  readonly bands: readonly Band[];
  /** What its bands mean. */
  readonly caption?: string;
}

/** Without options, the means alone. */
function coursesOf(points: ScanData["points"], name: string, options?: SpreadOptions): Course[] {
  return points.map(({ result }) => {
    const table = result && new ResultTable(result);
    const column = table?.indexOf(name) ?? -1;
    if (!table || column < 0) return { times: NO_ROWS, values: NO_ROWS, bands: [] };
    const spread = options && spreadOf(table, options);
    const values = table.series(column, options && centreOf(table, options));
    return { times: table.times, values, bands: spread?.bandsOf(column) ?? [], caption: spread?.caption };
  });
}

/** The options for a family of this many curves. */
function spreadAmong(count: number, options: SpreadOptions): SpreadOptions {
  return count > FEW_CURVES ? { ...options, band: "none" } : options;
}

function bandCaption(courses: readonly Course[][]): string | undefined {
  return courses.flat().find(({ caption }) => caption)?.caption;
}

/** The colour of the one member of a family over these axes that holds `at`; that of the text if there is no such one. */
function colourAt(axes: readonly ScanAxis[], members: readonly Line[], at: OverlaySeries["at"], ink: string): string {
  const holding = members.filter(({ turn }) =>
    scanValues(axes, turn).every((value, i) => agree(value, at?.[axes[i].name] ?? value)),
  );
  return holding.length === 1 ? holding[0].colour : ink;
}

function scanCaption(input: ViewerInput, options?: SpreadOptions): Caption {
  const { points } = scanOf(input);
  const failed = points.filter(({ failure }) => failure).length;
  return [
    meanCaption(input, options?.centre === "median" ? "Median" : "Mean"),
    stopCaption(input),
    failed > 0 && `${failed} of ${counted(points.length, "point")} failed.`,
  ];
}

/** The look of member `turn` of a family that runs over these axes: a ramp for numbers, the palette for value sets. */
function memberOf(
  axes: readonly ScanAxis[],
  turn: number,
  { theme }: ViewerInput,
  options: CurveOptions,
): Omit<Line, "xs" | "ys"> {
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  const name = pointName(axes, turn);
  const [from, to] = RAMP[theme];
  const ramped = count > 1 && axes.every(({ values }) => typeof values[0] === "number");
  return {
    name,
    turn,
    colour: ramped ? interpolateViridis(from + ((to - from) * turn) / (count - 1)) : curveColour({ name }, turn, theme),
    width: widthAmong(count, options.lineWidth),
    style: ramped || options.lineStyle !== "solid" ? options.lineStyle : styleInTurn(turn, count),
  };
}

function named(lines: readonly Line[]): readonly Line[] {
  return lines.length <= 2 * MOST_NAMED ? lines : spreadOver(lines.length, MOST_NAMED).map((i) => lines[i]);
}

/** A panel for each node, with a curve over time for each point. */
export function drawScanCurves(input: ViewerInput): Figure {
  const scan = scanOf(input);
  const options = optionsOf<"scanCurves">(input);
  const { drawn, omission } = drawnColumns(input, MOST_PANELS);
  const chosen = spreadOver(scan.points.length, MOST_MEMBERS);
  const points = chosen.map((point) => scan.points[point]);
  const courses = drawn.map(({ name }) => coursesOf(points, name, spreadAmong(points.length, options)));
  const families = courses.map((family) =>
    family.map(({ times, values, bands }, i): Line => {
      return { ...memberOf(scan.axes, chosen[i], input, options), xs: times, ys: values, bands };
    }),
  );
  const over = drawn.map(({ name }, i) =>
    overlayLines(input, name, (series) =>
      series.map(({ times, values, errors, at }) => {
        return { xs: times, ys: values, errors, colour: colourAt(scan.axes, families[i], at, THEMES[input.theme].ink) };
      }),
    ),
  );
  const entries = named(families[0]).map((line) => legendEntry(line, options));
  const thinned = chosen.length < scan.points.length;
  const thinning = thinned && `Only ${MOST_MEMBERS} of ${counted(scan.points.length, "point")}, evenly spread.`;
  return composeFigure(input, {
    caption: [...scanCaption(input, options), bandCaption(courses), thinning, omission],
    charts: families.map((lines, i) =>
      lineChart(
        { lines: [...lines, ...over[i]], heading: drawn[i].name, xName: "Time", ordered: true, end: input.end },
        options,
      ),
    ),
    legend: { entries: [...overlayEntries(input, over.flat(), options), ...entries], options },
  });
}

/** One row of these courses. A point whose runs are all alike has bands of no width. */
function responseOf(courses: readonly Course[], row: number): Pick<Line, "ys" | "bands"> {
  const ys = Float64Array.from(courses, ({ values }) => values[row] ?? NaN);
  const edge = (band: number, side: "lower" | "upper"): Float64Array =>
    Float64Array.from(courses, ({ bands }, i) => bands.at(band)?.[side][row] ?? ys[i]);
  const length = courses.reduce((most, { bands }) => Math.max(most, bands.length), 0);
  const least = new Extent().addAll(courses.map(({ bands }, i) => bands.at(0)?.least ?? ys[i])).low;
  const bounded = courses.some(({ bands }) => bands.at(0)?.least !== undefined);
  const bandAt = (band: number): Band => ({ lower: edge(band, "lower"), upper: edge(band, "upper") });
  return { ys, bands: Array.from({ length }, (_, band) => ({ ...bandAt(band), ...(bounded && { least }) })) };
}

/** A panel for each node, with its value at one time against the first axis, and a curve for each other choice. */
export function drawScanResponse(input: ViewerInput): Figure {
  const scan = scanOf(input);
  const [first, ...others] = scan.axes;
  const numbers = first.values.filter((value) => typeof value === "number");
  if (numbers.length === 0) {
    throw new UsageError(`the value sets of "${first.name}" do not lie on an axis`, "Vary a number first.");
  }
  const chosen = optionsOf<"scanResponse">(input);
  const options = { ...chosen, logX: chosen.logX || first.log === true };
  const { drawn, omission } = drawnColumns(input, MOST_PANELS);
  const order = [...numbers.keys()].sort((a, b) => numbers[a] - numbers[b]);
  const xs = Float64Array.from(order, (i) => numbers[i]);
  const members = scan.points.length / numbers.length;
  const courses = drawn.map(({ name }) => coursesOf(scan.points, name, spreadAmong(members, options)));
  const families = drawn.map((curve, node) => {
    const own = others.length === 0 && { name: curve.name, colour: curveColour(curve, curve.turn, input.theme) };
    return Array.from({ length: members }, (_, turn): Line => {
      const along = order.map((i) => courses[node][i * members + turn]);
      return { ...memberOf(others, turn, input, options), ...own, xs, ...responseOf(along, input.row) };
    });
  });
  const time = input.result.times[input.row];
  const over = drawn.map(({ name }, i) =>
    overlayLines(input, name, (series) =>
      responsesIn(series, first.name, time).map(({ at, ...placed }) => {
        return { ...placed, colour: colourAt(others, families[i], at, THEMES[input.theme].ink) };
      }),
    ),
  );
  const entries = others.length > 0 ? named(families[0]).map((line) => legendEntry(line, options)) : [];
  return composeFigure(input, {
    caption: [timeCaption(input), ...scanCaption(input, options), bandCaption(courses), omission],
    charts: families.map((lines, i) =>
      lineChart({ lines: [...lines, ...over[i]], heading: drawn[i].name, xName: first.name, ordered: true }, options),
    ),
    legend: { entries: [...overlayEntries(input, over.flat(), options), ...entries], options },
    oneRow: true,
  });
}

function cellAxis(axis: ScanAxis): CellAxis {
  return { size: axis.values.length, nameOf: (cell) => valueLabels(axis)(axis.values[cell]) };
}

/** A panel for each node, with its value at one time over a scan's two axes. */
export function drawScanHeatMap(input: ViewerInput): Figure {
  const scan = scanOf(input);
  if (scan.axes.length !== 2) {
    throw new UsageError(`a heat map needs a scan of two things, not ${scan.axes.length}`, "Show it as curves.");
  }
  const options = optionsOf<"scanHeatMap">(input);
  const { drawn, omission } = drawnColumns(input, MOST_PANELS);
  const [x, y] = scan.axes.map((axis, i) => ({
    ...cellAxis(axis),
    label: [options.xLabel, options.yLabel][i] || axis.name,
  }));
  const nameOf = (i: number, j: number): string => pointName(scan.axes, i * y.size + j);
  const charts = drawn.map(({ name }) => {
    const courses = coursesOf(scan.points, name).map(({ values }) => values);
    const values = Float64Array.from(courses, (course) => course[input.row] ?? NaN);
    const over = (rows?: readonly number[]): Extent =>
      courses.reduce(
        (all, course) => all.addAll(rows?.map((row) => course[row]) ?? course),
        new Extent(options.logShades),
      );
    const shades = shadesOf(options, over(input.rows ?? [input.row]), over, input.rows !== undefined);
    return cellChart({ heading: name, x, y, values, shades, nameOf }, THEMES[input.theme]);
  });
  return composeFigure(input, { caption: [timeCaption(input), ...scanCaption(input), omission], charts, oneRow: true });
}
