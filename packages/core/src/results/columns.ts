import { colourLabel, positionsOf } from "../flat/names.ts";
import type { ColumnGroup } from "./result-data.ts";

/** The group that holds the column with this index. */
export function groupOf(groups: readonly ColumnGroup[], column: number): ColumnGroup {
  let [low, high] = [0, groups.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (groups[middle].first <= column) low = middle;
    else high = middle - 1;
  }
  return groups[low];
}

/** A column's position on each axis of its group's family; none for a column that is no instance. @internal */
export function columnPositions({ family, instances, first }: ColumnGroup, column: number): number[] {
  return family ? positionsOf(family, instances?.[column - first] ?? column - first) : [];
}

/** The name of a column of this group, such as `P_1_2`. */
export function columnName({ name, family, instances, first }: ColumnGroup, column: number): string {
  if (!family) return name;
  // This runs for each of a million columns, so it makes no array.
  const { axes, positions } = family;
  const instance = instances?.[column - first] ?? column - first;
  let colours = "";
  for (let axis = axes.length - 1, rest = instance; axis >= 0; axis--) {
    const position = positions ? positions[instance * axes.length + axis] : rest % axes[axis].size;
    colours = `_${colourLabel(axes[axis], position)}${colours}`;
    rest = Math.floor(rest / axes[axis].size);
  }
  return name + colours;
}

/** The heading of a column in a table that opens with columns of its own, such as `Time`, which it must not repeat. */
export function headingOf(name: string, leading: readonly string[]): string {
  return leading.includes(name) ? `${name} (net)` : name;
}
