import type { Figure, FigureCanvas, Finding, Shading } from "@hypetri/core";
import type { Panel, PanelCurve } from "@hypetri/views/charts";

/** One measure of how much each name matters to each column. */
export interface Measure {
  /** In the legend. */
  readonly name?: string;
  value(column: number, name: number): number;
  error?(column: number, name: number): number;
}

/** The first measure orders the names. */
export interface Ranking {
  readonly title: string;
  readonly axis: string;
  readonly names: readonly string[];
  readonly columns: readonly string[];
  readonly measures: readonly Measure[];
}

const MOST_PANELS = 3;
const MOST_ROWS = 20;
const MOST_FINDINGS = 10;
const MOST_SHADINGS = 200;
const LEADERS = 3;
/** In pixels: a row that has room for its name, and what a panel and the figure need beside. The figure grows to fit. */
const [ROW, MARGIN] = [28, 70];

/** The names, from the one that matters most to a column. */
export function ranked({ names, measures: [{ value }] }: Ranking, column: number): number[] {
  return [...names.keys()].sort((a, b) => Math.abs(value(column, b)) - Math.abs(value(column, a)));
}

/** The columns that some name matters to. */
function affected({ names, columns, measures: [{ value }] }: Ranking): number[] {
  const matters = (size: number): boolean => Number.isFinite(size) && size !== 0;
  return [...columns.keys()].filter((column) => names.some((_, name) => matters(value(column, name))));
}

/** Those that get a panel, and a note if others do not. */
export function shownColumns(columns: readonly number[], all: number): [shown: number[], note: string | false] {
  const shown = columns.length > 0 ? columns.slice(0, MOST_PANELS) : [0];
  return [
    shown,
    all > shown.length && `${shown.length} of ${all} columns are shown; choose the columns to see others.`,
  ];
}

export function findingsOf(ranking: Ranking): Finding[] {
  const { title, names, columns, measures } = ranking;
  return affected(ranking)
    .slice(0, MOST_FINDINGS)
    .map((column) => {
      const leaders = ranked(ranking, column).slice(0, LEADERS);
      const listed = leaders.map((name) => `${names[name]} ${Number(measures[0].value(column, name).toPrecision(3))}`);
      return { group: title, text: `${columns[column]}: ${listed.join(", ")}`, nodes: [] };
    });
}

/** The names that each drawn node depends on, by its id. */
export type NamesByNode = () => ReadonlyMap<string, ReadonlySet<string>>;

/** For each column, every node gets the number of the name that matters most among its own. */
export function shadingsOf(ranking: Ranking, namesByNode: NamesByNode): Shading[] {
  const { title, names, columns, measures } = ranking;
  return affected(ranking)
    .slice(0, MOST_SHADINGS)
    .map((column) => ({
      title: `Effect on ${columns[column]}`,
      measure: [title, measures[0].name].filter(Boolean).join(", "),
      nodes() {
        const order = ranked(ranking, column);
        return [...namesByNode()].flatMap(([id, own]) => {
          const name = order.find((one) => own.has(names[one]));
          return name === undefined ? [] : { id, value: measures[0].value(column, name), note: names[name] };
        });
      },
    }));
}

function panelOf(ranking: Ranking, column: number, apart: number): Panel {
  const { axis, names, columns, measures } = ranking;
  const order = ranked(ranking, column).slice(0, MOST_ROWS);
  const heightOf = (row: number, turn: number): number => row + apart * (turn - (measures.length - 1) / 2);
  const curves = measures.flatMap(({ name, value, error }, turn): PanelCurve[] => {
    const ys = order.flatMap((_, row) => Array<number>(3).fill(heightOf(row, turn)));
    const stems = { name, turn, ys, width: 3.5, xs: order.flatMap((own) => [0, value(column, own), NaN]) };
    if (!error) return [stems];
    const xs = order.flatMap((own) => [-2, 2, NaN].map((side) => value(column, own) + side * error(column, own)));
    return [stems, { xs, ys, width: 1.25 }];
  });
  const marks = measures.flatMap(({ value }, turn) =>
    order.map((own, row) => ({ x: value(column, own), y: heightOf(row, turn), turn })),
  );
  return { heading: columns[column], xName: axis, rows: order.map((name) => names[name]), curves, marks };
}

export async function drawRanking(ranking: Ranking, canvas: FigureCanvas): Promise<Figure> {
  const { drawPanels } = await import("@hypetri/views/charts");
  const { title, names, columns, measures } = ranking;
  const [shown, note] = shownColumns(affected(ranking), columns.length);
  const rows = Math.min(names.length, MOST_ROWS);
  const height = Math.max(canvas.height, MARGIN + shown.length * (MARGIN + rows * ROW));
  // In rows: the measures of one name stay together however tall its row is.
  const apart = (0.35 * ROW * rows * shown.length) / (height - MARGIN * (1 + shown.length));
  return drawPanels(
    { ...canvas, height },
    {
      title,
      caption: [
        measures[0].error && "The thin lines span two standard errors to each side.",
        names.length > MOST_ROWS && `The ${MOST_ROWS} largest of ${names.length} are shown.`,
        note,
      ],
      panels: shown.map((column) => panelOf(ranking, column, apart)),
    },
  );
}
