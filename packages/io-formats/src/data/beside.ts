import type { ColourItem, ColourSet, Neighbours, Net, Table, WriteResult } from "@hypetri/core";
import Papa from "papaparse";
import { withChosenRows } from "../tables/as-formulas.ts";
import { linkData } from "./link.ts";

type Cell = string | number;

/** A blank keeps a spreadsheet from taking a name for a formula, and the reader drops it again. @internal */
export function csvOf(header: readonly string[], columns: readonly (readonly Cell[])[]): string {
  const safe = (cell: Cell): Cell => (typeof cell === "string" && /^[=+\-@]/.test(cell) ? ` ${cell}` : cell);
  const rows = columns[0].map((_, row) => columns.map((column) => safe(column[row])));
  const isAwkward = (cell: unknown): boolean => typeof cell === "string" && /[;\t|]/.test(cell);
  return `${header.length === 1 ? "sep=,\n" : ""}${Papa.unparse([header.map(safe), ...rows], { newline: "\n", quotes: isAwkward })}\n`;
}

function coloursOf(items: readonly ColourItem[], isEnum: boolean): Cell[] {
  if (isEnum) return items.map(({ from }) => from.replace(/^"(.*)"$/s, "$1"));
  return items.flatMap(({ from, to = from }) =>
    Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i),
  );
}

/**
 * The net as a text format declares it, and the data files that have to be written beside it. A table keeps its file if
 * that lies there and has the same data. Any other gets a new one, whose name begins with the model's.
 */
export async function dataBeside(
  given: Net,
  fileName: string,
  neighbours: Neighbours,
): Promise<{ net: Net; files: NonNullable<WriteResult["files"]> }> {
  const net = withChosenRows(given);
  const there = await linkData(net, neighbours);
  const faulty = new Set(
    there.diagnostics.flatMap(({ severity, subject }) => (severity === "fault" ? subject?.id : [])),
  );
  const isThere = ({ id }: Table | ColourSet, own: unknown, other: unknown): boolean =>
    !faulty.has(id) && JSON.stringify(own) === JSON.stringify(other);
  const stem = fileName
    .replace(/^.*[\\/]/, "")
    .replace(/\.[^.]*$/, "")
    .replace(/["\p{Cc}]/gu, "_");
  const files: { name: string; content: string }[] = [];
  const add = (name: string, content: string): string => {
    let file = `${stem}.${name.replace(/\W/g, "_")}.csv`;
    while (files.some((other) => other.name.toLowerCase() === file.toLowerCase()))
      file = file.replace(/\.csv$/, "_.csv");
    files.push({ name: file, content });
    return file;
  };
  const tables = net.tables?.map((table, i): Table => {
    const { rows, file, from: _from, ...rest } = table;
    if (!rows || (file !== undefined && isThere(table, rows, there.net.tables?.[i].rows))) return table;
    const isMatrix = table.kind === "matrix";
    const columns = isMatrix ? ["row", "column", "value"] : table.columns;
    const content = csvOf(columns, [...rows.keys, rows.values]);
    return { ...rest, kind: isMatrix ? "lookup" : table.kind, columns, rows, file: add(table.name, content) };
  });
  const sets = net.colours?.sets.map((set, i): ColourSet => {
    const { source, definition } = set;
    const items = ("items" in definition && definition.items) || [];
    if (!source || items.length === 0 || isThere(set, definition, there.net.colours?.sets[i].definition)) return set;
    const content = csvOf([source.column], [coloursOf(items, definition.type === "enum")]);
    return { ...set, source: { ...source, file: add(set.name, content) } };
  });
  return {
    net: { ...net, ...(tables && { tables }), ...(net.colours && sets && { colours: { ...net.colours, sets } }) },
    files,
  };
}
