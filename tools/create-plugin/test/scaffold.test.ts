import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const tool = join(import.meta.dirname, "..");
const repository = join(tool, "../..");
const home = mkdtempSync(join(tmpdir(), "hypetri-create-"));

const node = (cwd, ...args) =>
  promisify(execFile)(process.execPath, args, { cwd }).then(
    ({ stdout }) => ({ status: 0, output: stdout }),
    ({ code, stdout, stderr }) => ({ status: code, output: stdout + stderr }),
  );
const create = (...args) => node(home, "tool/bin/create-hypetri-plugin.js", ...args);
const read = (path) => readFileSync(join(home, path), "utf8");

function write(path, text) {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), text);
}

/** Links exactly what the manifest asks for, so that a missing dependency shows. */
function install(folder) {
  const { dependencies, devDependencies } = JSON.parse(read(`${folder}/package.json`));
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const link = join(home, folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(name.startsWith("@hypetri/") ? tool : repository, "node_modules", name), link, "junction");
  }
}

beforeAll(() => {
  for (const part of ["bin", "templates", "package.json"])
    cpSync(join(tool, part), join(home, "tool", part), { recursive: true });
  const [entry, outfile] = [join(tool, "src/main.ts"), join(home, "tool/dist/main.js")];
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", format: "esm" });
});
afterAll(() => rmSync(home, { recursive: true }));

const KINDS = ["strategy", "format", "analysis", "rate-pattern"];

describe("a new plugin", () => {
  beforeAll(async () => {
    for (const kind of KINDS) {
      expect(await create(kind, `fresh-${kind}`)).toMatchObject({ status: 0 });
      install(`fresh-${kind}`);
    }
  });

  // The linked packages need not be built: both tools take their sources.
  test("has sound types", async () => {
    // One program for all kinds, since most of the time goes into the packages that they share.
    const include = KINDS.map((kind) => `../fresh-${kind}/src`);
    write("fresh-strategy/all.json", JSON.stringify({ extends: "./tsconfig.json", include }));
    const sources = ["--project", "all.json", "--noEmit", "--rootDir", "/", "--customConditions", "hypetri-source"];
    const types = await node(join(home, "fresh-strategy"), "node_modules/typescript/bin/tsc", ...sources);
    expect(types).toEqual({ status: 0, output: "" });
  });

  test.each(KINDS)("of the kind %s has its own name, and passes its own test", async (kind) => {
    const folder = `fresh-${kind}`;
    expect(read(`${folder}/.changeset/${folder}.md`)).toContain(`"hypetri-plugin-${folder}": minor`);
    expect(read(`${folder}/README.md`) + read(`${folder}/src/index.ts`)).not.toMatch(/my-?(plugin|package)/i);
    write(`${folder}/vitest.config.js`, 'export default { ssr: { resolve: { conditions: ["hypetri-source"] } } };');
    const tests = await node(join(home, folder), "node_modules/vitest/vitest.mjs", "run", "--no-color");
    expect(tests).toEqual({ status: 0, output: expect.stringMatching(/Tests +\d+ passed/) });
  });
});

test("in Hypetri's plugins folder it makes a member of the workspace", async () => {
  write("checkout/packages/core/package.json", '{ "name": "@hypetri/core" }');
  expect(await create("rate-pattern", "checkout/plugins/hill-law")).toMatchObject({ status: 0 });
  expect(JSON.parse(read("checkout/plugins/hill-law/package.json"))).toMatchObject({
    name: "@hypetri/hill-law",
    dependencies: { "@hypetri/core": "workspace:^" },
  });
  expect(read("checkout/plugins/hill-law/src/index.ts")).toContain('name: "HillLaw"');
  expect(read("checkout/.changeset/hill-law.md")).toContain('"@hypetri/hill-law": minor');

  const again = await create("format", "checkout/plugins/other", "--name", "hill-law");
  expect(again).toEqual({ status: 2, output: expect.stringContaining('hill-law.md" exists already') });
  expect(existsSync(join(home, "checkout/plugins/other"))).toBe(false);
});

test("run from a checkout, it links that one's packages, and still names versions for the plugin's users", async () => {
  write("clone/packages/core/package.json", '{ "name": "@hypetri/core" }');
  cpSync(join(home, "tool"), join(home, "clone/tools/create-plugin"), { recursive: true });
  await node(home, "clone/tools/create-plugin/bin/create-hypetri-plugin.js", "rate-pattern", "unpublished");
  const link = (name) => expect.stringMatching(new RegExp(`^file:.*/clone/packages/${name}$`));
  expect(JSON.parse(read("unpublished/package.json"))).toMatchObject({
    dependencies: { "@hypetri/core": expect.stringMatching(/^\^\d/) },
    devDependencies: { "@hypetri/core": link("core"), "@hypetri/standard": link("standard") },
  });
});

test.each([
  [["solver", "new"], 'there is no kind "solver"'],
  [["format", "New Thing"], '"New Thing" cannot name a plugin'],
  [["format", "new", "--package", 'a"b'], "cannot name a package"],
  [["format", "tool"], "is not an empty folder"],
  [["format"], "Usage:"],
])("%j is refused, and nothing is written", async (args, message) => {
  expect(await create(...args)).toEqual({ status: 2, output: expect.stringContaining(message) });
  expect(["new", "New Thing", "tool/src"].filter((path) => existsSync(join(home, path)))).toEqual([]);
});
