import {
  type ColumnGroup,
  type ColumnKind,
  columnName,
  type Curve,
  didYouMean,
  type ResultTable,
  type ShownColumn,
  UsageError,
  type View,
} from "@hypetri/core";
import { RE2JS } from "re2js";

/** The part of a view that says which columns it shows. */
export type Selection = Pick<View, "of" | "folding" | "pattern" | "invertPattern" | "curves">;

const KINDS: Readonly<Record<View["of"], readonly ColumnKind[]>> = {
  places: ["place", "rule"],
  transitions: ["transition"],
  observers: ["observer"],
};

/** Whether a view's kind of node and its folding let it choose from these columns. */
export function offers({ of, folding = "unfolded" }: Pick<Selection, "of" | "folding">, group: ColumnGroup): boolean {
  if (!KINDS[of].includes(group.kind)) return false;
  if (group.folded) return folding !== "unfolded";
  return folding !== "folded" || !group.family?.axes.length;
}

/**
 * Whether a view's pattern picks a name. A view with neither pattern nor curves picks all. Throws a UsageError when the
 * pattern is no regular expression.
 */
export function patternOf({ pattern, invertPattern = false, curves }: Selection): (name: string) => boolean {
  if (!pattern) return () => curves.length === 0;
  if (pattern === ".") return () => !invertPattern;
  try {
    // A pattern comes with the model, so it is matched in linear time: no file can make it hang.
    const expression = RE2JS.compile(pattern);
    return (name) => expression.test(name) !== invertPattern;
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/^error parsing regexp: /, "") : String(error);
    throw new UsageError(`the pattern is no regular expression: ${cause}`, 'Write "." for all, or "^P_" for all of P.');
  }
}

/**
 * The columns that a view shows: the curves that it only lists, in their order, and then what its pattern picks, in
 * the result's. A listed curve that the result lacks is left out.
 */
export function selectColumns({ data }: ResultTable, view: Selection): ShownColumn[] {
  const picks = patternOf(view);
  const curves = new Map(view.curves.map((curve) => [curve.name, curve]));
  const listed = new Map<string, number>();
  const picked: ShownColumn[] = [];
  for (const group of data.groups) {
    const offered = offers(view, group);
    const anyListed = group.count === 1 || view.curves.some(({ name }) => name.startsWith(group.name));
    if (!offered && !anyListed) continue;
    for (let column = group.first; column < group.first + group.count; column++) {
      const name = columnName(group, column);
      const curve = anyListed ? curves.get(name) : undefined;
      if (offered && picks(name)) {
        picked.push(curve ? { ...curve, column } : { name, column });
        if (curve) listed.set(name, -1);
      } else if (curve && (offered || !listed.has(name))) listed.set(name, column);
    }
  }
  const first = [...curves.values()].map((curve) => ({ ...curve, column: listed.get(curve.name) ?? -1 }));
  return first.filter(({ column }) => column >= 0).concat(picked);
}

/** The columns that are named and then those that a pattern picks, of any kind, with the looks of these curves. */
export function columnsNamed(
  table: ResultTable,
  { columns: names = [], select }: { readonly columns?: readonly string[]; readonly select?: string },
  curves: readonly Curve[] = [],
): ShownColumn[] {
  const chosen = new Set<number>();
  for (const name of names) {
    const column = table.indexOf(name);
    const groups =
      column < 0 ? table.data.groups.filter((group) => group.name === name) : [{ first: column, count: 1 }];
    if (groups.length === 0)
      throw new UsageError(`the result has no column "${name}"`, didYouMean(name, table.names()));
    for (const { first, count } of groups) for (let i = 0; i < count; i++) chosen.add(first + i);
  }
  if (select) {
    const picks = patternOf({ of: "places", pattern: select, curves: [] });
    const picked = Array.from(table.names()).flatMap((name, column) => (picks(name) ? column : []));
    if (picked.length === 0) throw new UsageError(`the pattern "${select}" matches none of the result's columns`);
    for (const column of picked) chosen.add(column);
  }
  const looks = new Map(curves.map((curve) => [curve.name, { ...curve, hidden: false }]));
  return Array.from(chosen, (column) => {
    const name = table.nameOf(column);
    return { ...looks.get(name), name, column };
  });
}
