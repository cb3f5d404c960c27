import type { NumberArray, NumberList } from "@hypetri/core";

/** By this much a forecast is raised. */
const MARGIN = 1.04;

/** Notes the lists' lengths. The function foresees them, given the fraction of some work that has been done since. */
export function forecast(lists: readonly NumberList<NumberArray>[]): (fraction: number) => void {
  const before = lists.map(({ length }) => length);
  return (fraction) =>
    lists.forEach((list, i) => list.expect(before[i] + (MARGIN * (list.length - before[i])) / fraction));
}
