import { UsageError } from "@hypetri/core";
import { writeXml, xml } from "@hypetri/io-formats/xml";
import { Zip, ZipDeflate } from "fflate";
import { formatByExtension, MANIFEST, OMEX, OMEX_MANIFEST } from "./formats.ts";
import { archivePath } from "./paths.ts";

/** A file to put into a COMBINE archive. */
export interface ArchiveFile {
  /** From the archive's root, with `/` and without `.` or `..`. */
  readonly path: string;
  readonly content: string | Uint8Array;
  /** The URI for the manifest; by default that of its extension. */
  readonly format?: string;
  /** Marks a file to start from. */
  readonly master?: boolean;
}

function manifestOf(files: readonly ArchiveFile[]): string {
  return writeXml(
    xml(
      "omexManifest",
      { xmlns: OMEX_MANIFEST },
      xml("content", { location: ".", format: OMEX }),
      xml("content", { location: `./${MANIFEST}`, format: OMEX_MANIFEST }),
      files.map(({ path, format = formatByExtension(path), master = false }) =>
        xml("content", { location: `./${path}`, format, master }),
      ),
    ),
  );
}

/** A COMBINE archive of these files and their manifest. The same files give the same bytes, at any time and place. */
export function writeArchive(files: readonly ArchiveFile[]): Uint8Array {
  const all = [{ path: MANIFEST, content: manifestOf(files) }, ...files];
  const taken = new Set<string>();
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const { path, content } of all) {
    if (!path || archivePath(path) !== path.normalize("NFC"))
      throw new UsageError(`"${path}" is no path in an archive`);
    if (taken.has(path.toLowerCase())) throw new UsageError(`the archive would hold "${path}" twice`);
    taken.add(path.toLowerCase());
    const entry = new ZipDeflate(path);
    // A zip file holds local times, so this is the same in every zone.
    entry.mtime = new Date(2000, 0, 1, 12);
    zip.add(entry);
    entry.push(typeof content === "string" ? new TextEncoder().encode(content) : content, true);
  }
  zip.end();
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
