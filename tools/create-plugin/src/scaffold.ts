import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { KINDS } from "./kinds.ts";
import { type Project, projectFiles } from "./project-files.ts";

const HOME = fileURLToPath(new URL("..", import.meta.url));
const NAME = /^[a-z][a-z\d]*(-[a-z\d]+)*$/;
const PACKAGE_NAME = /^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

export interface Request {
  readonly kind: string;
  readonly folder: string;
  readonly name?: string;
  readonly packageName?: string;
}

function manifestIn(folder: string): { name?: string; version: string } {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { version: string };
}

/** The folder of the packages, if this one lies two deep in a checkout of Hypetri. */
function packagesBeside(folder: string): string | undefined {
  const core = join(folder, "../../packages/core");
  const isThere = existsSync(join(core, "package.json")) && manifestIn(core).name === "@hypetri/core";
  return isThere ? dirname(core).replaceAll(sep, "/") : undefined;
}

/** Only the folders in Hypetri's own `plugins` are members of its workspace. */
function isInWorkspace(folder: string): boolean {
  return basename(dirname(folder)) === "plugins" && packagesBeside(folder) !== undefined;
}

function templateFiles(kind: string, { name, packageName }: Project): [string, string][] {
  const template = join(HOME, "templates", kind);
  const words = new Map([
    ["my-package", packageName],
    ["my-plugin", name],
    ["MyPlugin", name.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase())],
  ]);
  const fill = (text: string): string =>
    text.replace(/my-package|my-plugin|MyPlugin/g, (word) => words.get(word) ?? word);
  return readdirSync(template, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(template, path)).isFile())
    .map((path) => [path, fill(readFileSync(join(template, path), "utf8"))]);
}

function projectOf(request: Request, folder: string): Project {
  const kind = KINDS.get(request.kind);
  if (!kind) throw new Error(`there is no kind "${request.kind}". The kinds are ${[...KINDS.keys()].join(", ")}.`);
  const name = request.name ?? basename(folder);
  if (!NAME.test(name)) throw new Error(`"${name}" cannot name a plugin. Give one like --name hill-kinetics.`);
  const workspace = isInWorkspace(folder) ? "../.." : undefined;
  const packageName = request.packageName ?? (workspace ? `@hypetri/${name}` : `hypetri-plugin-${name}`);
  if (!PACKAGE_NAME.test(packageName))
    throw new Error(`"${packageName}" cannot name a package. Give one like --package @my-lab/${name}.`);
  const checkout = workspace ? undefined : packagesBeside(HOME);
  return { name, packageName, kind, workspace, checkout, hypetriVersion: manifestIn(HOME).version };
}

/** Writes a plugin into a new or empty folder. It overwrites nothing, and writes nothing when it refuses. */
export function scaffold(request: Request): Project & { readonly files: readonly string[] } {
  const folder = resolve(request.folder);
  const project = projectOf(request, folder);
  const found = statSync(folder, { throwIfNoEntry: false });
  if (found && (!found.isDirectory() || readdirSync(folder).some((entry) => entry !== ".git")))
    throw new Error(`"${folder}" is not an empty folder. Choose a new one.`);
  const files = [...templateFiles(request.kind, project), ...projectFiles(project)].map(
    ([path, text]) => [join(folder, path), text] as const,
  );
  const taken = files.find(([path]) => existsSync(path));
  if (taken) throw new Error(`"${taken[0]}" exists already. Choose another --name.`);
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  }
  return { ...project, files: files.map(([path]) => relative(folder, path).replaceAll(sep, "/")).sort() };
}
