import { readdir, readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { UsageError } from "@hypetri/core";

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
]);

export interface AppFile {
  readonly type: string;
  readonly content: Buffer;
}

/** The built app by file name, with `metas` in its page. It is read once, so that no request ever names a path on the disk. */
export async function loadAppFiles(
  folder: string,
  metas: Readonly<Record<string, string | undefined>>,
): Promise<Map<string, AppFile>> {
  const files = new Map<string, AppFile>();
  for (const name of await readdir(folder).catch(() => [])) {
    const type = TYPES.get(extname(name));
    if (type) files.set(name, { type, content: await readFile(join(folder, name)) });
  }
  const page = files.get("index.html");
  if (!page) throw new UsageError(`there is no built workbench in ${folder}`, "Build it with: npm run build");
  const tags = Object.entries(metas).map(([name, value]) =>
    value === undefined ? "" : `<meta name="${name}" content="${value}" />`,
  );
  const marked = page.content.toString().replace("<head>", `<head>${tags.join("")}`);
  return files.set("index.html", { ...page, content: Buffer.from(marked) });
}
