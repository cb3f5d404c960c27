/** Plays the part of SVG that figures are made of to something else that can draw. */
import { UsageError } from "@hypetri/core";
import { SaxesParser } from "saxes";
import type { Box } from "./markup.ts";
import { type Attributes, boxOf, lengthsOf, type Matrix, matrixOf, numbersIn, SHAPES, viewportOf } from "./shapes.ts";

export interface Paint {
  /** As in CSS. */
  readonly colour: string;
  readonly opacity: number;
}

export interface Stroke extends Paint {
  readonly width: number;
  readonly dashes: readonly number[];
  readonly cap: (typeof CAPS)[number];
  readonly join: (typeof JOINS)[number];
}

export interface Shape {
  /** The data of an SVG path. */
  readonly path: string;
  readonly fill?: Paint;
  readonly stroke?: Stroke;
  readonly evenOdd: boolean;
  /** It abuts others, and smoothed edges would leave pale seams between them. */
  readonly crisp: boolean;
}

export interface Words extends Paint {
  readonly text: string;
  readonly x: number;
  /** Of the baseline. */
  readonly y: number;
  readonly size: number;
  readonly family: string;
  readonly bold: boolean;
  /** The part of its width that lies to the left of x. */
  readonly anchor: number;
}

export interface Painter {
  save(): void;
  restore(): void;
  transform(matrix: Matrix): void;
  clip(box: Box): void;
  shape(shape: Shape): void;
  words(words: Words): void;
  image(png: Uint8Array, box: Box, sharp: boolean): void;
}

export const CAPS = ["butt", "round", "square"] as const;
export const JOINS = ["miter", "round", "bevel"] as const;
const ANCHORS = ["start", "middle", "end"];
const INHERITED = /^(fill|stroke|font|text-anchor|shape-rendering)/;
const WITHOUT_MARK = ["g", "text", "title", "desc", "metadata"];
const UNKNOWN = ["clip-path", "mask", "filter", "marker-start", "marker-mid", "marker-end"];

/** Another's viewer may draw with more of SVG than ours do. */
export function refuse(what: string): never {
  throw new UsageError(`this figure's ${what} cannot be drawn in this format`, "Save it as SVG or PNG.");
}

function paintOf(style: Attributes, part: "fill" | "stroke"): Paint | undefined {
  const colour = style[part] ?? "none";
  if (/url\(|var\(|currentcolor/i.test(colour)) refuse(`paint "${colour}"`);
  return colour === "none"
    ? undefined
    : { colour, opacity: Number(style.opacity) * Number(style[`${part}-opacity`] ?? 1) };
}

function shapeOf(path: string, style: Attributes): Shape {
  const outline = paintOf(style, "stroke");
  const stroke = outline && {
    ...outline,
    width: numbersIn(style["stroke-width"]).at(0) ?? 1,
    dashes: numbersIn(style["stroke-dasharray"]),
    cap: CAPS.find((cap) => cap === style["stroke-linecap"]) ?? "butt",
    join: JOINS.find((join) => join === style["stroke-linejoin"]) ?? "miter",
  };
  const [evenOdd, crisp] = [style["fill-rule"] === "evenodd", style["shape-rendering"] === "crispEdges"];
  return { path, fill: paintOf(style, "fill"), stroke, evenOdd, crisp };
}

function wordsOf(text: string, paint: Paint, style: Attributes): Words {
  const [x, y] = lengthsOf(style, "x", "y");
  return {
    ...{ ...paint, x, y, text: text.replace(/[ \t\r\n]+/g, " ").trim() },
    size: numbersIn(style["font-size"]).at(0) ?? 16,
    family: style["font-family"] ?? "sans-serif",
    bold: /bold|[6-9]00/.test(style["font-weight"] ?? ""),
    anchor: Math.max(0, ANCHORS.indexOf(style["text-anchor"] ?? "")) / 2,
  };
}

function pngOf(url = ""): Uint8Array {
  const [, base64] = /^data:image\/png;base64,(.*)$/s.exec(url) ?? refuse("image");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function begin(painter: Painter, name: string, style: Attributes): void {
  for (const key of UNKNOWN) if (style[key]) refuse(key);
  painter.save();
  if (style.transform) painter.transform(matrixOf(style.transform));
  if (name === "svg") {
    if (!style.width || !style.height) return;
    painter.clip(boxOf(style));
    painter.transform(viewportOf(style));
  } else if (name === "image") painter.image(pngOf(style.href), boxOf(style), style["image-rendering"] === "pixelated");
  else if (Object.hasOwn(SHAPES, name)) painter.shape(shapeOf(SHAPES[name](style), style));
  else if (!WITHOUT_MARK.includes(name)) refuse(`element <${name}>`);
}

/** Gives what a screen reader would call the figure. Throws a UsageError for what it does not know. */
export function paintSvg(svg: string, painter: Painter): string {
  /** What each open element has or inherits. */
  const styles: Attributes[] = [{ fill: "#000000" }];
  const parser = new SaxesParser();
  let [text, label] = ["", undefined as string | undefined];
  parser.on("opentag", ({ name, attributes }) => {
    const [given, around] = [attributes as Attributes, styles[styles.length - 1]];
    const declared = (given.style ?? "").split(";").map((entry) => entry.split(":").map((part) => part.trim()));
    const own: Attributes = { ...given, ...Object.fromEntries(declared) };
    const inherited = Object.entries(around).filter(([key]) => INHERITED.test(key));
    const opacity = String(Number(around.opacity ?? 1) * Number(own.opacity ?? 1));
    styles.push({ ...Object.fromEntries(inherited), ...own, opacity });
    [text, label] = ["", label ?? own["aria-label"] ?? ""];
    begin(painter, name, styles[styles.length - 1]);
  });
  parser.on("text", (piece) => (text += piece));
  parser.on("closetag", ({ name }) => {
    const style = styles.pop() ?? {};
    const paint = name === "text" && paintOf(style, "fill");
    if (paint) painter.words(wordsOf(text, paint, style));
    painter.restore();
  });
  parser.write(svg).close();
  return label ?? "";
}
