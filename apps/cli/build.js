// Bundles the command line from the packages' sources: one file starts many times faster than hundreds.
// `node build.js FOLDER` makes a private copy at FOLDER/bin/hypetri.js.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import manifest from "./package.json" with { type: "json" };

const here = dirname(fileURLToPath(import.meta.url));
const target = resolve(process.argv[2] ?? here);
const dist = join(target, "dist");

if (target !== here) {
  mkdirSync(target, { recursive: true });
  cpSync(join(here, "bin"), join(target, "bin"), { recursive: true });
  writeFileSync(join(target, "package.json"), '{ "type": "module" }\n');
  rmSync(join(target, "node_modules"), { force: true });
  symlinkSync(join(here, "node_modules"), join(target, "node_modules"), "junction");
}

const common = {
  absWorkingDir: here,
  bundle: true,
  platform: "node",
  target: "node20",
  minifyWhitespace: target === here,
  metafile: true,
  write: false,
  logLevel: "warning",
};

// These are two fifths of all the code, and only a queue needs them, so they get a file of their own.
const queueLibraries = {
  stdin: {
    contents: 'export { Queue, Worker } from "bullmq"; export { Redis } from "ioredis";',
    resolveDir: join(here, "../../plugins/bullmq-executor"),
  },
  outfile: join(dist, "queue.cjs"),
  format: "cjs",
};

// A script and not a module, because Node keeps the compiled code of scripts only. src/start/load-bundle.ts runs it.
const program = {
  entryPoints: ["src/entries.ts"],
  outfile: join(dist, "bundle.js"),
  format: "cjs",
  banner: { js: '(function (module, require, importModule, moduleUrl) { "use strict";' },
  footer: { js: "})" },
  define: { "import.meta.url": "moduleUrl" },
  conditions: ["hypetri-source", "module"],
  mainFields: ["module", "main"],
  // In Node, RxJS offers only its CommonJS build, from which nothing unused can be dropped.
  alias: { rxjs: join(dirname(createRequire(import.meta.url).resolve("rxjs/package.json")), "dist/esm/index.js") },
  external: Object.keys(manifest.dependencies),
  plugins: [
    {
      name: "queue libraries",
      setup: ({ onResolve }) =>
        onResolve({ filter: /^(bullmq|ioredis)$/ }, () => ({ path: "./queue.cjs", external: true })),
    },
  ],
};

// What plugins may import without installing it: the entry points of the packages that the command line is made of.
const folderOf = (name) => join(here, "../../packages", name.replace("@hypetri/", ""));
const manifestOf = (name) => JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));
const packages = new Set(["@hypetri/standard"]);
for (const name of packages) {
  for (const used of Object.keys(manifestOf(name).dependencies ?? {}))
    if (used.startsWith("@hypetri/")) packages.add(used);
}
const lentSources = [...packages].flatMap((name) =>
  Object.entries(manifestOf(name).exports)
    .filter(([, targets]) => targets["hypetri-source"] && existsSync(join(folderOf(name), targets["hypetri-source"])))
    .map(([path, targets]) => [name + path.slice(1), join(folderOf(name), targets["hypetri-source"])]),
);
lentSources.push(["rxjs", program.alias.rxjs]);

// Modules of their own, so that a call without plugins never reads them. The library finds its thread beside itself.
const lent = {
  entryPoints: Object.fromEntries([
    ...lentSources,
    ["thread", join(folderOf("@hypetri/standard"), "src/node/thread.ts")],
  ]),
  outdir: join(dist, "lent"),
  format: "esm",
  splitting: true,
  define: { "import.meta.url": "lentUrl" },
  banner: {
    js: [
      'const lentUrl = import.meta.url.slice(0, import.meta.url.lastIndexOf("/lent/")) + "/lent/index.js";',
      'const require = process.getBuiltinModule("node:module").createRequire(lentUrl);',
    ].join(""),
  },
  conditions: program.conditions,
  mainFields: program.mainFields,
  alias: program.alias,
  external: program.external,
};

const starters = {
  entryPoints: ["main", "thread", "watchdog", "lender"].map((name) => `src/start/${name}.ts`),
  outdir: dist,
  format: "esm",
  define: { LENT: JSON.stringify(lentSources.map(([specifier]) => specifier)) },
};

const builds = await Promise.all(
  [queueLibraries, program, lent, starters].map((options) => build({ ...common, ...options })),
).catch(() => process.exit(1));

/** A script cannot import by itself, and ASCII is the quickest to read. esbuild escapes all but regular expressions. */
function asScript(text) {
  return text
    .replace(/(?<![\w$.])import\(/g, "importModule(")
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

// Only now, so that a build that fails leaves the last one working.
rmSync(dist, { recursive: true, force: true });
for (const { path, text } of builds.flatMap(({ outputFiles }) => outputFiles)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, path === program.outfile ? asScript(text) : text);
}

// The web app travels inside, so that an installed command line needs no other package of ours.
const app = join(here, "../web/dist/app");
if (target === here) cpSync(app, join(dist, "app"), { recursive: true });
else symlinkSync(app, join(dist, "app"), "junction");

// The bundled libraries' licences ask to travel with their code.
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const libraries = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
const licences = [...libraries].map((path) => {
  const folder = resolve(here, path);
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}\n`;
});
writeFileSync(join(dist, "THIRD-PARTY.txt"), licences.sort().join("\n"));

// The first call decides which compiled code is kept, so let it be a usual one.
const firstCall = [
  "simulate",
  join(here, "../../examples/t7-phage.andl"),
  "--runs",
  "2",
  "--threads",
  "1",
  "--no-config",
];
execFileSync(process.execPath, [join(target, "bin/hypetri.js"), ...firstCall], { stdio: "pipe" });
