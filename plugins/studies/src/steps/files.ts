import type { StudyOutput } from "@hypetri/standard";
import type { Content } from "./host.ts";

export function isAbsolute(path: string): boolean {
  return /^([\\/]|[a-z]:)/i.test(path);
}

export function baseName(path: string): string {
  return path.replace(/[\\/]+$/, "").replace(/^.*[\\/]/s, "");
}

/** With its last separator, so that a name can follow. */
export function folderOf(path: string): string {
  return path.replace(/[^\\/]*$/, "");
}

/** With `/` between its parts, without `.`, and with `..` only at the start. */
export function plainPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (/^[\\/]/.test(path) ? "/" : "") + parts.join("/");
}

export function leadsOutside(path: string): boolean {
  return isAbsolute(path) || /^\.\.(\/|$)/.test(plainPath(path));
}

export function bytesOf(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  if (typeof content === "string") return new TextEncoder().encode(content);
  const pieces = Array.from(content, bytesOf);
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

/** What a study's output has in its file. */
export async function contentOf(output: StudyOutput): Promise<Content> {
  if ("content" in output) return output.content;
  const { encodeImage, imageFormatOf } = await import("@hypetri/views/image");
  return encodeImage(output.figure, imageFormatOf(output.path));
}
