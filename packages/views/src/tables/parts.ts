import {
  type ColumnGroup,
  type ResultData,
  ResultTable,
  type ScanAxis,
  type ScanData,
  scanValues,
} from "@hypetri/core";

/** The rows of one result, or of one point of a scan. */
export interface Part {
  /** The value of each axis. */
  readonly lead: readonly (string | number)[];
  readonly table: ResultTable;
  /** Which of its columns stands under each name, or -1; nothing if they all do, in order. */
  columns(): readonly number[] | undefined;
}

/** A result or a scan, lined up as one table. */
export interface Parts {
  readonly axes: readonly ScanAxis[];
  readonly parts: readonly Part[];
  names(): Iterable<string>;
}

/** Which columns to write; all by default. */
export interface ColumnChoice {
  /** By name, in order. A cell stays empty where a point's net lacks the node. */
  readonly names?: readonly string[];
  /** By index, in order; for a result that is no scan. */
  readonly columns?: readonly number[];
}

function areEqual(one: Int32Array | undefined, other: Int32Array | undefined): boolean {
  return one === other || (one?.length === other?.length && Boolean(one?.every((entry, i) => entry === other?.[i])));
}

function haveSameColumns(one: readonly ColumnGroup[], other: readonly ColumnGroup[]): boolean {
  const isSame = ({ name, count, family, instances }: ColumnGroup, i: number): boolean =>
    name === other[i].name &&
    count === other[i].count &&
    JSON.stringify(family?.axes) === JSON.stringify(other[i].family?.axes) &&
    areEqual(family?.positions, other[i].family?.positions) &&
    areEqual(instances, other[i].instances);
  return one === other || (one.length === other.length && one.every(isSame));
}

/** Where each of a table's columns goes in `union`, which gains the new ones. A repeated name keeps its repeats. */
function placeInUnion(table: ResultTable, union: string[], spots: Map<string, number[]>): number[] {
  const seen = new Map<string, number>();
  return Array.from(table.names(), (name) => {
    const repeat = seen.get(name) ?? 0;
    seen.set(name, repeat + 1);
    const known = spots.get(name) ?? [];
    spots.set(name, known);
    return (known[repeat] ??= union.push(name) - 1);
  });
}

export function partsOf(source: ResultData | ScanData, { names, columns }: ColumnChoice = {}): Parts {
  const { axes, points } = "axes" in source ? source : { axes: [], points: [{ result: source }] };
  const parts = points.flatMap(({ result }, point) =>
    result ? [{ lead: scanValues(axes, point), table: new ResultTable(result), columns: () => columns }] : [],
  );
  const first = parts.at(0)?.table;
  // Matching columns by name is costly for a million of them, and mostly needless.
  if (first && !names && parts.every(({ table }) => haveSameColumns(table.data.groups, first.data.groups))) {
    return { axes, parts, names: () => columns?.map((column) => first.nameOf(column)) ?? first.names() };
  }
  const union: string[] = [];
  const spots = new Map<string, number[]>();
  for (const { table } of parts) placeInUnion(table, union, spots);
  const wanted = names?.map((name) => spots.get(name)?.[0] ?? -1) ?? [...union.keys()];
  const columnsOf = (table: ResultTable): number[] => {
    const columnAt = new Map(placeInUnion(table, union, spots).map((spot, column) => [spot, column]));
    return wanted.map((spot) => columnAt.get(spot) ?? -1);
  };
  return {
    axes,
    parts: parts.map((part) => ({ ...part, columns: () => columnsOf(part.table) })),
    names: () => names ?? union,
  };
}
