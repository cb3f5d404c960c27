import type { Finding, Net } from "@hypetri/core";
import { rounded } from "./words.ts";

/** A finding for each row, with the columns in line. A row that begins with a place's name marks that place. */
export function findingsIn({ places }: Net, group: string, rows: readonly (readonly string[])[]): Finding[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => ({
    group,
    text: row
      .map((cell, column) => cell.padEnd(widths[column]))
      .filter(Boolean)
      .join("  ")
      .trimEnd(),
    nodes: places.filter(({ name }) => name === row[0]).map(({ id }) => id),
  }));
}

export function errorFindings(net: Net, errors: Readonly<Record<string, number>>): Finding[] {
  const rows = Object.entries(errors).map(([name, error]) => [name, rounded(error, 3)]);
  return findingsIn(net, "Estimated errors", rows);
}
