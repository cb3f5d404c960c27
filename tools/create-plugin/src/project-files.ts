import type { Kind } from "./kinds.ts";

export interface Project {
  readonly name: string;
  readonly packageName: string;
  readonly kind: Kind;
  /** The version that all Hypetri packages share. */
  readonly hypetriVersion: string;
  /** The path from the plugin's folder to the root of Hypetri's workspace, when it lies in there. */
  readonly workspace: string | undefined;
  /** The folder of Hypetri's packages, when the scaffold runs from a checkout and the plugin lies outside its workspace. */
  readonly checkout: string | undefined;
}

/** The newest that run on Node 20. */
const TOOLS = { "@changesets/cli": "^2.31.1", typescript: "~6.0.3", vitest: "^4.1.12" };

const COMPILER_OPTIONS = {
  target: "ES2023",
  lib: ["ES2023", "DOM"],
  module: "NodeNext",
  types: [],
  strict: true,
  verbatimModuleSyntax: true,
  rewriteRelativeImportExtensions: true,
  declaration: true,
  skipLibCheck: true,
  rootDir: "src",
  outDir: "dist",
};

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

function manifestOf({ packageName, kind, hypetriVersion, workspace, checkout }: Project): string {
  const range = workspace ? "workspace:^" : `^${hypetriVersion}`;
  const ranges = (names: readonly string[]): object =>
    Object.fromEntries(names.map((name) => [`@hypetri/${name}`, range]));
  // For a package's own install, npm prefers these to the ranges in `dependencies`, which are what its users get.
  const links =
    checkout && [...kind.uses, ...kind.testsWith].map((name) => [`@hypetri/${name}`, `file:${checkout}/${name}`]);
  const built = { types: "./dist/index.d.ts", default: "./dist/index.js" };
  return json({
    name: packageName,
    version: workspace ? hypetriVersion : "0.0.0",
    description: `Adds ${kind.description} to Hypetri`,
    keywords: ["hypetri-plugin"],
    ...(workspace && { license: "MIT" }),
    type: "module",
    sideEffects: false,
    engines: { node: "^20.19.0 || >=22.12.0" },
    files: ["dist", "src"],
    exports: { ".": workspace ? { "hypetri-source": "./src/index.ts", ...built } : built },
    scripts: workspace ? { build: "tsc" } : { build: "tsc", prepack: "tsc", test: "vitest run" },
    dependencies: ranges(kind.uses),
    devDependencies: { ...ranges(kind.testsWith), ...Object.fromEntries(links || []), ...(!workspace && TOOLS) },
  });
}

/** What makes a package of a template, by path from the plugin's folder. */
export function projectFiles(project: Project): Map<string, string> {
  const { name, packageName, kind, workspace } = project;
  const files = new Map([
    ["package.json", manifestOf(project)],
    [
      `${workspace ?? "."}/.changeset/${name}.md`,
      `---\n"${packageName}": minor\n---\n\nAdd ${name}, ${kind.description}.\n`,
    ],
  ]);
  if (workspace) return files.set("tsconfig.json", `{ "extends": "${workspace}/tsconfig.base.json" }\n`);
  return files
    .set("tsconfig.json", json({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }))
    .set(".changeset/config.json", json({ access: "public", baseBranch: "main" }))
    .set(".gitignore", "node_modules/\ndist/\n");
}
