import {
  fault,
  isModelError,
  isUsageError,
  MAX_FILE_BYTES,
  ModelError,
  type Neighbours,
  UsageError,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";

/** Where the files are that a model names. */
export interface FolderOptions {
  /**
   * Gives a file's content, or `undefined` if there is none. The path is relative to the model's folder and has `/`
   * between its parts. It is absolute, or begins with `..`, only under `allowOutside`.
   */
  readonly folder?: (
    path: string,
    limits: { readonly maxBytes: number; readonly allowOutside: boolean },
  ) => Promise<Uint8Array | string | undefined> | Uint8Array | string | undefined;
  /** Lets a model name files outside its folder and the folders in that. URLs are never followed. */
  readonly allowOutside?: boolean;
}

type Options = FolderOptions & { readonly maxBytes?: number };

const ROOT = /^(?:[a-z]:)?\/|^[a-z]:/i;
/** A scheme of one letter is a drive, and two slashes begin the name of another machine. */
const URL_START = /^(?:[a-z][a-z\d+.-]+:|\/\/)/i;

function refuse(path: string, reason: string, hint?: string): never {
  throw new ModelError(fault(`cannot open "${path}": ${reason}`, { hint }));
}

/** The path from the model's folder to what a file in `base` calls `written`. */
function resolve(base: string, written: string): string {
  const given = written.trim().replaceAll("\\", "/");
  if (URL_START.test(given)) refuse(written, "URLs are not followed", "Put a copy beside the model, and name that.");
  const whole = ROOT.test(given) ? given : base + given;
  const root = ROOT.exec(whole)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  if (parts.length === 0 || given.includes("\0")) refuse(written, "this is not the name of a file");
  return root + parts.join("/");
}

/** The plain path from a file's folder to what it calls `written`. */
export function pathBeside(written: string): string {
  return resolve("", written);
}

/** The neighbours of the model of this name. `base` leads from its folder to that of the file which is asking. */
export function neighboursOf(modelName: string, options: Options, base = ""): Neighbours {
  const { folder, allowOutside = false, maxBytes = MAX_FILE_BYTES } = options;

  async function fetchFile<T>(written: string, use: (bytes: Uint8Array, path: string) => T | Promise<T>): Promise<T> {
    const path = resolve(base, written);
    if (!allowOutside && (ROOT.test(path) || /^\.\.(\/|$)/.test(path))) {
      refuse(written, "it lies outside the model's folder", "Move it there, or allow files from outside.");
    }
    if (!folder) refuse(written, "the model was opened without its folder", "Open the two files together.");
    try {
      const content = await folder(path, { maxBytes, allowOutside });
      if (content === undefined) throw new UsageError("there is no such file", "Its path starts at the naming file.");
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      if (bytes.length > maxBytes) throw new UsageError(`it is larger than the limit of ${maxBytes} bytes`);
      return await use(bytes, path);
    } catch (error) {
      if (isUsageError(error)) refuse(written, error.message, error.hint);
      if (isModelError(error)) refuse(written, error.message, error.diagnostics[0]?.hint);
      throw error;
    }
  }

  return {
    bytes: (written) => fetchFile(written, (bytes) => bytes),
    open: (written) =>
      fetchFile(written, async (bytes, path) => {
        const name = ROOT.test(path) ? path : modelName.replace(/[^\\/]*$/, "") + path;
        const neighbours = neighboursOf(modelName, options, path.replace(/[^/]*$/, ""));
        return { ...(await decodeFile(name, bytes, { maxBytes })), neighbours };
      }),
  };
}
