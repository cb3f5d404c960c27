import { type AnalysisFigure, type FigureCanvas, UsageError, type ValueRange } from "@hypetri/core";
import { drawPanels, type Panel } from "@hypetri/views/charts";
import type { Diagram } from "../branches/diagram.ts";
import { largest } from "../linear/vectors.ts";
import { type StartAt, stretchesOf } from "./diagram.ts";
import { KINDS, type Listing, rounded } from "./names.ts";
import type { Described, StartFrom } from "./states.ts";

const MOST_ROWS = 16;
const MOST_PANELS = 4;
const MOST_LABELS = 6;
/** Values that span more than this ratio get a logarithmic axis. */
const WIDE = 1e3;
const SHORT = { fold: "fold", hopf: "Hopf", branch: "branch", corner: "corner" } as const;
const STYLES = { stable: "solid", unstable: "dashed", neutral: "dotted" } as const;

function isWide(values: readonly number[]): boolean {
  const least = values.reduce((low, value) => Math.min(low, value), Infinity);
  return least > 0 && values.some((value) => value > WIDE * least);
}

/** The `most` indices of the highest score, in their own order. */
function best(count: number, most: number, scoreOf: (index: number) => number): number[] {
  const scores = Array.from({ length: count }, (_, index) => scoreOf(index));
  return [...scores.keys()]
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, most)
    .sort((a, b) => a - b);
}

/** With several states, a curve without points names each in the legend. */
function legendOf(all: readonly Described[]): Panel["curves"] & object {
  return all.length > 1
    ? all.map(({ stability }, turn) => ({ name: `State ${turn + 1}, ${stability}`, xs: [], ys: [], turn }))
    : [];
}

function markingsPanel(all: readonly Described[], columns: Listing): Panel {
  const shown = best(columns.count, MOST_ROWS, (i) => largest(all.length, (k) => Math.abs(all[k].columns[i])));
  const marks = all.flatMap(({ columns: values, stability }, turn) =>
    shown.map((i, y) => ({ x: values[i], y, turn, hollow: stability === "unstable" })),
  );
  const logX = isWide(marks.map(({ x }) => x));
  const stems = logX ? [] : marks.map(({ x, y }) => ({ xs: [0, x], ys: [y, y], width: 0.6 }));
  return {
    xName: "Value at the steady state",
    rows: shown.map(columns.name),
    logX,
    marks,
    curves: [...stems, ...legendOf(all)],
  };
}

function eigenvaluesPanel(all: readonly Described[]): Panel {
  const marks = all.flatMap(({ eigenvalues }, turn) =>
    eigenvalues.slice(0, MOST_ROWS).map(({ re, im }) => ({ x: re, y: im, turn, hollow: re > 0 })),
  );
  const height =
    1.1 * largest(marks.length, (i) => Math.abs(marks[i].y)) || largest(marks.length, (i) => Math.abs(marks[i].x)) || 1;
  return {
    xName: "Real part",
    yName: "Imaginary part",
    marks,
    curves: [{ xs: [0, 0], ys: [-height, height], width: 1 }, ...legendOf(all)],
  };
}

export function drawStates(
  name: string | undefined,
  canvas: FigureCanvas,
  all: readonly Described[],
  columns: Listing,
  startFrom: StartFrom,
): AnalysisFigure {
  if (name === "diagram")
    throw new UsageError("a bifurcation diagram needs something to vary", "Add --vary NAME=FROM:TO.");
  const isOne = all.length === 1;
  if (name === "eigenvalues") {
    const isCut = all.some(({ eigenvalues }) => eigenvalues.length > MOST_ROWS);
    const caption = [
      "Hollow ones, right of the line, are modes that grow.",
      isCut && `Only the rightmost ${MOST_ROWS}.`,
    ];
    return drawPanels(canvas, { title: "Eigenvalues", caption, panels: [eigenvaluesPanel(all)] });
  }
  const panel = markingsPanel(all, columns);
  const figure = drawPanels(canvas, {
    title: isOne ? `Steady state (${all[0].stability})` : "Steady states",
    caption: [
      !isOne && "Hollow marks are unstable.",
      columns.count > MOST_ROWS && `Only the ${MOST_ROWS} largest of ${columns.count} columns.`,
    ],
    panels: [panel],
  });
  return {
    ...figure,
    async startAt(x, y) {
      const turn = panel.marks?.[figure.pointAt(x, y)?.index ?? -1]?.turn;
      return turn === undefined ? undefined : startFrom(all[turn].state.marking);
    },
  };
}

export function drawDiagram(
  name: string | undefined,
  canvas: FigureCanvas,
  range: ValueRange,
  diagram: Diagram,
  columns: Listing,
  startAt: StartAt,
): AnalysisFigure {
  if (name !== undefined && name !== "diagram") {
    throw new UsageError(
      `the figure "${name}" shows the states at one value`,
      "Leave out --vary, or draw the diagram.",
    );
  }
  const points = diagram.branches.flat();
  const stretches = diagram.branches.flatMap(stretchesOf);
  const lone = diagram.branches.filter(({ length }) => length === 1).flat();
  const isFew = diagram.bifurcations.length <= MOST_LABELS;
  const where = diagram.bifurcations.map(({ kind, value }) => isFew && `A ${KINDS[kind]} at ${rounded(value, 4)}.`);
  const changeOf = (column: number): number => {
    const size = largest(points.length, (i) => Math.abs(points[i].columns[column]));
    return largest(points.length, (i) => Math.abs(points[i].columns[column] - points[0].columns[column])) / (size || 1);
  };
  const panels = best(columns.count, MOST_PANELS, changeOf).map((column, _, shown): Panel => ({
    xName: range.name,
    yName: columns.name(column),
    logX: range.log,
    logY: range.log && isWide(points.map((point) => point.columns[column])),
    curves: stretches.map(({ stability, points: own }) => ({
      name: stability,
      xs: own.map(({ value }) => value),
      ys: own.map((point) => point.columns[column]),
      style: STYLES[stability],
      turn: stability === "unstable" ? 1 : 0,
    })),
    marks: [
      ...lone.map((point) => ({ x: point.value, y: point.columns[column], turn: 0 })),
      ...diagram.bifurcations.map(({ kind, value, columns: values }) => ({
        x: value,
        y: values[column],
        hollow: kind !== "fold",
        label: column === shown[0] && isFew ? SHORT[kind] : undefined,
      })),
    ],
  }));
  const omission =
    columns.count > MOST_PANELS && `Only the ${MOST_PANELS} of ${columns.count} columns that change most.`;
  const figure = drawPanels(canvas, {
    title: `Steady states over ${range.name}`,
    caption: [...where, omission],
    panels,
  });
  return {
    ...figure,
    async startAt(x, y) {
      const hit = figure.pointAt(x, y);
      const among = hit?.curve === undefined ? [...lone, ...diagram.bifurcations] : stretches[hit.curve].points;
      return hit && startAt(among[hit.index]);
    },
  };
}
