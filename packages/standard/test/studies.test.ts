import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { definePlugin } from "@hypetri/core";
import { expect, it } from "vitest";
import { Workbench } from "../src/index.ts";
import { pathInto } from "../src/node/index.ts";

const DECAY = "spn [decay] { places: discrete: A = 100; transitions: stochastic: d : : [A - 1] : MassAction(0.5); }";

async function run(study, options = {}, name = "one.toy") {
  const kind = { name: "toy", description: "A toy", extensions: ["toy"], recognises: () => false };
  const plugin = definePlugin({ name: "toy", studies: [{ ...kind, load: async () => study }] });
  const [outputs, events] = [[], []];
  await new Workbench({ plugins: [plugin] }).runStudy(
    { name, bytes: new Uint8Array() },
    {
      folder: (path) => (path === "models/decay.andl" ? DECAY : undefined),
      write: (output) => void outputs.push(output),
      onEvent: (event) => events.push(event),
      ...options,
    },
  );
  return { outputs, events };
}

async function decay(_file, { readModel, follow, workbench, overrides, write }, more = {}) {
  const model = await readModel("models\\decay.andl");
  const options = { method: "continuous", times: [2], rtol: 0.1, ...overrides, ...more };
  const { result } = await follow(workbench.simulate(model.net, options), { model });
  await write({ path: "./out/a.txt", content: String(result.column("A").mean[0]) });
}

it("runs a study with the user's settings over its own", async () => {
  const { outputs } = await run(decay, { rtol: 1e-10 });
  expect(outputs[0].path).toBe("out/a.txt");
  expect(Number(outputs[0].content)).toBeCloseTo(100 / Math.E, 7);
});

it("stops a study in the middle of an experiment", async () => {
  const stop = new AbortController();
  const endless = (file, context) => decay(file, context, { method: "stochastic", runs: 1e9 });
  const onEvent = ({ type }) => type === "model" && setTimeout(() => stop.abort(new Error("stopped")));
  await expect(run(endless, { signal: stop.signal, onEvent })).rejects.toThrow("stopped");
});

it.each(["../a", "/a", "C:\\a", "a/../../b", "a\\..\\b", ".. /a", "", "a/"])("writes nothing at %j", async (path) => {
  await expect(run((_, { write }) => write({ path, content: "" }))).rejects.toThrow("cannot write");
});

it.each(["../decay.andl", "/models/decay.andl", "urn:miriam:biomodels.db:1"])("reads no model at %s", async (path) => {
  await expect(run((_, { readModel }) => readModel(path), { folder: () => DECAY })).rejects.toThrow("cannot open");
});

it("numbers outputs of one name, with a warning", async () => {
  const { outputs, events } = await run(async (_, { write }) => {
    for (const path of ["a.csv", "A.csv", "a-2.csv"]) await write({ path, content: "" });
  });
  expect(outputs.map(({ path }) => path)).toEqual(["a.csv", "A-2.csv", "a-2-2.csv"]);
  expect(events.map(({ diagnostic }) => diagnostic.code)).toEqual(["study/same-path", "study/same-path"]);
});

it("names the kinds of studies for a file that is none", async () => {
  await expect(run(decay, {}, "one.txt")).rejects.toMatchObject({
    diagnostics: [{ hint: "The kinds are toy (.toy)." }],
  });
});

it("follows no link in the output folder, and replaces no input", () => {
  const folder = mkdtempSync(join(tmpdir(), "hypetri-study-"));
  mkdirSync(join(folder, "out"));
  symlinkSync(folder, join(folder, "out/up"), "junction");
  writeFileSync(join(folder, "data.csv"), "");
  expect(() => pathInto(join(folder, "out"), "up/a.csv")).toThrow("is a link");
  expect(() => pathInto(folder, "data.csv", [join(folder, "out/up/data.csv")])).toThrow("the study reads it");
});

it("lets a user's plugin take the place of one that yields", () => {
  const rate = (description) => ({ name: "Same", description, parameters: [], expand: () => undefined });
  const own = { ...definePlugin({ name: "one", ratePatterns: [rate("the app's")] }), yields: true };
  for (const name of ["one", "other"]) {
    const { registry } = new Workbench({ plugins: [own, definePlugin({ name, ratePatterns: [rate("the user's")] })] });
    expect(registry.get("ratePatterns", "Same").description).toBe("the user's");
  }
});
