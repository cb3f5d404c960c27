import type { Span } from "@hypetri/core";

/** Puts a text in place of a span, which may be empty. */
export interface Splice extends Span {
  readonly text: string;
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function replacement({ start, end }: Span, text: string): Splice {
  return { start, end, text };
}

/** Insertions at one spot keep their order. Of two splices that overlap, the later one removes only the rest. */
export function spliced(text: string, splices: readonly Splice[]): string {
  const parts: string[] = [];
  let copied = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push(text.slice(copied, Math.max(copied, splice.start)), splice.text);
    copied = Math.max(copied, splice.end);
  }
  return parts.join("") + text.slice(copied);
}

/** Removes a span, and its line if nothing else is on it. */
export function removal(text: string, { start, end }: Span): Splice {
  let [from, to] = [start, end];
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  while (text[to] === " " || text[to] === "\t") to++;
  const alone = text[from - 1] === "\n" && text[to] === "\n";
  return alone ? { start: from - 1, end: to, text: "" } : { start: from, end, text: "" };
}
