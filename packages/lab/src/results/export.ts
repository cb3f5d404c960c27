import type { Diagnostic, Figure } from "@hypetri/core";
import { Pacer } from "@hypetri/runner";
import type { DrawOptions } from "@hypetri/views";
import type { ImageFormat, MovieFormat } from "@hypetri/views/image";
import type { TableOptions } from "@hypetri/views/tables";

/** A file to make of what a view shows. */
export type ExportRequest =
  | {
      readonly kind: "table";
      readonly options: Pick<TableOptions, "format" | "long" | "stats" | "separator" | "title">;
    }
  | { readonly kind: "image"; readonly format: ImageFormat; readonly how: DrawOptions }
  | { readonly kind: "movie"; readonly format: MovieFormat; readonly how: DrawOptions };

/** A file that is ready, and what the user should know about it. */
export interface Exported {
  readonly content: Blob;
  readonly warnings: readonly Diagnostic[];
}

/** How far the making of a file has got: a table counts its bytes, and a movie its frames. */
export interface ExportProgress {
  readonly bytes?: number;
  readonly frames?: { readonly done: number; readonly all: number };
}

/** Pieces are gathered into blobs of this size, which a browser may keep on its disk. */
const BLOB_BYTES = 1 << 22;

/** The making of one file, in slices between which the lab answers other calls. */
export class ExportWork {
  readonly #controller = new AbortController();
  readonly #pacer = new Pacer(this.#controller.signal);
  progress: ExportProgress = {};

  get stopped(): boolean {
    return this.#controller.signal.aborted;
  }

  stop(): void {
    this.#controller.abort();
  }

  async blobOf(pieces: Iterable<string | Uint8Array>): Promise<Blob> {
    const blobs: Blob[] = [];
    const waiting: BlobPart[] = [];
    let bytes = 0;
    for (const piece of pieces) {
      waiting.push(piece as BlobPart);
      this.progress = { bytes: (bytes += piece.length) };
      if (bytes >= BLOB_BYTES * (blobs.length + 1)) blobs.push(new Blob(waiting.splice(0)));
      if (this.#pacer.due) await this.#pacer.pause();
    }
    return new Blob([...blobs, ...waiting]);
  }

  async *counting(frames: AsyncIterable<Figure>, all: number): AsyncGenerator<Figure> {
    let done = 0;
    for await (const frame of frames) {
      this.progress = { frames: { done: done++, all } };
      await this.#pacer.pause();
      yield frame;
    }
  }
}
