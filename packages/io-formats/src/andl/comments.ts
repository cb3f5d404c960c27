import { fault, ModelError, type Span } from "@hypetri/core";
import type { Header } from "./header.ts";

/** The text with a blank for each character of a comment, so that offsets stay, and where the comments were. */
export function blankComments(text: string, header: Header): { code: string; comments: Span[] } {
  const comments: Span[] = [];
  const pieces: string[] = [];
  const opener = /\/[/*]|"[^"\n]*"/g;
  let copied = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const start = match.index;
    if (start >= header.start && start < header.end) opener.lastIndex = header.end;
    else if (match[0][0] === "/") {
      const end = commentEnd(text, start);
      comments.push({ start, end });
      pieces.push(text.slice(copied, start), " ".repeat(end - start));
      copied = opener.lastIndex = end;
    }
  }
  return { code: pieces.join("") + text.slice(copied), comments };
}

function commentEnd(text: string, start: number): number {
  if (text[start + 1] === "/") {
    const lineEnd = text.indexOf("\n", start);
    return lineEnd < 0 ? text.length : lineEnd;
  }
  const closer = text.indexOf("*/", start + 2);
  if (closer >= 0) return closer + 2;
  throw new ModelError(
    fault("the file ends inside this comment", { span: { start, end: start + 2 }, hint: 'Close it with "*/".' }),
  );
}

/** Hands out a file's comments in order, each to the entry that it stands before or beside. */
export class CommentQueue {
  private readonly text: string;
  private readonly comments: readonly Span[];
  private next = 0;

  constructor(text: string, comments: readonly Span[]) {
    this.text = text;
    this.comments = comments;
  }

  /** The comments not yet taken that start before `offset`. */
  before(offset: number): Span[] {
    const first = this.next;
    while (this.next < this.comments.length && this.comments[this.next].start < offset) this.next++;
    return this.comments.slice(first, this.next);
  }

  /** The comment that follows `offset` on its line. Those before it lie inside an entry, and are nobody's. */
  beside(offset: number): Span[] {
    this.before(offset);
    let at = offset;
    while (this.text[at] === " " || this.text[at] === "\t") at++;
    return at === this.comments.at(this.next)?.start ? this.before(at + 1) : [];
  }

  textOf(comments: readonly Span[]): string {
    return comments.map((comment) => this.contentOf(comment)).join("\n");
  }

  private contentOf({ start, end }: Span): string {
    if (this.text[start + 1] === "/")
      return this.text
        .slice(start + 2, end)
        .replace(/^ /, "")
        .trimEnd();
    const lines = this.text.slice(start + 2, end - 2).split("\n");
    return lines
      .map((line) => line.trim().replace(/^\*( |$)/, ""))
      .join("\n")
      .trim();
  }
}
