/// <reference types="node" />
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { UsageError } from "@hypetri/core";
import type { FolderOptions } from "../neighbours.ts";
import { readBytes } from "./files.ts";

/** The folder of the model at this path, for `Workbench.read`. A link that leads out of it counts as outside. */
export function folderOf(modelPath: string): NonNullable<FolderOptions["folder"]> {
  const folder = dirname(resolve(modelPath));
  return (path, { maxBytes, allowOutside }) => {
    const wanted = resolve(folder, path);
    if (!existsSync(wanted)) return undefined;
    const real = realpathSync(wanted);
    const way = relative(realpathSync(folder), real);
    if (!allowOutside && (way.split(sep)[0] === ".." || isAbsolute(way))) {
      throw new UsageError("it leads outside the model's folder", "Copy the file there, or allow files from outside.");
    }
    // Reading a pipe or a device might never end.
    if (!statSync(real).isFile()) throw new UsageError("it is not an ordinary file");
    return readBytes(real, maxBytes);
  };
}
