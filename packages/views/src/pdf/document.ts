/** A figure as a page of PDF, with its shapes as vectors and its text as text. */
import { fontFiles } from "#rasterise";
import type { Figure } from "@hypetri/core";
import { rgb } from "d3-color";
import svgpath from "svgpath";
import { chunksOf } from "../image/png.ts";
import type { Box } from "../svg/markup.ts";
import { CAPS, JOINS, type Paint, type Painter, paintSvg, refuse, type Shape, type Words } from "../svg/paint.ts";
import type { Matrix } from "../svg/shapes.ts";
import { hex, joined, numbers, PdfFile, utf16 } from "./file.ts";
import { embeddedFonts, type Fonts, standardFonts } from "./fonts.ts";

const POINTS_PER_PIXEL = 72 / 96;
const INDEXED_PNG = 3;

function colourOf({ colour }: Paint): string {
  const { r, g, b } = rgb(colour);
  return Number.isNaN(r) ? refuse(`paint "${colour}"`) : numbers(r / 255, g / 255, b / 255);
}

function pathOperators(data: string): string {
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

class Page implements Painter {
  readonly #file: PdfFile;
  readonly #fonts: Fonts;
  readonly #operators: string[] = [];
  readonly #opacities: string[] = [];
  readonly #images: string[] = [];

  constructor(file: PdfFile, fonts: Fonts) {
    this.#file = file;
    this.#fonts = fonts;
  }

  save(): void {
    this.#operators.push("q");
  }

  restore(): void {
    this.#operators.push("Q");
  }

  transform(matrix: Matrix): void {
    this.#operators.push(`${numbers(...matrix)} cm`);
  }

  clip({ x, y, width, height }: Box): void {
    this.#operators.push(`${numbers(x, y, width, height)} re W n`);
  }

  shape({ path, fill, stroke, evenOdd, crisp }: Shape): void {
    if (!path || !(fill ?? stroke)) return;
    const operators = [this.#fade(fill, stroke ?? fill), fill && `${colourOf(fill)} rg`];
    if (stroke) {
      const ends = `${CAPS.indexOf(stroke.cap)} J ${JOINS.indexOf(stroke.join)} j`;
      operators.push(`${colourOf(stroke)} RG ${numbers(stroke.width)} w ${ends} [${numbers(...stroke.dashes)}] 0 d`);
    }
    // The thinnest outline closes the seams.
    const sealed = fill && !stroke && crisp;
    if (sealed) operators.push(`${colourOf(fill)} RG 0 w`);
    const painting = fill ? `${stroke || sealed ? "B" : "f"}${evenOdd ? "*" : ""}` : "S";
    this.#operators.push([...operators, pathOperators(path), painting].filter(Boolean).join(" "));
  }

  words(words: Words): void {
    const { text, x, y, size, bold, anchor } = words;
    const { operators, width } = this.#fonts.set(text.normalize(), size, bold);
    const place = numbers(1, 0, 0, -1, x - anchor * width, y);
    this.#operators.push(`${this.#fade(words)} ${colourOf(words)} rg BT ${place} Tm ${operators} ET`);
  }

  /** A heat map of many cells. PDF can read the lines of a PNG as they are. */
  image(png: Uint8Array, { x, y, width, height }: Box): void {
    const chunks = chunksOf(png);
    const [head, palette, clear, lines] = ["IHDR", "PLTE", "tRNS", "IDAT"].map((wanted) =>
      joined(chunks.flatMap(({ type, data }) => (type === wanted ? [data] : []))),
    );
    if (head[9] !== INDEXED_PNG || head[12] !== 0) refuse("image");
    const [columns, rows] = [0, 4].map((at) => new DataView(head.buffer).getUint32(at));
    const entries = [
      `/Subtype /Image /Width ${columns} /Height ${rows} /BitsPerComponent ${head[8]}`,
      `/ColorSpace [/Indexed /DeviceRGB ${palette.length / 3 - 1} ${hex(palette, 2)}]`,
      `/DecodeParms << /Predictor 15 /BitsPerComponent ${head[8]} /Columns ${columns} >>`,
      clear[0] === 0 ? "/Mask [0 0]" : "",
    ];
    const index = this.#images.push(this.#file.add(entries.join(" "), lines)) - 1;
    this.#operators.push(`${numbers(width, 0, 0, -height, x, y + height)} cm /I${index} Do`);
  }

  /** Adds what the page needs, and gives its entries. */
  finish(width: number, height: number): string {
    const scale = POINTS_PER_PIXEL;
    const content = [`${numbers(scale, 0, 0, -scale, 0, scale * height)} cm 4 M`, ...this.#operators].join("\n");
    const named = (prefix: string, entries: readonly string[]): string =>
      `<< ${entries.map((entry, i) => `/${prefix}${i} ${entry}`).join(" ")} >>`;
    const others = `/ExtGState ${named("G", this.#opacities)} /XObject ${named("I", this.#images)}`;
    const resources = `/Resources << /Font << ${this.#fonts.addTo(this.#file)} >> ${others} >>`;
    return `/MediaBox [0 0 ${numbers(scale * width, scale * height)}] ${resources} /Contents ${this.#file.addStream(content)}`;
  }

  #fade(fill?: Paint, stroke?: Paint): string {
    const [inside, outside] = [fill?.opacity ?? 1, stroke?.opacity ?? 1];
    if (inside === 1 && outside === 1) return "";
    const state = `<< /ca ${numbers(inside)} /CA ${numbers(outside)} >>`;
    if (!this.#opacities.includes(state)) this.#opacities.push(state);
    return `/G${this.#opacities.indexOf(state)} gs`;
  }
}

export async function encodePdf({ svg, width, height }: Figure): Promise<Uint8Array> {
  const [file, files] = [new PdfFile(), await fontFiles()];
  const page = new Page(file, files ? embeddedFonts(files) : standardFonts());
  const title = paintSvg(svg, page);
  const entries = page.finish(width, height);
  const leaf = file.add(`/Type /Page /Parent ${file.next(1)} ${entries}`);
  const root = file.add(`/Type /Catalog /Pages ${file.add(`/Type /Pages /Kids [${leaf}] /Count 1`)}`);
  return file.finish(root, file.add(`/Title ${utf16(`\ufeff${title}`)} /Producer (Hypetri)`));
}
