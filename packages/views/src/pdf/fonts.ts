import { UsageError } from "@hypetri/core";
import { textWidth } from "../svg/text.ts";
import { hex, numbers, type PdfFile, utf16 } from "./file.ts";
import { TrueTypeFont } from "./true-type.ts";

/** The text of one figure, regular and bold. */
export interface Fonts {
  /** The operators that show a text, and its width. */
  set(text: string, size: number, bold: boolean): { readonly operators: string; readonly width: number };
  /** Adds the fonts that were used, and gives their entries among a page's resources. */
  addTo(file: PdfFile): string;
}

function refuse(character: string): never {
  throw new UsageError(
    `the font of a PDF has no "${character}"`,
    "Change that name or label, or save the figure as SVG.",
  );
}

/** What lets a reader search and copy the text. */
function unicodeMap(characters: ReadonlyMap<number, string>): string {
  const lines = Array.from(characters, ([glyph, one]) => `1 beginbfchar ${hex([glyph], 4)} ${utf16(one)} endbfchar`);
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def 1 begincodespacerange <0000> <ffff> endcodespacerange",
    ...lines,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}

function embed(file: PdfFile, font: TrueTypeFont, family: string, used: ReadonlyMap<number, string>): string {
  // Six capitals tell this subset from that of another figure in the same document.
  const hash = [...used.keys()].reduce((sum, glyph) => (31 * sum + glyph) % 26 ** 6, 0);
  const tag = Array.from({ length: 6 }, (_, i) => String.fromCharCode(65 + (Math.floor(hash / 26 ** i) % 26))).join("");
  const [name, subset] = [`/${tag}+${family}`, font.subset(used.keys())];
  const box = [36, 38, 40, 42].map((offset) => font.measure("head", offset)).join(" ");
  const [ascent, descent] = [4, 6].map((offset) => font.measure("hhea", offset));
  const descriptor = file.add(
    `/Type /FontDescriptor /FontName ${name} /Flags 4 /FontBBox [${box}] /ItalicAngle 0 /StemV 80 /Ascent ${ascent} ` +
      `/Descent ${descent} /CapHeight ${ascent} /FontFile2 ${file.addStream(subset, `/Length1 ${subset.length}`)}`,
  );
  const widths = Array.from(used.keys(), (glyph) => `${glyph} [${font.widthOf(glyph)}]`).join(" ");
  const glyphs = file.add(
    `/Type /Font /Subtype /CIDFontType2 /BaseFont ${name} /FontDescriptor ${descriptor} /W [${widths}] ` +
      "/CIDToGIDMap /Identity /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>",
  );
  return file.add(
    `/Type /Font /Subtype /Type0 /BaseFont ${name} /Encoding /Identity-H /DescendantFonts [${glyphs}] ` +
      `/ToUnicode ${file.addStream(unicodeMap(used))}`,
  );
}

/** Arimo, from its regular and its bold file. The PDF carries the glyphs that it uses, as publishers ask. */
export function embeddedFonts(files: readonly Uint8Array[]): Fonts {
  const faces = files.map((bytes) => ({ font: new TrueTypeFont(bytes), used: new Map<number, string>() }));
  return {
    set(text, size, bold) {
      const { font, used } = faces[Number(bold)];
      const glyphs = Array.from(text, (character) => {
        const glyph = font.glyphOf(character.codePointAt(0) ?? 0) || refuse(character);
        used.set(glyph, character);
        return glyph;
      });
      const width = (size * glyphs.reduce((sum, glyph) => sum + font.widthOf(glyph), 0)) / 1000;
      return { operators: `/F${Number(bold)} ${numbers(size)} Tf ${hex(glyphs, 4)} Tj`, width };
    },
    addTo: (file) =>
      faces
        .map(({ font, used }, i) =>
          used.size > 0 ? `/F${i} ${embed(file, font, ["Arimo", "Arimo-Bold"][i], used)}` : "",
        )
        .join(" "),
  };
}

const STANDARD = ["/Helvetica /Encoding /WinAnsiEncoding", "/Helvetica-Bold /Encoding /WinAnsiEncoding", "/Symbol"];
/** The characters of Windows' code page from 128 on, where it is not Latin-1. */
const WINDOWS = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
/** Characters of the font Symbol, and below them their codes. */
const SYMBOLS = [
  "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ−≤∞≥→←∂≠≈√",
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-\xa3\xa5\xb3\xae\xac\xb6\xb9\xbb\xd6",
];
const RAISED = ["⁰⁴⁵⁶⁷⁸⁹⁺⁻¹²³", "0456789+–123"];
const LOWERED = ["₀₁₂₃₄₅₆₇₈₉", "0123456789"];
/** The size of raised and lowered digits, and how far they are moved, in parts of the text's size. */
const SCRIPT = { size: 0.65, up: 0.35, down: -0.15 };

/** The fonts that every PDF reader has, for where there is no font's file. Helvetica has Arimo's widths. */
export function standardFonts(): Fonts {
  const used = new Set<number>();
  const swapped = ([from, to]: readonly string[], character: string): string | undefined => to[from.indexOf(character)];
  return {
    set(text, size, bold) {
      let [operators, state, width] = ["", "", 0];
      for (const wanted of text) {
        const [raised, lowered, symbol] = [RAISED, LOWERED, SYMBOLS].map((list) => swapped(list, wanted));
        const character = symbol ?? raised ?? lowered ?? wanted;
        const latin = character.codePointAt(0) ?? 0;
        const code =
          latin < 256 ? latin : WINDOWS.includes(character) ? 128 + WINDOWS.indexOf(character) : refuse(wanted);
        const [font, own] = [symbol ? 2 : Number(bold), (raised ?? lowered) ? SCRIPT.size * size : size];
        const next = `/F${font} ${numbers(own)} Tf ${numbers(size * (raised ? SCRIPT.up : lowered ? SCRIPT.down : 0))} Ts`;
        operators += `${next === state ? "" : `${state && "> Tj "}${next} <`}${hex([code], 2).slice(1, -1)}`;
        state = next;
        used.add(font);
        width += textWidth(symbol ? wanted : character, own);
      }
      return { operators: operators && `${operators}> Tj`, width };
    },
    addTo: (file) =>
      Array.from(used, (i) => `/F${i} ${file.add(`/Type /Font /Subtype /Type1 /BaseFont ${STANDARD[i]}`)}`).join(" "),
  };
}
