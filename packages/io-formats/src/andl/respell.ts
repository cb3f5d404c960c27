import type { Span } from "@hypetri/core";
import { insertion, replacement, type Splice } from "../carry/splice.ts";

const TOKEN = /"[^"\n]*"|\d+\.\d+(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+|\w+|\+\+|--|[<>!=]=|<>|\.\.|&&|\|\||\S/g;

/** Beyond this many pairs of tokens, all between the first and the last difference is replaced. */
const LARGEST_TABLE = 1_000_000;

function tokensOf(code: string, { start, end }: Span): Splice[] {
  return [...code.slice(start, end).matchAll(TOKEN)].map(({ 0: text, index }) => {
    return { text, start: start + index, end: start + index + text.length };
  });
}

/** The positions of a longest common subsequence, in each of the two lists. */
function common(a: readonly Splice[], b: readonly Splice[]): [number, number][] {
  const same = (i: number, j: number): boolean => a[i].text === b[j].text;
  let [head, tail] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (head < shorter && same(head, head)) head++;
  while (head + tail < shorter && same(a.length - 1 - tail, b.length - 1 - tail)) tail++;
  const [rows, columns] = [a.length - head - tail, b.length - head - tail];
  const pairs = Array.from({ length: head }, (_, i): [number, number] => [i, i]);
  if (rows * columns <= LARGEST_TABLE) {
    const longest = Array.from({ length: rows + 1 }, () => new Uint16Array(columns + 1));
    for (let i = rows - 1; i >= 0; i--) {
      for (let j = columns - 1; j >= 0; j--) {
        longest[i][j] = same(head + i, head + j)
          ? longest[i + 1][j + 1] + 1
          : Math.max(longest[i + 1][j], longest[i][j + 1]);
      }
    }
    for (let [i, j] = [0, 0]; i < rows && j < columns;) {
      if (same(head + i, head + j)) pairs.push([head + i++, head + j++]);
      else if (longest[i + 1][j] >= longest[i][j + 1]) i++;
      else j++;
    }
  }
  for (let left = tail; left > 0; left--) pairs.push([a.length - left, b.length - left]);
  return pairs;
}

/**
 * Makes a span of a file say `wanted` by changing only the tokens that differ, so that its line breaks and comments
 * stay. `code` is the file's text with blanks for its comments.
 */
export function respell(text: string, code: string, span: Span, wanted: string): Splice[] {
  const [old, fresh] = [tokensOf(code, span), tokensOf(wanted, { start: 0, end: wanted.length })];
  const splices: Splice[] = [];
  let [i, j] = [0, 0];
  for (const [nextOld, nextFresh] of [...common(old, fresh), [old.length, fresh.length]]) {
    const gone = old.slice(i, nextOld);
    const added = j < nextFresh ? wanted.slice(fresh[j].start, fresh[nextFresh - 1].end) : "";
    const blank = j > 0 && j < nextFresh ? wanted.slice(fresh[j - 1].end, fresh[j].start) : "";
    if (gone.length === 0 && added) {
      const head = wanted.slice(0, fresh[nextFresh]?.start);
      splices.push(i > 0 ? insertion(old[i - 1].end, blank + added) : insertion(span.start, head));
    }
    gone.forEach((token, k) => {
      const before = old[i + k - 1]?.end ?? token.start;
      const withBlanks = (k > 0 || !added) && text.slice(before, token.start).trim() === "";
      splices.push(replacement({ start: withBlanks ? before : token.start, end: token.end }, k === 0 ? added : ""));
    });
    [i, j] = [nextOld + 1, nextFresh + 1];
  }
  return splices;
}
