/// <reference types="node" />
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/** A relative path in quotes after `from`, `import`, `require` or `new URL`. */
const REFERENCE = /\b(?:from|import|require|URL)\s*\(?\s*["'`](\.\.?\/[^"'`\n]+)["'`]/g;
/** What `require` would try. */
const ENDINGS = ["", ".js", ".json", "/index.js"];

function contentAt(url: string): string | undefined {
  try {
    return readFileSync(new URL(url), "latin1");
  } catch {
    return undefined;
  }
}

/**
 * A digest of a module and of the files that it names by relative paths, in turn. It does not depend on where they lie
 * or on their line endings, and leaves out the packages that they import.
 */
export function digestOfModule(entry: string): string {
  const hash = createHash("sha256");
  const urls = new Set([entry]);
  for (const url of urls) {
    for (const ending of ENDINGS) {
      const content = contentAt(url + ending)?.replaceAll("\r\n", "\n");
      if (content === undefined) continue;
      hash.update(`${content.length}\n${content}`);
      for (const [, path] of content.matchAll(REFERENCE)) urls.add(new URL(path, url + ending).href);
      break;
    }
  }
  return hash.digest("hex");
}
