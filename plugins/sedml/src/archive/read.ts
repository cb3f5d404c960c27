import {
  fault,
  isModelError,
  locateDiagnostics,
  MAX_FILE_BYTES,
  ModelError,
  warning,
  type Diagnostic,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import { readXml } from "@hypetri/io-formats/xml";
import { checkTags } from "../budget.ts";
import { formatByExtension, MANIFEST } from "./formats.ts";
import { archivePath, spellingsOf } from "./paths.ts";
import { unpackEntry, zipDirectory } from "./zip.ts";

const MAX_ENTRIES = 10_000;

/** A file in a COMBINE archive. */
export interface ArchiveEntry {
  /** From the archive's root, with `/` and without `.` or `..`. */
  readonly path: string;
  readonly bytes: Uint8Array;
  /** The URI that the manifest gives, or else the one of its extension. */
  readonly format: string;
  /** Whether the manifest marks it as a file to start from. */
  readonly master: boolean;
}

/** An unpacked COMBINE archive. */
export interface Archive {
  /** Without folders, the manifest, and what file managers add. */
  readonly entries: readonly ArchiveEntry[];
  /** Warnings about the manifest, and about entries that were left out. */
  readonly diagnostics: readonly Diagnostic[];
  /** The content at a path from the archive's root, whatever its capitals and escapes. It serves as a study's `folder`. */
  readonly folder: (path: string) => Uint8Array | undefined;
}

const CLUTTER = /(^|\/)(__MACOSX\/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

function tooLarge(message: string): ModelError {
  const hint = "If you trust it, raise the limit fileBytes, or unpack it and run the file inside.";
  return new ModelError(fault(message, { code: "archive/too-large", hint }));
}

function unpack(bytes: Uint8Array, maxBytes: number, diagnostics: Diagnostic[]): Map<string, Uint8Array> {
  const directory = zipDirectory(bytes, MAX_ENTRIES + 1);
  if (directory.length > MAX_ENTRIES) {
    throw tooLarge(`the archive holds more than the limit of ${MAX_ENTRIES.toLocaleString("en-GB")} files`);
  }
  if (directory.reduce((sum, { size }) => sum + size, 0) > maxBytes) {
    const limit = maxBytes >= 2 ** 20 ? `${Math.floor(maxBytes / 2 ** 20)} MB` : `${maxBytes} bytes`;
    throw tooLarge(`the archive is too large: it unpacks to more than the limit of ${limit}`);
  }
  const files = new Map<string, Uint8Array>();
  const note = (message: string): number => diagnostics.push(warning(message, { code: "archive/entry" }));
  for (const entry of directory) {
    // Java's archivers begin names with a slash.
    const path = archivePath(entry.name.replace(/^\//, ""));
    if (/[\\/]$/.test(entry.name) || path === "" || CLUTTER.test(path ?? "")) continue;
    if (path === undefined) note(`"${entry.name}" is left out, since its path leads out of the archive`);
    else if (entry.isLink) note(`"${entry.name}" is left out, since it is a symbolic link`);
    else {
      if (files.has(path) && path !== MANIFEST) note(`the archive holds "${path}" twice, and the later one is used`);
      files.set(path, unpackEntry(bytes, entry));
    }
  }
  return files;
}

/** Zipping a folder, and not the files in it, puts the folder's name before every path. */
function withoutWrapper(files: Map<string, Uint8Array>): Map<string, Uint8Array> {
  const paths = [...files.keys()];
  const folders = paths.flatMap((path) => /^(.*\/)manifest\.xml$/i.exec(path)?.[1] ?? []);
  const wrapper = folders.slice(0, 10).find((folder) => paths.every((path) => path.startsWith(folder)));
  return wrapper ? new Map([...files].map(([path, bytes]) => [path.slice(wrapper.length), bytes])) : files;
}

/** Finds the path that a location means. One that was written on Windows or a Mac may differ in its capitals. */
type Find = (location: string) => string | undefined;

function finderOf(files: ReadonlyMap<string, Uint8Array>): Find {
  const byLowerCase = new Map<string, string | undefined>();
  for (const path of files.keys()) {
    byLowerCase.set(path.toLowerCase(), byLowerCase.has(path.toLowerCase()) ? undefined : path);
  }
  return (location) => {
    const paths = spellingsOf(location).flatMap((spelling) => archivePath(spelling) ?? []);
    return (
      paths.find((path) => files.has(path)) ?? paths.map((path) => byLowerCase.get(path.toLowerCase())).find(Boolean)
    );
  };
}

type Listing = Map<string, { readonly format: string | undefined; readonly master: boolean }>;

async function readManifest(bytes: Uint8Array, find: Find, diagnostics: Diagnostic[]): Promise<Listing> {
  const listing: Listing = new Map();
  const code = "archive/manifest";
  try {
    const file = await decodeFile(MANIFEST, bytes);
    checkTags(file);
    const missing: Diagnostic[] = [];
    for (const content of readXml(file.text).childrenNamed("content")) {
      const location = (content.attribute("location") ?? "").trim().replace(/^\//, "");
      const master = /^\s*(true|1)\s*$/i.test(content.attribute("master") ?? "");
      const path = find(location);
      if (path !== undefined) listing.set(path, { format: content.attribute("format")?.trim(), master });
      else if (archivePath(location) !== "" && (master || /sed-?ml/i.test(content.attribute("format") ?? ""))) {
        missing.push(warning(`the manifest lists "${location}", which the archive lacks`, { code, span: content.tag }));
      }
    }
    diagnostics.push(...locateDiagnostics(missing.slice(0, 20), file));
  } catch (error) {
    if (!isModelError(error)) throw error;
    diagnostics.push(warning(`the manifest cannot be read and is passed over: ${error.message}`, { code }));
  }
  return listing;
}

/**
 * Unpacks a COMBINE archive in memory. Rejects with a ModelError when it is damaged, or holds more than `maxBytes` or
 * 10,000 files; what it states of its sizes is not trusted.
 */
export async function readArchive(bytes: Uint8Array, maxBytes: number = MAX_FILE_BYTES): Promise<Archive> {
  const diagnostics: Diagnostic[] = [];
  const files = withoutWrapper(unpack(bytes, maxBytes, diagnostics));
  const find = finderOf(files);
  const manifestPath = find(MANIFEST);
  const manifest = files.get(manifestPath ?? MANIFEST);
  if (!manifest) diagnostics.push(warning(`the archive has no ${MANIFEST}`, { code: "archive/manifest" }));
  const listing = manifest && (await readManifest(manifest, find, diagnostics));
  const entries = [...files].flatMap(([path, bytes]) => {
    const { format, master = false } = listing?.get(path) ?? {};
    return path === manifestPath ? [] : { path, bytes, format: format || formatByExtension(path), master };
  });
  return { entries, diagnostics, folder: (path) => files.get(find(path) ?? "") };
}
