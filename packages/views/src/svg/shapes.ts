/** The geometry that SVG's attributes stand for. */
import svgpath from "svgpath";
import type { Box } from "./markup.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export function numbersIn(list = ""): number[] {
  return Array.from(list.matchAll(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi), ([text]) => Number(text));
}

/** Attributes as numbers; 0 where one is missing. */
export function lengthsOf(attributes: Attributes, ...names: readonly string[]): number[] {
  return names.map((name) => parseFloat(attributes[name] ?? "") || 0);
}

export function boxOf(attributes: Attributes): Box {
  const [x, y, width, height] = lengthsOf(attributes, "x", "y", "width", "height");
  return { x, y, width, height };
}

function ellipse(x: number, y: number, rx: number, ry: number): string {
  return `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0z`;
}

function rectangle(attributes: Attributes): string {
  const [x, y, width, height, rx] = lengthsOf(attributes, "x", "y", "width", "height", "rx");
  const r = Math.min(rx, width / 2, height / 2);
  const corner = (dx: number, dy: number): string => (r > 0 ? `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}` : "");
  const [across, down] = [width - 2 * r, height - 2 * r];
  return `M${x + r} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}

/** Each shape as the data of a path. */
export const SHAPES: Readonly<Record<string, (attributes: Attributes) => string>> = {
  path: ({ d = "" }) => d,
  rect: rectangle,
  circle: (all) => ellipse(...(lengthsOf(all, "cx", "cy", "r", "r") as [number, number, number, number])),
  ellipse: (all) => ellipse(...(lengthsOf(all, "cx", "cy", "rx", "ry") as [number, number, number, number])),
  line: (all) => `M${lengthsOf(all, "x1", "y1", "x2", "y2").join(" ")}`,
  polyline: ({ points }) => (points ? `M${points}` : ""),
  polygon: ({ points }) => (points ? `M${points}z` : ""),
};

/** Read off where a transform takes the origin and the ends of the two unit vectors. */
export function matrixOf(transform: string): Matrix {
  const points: number[][] = [];
  svgpath("M0 0L1 0L0 1")
    .transform(transform)
    .iterate(([, ...at]) => void points.push(at as number[]));
  const [[e, f], [a, b], [c, d]] = points;
  return [a - e, b - f, c - e, d - f, e, f];
}

/** The coordinates of a document, from its `viewBox`. */
export function viewportOf(attributes: Attributes): Matrix {
  const { x, y, width, height } = boxOf(attributes);
  const [left = 0, top = 0, across = width, down = height] = numbersIn(attributes.viewBox);
  const scale = Math.min(width / across, height / down) || 1;
  const [dx, dy] = [x + (width - scale * across) / 2 - scale * left, y + (height - scale * down) / 2 - scale * top];
  return [scale, 0, 0, scale, dx, dy];
}
