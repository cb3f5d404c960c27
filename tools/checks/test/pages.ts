import { readFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { projectFiles, root } from "../src/workspace.ts";

/** The Markdown pages that people read, from the root. */
export const pages = projectFiles("*.md", ":!api", ":!.changeset", ":!*/CHANGELOG.md", ":!*/templates/*");

/** A page's elements of the given types, nested ones too. */
export function elementsOf(page: string, ...types: string[]) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(join(root, page), "utf8")), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** A page's fenced blocks, but for those that say `no-run` after their language. */
export function examplesOf(page: string) {
  return elementsOf(page, "code").flatMap(({ lang = "", text }) => {
    const [language, ...marks] = lang.split(/\s+/);
    return marks.includes("no-run")
      ? []
      : { language, text, isOutput: marks.includes("output"), fileName: marks.find((mark) => mark.includes(".")) };
  });
}
