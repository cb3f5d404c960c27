import { type ColumnGroup, columnName, type ResultData, ResultTable, type ScanData } from "@hypetri/core";

const known = new WeakMap<ScanData, ResultData | undefined>();

/** Results with the same outline have the same columns. */
function outlineOf({ groups }: ResultData): string {
  return groups.map(({ name, count, family }) => [name, count, family?.axes.map((a) => `${a.first}+${a.size}`)]).join();
}

/** The columns of `other` that are not among `names`, which gains them, as groups from `first` on. */
function groupsBeyond(other: ResultData, names: Set<string>, first: number): ColumnGroup[] {
  return other.groups.flatMap((group) => {
    const instances: number[] = [];
    for (let i = 0; i < group.count; i++) {
      const name = columnName(group, group.first + i);
      if (!names.has(name)) instances.push(group.instances?.[i] ?? i);
      names.add(name);
    }
    const count = instances.length;
    first += count;
    const part = { ...group, first: first - count, count };
    return count === 0 ? [] : [group.family ? { ...part, instances: Int32Array.from(instances) } : part];
  });
}

function widened(base: ResultData, others: readonly ResultData[]): ResultData {
  const [names, groups] = [new Set(new ResultTable(base).names()), [...base.groups]];
  let { columnCount } = base;
  for (const other of others) {
    for (const group of groupsBeyond(other, names, columnCount)) {
      groups.push(group);
      columnCount += group.count;
    }
  }
  if (columnCount === base.columnCount) return base;
  const { times, runs } = base;
  const mean = new Float64Array(times.length * columnCount).fill(NaN);
  for (let row = 0; row < times.length; row++)
    mean.set(base.mean.subarray(row * base.columnCount, (row + 1) * base.columnCount), row * columnCount);
  return { times, runs, columnCount, groups, mean };
}

function unite({ points }: ScanData): ResultData | undefined {
  const results = points.flatMap(({ result }) => (result?.times.length ? [result] : []));
  if (results.length === 0) return undefined;
  const base = results.reduce((best, one) =>
    (one.times.length - best.times.length || one.columnCount - best.columnCount) > 0 ? one : best,
  );
  const kinds = new Map(results.flatMap((one) => (one.groups === base.groups ? [] : [[outlineOf(one), one]])));
  kinds.delete(outlineOf(base));
  return kinds.size > 0 ? widened(base, [...kinds.values()]) : base;
}

/** A scan's longest and widest result, with the columns that it lacks, since a constant can shape the net. */
export function withAllColumns(scan: ScanData): ResultData | undefined {
  if (!known.has(scan)) known.set(scan, unite(scan));
  return known.get(scan);
}
