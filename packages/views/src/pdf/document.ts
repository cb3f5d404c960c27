/** A figure's SVG as a page of PDF, with its shapes as vectors and its text as text. */
import { fontFiles } from "#rasterise";
import { type Figure, UsageError } from "@hypetri/core";
import { rgb } from "d3-color";
import { SaxesParser } from "saxes";
import { chunksOf } from "../image/png.ts";
import { hex, joined, numbers, PdfFile, utf16 } from "./file.ts";
import { embeddedFonts, type Fonts, standardFonts } from "./fonts.ts";
import {
  type Attributes,
  lengthsOf,
  numbersIn,
  pathOperators,
  SHAPES,
  transformOperator,
  viewportOperators,
} from "./shapes.ts";

const POINTS_PER_PIXEL = 72 / 96;
const INHERITED = /^(fill|stroke|font|text-anchor|shape-rendering)/;
const UNSEEN = ["title", "desc", "metadata"];
const UNKNOWN = ["clip-path", "mask", "filter", "marker-start", "marker-mid", "marker-end"];
const CAPS = ["butt", "round", "square"];
const JOINS = ["miter", "round", "bevel"];
const ANCHORS = ["start", "middle", "end"];
const INDEXED_PNG = 3;

/** Another's viewer may draw with more of SVG than ours do. */
function refuse(what: string): never {
  throw new UsageError(`a PDF cannot show this figure's ${what}`, "Save it as SVG or PNG.");
}

function colourOf(paint: string): string {
  const { r, g, b } = rgb(paint);
  return Number.isNaN(r) ? refuse(`paint "${paint}"`) : numbers(r / 255, g / 255, b / 255);
}

function choiceOf(choices: readonly string[], choice = ""): number {
  return Math.max(0, choices.indexOf(choice));
}

class Page {
  readonly #file: PdfFile;
  readonly #fonts: Fonts;
  readonly #operators: string[] = [];
  readonly #opacities: string[] = [];
  readonly #images: string[] = [];
  /** What each open element has or inherits. */
  readonly #styles: Attributes[] = [{ fill: "#000000", stroke: "none" }];
  #text = "";
  title = "";

  constructor(file: PdfFile, fonts: Fonts) {
    this.#file = file;
    this.#fonts = fonts;
  }

  open(name: string, given: Attributes): void {
    const declared = (given.style ?? "").split(";").map((entry) => entry.split(":").map((part) => part.trim()));
    const own: Attributes = { ...given, ...Object.fromEntries(declared) };
    const [around, isRoot] = [this.#styles[this.#styles.length - 1], this.#styles.length === 1];
    const inherited = Object.entries(around).filter(([key]) => INHERITED.test(key));
    const opacity = String(Number(around.opacity ?? 1) * Number(own.opacity ?? 1));
    const style = { ...Object.fromEntries(inherited), ...own, opacity };
    this.#styles.push(style);
    this.#text = "";
    for (const key of UNKNOWN) if (own[key]) refuse(key);
    this.#operators.push(own.transform ? `q ${transformOperator(own.transform)}` : "q");
    if (isRoot) this.title = own["aria-label"] ?? "";
    if (name === "svg") {
      if (own.width && own.height) this.#operators.push(viewportOperators(own));
    } else if (name === "image") this.#image(own);
    else if (Object.hasOwn(SHAPES, name)) this.#shape(SHAPES[name](own), style);
    else if (!["g", "text", ...UNSEEN].includes(name)) refuse(`element <${name}>`);
  }

  write(text: string): void {
    this.#text += text;
  }

  close(name: string): void {
    const style = this.#styles.pop() ?? {};
    if (name === "text") this.#show(this.#text.replace(/[ \t\r\n]+/g, " ").trim(), style);
    this.#operators.push("Q");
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

  #fade(style: Attributes): string {
    const [fill, stroke] = ["fill", "stroke"].map(
      (paint) => Number(style.opacity) * Number(style[`${paint}-opacity`] ?? 1),
    );
    if (fill === 1 && stroke === 1) return "";
    const state = `<< /ca ${numbers(fill)} /CA ${numbers(stroke)} >>`;
    if (!this.#opacities.includes(state)) this.#opacities.push(state);
    return `/G${this.#opacities.indexOf(state)} gs`;
  }

  #shape(data: string, style: Attributes): void {
    const { fill = "none", stroke = "none" } = style;
    const [fills, strokes, path] = [fill !== "none", stroke !== "none", pathOperators(data)];
    if (!path || !(fills || strokes)) return;
    const operators = [this.#fade(style), fills && `${colourOf(fill)} rg`];
    if (strokes) {
      const [cap, join] = [choiceOf(CAPS, style["stroke-linecap"]), choiceOf(JOINS, style["stroke-linejoin"])];
      const [[width = 1], dashes] = [numbersIn(style["stroke-width"]), numbersIn(style["stroke-dasharray"])];
      operators.push(`${colourOf(stroke)} RG ${numbers(width)} w ${cap} J ${join} j [${numbers(...dashes)}] 0 d`);
    }
    // Readers smooth all edges, which would leave pale seams between cells. The thinnest outline closes them.
    const sealed = fills && !strokes && style["shape-rendering"] === "crispEdges";
    if (sealed) operators.push(`${colourOf(fill)} RG 0 w`);
    const painter = fills ? `${strokes || sealed ? "B" : "f"}${style["fill-rule"] === "evenodd" ? "*" : ""}` : "S";
    this.#operators.push([...operators, path, painter].filter(Boolean).join(" "));
  }

  #show(text: string, style: Attributes): void {
    const [[x, y], [size = 16]] = [lengthsOf(style, "x", "y"), numbersIn(style["font-size"])];
    const { operators, width } = this.#fonts.set(
      text.normalize(),
      size,
      /bold|[6-9]00/.test(style["font-weight"] ?? ""),
    );
    const left = x - (width * choiceOf(ANCHORS, style["text-anchor"])) / 2;
    const paint = `${this.#fade(style)} ${colourOf(style.fill ?? "")} rg`;
    this.#operators.push(`${paint} BT ${numbers(1, 0, 0, -1, left, y)} Tm ${operators} ET`);
  }

  /** A heat map of many cells. PDF can read the lines of a PNG as they are. */
  #image(attributes: Attributes): void {
    const [, base64] = /^data:image\/png;base64,(.*)$/s.exec(attributes.href ?? "") ?? refuse("image");
    const chunks = chunksOf(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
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
    const [x, y, width, height] = lengthsOf(attributes, "x", "y", "width", "height");
    const index = this.#images.push(this.#file.add(entries.join(" "), lines)) - 1;
    this.#operators.push(`${numbers(width, 0, 0, -height, x, y + height)} cm /I${index} Do`);
  }
}

export async function encodePdf({ svg, width, height }: Figure): Promise<Uint8Array> {
  const [file, files] = [new PdfFile(), await fontFiles()];
  const page = new Page(file, files ? embeddedFonts(files) : standardFonts());
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => page.open(name, attributes as Attributes));
  parser.on("text", (text) => page.write(text));
  parser.on("closetag", ({ name }) => page.close(name));
  parser.write(svg).close();
  const entries = page.finish(width, height);
  const leaf = file.add(`/Type /Page /Parent ${file.next(1)} ${entries}`);
  const root = file.add(`/Type /Catalog /Pages ${file.add(`/Type /Pages /Kids [${leaf}] /Count 1`)}`);
  return file.finish(root, file.add(`/Title ${utf16(`\ufeff${page.title}`)} /Producer (Hypetri)`));
}
