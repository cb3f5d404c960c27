import type { OverlaySeries, Table, TableRows } from "@hypetri/core";
import { applyTableOperator, IndexedTable, isCurve } from "@hypetri/core/languages";
import { keyNames } from "@hypetri/editor";
import type { Panel, PanelCurve, PanelFigure } from "@hypetri/views/charts";
import { type MeasuredPoints, rowsAlike } from "./overlays.ts";

const MOST_CURVES = 8;
const MOST_PANELS = 6;
const MOST_NAMES = 12;
/** A longer curve has no dot at each row. */
const MOST_DOTTED = 100;
const SPLINE_POINTS = 600;

function cutNote(shown: number, total: number, nouns: string): string | false {
  return total > shown && `The first ${shown} of ${total.toLocaleString("en")} ${nouns}.`;
}

/** The course that a run gives to sorted rows. */
function courseOf(table: Table, xs: number[], ys: number[]): Pick<PanelCurve, "xs" | "ys"> {
  if (table.kind === "steps")
    return { xs: xs.flatMap((x) => [x, x]).slice(1), ys: ys.flatMap((y) => [y, y]).slice(0, -1) };
  if (table.kind === "linear" || xs.length > SPLINE_POINTS) return { xs, ys };
  const flat = new IndexedTable(table, { keys: [xs], values: ys }).flat(0);
  const parts = Math.ceil(SPLINE_POINTS / xs.length);
  const fine = xs.flatMap((x, i) =>
    i === 0 ? x : Array.from({ length: parts }, (_, k) => xs[i - 1] + ((k + 1) / parts) * (x - xs[i - 1])),
  );
  return { xs: fine, ys: fine.map((x) => applyTableOperator("table", flat, 1, x)) };
}

/** A table's values over its last key, with a colour for each combination of the others. */
export function tableFigure(table: Table, { keys, values }: TableRows): PanelFigure {
  const [earlier, last] = [keys.slice(0, -1), keys[keys.length - 1]];
  const [keyName = "", valueName = table.name] = [keyNames(table).at(-1), table.columns.at(-1)];
  const all = rowsAlike(earlier, values.length);
  const [groups, caption] = [[...all].slice(0, MOST_CURVES), [cutNote(MOST_CURVES, all.size, "curves")]];
  const legend = groups.map(([name], turn) => ({ name, xs: [], ys: [], turn }));
  if (typeof last[0] === "string") {
    const names = [...new Set(last as readonly string[])];
    const rows = names.slice(0, MOST_NAMES);
    const marks = groups.flatMap(([, own], turn) =>
      own
        .map((row) => ({ x: values[row], y: rows.indexOf(last[row] as string), turn, radius: 3 }))
        .filter(({ y }) => y >= 0),
    );
    caption.push(cutNote(MOST_NAMES, names.length, "keys"));
    return { caption, panels: [{ xName: valueName, rows, marks, curves: legend }] };
  }
  const numbers = last as readonly number[];
  const curves = groups.flatMap(([name, own], turn): PanelCurve[] => {
    own.sort((a, b) => numbers[a] - numbers[b]);
    const [xs, ys] = [numbers, values].map((column) => own.map((row) => column[row]));
    if (!isCurve(table)) return [{ name, turn, xs, ys, points: true }];
    return [
      { name, turn, ...courseOf(table, xs, ys) },
      ...(own.length > MOST_DOTTED ? [] : [{ turn, xs, ys, points: true }]),
    ];
  });
  const xName = table.from === undefined ? keyName : `Days since ${table.from}`;
  return { caption, panels: [{ xName, yName: valueName, curves }] };
}

/** A panel over time for each thing that is measured, with a colour for each condition. */
export function measurementFigure({ series, every }: MeasuredPoints): PanelFigure {
  const labelOf = ({ at = {} }: OverlaySeries): string =>
    Object.entries(at)
      .map(([name, value]) => `${name} = ${value}`)
      .join(", ");
  const [names, conditions] = [[...new Set(series.map(({ name }) => name))], [...new Set(series.map(labelOf))]];
  const shown = conditions.slice(0, MOST_CURVES);
  const panels = names.slice(0, MOST_PANELS).map((yName): Panel => {
    const curves = series.flatMap((one): PanelCurve[] => {
      const [name, turn] = [labelOf(one), shown.indexOf(labelOf(one))];
      return one.name === yName && turn >= 0
        ? [{ name, turn, xs: one.times, ys: one.values, errors: one.errors, points: true }]
        : [];
    });
    return { xName: "Time", yName, curves };
  });
  const cuts = [cutNote(MOST_PANELS, names.length, "columns"), cutNote(MOST_CURVES, conditions.length, "conditions")];
  return { caption: [...cuts, every > 1 && `One row in ${every} is drawn.`], panels };
}
