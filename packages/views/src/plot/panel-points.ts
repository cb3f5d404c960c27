// What lies under the pointer in a panel of curves and marks.
import type { Point, Readout } from "@hypetri/core";
import type { Plane } from "./chart.ts";
import type { Line } from "./line-chart.ts";
import { formatNumber } from "./numbers.ts";

/** A panel's mark, with its y as the plane has it. */
interface PlacedMark extends Point {
  readonly name: string;
  readonly colour: string;
}

/** A point of the curve with the index `curve`, or without that a mark. */
interface Hit {
  readonly curve?: number;
  readonly index: number;
}

export interface PanelPoints {
  readonly lines: readonly Line[];
  readonly marks: readonly PlacedMark[];
  readonly xName: string;
  readonly rows?: readonly string[];
}

/** Within so many pixels, a mark comes before the curve that it lies on. */
const REACH = 8;
/** A dot on an axis reaches so far beyond it. */
const OVERHANG = 4;

/** In a panel of rows, the curves are only stems and error bars, and the marks of the pointer's row count. */
export function hitWithin({ lines, marks, rows }: PanelPoints, plane: Plane, pointer: Point): Hit | undefined {
  const { area } = plane;
  const [left, top] = [pointer.x - area.x, pointer.y - area.y];
  if (left < -OVERHANG || top < -OVERHANG || left > area.width + OVERHANG || top > area.height + OVERHANG)
    return undefined;
  let [hit, least]: [Hit | undefined, number] = [undefined, Infinity];
  const offer = (x: number, y: number, curve: number | undefined, index: number): void => {
    const [across, down] = [plane.x(x) - pointer.x, plane.y(y) - pointer.y];
    const distance = Math.hypot(across, rows ? down * area.width : down);
    if (distance < least) [hit, least] = [{ curve, index }, distance];
  };
  marks.forEach(({ x, y }, index) => offer(x, y, undefined, index));
  if (least <= REACH || (rows && hit)) return hit;
  lines.forEach(({ xs, ys }, curve) => xs.forEach((x, index) => offer(x, ys[index], curve, index)));
  return hit;
}

/** A mark's values; in a panel of rows, those of all marks in its row. */
export function readMark({ marks, xName, rows }: PanelPoints, plane: Plane, index: number): Readout {
  const { x, y } = marks[index];
  const shown = rows ? marks.filter((mark) => Math.floor(mark.y) === Math.floor(y)) : [marks[index]];
  return {
    heading: rows ? rows[rows.length - 1 - Math.floor(y)] : `${xName} ${formatNumber(x, 8)}`,
    entries: shown.map((mark) => ({
      name: mark.name,
      value: formatNumber(rows ? mark.x : mark.y, 6),
      colour: mark.colour,
      at: { x: plane.x(mark.x), y: plane.y(mark.y) },
    })),
  };
}
