/// <reference types="node" />
import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Plugin, UsageError } from "@hypetri/core";

export async function importPlugin(url: string, name = url): Promise<Plugin> {
  let exported: { default?: Plugin & { default?: Plugin } };
  try {
    exported = (await import(/* @vite-ignore */ url)) as typeof exported;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw Object.assign(new UsageError(`plugin "${name}" failed while loading: ${reason}`), { cause });
  }
  // A module that was compiled to CommonJS has its default export one level down.
  const plugin = exported.default?.default ?? exported.default;
  if (typeof plugin?.name !== "string" || typeof plugin.contractVersion !== "number") {
    throw new UsageError(
      `"${name}" is not a Hypetri plugin`,
      "Its default export has to be made by definePlugin({ name, ... }) of @hypetri/core.",
    );
  }
  const { digestOfModule } = await import("./plugin-digest.ts");
  return { ...plugin, url, digest: digestOfModule(url) };
}

async function locate(specifier: string, folder: string): Promise<string | undefined> {
  const path = specifier.startsWith("file:") ? fileURLToPath(specifier) : resolve(folder, specifier);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(path).href;
  const { moduleResolve } = await import("import-meta-resolve");
  const attempt = (name: string, parent: URL): string | undefined => {
    try {
      return moduleResolve(name, parent, new Set(["node", "import"])).href;
    } catch {
      return undefined;
    }
  };
  const manifest = join(path, "package.json");
  if (found?.isDirectory() && statSync(manifest, { throwIfNoEntry: false })) {
    const { name = "", main = "index.js" } = JSON.parse(await readFile(manifest, "utf8")) as Record<string, string>;
    return attempt(name, pathToFileURL(manifest)) ?? attempt(`./${main}`, pathToFileURL(manifest));
  }
  // A package may be installed in the user's project, or beside Hypetri. Anything else, such as a URL, is not loaded.
  const url = attempt(specifier, pathToFileURL(join(folder, "/"))) ?? attempt(specifier, new URL(import.meta.url));
  return url?.startsWith("file:") ? url : undefined;
}

/**
 * Loads a plugin from a file, a package's folder or an installed package, looked for from `folder`. Worker threads
 * load it too. Rejects with a UsageError that names it.
 */
export async function loadPlugin(specifier: string, folder: string = process.cwd()): Promise<Plugin> {
  const url = await locate(specifier, resolve(folder)).catch(() => undefined);
  if (url !== undefined) return importPlugin(url, specifier);
  throw new UsageError(
    `cannot find plugin "${specifier}"`,
    `Give the path of its file or built package, or the name of a package that is installed in ${resolve(folder)}.`,
  );
}
