import { type Diagnostic, UsageError } from "@hypetri/core";
import type { StudyContext } from "@hypetri/standard";
import { bytesOf, folderOf, isAbsolute, leadsOutside, plainPath } from "../steps/files.ts";
import type { StepReader } from "../steps/host.ts";

type Place = Pick<StudyContext, "workbench" | "maxBytes"> & Pick<StudyContext["given"], "folder">;

/** Reads from the folder of the study of this name. A model may name any file in that folder, and none outside it. */
export function readerIn(
  name: string,
  { workbench, folder, maxBytes }: Place,
  tell: (diagnostics: readonly Diagnostic[]) => void,
): StepReader {
  const inside = (path: string): ReturnType<NonNullable<typeof folder>> => {
    if (!leadsOutside(path)) return folder?.(plainPath(path), { maxBytes, allowOutside: false });
    throw new UsageError("it lies outside the study's folder", "Put it beside the study, or below.");
  };
  return {
    workbench,
    tell,
    async read(path) {
      const content = leadsOutside(path) ? undefined : await inside(path);
      if (content !== undefined) return { name: folderOf(name) + plainPath(path), bytes: bytesOf(content) };
      throw new UsageError(`the study's folder has no file "${path}"`, "Its path starts at the study's file.");
    },
    beside: (path) => ({
      ...{ maxBytes, allowOutside: true },
      folder: (named) => inside(isAbsolute(named) ? named : folderOf(path) + named),
    }),
  };
}
