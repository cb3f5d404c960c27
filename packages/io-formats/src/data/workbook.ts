import { isModelError } from "@hypetri/core";
import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { decodeText } from "../decode/encoding.ts";
import { addRow, MAX_DATA_ROWS, refuseFile, tooManyRows, type DataRow, type Reading } from "./rows.ts";

type Attributes = Readonly<Partial<Record<string, string>>>;

interface Handlers {
  open?(tag: string, attributes: Attributes): void;
  /** With the text since the last tag opened. */
  close?(tag: string, text: string): void;
  isDone?(): boolean;
}

/** The day numbers of 1970-01-01 in the two calendars of workbooks. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
const LAST_DAY = 2_958_465;
const MOST_COLUMNS = 16_384;
const SLICE = 1 << 16;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function walk(xml: string, { open, close, isDone }: Handlers): void {
  const parser = new SaxesParser();
  let text = "";
  parser.on("text", (more) => (text += more));
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    open?.(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => close?.(localName(name), text));
  for (let at = 0; at < xml.length; at += SLICE) {
    if (isDone?.()) return;
    parser.write(xml.slice(at, at + SLICE));
  }
  if (xml !== "") parser.close();
}

function elementsOf(xml: string, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
  return found;
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let [current, isPhonetic] = ["", false];
  walk(xml, {
    open: (tag) => (isPhonetic ||= tag === "rPh"),
    close(tag, text) {
      if (tag === "t" && !isPhonetic) current += text;
      else if (tag === "rPh") isPhonetic = false;
      else if (tag === "si") current = (strings.push(current), "");
    },
  });
  return strings;
}

/** For each cell style, whether it shows a number as a date. */
function dateStyles(xml: string): boolean[] {
  const codes = new Map(elementsOf(xml, "numFmt").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  const styles: boolean[] = [];
  let ofCells = false;
  walk(xml, {
    open(tag, { numFmtId }) {
      ofCells ||= tag === "cellXfs";
      if (tag !== "xf" || !ofCells) return;
      const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "");
      styles.push(
        code === undefined ? /^(1[4-7]|22|2[7-9]|3[016]|5[0-478])$/.test(numFmtId ?? "") : /[dy]/i.test(code),
      );
    },
    close: (tag) => (ofCells &&= tag !== "cellXfs"),
  });
  return styles;
}

function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function sheetRows(name: string, xml: string, show: (cell: Attributes, value: string) => string, most = 0): DataRow[] {
  const rows: DataRow[] = [];
  let [number, column, cells, cell, value] = [0, -1, [] as string[], {} as Attributes, ""];
  walk(xml, {
    isDone: () => most > 0 && rows.length >= most,
    open(tag, attributes) {
      if (tag === "row") [number, column, cells] = [Number(attributes.r ?? number + 1), -1, []];
      else if (tag === "c")
        [cell, value, column] = [attributes, "", attributes.r ? columnOf(attributes.r) : column + 1];
    },
    close(tag, text) {
      // A formula stays as text, and so a fault, unless its result follows.
      if (tag === "f") value = `=${text}`;
      else if (tag === "v" && (text !== "" || cell.t === "str")) value = show(cell, text);
      else if (tag === "t") value += text;
      else if (tag === "c" && value !== "" && column >= 0 && column < MOST_COLUMNS) cells[column] = value;
      else if (tag === "row") addRow(rows, number, cells);
      if (rows.length > MAX_DATA_ROWS) tooManyRows(name);
    },
  });
  return rows;
}

/** The sheets of an `.xlsx` workbook that are not hidden. Dates become ISO text. */
export function sheetsOf(name: string, bytes: Uint8Array, maxBytes: number): Reading[] {
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (isModelError(error)) throw error;
      return refuseFile(name, "the workbook is damaged or cut off", "Save it again.");
    }
  };
  const part = (path: string): string => {
    const filter = (entry: { name: string; originalSize: number }): boolean => {
      if (entry.name === path && entry.originalSize > maxBytes)
        refuseFile(name, `unzipped, it is larger than the limit of ${maxBytes} bytes`, "Save it as CSV.");
      return entry.name === path;
    };
    return decodeText(unzipSync(bytes, { filter })[path] ?? new Uint8Array());
  };
  return guarded(() => {
    const book = part("xl/workbook.xml");
    const sheets = elementsOf(book, "sheet").filter(({ state = "visible" }) => state === "visible");
    if (sheets.length === 0) refuseFile(name, "this archive is no .xlsx workbook", "Save it as .xlsx or CSV.");
    const links = elementsOf(part("xl/_rels/workbook.xml.rels"), "Relationship");
    const [strings, isDate] = [sharedStrings(part("xl/sharedStrings.xml")), dateStyles(part("xl/styles.xml"))];
    const epoch = /^(1|true)$/.test(elementsOf(book, "workbookPr")[0]?.date1904 ?? "") ? EPOCH_1904 : EPOCH_1900;
    const show = ({ t = "n", s = "0" }: Attributes, value: string): string => {
      if (t === "s") return strings[Number(value)];
      if (t === "b") return String(value === "1");
      if (t !== "n") return value;
      const number = Number(value);
      if (!isDate[Number(s)] || !(Math.abs(number) <= LAST_DAY)) {
        // With a fourth decimal, nothing can take the point for a separator of thousands.
        return String(number).replace(/\.\d{3}$/, "$&0");
      }
      return new Date(Math.round((number - epoch) * 86_400_000)).toISOString().replace("T00:00:00.000Z", "");
    };
    return sheets.map((sheet): Reading => {
      const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
      const target = links.find(({ Id }) => Id === id)?.Target ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      let xml: string | undefined;
      return { sheet: sheet.name, rows: (most) => guarded(() => sheetRows(name, (xml ??= part(path)), show, most)) };
    });
  });
}
