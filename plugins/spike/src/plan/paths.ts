import { isModelError, type ModelError } from "@hypetri/core";
import type { Model, StudyContext } from "@hypetri/standard";
import type { Setting } from "../script/settings.ts";
import { refuse } from "../script/syntax.ts";

/** From a root, a drive, a share or a home folder. */
const FOREIGN = /^(?:[\\/]|[a-z]:|~[\\/])/i;
/** So many of a foreign path's last parts are looked for. */
const DEEPEST = 8;

export interface Imported {
  readonly model: Model;
  /** Where the script lay on its author's machine, as far as the model's path shows. */
  readonly home?: readonly string[];
}

function partsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
}

async function bytesAt(context: StudyContext, path: string): Promise<Uint8Array | ModelError> {
  try {
    return await context.neighbours.bytes(path);
  } catch (error) {
    if (isModelError(error)) return error;
    throw error;
  }
}

/** Reads the model. Of another machine's path, the longest end counts that leads to a file from the script's folder. */
export async function importModel(from: Setting, context: StudyContext): Promise<Imported> {
  const written = from.text().trim();
  if (!FOREIGN.test(written)) {
    const bytes = await bytesAt(context, written);
    if (!(bytes instanceof Error)) return { model: await context.readModel(written, bytes) };
    refuse("import", bytes.message, from, "The model has to come with the script, in its folder or below it.");
  }
  const parts = partsOf(written);
  let reason = `cannot open "${written}": this is not the name of a file`;
  for (let first = Math.max(parts.length - DEEPEST, 0); first < parts.length; first++) {
    const path = parts.slice(first).join("/");
    const bytes = await bytesAt(context, path);
    if (bytes instanceof Error) reason = bytes.message;
    else {
      context.note(`"${written}" is a path of another machine, so "${path}" beside the script is read`);
      return { model: await context.readModel(path, bytes), home: parts.slice(0, first) };
    }
  }
  refuse("import", reason, from, `A path such as "${written}" is looked for beside the script. Put the model there.`);
}

/** Where a file goes in the output folder. Of another machine's path, the part below the script's folder is kept. */
export function exportPath(file: Setting, { home }: Imported, context: StudyContext): string {
  const written = file.text().trim();
  let parts = partsOf(written);
  if (FOREIGN.test(written)) {
    const isBelow = home?.length && home.every((part, i) => part.toLowerCase() === parts[i]?.toLowerCase());
    const cut = isBelow ? home.length : parts.length - 1;
    context.note(`what the script writes to "${parts.slice(0, cut).join("/")}" goes into the output folder`);
    parts = parts.slice(cut);
  }
  const hint = "Give a path below the output folder, such as data/result.csv.";
  if (parts.includes("..") || /^[a-z][a-z\d+.-]+:\/\//i.test(written)) {
    refuse("export", `cannot write "${written}": it lies outside the output folder`, file, hint);
  }
  if (parts.length === 0 || /[\\/]$/.test(written)) {
    refuse("export", `cannot write "${written}": this is not the name of a file`, file, hint);
  }
  return parts.join("/");
}
