import { didYouMean } from "@hypetri/core";
import { type DataRow, readDataRows } from "@hypetri/io-formats/data";
import { refuse, requiredAttribute, type XmlElement } from "@hypetri/io-formats/xml";
import { blaming, type SedDocument } from "../document.ts";
import { listIn, numberOf, once, optionalNumberIn, textIn, unsupported } from "../elements.ts";
import type { Series } from "./series.ts";

const MISSING = /^(|na|nan|n\/a)$/i;

interface Table {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly DataRow[];
}

/** The data sources of a document. A table's first dimension is its rows, and the second its columns. */
export class DataSources {
  readonly #document: SedDocument;
  readonly #sources: ReadonlyMap<string | undefined, readonly [source: XmlElement, description: XmlElement]>;
  readonly #tables = new Map<XmlElement, Promise<Table>>();
  readonly #series = new Map<XmlElement, Promise<Series>>();

  constructor(document: SedDocument) {
    this.#document = document;
    const sources = document
      .all("data description")
      .flatMap((description) =>
        listIn(description, "listOfDataSources").map((source) => [source, description] as const),
      );
    this.#sources = new Map(sources.map((pair) => [textIn(pair[0], "id"), pair]));
  }

  /** Undefined if no data source has this id. */
  get(id: string): Promise<Series> | undefined {
    const found = this.#sources.get(id);
    return found && once(this.#series, found[0], () => this.#select(...found));
  }

  async #read(description: XmlElement): Promise<Table> {
    const { study, path: from } = this.#document;
    const [source, format] = [requiredAttribute(description, "source"), textIn(description, "format")];
    if (!/[ct]sv$/i.test(format ?? source))
      unsupported(`the data format ${format ?? "NuML"}`, description, "CSV and TSV are.");
    const tell = (message: string): void => this.#document.warn("source", message, undefined, description);
    const { path, bytes } = await study.files.open(source, from, tell);
    study.budget.spend(2 * bytes.length, description);
    const all = await readDataRows(path, bytes, { maxBytes: study.context.maxBytes });
    const [header, ...rows] = all.filter(({ cells }) => !cells[0].startsWith("#"));
    if (rows.length === 0) refuse(`"${path}" has no rows below its header`, undefined, description);
    return { name: path, header: header.cells, rows };
  }

  async #select(source: XmlElement, description: XmlElement): Promise<Series> {
    const table = await once(this.#tables, description, () => blaming(description, () => this.#read(description)));
    const outer = description.child("dimensionDescription")?.child("compositeDescription");
    const isOuter = (reference: string): boolean => [textIn(outer, "id"), textIn(outer, "name")].includes(reference);
    // The specification's examples list the columns first, and then the index of the rows.
    const columnsFirst = textIn(outer, "indexType") === "string";
    const meansRows = (reference: string): boolean => outer !== undefined && isOuter(reference) !== columnsFirst;
    const rowDimension = columnsFirst ? outer?.child("compositeDescription") : outer;
    const indexColumn = table.header.findIndex((name) =>
      ["id", "name"].some((key) => textIn(rowDimension, key)?.toLowerCase() === name.toLowerCase()),
    );
    const indexOf = (row: number): number => (indexColumn < 0 ? row : this.#cell(table, row, indexColumn, source));
    let [rows, columns] = [[...table.rows.keys()], [...table.header.keys()]];
    const indexSet = textIn(source, "indexSet");
    if (indexSet && !meansRows(indexSet)) unsupported("an indexSet of the columns' names", source);
    this.#document.study.budget.spend(rows.length * (1 + listIn(source, "listOfSlices").length), source);
    if (indexSet) return { values: Float64Array.from(rows, indexOf) };
    for (const slice of listIn(source, "listOfSlices")) {
      if (textIn(slice, "index")) unsupported("a slice by the index of a repeated task", slice, "Use a <dataRange>.");
      const value = textIn(slice, "value");
      const [start = 0, end = Infinity] = ["startIndex", "endIndex"].map((name) => optionalNumberIn(slice, name));
      const within = (index: number): boolean => index >= start && index <= end;
      if (meansRows(requiredAttribute(slice, "reference"))) {
        rows = rows.filter((row) => within(row) && (value === undefined || indexOf(row) === numberOf(value)));
      } else columns = columns.filter((i) => within(i) && (value === undefined || table.header[i] === value));
      if (rows.length === 0 || columns.length === 0) {
        refuse(`this slice selects nothing in "${table.name}"`, didYouMean(value ?? "", table.header), slice);
      }
    }
    if (columns.length > 1 && rows.length > 1)
      unsupported("a data source of several columns", source, "Slice one out.");
    return { values: Float64Array.from(rows.flatMap((row) => columns.map((i) => this.#cell(table, row, i, source)))) };
  }

  #cell({ name, header, rows }: Table, row: number, column: number, source: XmlElement): number {
    const { cells, number } = rows[row];
    const cell = cells[column] ?? "";
    if (MISSING.test(cell)) return NaN;
    const hint = "Write it with a decimal point, or leave the cell empty.";
    return (
      numberOf(cell) ?? refuse(`${name}:${number}: "${cell}" under "${header[column]}" is not a number`, hint, source)
    );
  }
}
