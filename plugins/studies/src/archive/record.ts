import { type Json, ModelError, type Options } from "@hypetri/core";
import type { StudyOverrides } from "@hypetri/standard";
import { Document } from "../study/document.ts";
import { RECORD_FILE } from "./name.ts";

export const RECORD_VERSION = 1;
export const [INPUTS, RESULTS] = ["study/", "results/"];

/** What an archive says of itself. Later releases may add keys. */
export interface ArchiveRecord {
  /** The version of this format. */
  readonly archive: number;
  /** Hypetri's. */
  readonly version: string;
  readonly engine: string;
  /** The file in `INPUTS` to run. Without it, that folder is a COMBINE archive's content. */
  readonly run?: string;
  /** Serves where the file has none. */
  readonly seed?: number;
  readonly overrides?: Omit<StudyOverrides, "threads">;
  readonly options?: Options;
  /** Those that were loaded beside the bundled ones. */
  readonly plugins: readonly { readonly name: string; readonly digest?: string }[];
  /** A search was ended by the clock. */
  readonly timed?: boolean;
  /** The files in `RESULTS`. */
  readonly results: readonly string[];
  /** What the SED-ML and the SBML lack. */
  readonly unsaid?: readonly string[];
}

const [text, number] = [{ type: "string" }, { type: "number" }];
const SCHEMA: Json = {
  type: "object",
  properties: {
    ...{ archive: number, version: text, engine: text, run: text, timed: { type: "boolean" } },
    seed: { type: "integer", minimum: 0 },
    overrides: { type: "object", properties: { seed: number, rtol: number, atol: number, limits: { type: "object" } } },
    options: { type: "object" },
    plugins: { type: "array", items: { type: "object", properties: { name: text, digest: text }, required: ["name"] } },
    results: { type: "array", items: text },
  },
  required: ["archive", "version", "engine", "plugins", "results"],
};

/** The engine of JavaScript, on whose own `exp` and `log` the last digits of an analysis may depend. */
export function engine(): string {
  const v8 = (globalThis as { process?: { versions?: { v8?: string } } }).process?.versions?.v8;
  return v8 ? `V8 ${v8.split(".", 2).join(".")}` : "a browser";
}

export async function readRecord(archiveName: string, bytes: Uint8Array): Promise<ArchiveRecord> {
  const document = await Document.read({ name: `${archiveName}/${RECORD_FILE}`, bytes });
  const version = (document.data as Partial<ArchiveRecord> | null)?.archive ?? 0;
  if (version > RECORD_VERSION) {
    const message = `the archive is of version ${version}, and this Hypetri reads version ${RECORD_VERSION}`;
    throw new ModelError(document.fault(["archive"], message, "Update Hypetri."));
  }
  document.check(SCHEMA as object);
  return document.data as ArchiveRecord;
}
