import { readFileSync } from "node:fs";
import { definePlugin } from "@hypetri/core";
import { readArchive, writeArchive } from "@hypetri/sedml/archive";
import { Workbench } from "@hypetri/standard";
import { describe, expect, it } from "vitest";
import { studentTails } from "../src/check/gaps.ts";
import { archiveSteps, archiveStudy, checkArchive, describeVerdict } from "../src/index.ts";
import studies from "../src/plugin.ts";
import { DECAY, fileOf, lastRow, placeWith, POOL, textOf, workbench } from "./helpers.ts";

const netOf = async (text) => (await workbench.read("m.andl", text)).net;
const archiveOf = async (text, ...steps) => archiveSteps(workbench, await netOf(text), steps, { threads: 1 });
const check = (bytes, more) => checkArchive(workbench, { name: "a.omex", bytes }, { ...placeWith().options, ...more });
const outcomes = ({ outcome, files }) => [outcome, ...files.map((file) => file.outcome)];

/** The archive with some files' texts changed. A change that gives nothing takes its file out. */
async function edited(bytes, changes) {
  const files = (await readArchive(bytes)).entries.map(({ path, bytes: content }) => ({
    path,
    content: changes[path] ? changes[path](textOf(content)) : content,
  }));
  return writeArchive(files.filter(({ content }) => content !== undefined));
}

const fromOldVersion = { "hypetri-archive.json": (text) => JSON.stringify({ ...JSON.parse(text), version: "0.0.1" }) };
const scaled = (factor) => (csv) => csv.replace(/,([\d.]+)$/gm, (_, value) => `,${value * factor}`);
const FLOW = { name: "flow", do: "simulate", end: 2, points: 4 };
const ENSEMBLE = { name: "runs", do: "simulate", end: 2, points: 4, runs: 100 };

describe("an archive of this version", () => {
  it("repeats runs that had no seed, and so does an archive of its rerun", async () => {
    const bytes = await archiveOf(DECAY, ENSEMBLE);
    expect(outcomes(await check(bytes))).toEqual(["agree", "identical"]);
    const again = await archiveStudy(workbench, { name: "a.omex", bytes }, placeWith().options);
    expect(outcomes(await check(again.bytes))).toEqual(["agree", "identical"]);
    const [one, other] = await Promise.all([bytes, again.bytes].map((archive) => readArchive(archive)));
    expect(textOf(other.folder("results/runs.csv"))).toBe(textOf(one.folder("results/runs.csv")));
  });

  it("differs in the last digits, by a missing file and by a changed model", async () => {
    const bytes = await archiveOf(POOL, FLOW);
    for (const [changes, detail] of [
      [{ "results/flow.csv": scaled(1 + 1e-12) }, /"A" is 20.0000000000\d+ in row 1, and in the rerun 20\)/],
      [{ "results/flow.csv": (csv) => csv.replace(/.*\n$/, "") }, /4 rows, and the rerun 5/],
      [{ "results/flow.csv": () => undefined }, /the archive lacks it/],
      [{ "study/study.yaml": (text) => text.replace("end: 2", "end: 2\n    set: { k: 2 }") }, /"A" is/],
      [{ "study/study.yaml": (text) => text.replace("end: 2", "set: { kk: 2 }") }, /did not write it/],
    ]) {
      const verdict = await check(await edited(bytes, changes));
      expect(verdict.outcome).toBe("differ");
      expect(describeVerdict(verdict)).toMatch(detail);
    }
  });

  it("does not mind the order in which single runs finished", async () => {
    const bytes = await archiveOf(DECAY, { ...ENSEMBLE, runs: 12, eachRun: "each.csv" });
    const swapped = (csv) => csv.replace(/((?:^2,.*\n)+)([^]*)/m, "$2$1");
    expect(outcomes(await check(await edited(bytes, { "results/each.csv": swapped })))).toEqual([
      "agree",
      "identical",
      "identical",
    ]);
  });

  it("differs by an analysis's table in Parquet", async () => {
    let count = 0;
    const load = async () => async () => ({ summary: "", findings: [], data: {}, table: [["count"], [++count]] });
    const analyses = [{ name: "count", title: "Count", description: "Never gives the same twice", load }];
    const own = new Workbench({ plugins: [studies, definePlugin({ name: "counter", analyses })] });
    const bytes = await archiveSteps(own, await netOf(POOL), [{ name: "n", do: "count", output: "n.parquet" }]);
    const verdict = await checkArchive(own, { name: "a.omex", bytes }, placeWith().options);
    expect(outcomes(verdict)).toEqual(["differ", "not compared", "different"]);
  });

  it("does not agree when it holds no numbers", async () => {
    const onlyFigures = (text) => JSON.stringify({ ...JSON.parse(text), results: ["a.svg"] });
    const bytes = await archiveOf(POOL, { ...FLOW, plots: [{ file: "a.svg" }] });
    const verdict = await check(await edited(bytes, { "hypetri-archive.json": onlyFigures }));
    expect(outcomes(verdict)).toEqual(["unknown", "not compared"]);
    expect(describeVerdict(verdict)).not.toContain("agree");
  });

  it("gives a search with a time limit its tolerance", async () => {
    const step = {
      name: "fit",
      do: "fit",
      data: ["a.csv"],
      vary: { k: { from: 0.1, to: 5 } },
      options: { timeLimit: 0.05 },
    };
    const files = [fileOf("a.csv", "Time,A,A.sd\n1,10,1\n2,5.5,1\n")];
    const bytes = await archiveSteps(workbench, await netOf(POOL), [step], { files, threads: 1 });
    expect(await check(bytes)).toMatchObject({ outcome: "agree", reasons: ["a search had a time limit"] });
  });
});

describe("an archive of another version", () => {
  it.each(["flow.csv", "flow.parquet"])("agrees within the tolerance in %s", async (output) => {
    const bytes = await edited(await archiveOf(POOL, { ...FLOW, output }), {
      ...fromOldVersion,
      "study/study.yaml": (text) => text.replace("end: 2", "end: 2\n    set: { A: 20.002 }"),
    });
    expect(outcomes(await check(bytes))).toEqual(["agree", "within tolerance"]);
    expect(outcomes(await check(bytes, { tolerance: 1e-5 }))).toEqual(["differ", "different"]);
  });

  it("judges an estimate by its own size, whatever its name and its unit", async () => {
    const model = `cpn [slow] { constants: double starts = 1e-12; places: A = 20;
      transitions: t : : [A - 1] : MassAction(starts); }`;
    const step = { name: "fit", do: "fit", data: ["a.csv"], vary: { starts: { from: 1e-13, to: 1e-11, log: true } } };
    const files = [fileOf("a.csv", "Time,A,A.sd\n1e12,10,1\n2e12,5.5,1\n")];
    const steps = [{ ...step, options: { starts: 2 } }];
    const bytes = await archiveSteps(workbench, await netOf(model), steps, { files, threads: 1 });
    const doubled = (text) => text.replace(/(?<="value": )\S+/, (value) => 2 * value);
    const verdict = await check(await edited(bytes, { ...fromOldVersion, "results/fit.json": doubled }));
    expect(describeVerdict(verdict)).toMatch(/fit.json: different \("parameters.starts.value" is 1.3/);
  });

  it("names a column that it takes for noise", async () => {
    const model = "cpn [mixed] { places: A = 20; B = 30; C = 1e-12; transitions: t : : [A - 1] : MassAction(1); }";
    const bytes = await edited(await archiveOf(model, FLOW), {
      ...fromOldVersion,
      "results/flow.csv": (csv) => csv.replaceAll("1e-12", "2e-12"),
    });
    expect(describeVerdict(await check(bytes))).toMatch(
      /too small beside the others to judge: 1 column, where "C" is 2e-12/,
    );
  });

  it("agrees by sampling error with other random numbers, but not with a rate that is a tenth off", async () => {
    const bytes = await archiveOf(DECAY, { ...ENSEMBLE, seed: 1 });
    const rerun = (change) =>
      edited(bytes, { ...fromOldVersion, "study/study.yaml": (text) => text.replace("seed: 1", change) });
    expect(outcomes(await check(await rerun("seed: 2")))).toEqual(["agree", "within sampling error"]);
    expect(outcomes(await check(await rerun("seed: 2\n    set: { k: 0.56 }")))).toEqual(["differ", "different"]);
  });

  it("opens as the first release of the format wrote it", async () => {
    const bytes = readFileSync(new URL("fixtures/version-1.omex", import.meta.url));
    const { options, written } = placeWith();
    expect((await check(bytes, { ...options, tolerance: 1e-3 })).outcome).toBe("agree");
    expect(lastRow(written["scan.csv"])).toEqual([2, 1, expect.closeTo(30 * Math.exp(-2), 3)]);
  });

  it("warns of a plugin that it was made with", async () => {
    const withPlugin = (text) => JSON.stringify({ ...JSON.parse(text), plugins: [{ name: "hill" }] });
    const { options, told } = placeWith();
    await check(await edited(await archiveOf(POOL, FLOW), { "hypetri-archive.json": withPlugin }), options);
    expect(told).toEqual([expect.stringContaining('the plugin "hill", which is not loaded')]);
  });
});

it("has the tabulated tails of Student's t", () => {
  expect(studentTails(2.228, 10)).toBeCloseTo(0.05, 4);
  expect(studentTails(4.587, 10)).toBeCloseTo(0.001, 6);
});

describe("to another program, an archive", () => {
  /** What is left without Hypetri's own files. */
  async function foreign(bytes, changes = {}) {
    const { entries } = await readArchive(bytes);
    const kept = entries.filter(({ path }) => /^(sedml|results)\//.test(path));
    const change = ({ path, bytes: content }) => changes[path]?.(textOf(content)) ?? content;
    return writeArchive(kept.map((entry) => ({ ...entry, content: change(entry) })));
  }

  it("says the same in SED-ML, whose reports are checked against the CSV files", async () => {
    const start = { ...FLOW, name: "settled", startFrom: "steady", set: { supply: 4 } };
    const scan = { ...FLOW, name: "rates", do: "scan", vary: { k: { from: 1, to: 2, count: 2 } } };
    const bytes = await archiveOf(POOL, FLOW, start, scan);
    const verdict = await check(await foreign(bytes));
    expect(verdict.files.map(({ path }) => path)).toEqual(["flow.csv", "settled.csv", "rates.csv"]);
    expect(verdict.files.every(({ outcome }) => /identical|tolerance/.test(outcome))).toBe(true);
    expect((await check(await foreign(bytes, { "results/flow.csv": scaled(1.01) }))).outcome).toBe("differ");
  });

  it("may have its reports lying down, or none", async () => {
    const times = [0, 0.5, 1, 1.5, 2];
    const lying = () => `Time,${times}\nA,${times.map((time) => 20 * Math.exp(-time))}\n`;
    const bytes = await foreign(await archiveOf(POOL, FLOW), { "results/flow.csv": lying });
    expect(outcomes(await check(bytes))).toEqual(["agree", "within tolerance"]);
    expect((await check(await edited(bytes, { "results/flow.csv": () => undefined }))).outcome).toBe("unknown");
  });
});
