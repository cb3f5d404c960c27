import type { ColumnGroup, ResultData } from "@hypetri/core";

const isUsual = ({ kind, folded }: ColumnGroup): boolean => !folded && kind !== "transition" && kind !== "observer";

/** A result that was recorded for a view, with the columns that it would have had without: the unfolded places. */
export function withUsualColumns(data: ResultData): ResultData {
  const kept = data.groups.filter(isUsual);
  if (kept.length === data.groups.length) return data;
  let columnCount = 0;
  const groups = kept.map((group) => ({ ...group, first: (columnCount += group.count) - group.count }));
  const cut = (cells: Float64Array, perCell = 1): Float64Array => {
    const narrow = new Float64Array(data.times.length * columnCount * perCell);
    for (const row of data.times.keys()) {
      for (const [i, { first, count }] of kept.entries()) {
        const from = (row * data.columnCount + first) * perCell;
        narrow.set(cells.subarray(from, from + count * perCell), (row * columnCount + groups[i].first) * perCell);
      }
    }
    return narrow;
  };
  const { mean, sd, min, max, quantiles, histograms: all } = data;
  return {
    ...data,
    ...{ groups, columnCount, mean: cut(mean), sd: sd && cut(sd), min: min && cut(min), max: max && cut(max) },
    quantiles: quantiles?.map(({ level, values }) => ({ level, values: cut(values) })),
    histograms: all && { ...all, low: cut(all.low), width: cut(all.width), counts: cut(all.counts, all.bins) },
  };
}
