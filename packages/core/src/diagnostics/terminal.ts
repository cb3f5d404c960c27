/** A model's text must not steer the terminal, so each control character becomes one blank. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** Rows of text as printable lines, with their columns aligned. */
export function aligned(rows: readonly (readonly string[])[], indent = ""): string {
  const widths = rows[0]?.map((_, i) => rows.reduce((width, row) => Math.max(width, row[i].length), 0)) ?? [];
  const line = (row: readonly string[]): string => row.map((cell, i) => printable(cell).padEnd(widths[i])).join("  ");
  return rows.map((row) => `${indent}${line(row).trimEnd()}\n`).join("");
}

/** The flag of an option or a setting, without its dashes: `maxStep` gives `max-step`. */
export function flagName(name: string): string {
  return name
    .replace(/(?<=[a-z\d])[A-Z]/g, "-$&")
    .replace(/[^A-Za-z\d]+/g, "-")
    .toLowerCase();
}
