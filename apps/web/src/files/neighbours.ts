import { UsageError } from "@hypetri/core";
import type { ReadOptions } from "@hypetri/standard";

/** Where the files beside a model are. It can be sent to a worker. */
export type Neighbourhood =
  /** What was dropped or chosen with it, by path from the model's folder. */
  | { readonly files: ReadonlyMap<string, Blob> }
  /** The address at which `hypetri open` gives them, less the path. */
  | { readonly url: string };

export function folderOf(beside: Neighbourhood, owner = "model"): NonNullable<ReadOptions["folder"]> {
  return async (path, { maxBytes }) => {
    if ("url" in beside) {
      const response = await fetch(beside.url + encodeURIComponent(path));
      if (!response.ok) throw new UsageError(await response.text());
      return response.status === 204 ? undefined : new Uint8Array(await response.arrayBuffer());
    }
    // Files that are chosen together come without their folders.
    const file = beside.files.get(path) ?? beside.files.get(path.replace(/.*\//, ""));
    if (!file) throw new UsageError(`it was not opened with the ${owner}`, "Drop or choose the files together.");
    if (file.size > maxBytes) throw new UsageError(`it is larger than the limit of ${maxBytes} bytes`);
    return new Uint8Array(await file.arrayBuffer());
  };
}
