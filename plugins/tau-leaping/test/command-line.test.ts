// Under another name, this plugin stands for one that the command line knows nothing of.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";

const home = mkdtempSync(join(tmpdir(), "hypetri-leaping-"));
const write = (name, text) => writeFileSync(join(home, name), text);
const hypetri = (line) =>
  spawnSync(process.execPath, ["cli/bin/hypetri.js", ...line.split(" ")], { cwd: home, encoding: "utf8" });

const LEAP = "simulate decay.andl --method leaping --end 1 --points 1 --seed 1 --runs 10000";

beforeAll(() => {
  execFileSync(process.execPath, [join(import.meta.dirname, "../../../apps/cli/build.js"), join(home, "cli")]);
  // Like an installed plugin, it has its own copies of the packages that it uses.
  buildSync({
    entryPoints: [join(import.meta.dirname, "../src/index.ts")],
    outfile: join(home, "installed.mjs"),
    bundle: true,
    format: "esm",
    conditions: ["hypetri-source"],
  });
  write(
    "leaping.mjs",
    `import plugin from "./installed.mjs";
    export default { ...plugin, name: "leaping", strategies: [{ ...plugin.strategies[0], name: "leaping" }] };`,
  );
  write("decay.andl", "spn [decay] { places: A = 1000000; transitions: decay : : [A - 1] : MassAction(1); }");
  write("team.json", '{ "plugins": ["./leaping.mjs"] }');
});
afterAll(() => rmSync(home, { recursive: true }));

test("without the plugin there is no such method", () => {
  expect(hypetri(LEAP)).toMatchObject({ status: 2, stderr: expect.stringContaining('no method "leaping"') });
});

test("--plugin and a configuration file give one table, on one thread and on two", () => {
  const alone = hypetri(`${LEAP} --leap-tolerance 0.01 --plugin leaping.mjs --threads 1`);
  const mean = Number(alone.stdout.trim().split(",").at(-1));
  expect(mean / (1e6 * Math.exp(-1))).toBeCloseTo(1, 4);
  const shared = hypetri(`${LEAP} --leap-tolerance 0.01 --config team.json --threads 2 --report report.json`);
  expect(shared).toMatchObject({ status: 0, stdout: alone.stdout, stderr: "" });
  const { threads, counters } = JSON.parse(readFileSync(join(home, "report.json"), "utf8"));
  expect([threads, counters.exactFirings / counters.firings < 0.001]).toEqual([2, true]);
});

test("the command line has it under its own name, and a copy may still be loaded", () => {
  const own = LEAP.replace("leaping", "tau-leaping");
  const { status, stdout } = hypetri(own);
  expect(status).toBe(0);
  expect(hypetri(`${own} --plugin installed.mjs --threads 2`)).toMatchObject({ status, stdout, stderr: "" });
});

test("its options are in the help", () => {
  expect(hypetri("simulate --help --plugin leaping.mjs").stdout).toMatch(
    /--critical-firings <\w+>\s+tau-leaping, leaping: /,
  );
});

test("a second copy is refused by name", () => {
  write("copy.mjs", 'export { default } from "./leaping.mjs";');
  write("fork.mjs", 'import plugin from "./leaping.mjs"; export default { ...plugin, name: "fork" };');
  expect(hypetri("plugins --config team.json --plugin copy.mjs").stderr).toMatch('two plugins named "leaping"');
  expect(hypetri("plugins --config team.json --plugin fork.mjs").stderr).toMatch(
    'plugin "fork" adds the method "leaping", which plugin "leaping" has already',
  );
});

test.each(["leaping", "../leaping.mjs"])(
  "a model that asks for %s loads nothing, whatever lies beside it",
  (method) => {
    mkdirSync(join(home, "received"), { recursive: true });
    write("received/hypetri.config.json", '{ "plugins": ["../leaping.mjs"] }');
    write(
      "received/model.json",
      JSON.stringify({ format: "hypetri", version: 1, name: "received", settings: { method } }),
    );
    expect(hypetri("simulate received/model.json").stderr).toContain(`no method "${method}"`);
  },
);
