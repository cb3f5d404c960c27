import { columnName, isUsageError, type ResultData, type ShownColumn, type View } from "@hypetri/core";
import { offers } from "@hypetri/views";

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
