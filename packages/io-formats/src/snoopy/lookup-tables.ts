// Snoopy's stochastic nets have tables from x to F(x). A call gives the row of exactly that x, and else the default.
import type { Table } from "@hypetri/core";
import { cellAt, type Cell, type Item } from "./read/item.ts";
import type { Reading } from "./read/reading.ts";
import type { Values } from "./write/elements.ts";

export function readLookupTable(reading: Reading, item: Item, index: number): Table {
  const name = item.text("Name") || `table${index + 1}`;
  const numberIn = ({ text, site }: Cell): number => {
    const number = Number(text.replace(",", "."));
    if (!Number.isFinite(number))
      reading.report(`"${text}" in lookup table "${name}" is no number`, site, "Mend it in Snoopy.");
    return Number.isFinite(number) ? number + 0 : 0;
  };
  const filled = item.table("MapList")?.rows.filter((row) => row.some(({ text }) => text !== "")) ?? [];
  // As in Snoopy, the last of two rows with one x counts.
  const rows = new Map(filled.map((row) => [numberIn(cellAt(row, 0)), numberIn(cellAt(row, 1))]));
  const fallback = item.cell("DefaultValue");
  return {
    id: `table:${index}`,
    name,
    kind: "lookup",
    columns: ["x", "F(x)"],
    otherwise: fallback ? numberIn(fallback) : 0,
    rows: { keys: [[...rows.keys()]], values: [...rows.values()] },
  };
}

/** Snoopy compares keys to six decimals. */
export function isLookupTable({ kind, rows }: Table): boolean {
  const fits = (key: string | number): boolean => typeof key === "number" && Number(key.toFixed(6)) === key;
  return kind === "lookup" && rows?.keys.length === 1 && rows.keys[0].every(fits);
}

export function lookupTableValues({ name, otherwise = 0, rows }: Table, number: number): Values {
  return {
    Name: name,
    ID: String(number),
    DefaultValue: String(otherwise),
    MapList: {
      labels: ["x", "F( x )"],
      rows: rows?.values.map((value, i) => [String(rows.keys[0][i]), String(value)]) ?? [],
    },
  };
}
