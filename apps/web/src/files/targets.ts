import { ABSENT, BESIDE_PATH, IDENTITY_HEADER, MODEL_META, MODEL_PATH, NAME_HEADER } from "../server/protocol.ts";
import type { Neighbourhood } from "./neighbours.ts";
import { metaOf, request } from "./request.ts";

/** A file that can be saved in place, and its version when it was last read or written. It can be stored. */
export type SaveTarget =
  | { readonly type: "served"; readonly identity: string; readonly version: string }
  | { readonly type: "handle"; readonly handle: FileSystemFileHandle; readonly version: string };

export interface FileContent {
  readonly name: string;
  /** Absent when the file does not exist yet. */
  readonly bytes?: Uint8Array;
  readonly target?: SaveTarget;
  readonly beside?: Neighbourhood;
}

/** The parts of the File System Access API that only some browsers have. */
export const pickers = window as {
  showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
  showSaveFilePicker?(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
};
type Permitting = FileSystemFileHandle & {
  requestPermission?(options: { mode: "readwrite" }): Promise<PermissionState>;
};

/** The identity of the file, if the page came from `hypetri open MODEL`. */
export const servedIdentity = metaOf(MODEL_META);

/** A draft of the file that another server offered must not be saved over the file of this one. */
export function isReachable(target: SaveTarget | undefined): target is SaveTarget {
  return target !== undefined && (target.type === "handle" || target.identity === servedIdentity);
}

function versionOf({ lastModified, size }: File): string {
  return `${lastModified}/${size}`;
}

export async function readServed(): Promise<FileContent> {
  const response = await request(MODEL_PATH);
  const header = (name: string): string => response.headers.get(name) ?? "";
  return {
    name: decodeURIComponent(header(NAME_HEADER)),
    bytes: response.status === 204 ? undefined : new Uint8Array(await response.arrayBuffer()),
    target: { type: "served", identity: header(IDENTITY_HEADER), version: header("ETag") },
    beside: { url: new URL(BESIDE_PATH, location.href).href },
  };
}

export async function readFile(source: File | FileSystemFileHandle): Promise<FileContent> {
  const file = source instanceof File ? source : await source.getFile();
  const target =
    source instanceof File ? undefined : ({ type: "handle", handle: source, version: versionOf(file) } as const);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), target };
}

export function readTarget(target: SaveTarget): Promise<FileContent> {
  return target.type === "served" ? readServed() : readFile(target.handle);
}

/** Asks for leave to write, which a browser gives only right after a click or a key. */
export async function unlock(target: SaveTarget): Promise<void> {
  const permission =
    target.type === "handle" && (await (target.handle as Permitting).requestPermission?.({ mode: "readwrite" }));
  if (permission === "denied") throw new Error("the browser may not write the file. File > Save as still works");
}

/** The version that is on the disk now. */
export async function currentVersion(target: SaveTarget): Promise<string> {
  if (target.type === "served") return (await request(MODEL_PATH, { method: "HEAD" })).headers.get("ETag") ?? "";
  return target.handle.getFile().then(versionOf, () => ABSENT);
}

/** Replaces the file at one stroke, and gives its new version. */
export async function writeTarget(target: SaveTarget, content: string | Uint8Array): Promise<SaveTarget> {
  const body = new Blob([content as BlobPart]);
  if (target.type === "served") {
    const { headers } = await request(MODEL_PATH, { method: "PUT", body, headers: { "If-Match": target.version } });
    return { ...target, version: headers.get("ETag") ?? "" };
  }
  // The browser writes to a swap file, and renames it on closing.
  await body.stream().pipeTo(await target.handle.createWritable());
  return { ...target, version: await currentVersion(target) };
}
