import {
  columnName,
  isUsageError,
  type Net,
  type ResultData,
  ResultTable,
  type ShownColumn,
  type View,
} from "@hypetri/core";
import { offers, selectColumns } from "@hypetri/views";

/** A list of curves names no more than this many. */
export const MOST_LISTED_CURVES = 100;

/** What the list of a view's curves holds. */
export interface CurveChoices {
  /** The first names that the view could show; more than `MOST_LISTED_CURVES` if there are others. */
  readonly names: readonly string[];
  /** The turn in the palette of those that it does show. */
  readonly turns: ReadonlyMap<string, number>;
}

function candidates({ groups }: ResultData, view: View, filter: string): string[] {
  const holdsFilter = (name: string): boolean => name.toLowerCase().includes(filter.toLowerCase());
  const names = new Set(view.curves.flatMap(({ name, hidden }) => (!hidden && holdsFilter(name) ? [name] : [])));
  const offered = new Set<string>();
  for (const group of groups.filter((one) => offers(view, one))) {
    for (let i = 0; i < group.count && offered.size <= MOST_LISTED_CURVES; i++) {
      const name = columnName(group, group.first + i);
      if (holdsFilter(name)) offered.add(name);
    }
  }
  return [...[...names].filter((name) => !offered.has(name)), ...offered];
}

/** The choices among the names that hold `filter`. `shown` gives the view's columns. */
export function curveChoices(
  data: ResultData,
  view: View,
  filter: string,
  shown: () => readonly ShownColumn[],
): CurveChoices {
  const names = candidates(data, view, filter);
  const [wanted, turns] = [new Set(names), new Map<string, number>()];
  try {
    shown().forEach(({ name, hidden }, turn) => !hidden && wanted.has(name) && turns.set(name, turn));
  } catch (error) {
    // The figure reports a broken pattern.
    if (!isUsageError(error)) throw error;
  }
  return { names, turns };
}

/** Before a run, the nodes as they are drawn stand in for its columns. */
function sketchOf({ places, transitions, observers }: Net): ResultData {
  const kinds = [
    ["place", places],
    ["transition", transitions],
    ["observer", observers],
  ] as const;
  const groups = kinds
    .flatMap(([kind, nodes]) => nodes.map(({ name }) => ({ kind, name, count: 1 })))
    .map((group, first) => ({ ...group, first }));
  return {
    times: Float64Array.of(0),
    runs: 0,
    columnCount: groups.length,
    groups,
    mean: new Float64Array(groups.length),
  };
}

/** The choices of a view among the names that hold `filter`, while there is no result. */
export function curvesBeforeRun(net: Net, view: View, filter: string): CurveChoices {
  const sketch = sketchOf(net);
  return curveChoices(sketch, view, filter, () => selectColumns(new ResultTable(sketch), view));
}
