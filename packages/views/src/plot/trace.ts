import type { Scale } from "./axis.ts";
import type { Plane } from "./chart.ts";
import { coveragePath } from "./coverage.ts";

/** Paths are drawn on a lattice of this many points a pixel, so that their numbers are short and whole. */
export const SUBPIXELS = 10;
/** Points that share a strip of this width, in subpixels, are reduced to four. */
const STRIP = 5;

/** A line through points on the lattice, as x, y, x, y, ... */
type Polyline = number[];

/**
 * The unbroken stretches of a curve. Of consecutive points in one strip only the first, lowest, highest and last are
 * kept, which draws the same pixels and loses no spike (the M4 aggregation).
 */
function stretches(xs: ArrayLike<number>, ys: ArrayLike<number>, x: Scale, y: Scale): Polyline[] {
  const lines: Polyline[] = [];
  let line: Polyline = [];
  let [strip, first, last, lowest, highest, low, high] = [NaN, -1, -1, -1, -1, 0, 0];
  function closeStrip(): void {
    let previous = -1;
    for (const i of [first, Math.min(lowest, highest), Math.max(lowest, highest), last]) {
      if (i > previous) line.push(Math.round(x(xs[i]) * SUBPIXELS), Math.round(y(ys[i]) * SUBPIXELS));
      previous = i;
    }
    first = last = lowest = highest = -1;
  }
  for (let i = 0; i <= ys.length; i++) {
    const height = y(ys[i]);
    const here = Number.isNaN(height) ? NaN : Math.floor((x(xs[i]) * SUBPIXELS) / STRIP);
    if (here !== strip) {
      closeStrip();
      strip = here;
      if (Number.isNaN(here)) {
        if (line.length > 0) lines.push(line);
        line = [];
        continue;
      }
      first = lowest = highest = i;
      low = high = height;
    }
    last = i;
    if (height < low) [lowest, low] = [i, height];
    if (height > high) [highest, high] = [i, height];
  }
  return lines;
}

/** Holds each value until the next point's x. */
function stepped(line: Polyline): Polyline {
  const steps = line.slice(0, 2);
  for (let i = 2; i < line.length; i += 2) steps.push(line[i], line[i - 1], line[i], line[i + 1]);
  return steps;
}

/** Relative moves after the first point, with those in one direction joined. A lone point gives a dot. */
function pathOf(line: Polyline): string {
  const moves: number[] = [];
  let [dx, dy] = [0, 0];
  for (let i = 2; i < line.length; i += 2) {
    const [nextX, nextY] = [line[i] - line[i - 2], line[i + 1] - line[i - 1]];
    if (nextX * dy !== nextY * dx || nextX * dx + nextY * dy < 0) {
      moves.push(dx, dy);
      dx = dy = 0;
    }
    dx += nextX;
    dy += nextY;
  }
  moves.push(dx, dy);
  return `M${line[0]} ${line[1]}l${moves.join(" ")}`;
}

/** A curve with more points than this left is an orbit that crosses itself too often for renderers to fill. */
const LONG_ORBIT = 25_000;

/** A curve as an SVG path in subpixels, broken where an axis cannot show a value. */
export function curvePath(xs: ArrayLike<number>, ys: ArrayLike<number>, { area, x, y }: Plane, steps = false): string {
  const lines = stretches(xs, ys, x, y).map((line) => (steps ? stepped(line) : line));
  if (lines.reduce((sum, { length }) => sum + length / 2, 0) <= LONG_ORBIT) return lines.map(pathOf).join("");
  const [left, top, width, height] = [area.x, area.y, area.width, area.height].map((pixels) => pixels * SUBPIXELS);
  return coveragePath(lines, { x: left, y: top, width, height }, STRIP);
}

/** The area between two curves that have no gaps, as an SVG path in subpixels. */
export function bandPath(
  xs: ArrayLike<number>,
  [lower, upper]: readonly [ArrayLike<number>, ArrayLike<number>],
  x: Scale,
  y: Scale,
): string {
  const outline = stretches(xs, upper, x, y).flat();
  const back = stretches(xs, lower, x, y).flat();
  for (let i = back.length - 2; i >= 0; i -= 2) outline.push(back[i], back[i + 1]);
  return outline.length > 0 ? `${pathOf(outline)}Z` : "";
}

/** Half the width of an error bar's ends, in subpixels. */
const CAP = 25;

/** A bar through each point that has an error, as an SVG path in subpixels. */
export function errorBarPath(xs: Float64Array, ys: Float64Array, errors: Float64Array, x: Scale, y: Scale): string {
  let path = "";
  errors.forEach((error, i) => {
    const [across, low, high] = [x(xs[i]), y(ys[i] - error), y(ys[i] + error)].map((at) => Math.round(at * SUBPIXELS));
    if (!(error > 0) || Number.isNaN(across + low + high)) return;
    path += `M${across} ${low}V${high}m${-CAP} 0h${2 * CAP}M${across - CAP} ${low}h${2 * CAP}`;
  });
  return path;
}

/** Circle, square, triangle and diamond, each from its centre, in subpixels. */
const SYMBOLS = [
  "m-28 0a28 28 0 1 0 56 0a28 28 0 1 0-56 0",
  "m-25-25h50v50h-50z",
  "m0-36 32 56h-64z",
  "m0-35 35 35-35 35-35-35z",
];
/** Of the symbols in a square of this side, in subpixels, one is drawn. */
const SYMBOL_SPACING = 30;

/** A symbol at each point, as an SVG path in subpixels. Curves take the symbols in turn. */
export function symbolPath(xs: ArrayLike<number>, ys: ArrayLike<number>, x: Scale, y: Scale, turn: number): string {
  const seen = new Set<number>();
  let path = "";
  for (let i = 0; i < ys.length; i++) {
    const [across, down] = [Math.round(x(xs[i]) * SUBPIXELS), Math.round(y(ys[i]) * SUBPIXELS)];
    const cell = Math.floor(across / SYMBOL_SPACING) * 2 ** 20 + Math.floor(down / SYMBOL_SPACING);
    if (Number.isNaN(across + down) || seen.has(cell)) continue;
    seen.add(cell);
    path += `M${across} ${down}${SYMBOLS[turn % SYMBOLS.length]}`;
  }
  return path;
}
