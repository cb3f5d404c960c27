/** The geometry of SVG in the operators of PDF. */
import svgpath from "svgpath";
import { numbers } from "./file.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

export function numbersIn(list = ""): number[] {
  return Array.from(list.matchAll(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi), ([text]) => Number(text));
}

/** Attributes as numbers; 0 where one is missing. */
export function lengthsOf(attributes: Attributes, ...names: readonly string[]): number[] {
  return names.map((name) => parseFloat(attributes[name] ?? "") || 0);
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

export function pathOperators(data: string): string {
  const operators: string[] = [];
  const path = svgpath(data).abs().unarc().unshort();
  path.iterate((segment, _index, x, y) => {
    const [command, ...at] = segment as [string, ...number[]];
    if (command === "M") operators.push(`${numbers(...at)} m`);
    else if (command === "L") operators.push(`${numbers(...at)} l`);
    else if (command === "H") operators.push(`${numbers(at[0], y)} l`);
    else if (command === "V") operators.push(`${numbers(x, at[0])} l`);
    else if (command === "C") operators.push(`${numbers(...at)} c`);
    else if (command !== "Q") operators.push("h");
    else {
      // The cubic curve that is this quadratic one.
      const controls = [x, y, at[2], at[3]].map((end, i) => (end + 2 * at[i % 2]) / 3);
      operators.push(`${numbers(...controls, at[2], at[3])} c`);
    }
  });
  return operators.join("\n");
}

/** Read off where a transform takes the origin and the ends of the two unit vectors. */
export function transformOperator(transform: string): string {
  const points: number[][] = [];
  svgpath("M0 0L1 0L0 1")
    .transform(transform)
    .iterate(([, ...at]) => void points.push(at as number[]));
  const [[e, f], [a, b], [c, d]] = points;
  return `${numbers(a - e, b - f, c - e, d - f, e, f)} cm`;
}

/** A nested document clips, and may have coordinates of its own. */
export function viewportOperators(attributes: Attributes): string {
  const [x, y, width, height] = lengthsOf(attributes, "x", "y", "width", "height");
  const [left = 0, top = 0, across = width, down = height] = numbersIn(attributes.viewBox);
  const scale = Math.min(width / across, height / down) || 1;
  const [dx, dy] = [x + (width - scale * across) / 2 - scale * left, y + (height - scale * down) / 2 - scale * top];
  return `${numbers(x, y, width, height)} re W n ${numbers(scale, 0, 0, scale, dx, dy)} cm`;
}
