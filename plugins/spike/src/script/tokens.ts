import type { Span } from "@hypetri/core";
import { refuse } from "./syntax.ts";

export interface Token {
  readonly kind: "name" | "number" | "text" | "mark" | "end";
  readonly text: string;
  readonly span: Span;
}

// A text has no escapes: Windows paths end in a backslash.
const PATTERNS = [
  [undefined, /\s+|\/\/[^\n]*/y],
  ["name", /[\p{L}_][\p{L}\d_]*(?:\.[\p{L}\d_]+)*/uy],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["text", /"[^"]*"/y],
  ["mark", /\[\[|\]\]|<<|[<>=!]=|&&|\|\||[-+*/%<>=!(){}[\]:;,]/y],
] as const;

function tokenAt(source: string, start: number): { kind?: Token["kind"]; end: number } {
  const here = { span: { start, end: start + 1 } };
  if (source.startsWith("/*", start)) {
    const end = source.indexOf("*/", start + 2);
    return end < 0 ? refuse("syntax", "this comment has no end", here, "Close it with */.") : { end: end + 2 };
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(source)) return { kind, end: pattern.lastIndex };
  }
  if (source[start] === '"') refuse("syntax", "this text has no closing quote", here);
  const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
  refuse("syntax", `"${character}" has no meaning here`, here, "Put texts, formulas and markings in double quotes.");
}

export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length;) {
    const { kind, end } = tokenAt(source, start);
    if (kind) tokens.push({ kind, text: source.slice(start, end), span: { start, end } });
    start = end;
  }
  const end = tokens.at(-1)?.span.end ?? 0;
  tokens.push({ kind: "end", text: "", span: { start: end, end } });
  return tokens;
}
