import type { ReadResult, SourceFile } from "../contracts/format.ts";
import type { Diagnostic, Location, Span } from "./diagnostic.ts";
import { printable } from "./terminal.ts";

/** Characters shown on either side of a spot in a long line. */
const EXCERPT_MARGIN = 60;

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

function locationOf({ name, text }: SourceFile, lineStarts: readonly number[], span: Span): Location {
  let [line, high] = [0, lineStarts.length - 1];
  while (line < high) {
    const middle = (line + high + 1) >> 1;
    if (lineStarts[middle] <= span.start) line = middle;
    else high = middle - 1;
  }
  const lineEnd = line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text.length;
  const from = Math.max(lineStarts[line], span.start - EXCERPT_MARGIN);
  const end = Math.min(lineEnd, span.end, span.start + EXCERPT_MARGIN);
  return {
    file: name,
    line: line + 1,
    column: span.start - lineStarts[line] + 1,
    excerpt: text.slice(from, Math.min(lineEnd, Math.max(end, span.start) + EXCERPT_MARGIN)),
    underline: { start: span.start - from, end: Math.max(end, span.start + 1) - from },
  };
}

/** Gives each diagnostic its place in the file, where its span or the reader's `locate` tells one. */
export function locateDiagnostics(
  diagnostics: readonly Diagnostic[],
  file: SourceFile,
  locate?: ReadResult["locate"],
): Diagnostic[] {
  let lineStarts: number[] | undefined;
  return diagnostics.map((diagnostic) => {
    if (diagnostic.location) return diagnostic;
    const span = diagnostic.span ?? (diagnostic.subject && locate?.(diagnostic.subject));
    if (!span) return diagnostic;
    return { ...diagnostic, location: locationOf(file, (lineStarts ??= lineStartsOf(file.text)), span) };
  });
}

/** `file:line:column: what is wrong`, then the source line and the hint. `fileName` serves when there is no location. */
export function formatDiagnostic({ severity, message, hint, location }: Diagnostic, fileName?: string): string {
  const where = location ? `${location.file}:${location.line}:${location.column}` : fileName;
  const lines = [`${where ? `${where}: ` : ""}${severity === "warning" ? "warning: " : ""}${message}`];
  if (location?.excerpt?.trim()) {
    lines.push(`  ${location.line} | ${location.excerpt}`);
    const { start, end } = location.underline ?? { start: 0, end: 0 };
    if (end > start)
      lines.push(`  ${" ".repeat(String(location.line).length)} | ${" ".repeat(start)}${"^".repeat(end - start)}`);
  }
  if (hint) lines.push(`  ${hint}`);
  return lines.map(printable).join("\n");
}
