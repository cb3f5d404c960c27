import type { StudyFile } from "@hypetri/lab/study";
import { encodeImage, imageFormatOf } from "@hypetri/views/image";
import { download } from "../files/download.ts";
import type { Study } from "./state.ts";
import { inWorker } from "./worker.ts";

const IMAGE_TYPES: Readonly<Partial<Record<string, string>>> = {
  svg: "image/svg+xml",
  png: "image/png",
  apng: "image/apng",
  gif: "image/gif",
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
};

export const GROUPS = ["Figures", "Tables", "Other files"] as const;

function extensionOf({ path }: StudyFile): string {
  return path.replace(/.*\./, "").toLowerCase();
}

export function groupOf(file: StudyFile): (typeof GROUPS)[number] {
  if ("figure" in file || Object.hasOwn(IMAGE_TYPES, extensionOf(file))) return "Figures";
  return /\.[ct]sv$/i.test(file.path) ? "Tables" : "Other files";
}

/** One of the figures, as a browser shows it. */
export function imageOf(file: StudyFile): Blob {
  if ("figure" in file) return new Blob([file.figure.svg], { type: IMAGE_TYPES.svg });
  return new Blob([file.content], { type: IMAGE_TYPES[extensionOf(file)] });
}

async function contentOf(file: StudyFile): Promise<Blob> {
  if ("content" in file) return file.content;
  return new Blob([(await encodeImage(file.figure, imageFormatOf(file.path))) as BlobPart]);
}

export async function saveFile(file: StudyFile): Promise<void> {
  download(file.path.replace(/.*\//, ""), await contentOf(file));
}

/** Downloads what the command line would write into its folder. The name says if that is only a part. */
export async function saveAll({ file, useRun }: Study): Promise<void> {
  const { files, status } = useRun.getState();
  const entries: { path: string; content: Blob }[] = [];
  for (const one of files) entries.push({ path: one.path, content: await contentOf(one) });
  const name = `${file.name.replace(/\.\w+$/, "")}-results${status === "done" ? "" : "-incomplete"}.zip`;
  download(name, await inWorker((worker) => worker.call("zip", entries)), "application/zip");
}
