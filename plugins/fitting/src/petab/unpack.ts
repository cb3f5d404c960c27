import type { InputFile } from "@hypetri/core";

export function isProblemFile({ name }: InputFile): boolean {
  return /\.ya?ml$/i.test(name);
}

/** The files that a PEtab problem names. Its model is among `files` too, since the net does not keep all that ids mean. */
export async function unpack(file: InputFile): Promise<{ model: string; files: readonly string[] } | undefined> {
  if (!isProblemFile(file)) return undefined;
  const { decode, readManifest } = await import("./read/manifest.ts");
  const { parts, paths } = readManifest(await decode(file));
  return { model: parts[0].model, files: paths };
}
