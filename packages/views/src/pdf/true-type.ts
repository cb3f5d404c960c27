/** As much of a TrueType font as it takes to embed the glyphs that a figure uses (ISO/IEC 14496-22). */
import { bytesOf } from "../image/png.ts";
import { joined } from "./file.ts";

/** What a PDF reader needs of a font's file, in the order of their tags. */
const EMBEDDED = ["cvt ", "fpgm", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "prep"];
/** The flags of a composite glyph's part. */
const PART = { wordArguments: 1, scale: 8, more: 32, twoScales: 64, matrix: 128 };

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const padded = (bytes: Uint8Array): Uint8Array => joined([bytes, new Uint8Array(-bytes.length & 3)]);

function checksum(bytes: Uint8Array): number {
  const view = viewOf(padded(bytes));
  let sum = 0;
  for (let at = 0; at < view.byteLength; at += 4) sum = (sum + view.getUint32(at)) >>> 0;
  return sum;
}

export class TrueTypeFont {
  readonly #tables = new Map<string, Uint8Array>();

  constructor(bytes: Uint8Array) {
    const view = viewOf(bytes);
    for (let i = 0, at = 12; i < view.getUint16(4); i++, at += 16) {
      const [tag, start] = [String.fromCharCode(...bytes.subarray(at, at + 4)), view.getUint32(at + 8)];
      this.#tables.set(tag, bytes.subarray(start, start + view.getUint32(at + 12)));
    }
  }

  /** A signed field of a table, in thousandths of the font's size. */
  measure(tag: string, offset: number): number {
    return Math.round((1000 * this.#view(tag).getInt16(offset)) / this.#view("head").getUint16(18));
  }

  widthOf(glyph: number): number {
    return this.measure("hmtx", 4 * Math.min(glyph, this.#view("hhea").getUint16(34) - 1));
  }

  /** 0 for a character that it lacks. */
  glyphOf(code: number): number {
    const map = this.#view("cmap");
    const starts = Array.from({ length: map.getUint16(2) }, (_, i) => map.getUint32(8 + 8 * i));
    const table = starts.find((start) => map.getUint16(start) === 4) ?? 0;
    const span = map.getUint16(table + 6);
    for (let end = table + 14; end < table + 14 + span; end += 2) {
      const [first, delta, offset] = [1, 2, 3].map((list) => map.getUint16(end + 2 + list * span));
      if (code < first || code > map.getUint16(end)) continue;
      const glyph = offset === 0 ? code : map.getUint16(end + 2 + 3 * span + offset + 2 * (code - first));
      return glyph === 0 ? 0 : (glyph + delta) & 0xffff;
    }
    return 0;
  }

  /** The font with all other glyphs left empty, so that each keeps its number. */
  subset(glyphs: Iterable<number>): Uint8Array {
    const kept = new Set([0, ...glyphs]);
    for (const glyph of kept) for (const part of this.#partsOf(glyph)) kept.add(part);
    const outlines = Array.from({ length: this.#view("maxp").getUint16(4) }, (_, glyph) =>
      kept.has(glyph) ? padded(this.#outlineOf(glyph)) : new Uint8Array(),
    );
    let end = 0;
    const head = Uint8Array.from(this.#table("head"));
    // The offsets of the outlines are written in four bytes each.
    viewOf(head).setUint16(50, 1);
    const loca = bytesOf([0, ...outlines.map(({ length }) => (end += length))]);
    const tables = new Map([...this.#tables, ["head", head], ["loca", loca], ["glyf", joined(outlines)]]);
    const tags = EMBEDDED.filter((tag) => tables.has(tag));
    const contents = tags.map((tag) => tables.get(tag) as Uint8Array);
    let at = 12 + 16 * tags.length;
    const records = contents.map((content, i) => {
      const record = bytesOf([checksum(content), at, content.length]);
      at += content.length + (-content.length & 3);
      return joined([new TextEncoder().encode(tags[i]), record]);
    });
    const power = Math.floor(Math.log2(tags.length));
    const search = [(tags.length << 16) + (16 << power), (power << 16) + 16 * tags.length - (16 << power)];
    return joined([bytesOf([0x10000, ...search]), ...records, ...contents.map(padded)]);
  }

  #table(tag: string): Uint8Array {
    return this.#tables.get(tag) as Uint8Array;
  }

  #view(tag: string): DataView {
    return viewOf(this.#table(tag));
  }

  #outlineOf(glyph: number): Uint8Array {
    const [offsets, isLong] = [this.#view("loca"), this.#view("head").getUint16(50) === 1];
    const startOf = (i: number): number => (isLong ? offsets.getUint32(4 * i) : 2 * offsets.getUint16(2 * i));
    return this.#table("glyf").subarray(startOf(glyph), startOf(glyph + 1));
  }

  /** The glyphs that one such as é is put together from. */
  *#partsOf(glyph: number): Generator<number> {
    const outline = viewOf(this.#outlineOf(glyph));
    if (outline.byteLength === 0 || outline.getInt16(0) >= 0) return;
    for (let at = 10, flags = PART.more; flags & PART.more;) {
      flags = outline.getUint16(at);
      yield outline.getUint16(at + 2);
      at += flags & PART.wordArguments ? 8 : 6;
      at += flags & PART.scale ? 2 : flags & PART.twoScales ? 4 : flags & PART.matrix ? 8 : 0;
    }
  }
}
