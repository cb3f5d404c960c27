/** The character that each separator's name stands for. */
export const SEPARATORS = { comma: ",", semicolon: ";", colon: ":", tab: "\t" } as const;

/** The name of a character between a table's cells. */
export type Separator = keyof typeof SEPARATORS;

// A spreadsheet evaluates a cell that opens with one of these, quoted or not; an apostrophe makes it text.
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
// All common separators are quoted, since a spreadsheet may split at another one than was written.
const NEEDS_QUOTES = /["\r\n,;\t]|^\s|\s$/;

export function textCell(text: string, separator: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) || inert.includes(separator) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Undoes the apostrophe of `textCell`. */
export function withoutGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

/** The shortest digits that read back as the same double, and the infinities as R, NumPy and SBML tools read them. */
export function numberCell(value: number): string {
  if (value === Infinity) return "Inf";
  return value === -Infinity ? "-Inf" : String(value);
}

/** One line of CSV with its line end. Text is quoted where it has to be, and never reads as a formula. */
export function csvRecord(cells: readonly (string | number)[], separator: Separator = "comma"): string {
  const mark = SEPARATORS[separator];
  return `${cells.map((cell) => (typeof cell === "number" ? numberCell(cell) : textCell(cell, mark))).join(mark)}\n`;
}
