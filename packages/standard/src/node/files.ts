/// <reference types="node" />
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { fault, ModelError, UsageError } from "@hypetri/core";

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "it is in use, or mounted on its own",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EROFS: "the file system is read-only",
};

/** What a pipe or device may deliver where the caller sets no limit, since some never end. */
const MOST_STREAMED_BYTES = 2 ** 30;
const PIECE_BYTES = 2 ** 16;

function reasonOf(verb: "read" | "write", error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const missing = verb === "read" ? "there is no such file" : "its folder does not exist";
  return code === "ENOENT" ? missing : (REASONS[code] ?? message);
}

export function fileError(verb: "read" | "write", path: string, error: unknown): Error {
  const text = `cannot ${verb} "${path}": ${reasonOf(verb, error)}`;
  const isOfDisk = ["ENOSPC", "EDQUOT", "EIO"].includes((error as NodeJS.ErrnoException).code ?? "");
  return isOfDisk ? new ModelError(fault(text, { code: `${verb}/disk` })) : new UsageError(text);
}

/** All that a pipe or device delivers, unless that is more than `most` bytes. */
function drain(path: string, most: number): Uint8Array | undefined {
  const [descriptor, piece, pieces] = [openSync(path, "r"), Buffer.alloc(PIECE_BYTES), [] as Buffer[]];
  try {
    for (let size = 0; size <= most;) {
      const length = readSync(descriptor, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, length)));
      size += length;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** A file's bytes. One that is larger than `maxBytes` is refused unread, and a pipe or device once it has given more. */
export function readBytes(path: string, maxBytes = Infinity): Uint8Array {
  let excess;
  try {
    const found = statSync(path);
    if (found.isFile() || found.isDirectory()) {
      if (found.size <= maxBytes) return readFileSync(path);
      excess = `the file has ${found.size} bytes, and the limit is ${maxBytes}`;
    } else {
      const most = Math.min(maxBytes, MOST_STREAMED_BYTES);
      const bytes = drain(path, most);
      if (bytes) return bytes;
      excess = `"${path}" is a pipe or a device, and goes on beyond the limit of ${most} bytes`;
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
  const hint = "If it really is a model, raise the limit on the size of files.";
  throw new ModelError(fault(excess, { code: "read/too-large", hint }));
}

/** The descriptor that a path stands for. Opened anew, it would get a position of its own and overwrite other output. */
function inheritedDescriptor(path: string): number | undefined {
  if (path === "/dev/stdout" || path === "/dev/stderr") return path === "/dev/stdout" ? 1 : 2;
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** An inherited pipe may be one that does not wait for its reader. */
function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/**
 * Throws a UsageError when a file could not be written. Returns its real path, behind any links; or undefined for a
 * device or a pipe, which is written in place.
 */
export function checkWritable(path: string): string | undefined {
  if (inheritedDescriptor(path) !== undefined) return undefined;
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory() || /[\\/]$|^$/.test(path)) throw Object.assign(new Error(), { code: "EISDIR" });
    if (found) accessSync(path, constants.W_OK);
    if (found && (!found.isFile() || path === "/dev/stdin")) return undefined;
    const target = found ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
    accessSync(dirname(target), constants.W_OK);
    return target;
  } catch (error) {
    throw fileError("write", path, error);
  }
}

const unfinished = new Set<AtomicFile>();
let serial = 0;
/** In a container, every process may have the same id. */
const PROCESS_STAMP = `${Math.floor(performance.timeOrigin).toString(36)}-${process.pid}`;

function discardUnfinished(): void {
  for (const file of unfinished) file.discard();
}

/** A file that appears whole or not at all: it grows under another name, which is removed if the process exits first. */
export class AtomicFile {
  readonly #path: string;
  readonly #target: string | undefined;
  readonly #draft: string;
  readonly #descriptor: number;
  #isKept = false;

  constructor(path: string) {
    this.#path = path;
    const target = (this.#target = checkWritable(path));
    this.#draft = target
      ? join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}-${serial++}.tmp`)
      : path;
    try {
      this.#descriptor = inheritedDescriptor(path) ?? openSync(this.#draft, target ? "w" : "a");
    } catch (error) {
      throw fileError("write", path, error);
    }
    if (unfinished.size === 0) process.on("exit", discardUnfinished);
    unfinished.add(this);
  }

  write(content: string | Uint8Array): void {
    this.#guarded(() => writeAll(this.#descriptor, content));
  }

  /**
   * Puts the file in its place, with the permissions of the one that it replaces. Where that one cannot be replaced, the
   * content stays beside it, and a ModelError with the code `write/kept` says under which name.
   */
  commit(): void {
    const target = this.#target;
    this.#guarded(() => {
      const earlier = target && statSync(target, { throwIfNoEntry: false });
      if (earlier) fchmodSync(this.#descriptor, earlier.mode);
      if (target) fsyncSync(this.#descriptor);
      this.#close();
    });
    if (!target) return;
    try {
      renameSync(this.#draft, target);
    } catch (error) {
      const message = `cannot replace "${this.#path}": ${reasonOf("write", error)}`;
      const hint = `Nothing is lost: the new content is in "${this.#keepBeside(target)}".`;
      throw new ModelError(fault(message, { code: "write/kept", hint }));
    }
  }

  discard(): void {
    this.#close();
    if (this.#target && !this.#isKept) rmSync(this.#draft, { force: true });
  }

  /** One name for each process, so that a file that is written again and again leaves one copy. */
  #keepBeside(target: string): string {
    this.#isKept = true;
    const { dir, name, ext } = parse(target);
    const visible = join(dir, `${name}.${PROCESS_STAMP}${ext}`);
    try {
      renameSync(this.#draft, visible);
      return visible;
    } catch {
      return this.#draft;
    }
  }

  #close(): void {
    if (!unfinished.delete(this)) return;
    if (unfinished.size === 0) process.off("exit", discardUnfinished);
    if (inheritedDescriptor(this.#path) === undefined) closeSync(this.#descriptor);
  }

  #guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
      this.discard();
      throw fileError("write", this.#path, error);
    }
  }
}

/** Writes a file whole or not at all. Content in pieces is never held in memory at once, and can be cancelled. */
export async function writeAtomically(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array>,
  { signal }: { readonly signal?: AbortSignal } = {},
): Promise<void> {
  const file = new AtomicFile(path);
  try {
    for (const piece of typeof content === "string" || content instanceof Uint8Array ? [content] : content) {
      file.write(piece);
      await new Promise(setImmediate);
      signal?.throwIfAborted();
    }
    file.commit();
  } finally {
    file.discard();
  }
}
