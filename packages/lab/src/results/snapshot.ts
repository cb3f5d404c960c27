import { type OverlaySeries, ResultTable, scanValues, type View } from "@hypetri/core";
import { selectColumns, tableOf, type ViewSource } from "@hypetri/views";

/** An overlay travels with each request to draw, and more curves than this could not be told apart anyway. */
const MOST_SERIES = 200;

/** The means of a result as an overlay's series: first what the views show, then other columns while there is room. */
export function snapshotOf(source: ViewSource, views: readonly View[]): { series: OverlaySeries[]; omitted: number } {
  const whole = tableOf(source);
  if (!whole) return { series: [], omitted: 0 };
  const shown = views.flatMap((view) => selectColumns(whole, view)).filter(({ hidden }) => !hidden);
  const names = new Set(shown.map(({ name }) => name));
  const shownCount = names.size;
  const points =
    "axes" in source
      ? source.points.flatMap(({ result }, point) => {
          const at = Object.fromEntries(scanValues(source.axes, point).map((one, i) => [source.axes[i].name, one]));
          return result ? [{ table: new ResultTable(result), at }] : [];
        })
      : [{ table: whole }];
  const room = Math.max(1, Math.floor(MOST_SERIES / points.length));
  for (const name of whole.names()) {
    if (names.size >= room) break;
    names.add(name);
  }
  const series = [...names].slice(0, room).flatMap((name) =>
    points.flatMap(({ table, ...where }) => {
      const column = table.indexOf(name);
      return column < 0 ? [] : [{ name, times: table.times, values: table.series(column), ...where }];
    }),
  );
  return { series, omitted: Math.max(0, shownCount - room) };
}
