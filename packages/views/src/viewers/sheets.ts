import {
  type ColourAxis,
  colourLabel,
  type ColumnGroup,
  counted,
  didYouMean,
  type Family,
  groupOf,
  UsageError,
  type ViewerInput,
} from "@hypetri/core";
import type { OptionsOf } from "./options.ts";
import { NothingShown } from "./shown.ts";

type Cut = Pick<OptionsOf<"heatMap">, "across" | "upwards" | "slice">;

/** The shown instances of one coloured node that lie in a plane of its colours, or on a line. */
export interface Sheet {
  /** The node's name, with the colours at which it is cut. */
  readonly name: string;
  readonly x: ColourAxis;
  /** A line has none. */
  readonly y?: ColourAxis;
  /** The result column of each cell, or -1, with y running fastest. */
  readonly columns: Int32Array;
}

const COMPONENTS = ["first", "second", "third"];

// A time slider draws the same columns again and again, and there may be a million.
const known = new WeakMap<object, { readonly key: string; readonly sheets: Sheet[] }>();

/** The components that run across and upwards; -1 for the time. */
function planeOf({ name, axes }: Family, { across, upwards }: Cut): [number, number] {
  const x = COMPONENTS.indexOf(across);
  const y = upwards === "automatic" ? axes.findIndex((_, axis) => axis !== x) : COMPONENTS.indexOf(upwards);
  if (x === y) throw new UsageError(`the ${across} component cannot run both across and upwards`, "Choose two.");
  if (Math.max(x, y) < axes.length) return [x, y];
  const lacking = COMPONENTS[Math.max(x, y)];
  throw new UsageError(`the colours of "${name}" have no ${lacking} component`, `They have ${axes.length}.`);
}

function positionOf(axis: ColourAxis, colour: string, node: string): number {
  const labels = Array.from({ length: axis.size }, (_, position) => colourLabel(axis, position));
  if (labels.includes(colour)) return labels.indexOf(colour);
  const hint =
    (axis.labels && didYouMean(colour, labels)) ?? `Its colours there run from ${labels[0]} to ${labels.at(-1)}.`;
  throw new UsageError(`"${node}" cannot be sliced at "${colour}"`, hint);
}

/** The position at which each component is held, or -1 for those in the plane. */
function heldAt({ name, axes }: Family, plane: readonly number[], slice: string): number[] {
  const colours = slice.split(",").flatMap((colour) => colour.trim() || []);
  const others = axes.length - plane.filter((axis) => axis >= 0).length;
  if (colours.length > 0 && others > 0 && colours.length !== others)
    throw new UsageError(`a slice of "${name}" takes ${counted(others, "colour")}, not ${colours.length}`);
  return axes.map((axis, i) => {
    if (plane.includes(i)) return -1;
    const colour = colours.shift();
    return colour === undefined ? (axis.size - 1) >> 1 : positionOf(axis, colour, name);
  });
}

/** An empty sheet, and what gives an instance's cell in it, or -1. */
function cutThrough(family: Family, cut: Cut): { sheet: Sheet; cellOf(instance: number): number } {
  const { axes, positions } = family;
  const [across, up] = planeOf(family, cut);
  const held = heldAt(family, [across, up], cut.slice);
  const [x, y] = [axes[across], up < 0 ? undefined : axes[up]];
  const colours = held.map((position, axis) =>
    position < 0 ? (axis === across ? "x" : "y") : colourLabel(axes[axis], position),
  );
  const name = held.some((position) => position >= 0) ? `${family.name} at (${colours.join(", ")})` : family.name;
  const rows = y?.size ?? 1;
  return {
    sheet: { name, x, y, columns: new Int32Array(x.size * rows).fill(-1) },
    cellOf(instance) {
      let cell = 0;
      for (let axis = axes.length - 1, rest = instance; axis >= 0; axis--) {
        const position = positions ? positions[instance * axes.length + axis] : rest % axes[axis].size;
        rest = Math.floor(rest / axes[axis].size);
        if (held[axis] < 0) cell += axis === across ? position * rows : position;
        else if (position !== held[axis]) return -1;
      }
      return cell;
    },
  };
}

/** Calls `visit` for each shown instance of a coloured node. */
function forInstances(
  { result, columns }: ViewerInput,
  visit: (family: Family, instance: number, column: number) => void,
): void {
  let group: ColumnGroup | undefined;
  for (const { column, hidden } of columns) {
    if (!group || column < group.first || column >= group.first + group.count)
      group = groupOf(result.data.groups, column);
    const { family, instances, first } = group;
    if (!hidden && family?.axes.length) visit(family, instances?.[column - first] ?? column - first, column);
  }
}

function findSheets(input: ViewerInput, cut: Cut): Sheet[] {
  if (input.columns.every(({ hidden }) => hidden)) throw new NothingShown();
  let most = 0;
  forInstances(input, ({ axes }) => (most = Math.max(most, axes.length)));
  if (most === 0) {
    const hint = "Choose each colour of a place whose colour set is a range, or a product of ranges.";
    throw new UsageError("a heat map needs the instances of a coloured node", hint);
  }
  // Beside nodes that fit the choice of components, those with too few are passed over.
  const chosen = Math.max(COMPONENTS.indexOf(cut.across), COMPONENTS.indexOf(cut.upwards)) + 1;
  const least = Math.min(most, Math.max(chosen, cut.upwards === "time" ? 1 : 2));
  const cuts = new Map<string, ReturnType<typeof cutThrough>>();
  let last: { family: Family; own: ReturnType<typeof cutThrough> } | undefined;
  forInstances(input, (family, instance, column) => {
    if (family.axes.length < least) return;
    if (last?.family !== family) {
      // A node that is folded by some components has its id too.
      const key = `${family.id} ${family.axes.length}`;
      last = { family, own: cuts.get(key) ?? cutThrough(family, cut) };
      cuts.set(key, last.own);
    }
    const cell = last.own.cellOf(instance);
    if (cell >= 0) last.own.sheet.columns[cell] = column;
  });
  return Array.from(cuts.values(), ({ sheet }) => sheet);
}

/** The sheets that a heat map shows: all planes, or all lines. Throws a UsageError when there is none. */
export function sheetsOf(input: ViewerInput, cut: Cut): Sheet[] {
  const key = JSON.stringify([cut.across, cut.upwards, cut.slice]);
  let entry = known.get(input.columns);
  if (entry?.key !== key) known.set(input.columns, (entry = { key, sheets: findSheets(input, cut) }));
  return entry.sheets;
}
