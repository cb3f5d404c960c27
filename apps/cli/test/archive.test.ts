import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readArchive, writeArchive } from "@hypetri/sedml/archive";
import { beforeAll, expect, test } from "vitest";
import { home, hypetri, outputOf, read, useCli } from "./hypetri.ts";

useCli();

const FILES = {
  "a.csv": "Time,A,A.sd\n1,12,1\n2,7,1\n",
  "nets/fed.andl": `cpn [fed] { constants: double k = 1; tables: feed = steps("../feed.csv", "t", "v");
    places: A = 20; transitions: t : : [A + 1] : feed(time); u : : [A - 1] : MassAction(k); }`,
  "feed.csv": "t,v\n0,3\n",
  "rich.csv": "t,v\n0,5\n",
};
const FED = "HOME/in/nets/fed.andl --allow-outside";

function writeInputs() {
  mkdirSync(join(home, "in/nets"), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(home, "in", name), text);
  cpSync(join(home, "decay.andl"), join(home, "in/decay.andl"));
}

beforeAll(writeInputs);

const call = (line) => outputOf(...line.replaceAll("HOME", home).split(" "));
const withoutSeconds = (text) => text.replace(/"(seconds|threads)": (\{[^}]*\}|.*)/g, "");

/** The archive reruns, without the files that it was made from, to what the command printed. */
async function expectRerun(line, result) {
  const printed = await call(`${line} --archive a.omex`);
  const { entries } = await readArchive(readFileSync(join(home, "a.omex")));
  for (const { path, bytes } of entries) expect(path + Buffer.from(bytes).toString()).not.toContain(home);
  for (const folder of ["in", "again"]) rmSync(join(home, folder), { recursive: true, force: true });
  const verdict = await outputOf("run a.omex --out again --check --threads 1").finally(writeInputs);
  expect(verdict).toContain("The results agree exactly");
  expect(withoutSeconds(read(`again/${result}`))).toBe(withoutSeconds(printed));
  return entries.map(({ path }) => path);
}

test("an archive of simulate has its figures and records, and its report tells where the numbers came from", async () => {
  const outputs =
    "--plot HOME/p.svg --each-run HOME/e.csv --report HOME/r.json --stats mean,q95 --long --separator tab";
  const paths = await expectRerun(
    `simulate HOME/in/decay.andl --runs 9 --end 2 --set A=30 --rtol 1e-7 ${outputs}`,
    "simulate.csv",
  );
  expect(paths).toEqual(expect.arrayContaining(["study/model/decay.andl", "results/p.svg", "results/e.csv"]));
  for (const file of ["p.svg", "e.csv"]) expect(read(`again/${file}`)).toBe(read(file));
  expect(JSON.parse(read("r.json"))).toMatchObject({
    version: (await outputOf("--version")).trim(),
    model: { file: "decay.andl", sha256: createHash("sha256").update(read("decay.andl")).digest("hex") },
    overrides: { set: { A: 30 } },
    tolerances: { rtol: 1e-7, atol: "automatic" },
  });
});

test.each([
  [`simulate ${FED} --table feed=HOME/in/rich.csv --from-steady --end 1`, "simulate.csv"],
  [`scan ${FED} --vary feed=in/rich.csv,Main --vary k=1:2:2 --condition few:A=1 --end 1`, "scan.csv"],
  ["compare HOME/in/decay.andl exact accelerated --runs 30 --end 1 --points 2 --json", "compare.json"],
  [`steady ${FED} --json --report r.json`, "steady.json"],
  [`sensitivities ${FED} --by k --end 1`, "sensitivities.csv"],
  [`infer ${FED} HOME/in/a.csv --vary k=0.1:5 --samples 10 --starts 2 --draws HOME/d.csv --json`, "infer.json"],
  ["invariants HOME/in/decay.andl", "invariants.txt"],
  ["advise HOME/in/decay.andl --end 1 --json -o HOME/advised.andl", "advise.json"],
])("an archive of %s reruns", expectRerun);

test("so do those of a fit, and of the PEtab problem that it writes", async () => {
  const search = "--starts 2 --json";
  await expectRerun(
    `fit HOME/in/decay.andl HOME/in/a.csv --method continuous --vary k=0.1:5 ${search} --write-petab HOME/petab`,
    "fit.json",
  );
  cpSync(join(home, "again/petab"), join(home, "in/petab"), { recursive: true });
  await expectRerun(`fit HOME/in/petab/problem.yaml ${search}`, "fit.json");
});

test.each([
  ["scan HOME/in/decay.andl --vary k=1,2 --runs 9 --end 1 --stats median", "scan.csv"],
  [`sensitivities ${FED} --global --vary k=1:2 --samples 4 --end 1`, "sensitivities.csv"],
  ["fit in/decay.andl in/a.csv --vary k=0.1:5 --starts 2 --seed 1 --json", "fit.json"],
])("so does that of the merged shards of %s", async (line, result) => {
  for (const part of [1, 2]) await call(`${line} --shard ${part}/2 -o part${part}`);
  await expectRerun("merge part2 part1", result);
});

test("the shard of a fit that an earlier release wrote is merged with its data", async () => {
  expect(JSON.parse(await outputOf("merge earlier-fit.shard")).parameters.k.value).toBeCloseTo(Math.LN2, 4);
});

test("an archive names its plugins without loading them, and a failed check has the status 1", async () => {
  await call("simulate decay.andl --plugin HOME/clock-plugin.js --method clock --gate HOME/gate --archive c.omex");
  const { folder, entries } = await readArchive(readFileSync(join(home, "c.omex")));
  expect(Buffer.from(folder("study/study.yaml")).toString()).toContain("gate: gate\n");
  const { status, stdout, stderr } = await hypetri("run c.omex --out again --check");
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining('plugin "clock-plugin"')]);
  expect(await outputOf("run c.omex --out again --check --plugin ./clock-plugin.js")).toContain("agree exactly");
  const forged = entries.map(({ path, bytes }) => ({ path, content: path.endsWith(".csv") ? "Time,A\n0,1\n" : bytes }));
  writeFileSync(join(home, "c.omex"), writeArchive(forged));
  const checked = await hypetri("run c.omex --out again --check --plugin ./clock-plugin.js");
  expect(checked).toMatchObject({ status: 1, stdout: expect.stringContaining("The results differ") });
});

test("what an archive cannot hold is refused before the work", async () => {
  const { status, stderr } = await hypetri(
    `scan in/nets/fed.andl --allow-outside --vary feed=${home}/in/rich.csv --archive b.omex -o b.csv`,
  );
  expect([status, stderr, existsSync(join(home, "b.csv"))]).toEqual([2, expect.stringContaining("cannot hold"), false]);
});
