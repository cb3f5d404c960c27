import { didYouMean, type ColourSet, type TableKind } from "@hypetri/core";
import type { Draft } from "./draft.ts";
import type { Piece, Scanner } from "./scanner.ts";

const KINDS: readonly TableKind[] = ["linear", "steps", "spline", "lookup", "matrix"];
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;

function readQuoted(scanner: Scanner, what: string): Piece {
  const piece = scanner.takeMatch(/"[^"\n]*"/y) ?? scanner.expected(`${what} in double quotes`);
  return { ...piece, text: piece.text.slice(1, -1) };
}

/** `("file", "column", ...)` */
function readSource(scanner: Scanner, draft: Draft, id: string): { file: string; columns: string[] } {
  scanner.expect("(");
  const [file, columns] = [draft.field(id, "file", readQuoted(scanner, "a file's name")), [] as string[]];
  while (scanner.take(",")) columns.push(readQuoted(scanner, "a column's name").text);
  scanner.expect(")");
  return { file, columns };
}

export function readTable(scanner: Scanner, draft: Draft): string {
  const name = scanner.name("a table");
  const id = draft.declare(`table:${name.text}`, name);
  scanner.expect("=");
  const word = scanner.name(KINDS.join(", "));
  const hint = didYouMean(word.text, KINDS) ?? `The kinds are ${KINDS.join(", ")}.`;
  const kind =
    KINDS.find((known) => known === word.text) ?? scanner.fail(`unknown kind of table "${word.text}"`, hint, word);
  const source = readSource(scanner, draft, id);
  if (kind === "matrix" && source.columns.length > 0)
    scanner.fail("a matrix names no columns", 'Write matrix("file").', word);
  if (kind !== "matrix" && source.columns.length < 2)
    scanner.fail("a table needs a column of keys and one of values", `Write ${kind}("file", "key", "value").`, word);
  let extras: { from?: string; otherwise?: number } = {};
  for (;;) {
    if (extras.from === undefined && scanner.takeMatch(/from\b/y))
      extras = { ...extras, from: readQuoted(scanner, "a date").text };
    else if (extras.otherwise === undefined && scanner.takeMatch(/else\b/y)) {
      const otherwise = Number((scanner.takeMatch(NUMBER) ?? scanner.expected("a number")).text);
      extras = Number.isFinite(otherwise) ? { ...extras, otherwise } : scanner.fail("this number is too large");
    } else break;
  }
  draft.tables.push({ id, name: name.text, kind, ...source, ...extras });
  scanner.endEntry();
  return id;
}

/** `column("file", "name")`, if that is what follows. The colours come when the file is read. */
export function readColumn(
  scanner: Scanner,
  draft: Draft,
  id: string,
  isEnum: boolean,
): Pick<ColourSet, "definition" | "source"> | undefined {
  const word = scanner.takeMatch(/column(?=\s*\()/y);
  if (!word) return undefined;
  const { file, columns } = readSource(scanner, draft, id);
  if (columns.length !== 1) scanner.fail("a colour set takes one column", 'Write column("file", "name").', word);
  return { definition: { type: isEnum ? "enum" : "int", items: [] }, source: { file, column: columns[0] } };
}
