import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { definePlugin } from "@hypetri/core";
import { filter, firstValueFrom } from "rxjs";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  lastEvent,
  lastResult,
  load,
  save,
  serveWebWorker,
  simulate,
  standardPlugins,
  webWorkers,
  Workbench,
  writeAtomically,
} from "../src/node/index.ts";

const folder = mkdtempSync(join(tmpdir(), "hypetri-standard-"));
afterAll(() => rmSync(folder, { recursive: true }));

const decay = (rate = "MassAction(0.5)") =>
  `spn [decay] {\nplaces:\n  A = 20;\ntransitions:\n  decay : : [A - 1] : ${rate};\n}\n`;

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe("load, simulate and save", () => {
  test("take a net through another format to its closed form", async () => {
    await save(await load(file("decay.andl", decay())), join(folder, "decay.hypetri.json"));
    const net = await load(join(folder, "decay.hypetri.json"));
    const result = await lastResult(simulate(net, { method: "continuous", end: 2, points: 1 }));
    expect(result.column("A").mean[1]).toBeCloseTo(20 / Math.E, 3);
  });

  test.each([[{ of: ["observers"] }], [{ columns: ["twice"] }]])("record an observer for %j", async (selection) => {
    const net = await load(file("observed.andl", decay().replace(/}\n$/, "observers:\n  twice = 2*A;\n}\n")));
    const result = await lastResult(simulate(net, { method: "continuous", end: 2, points: 1, ...selection }));
    expect(result.column("twice").mean[1]).toBeCloseTo(40 / Math.E, 3);
  });

  test("heed a solver's option under the automatic solver too", async () => {
    const net = await load(join(import.meta.dirname, "../../../examples/t7-phage.andl"));
    const { report } = await lastEvent(simulate(net, { end: 1, seed: 1, solverOptions: { maxStep: 0.001 } }));
    expect(report.steps).toBeGreaterThanOrEqual(1000);
  });

  test("name the line of a fault that shows only when simulating", async () => {
    const net = await load(file("typo.andl", decay("0.5 * B")));
    await expect(lastResult(simulate(net))).rejects.toThrow(/typo\.andl:5:29: .*"B"/);
  });

  test("name the plugin whose format throws", async () => {
    const format = {
      name: "odd",
      description: "Odd",
      extensions: ["odd"],
      writes: false,
      recognises: (text) => text === "odd",
    };
    const plugins = [
      definePlugin({ name: "oddity", formats: [{ ...format, load: async () => ({ read: () => null.net }) }] }),
    ];
    await expect(load(file("a.odd", "odd"), { plugins })).rejects.toThrow(/format "odd" of plugin "oddity" failed/);
  });
});

// Unfolding this net would take hours, nearly all of them spent on bindings that the guard rejects.
test("unsubscribing ends an unfolding", async () => {
  const text = `colspn [sparse] { colorsets: S = {1..3000}; variables: S : x; S : y; S : z; places: discrete: S P = 1\`1;
    transitions: stochastic: t {[(x * x + y * y + z * z) % 7919 = 7919 - x % 2]} : : [P - {x}] & [P + {y}] & [P + {z}] : 1; }`;
  const workbench = new Workbench();
  const { net } = await workbench.read("sparse.candl", text);
  const progress = await firstValueFrom(workbench.simulate(net).pipe(filter(({ type }) => type === "progress")));
  expect(progress.phase).toBe("unfolding");
  await new Promise((resolve) => setTimeout(resolve, 50));
  const before = performance.eventLoopUtilization();
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(performance.eventLoopUtilization(before).idle).toBeGreaterThan(0);
});

test("Web Workers give the page's own numbers, and serve the next job too", async () => {
  // A worker in this thread: it gets copies of messages, a turn later, as a real one does.
  let started = 0;
  const worker = { terminate: vi.fn() };
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal("postMessage", (data) =>
    setImmediate((copy) => worker.onmessage?.({ data: copy }), structuredClone(data)),
  );
  vi.stubGlobal("addEventListener", (_type, listener) => {
    worker.postMessage = (data) => setImmediate(listener, { data: structuredClone(data) });
  });
  const spawn = () => (started++, serveWebWorker(standardPlugins), worker);

  const page = new Workbench({ plugins: [webWorkers(spawn)] });
  const { net } = await page.read("decay.andl", decay());
  for (const seed of [1, 2]) {
    const options = { runs: 200, seed, end: 3, threads: 1 };
    const { result } = await lastEvent(page.simulate(net, options));
    expect(result.data).toEqual((await lastResult(new Workbench().simulate(net, options))).data);
  }
  expect([started, worker.terminate.mock.calls]).toEqual([1, []]);
});

describe("an atomic write", () => {
  test("that breaks off leaves the old file, and nothing else", async () => {
    const path = file("table.csv", "old");
    function* pieces() {
      yield "new";
      throw new Error("broke off");
    }
    await expect(writeAtomically(path, pieces())).rejects.toThrow("broke off");
    expect(readFileSync(path, "utf8")).toBe("old");
    expect(readdirSync(folder).filter((name) => name.includes("table"))).toEqual(["table.csv"]);
  });

  test("keeps a link a link, and a private file private", async () => {
    const [target, link] = [file("private.csv", "old"), join(folder, "link.csv")];
    chmodSync(target, 0o600);
    symlinkSync(target, link);
    await writeAtomically(link, "new");
    expect([lstatSync(link).isSymbolicLink(), readFileSync(target, "utf8"), statSync(target).mode & 0o777]).toEqual([
      true,
      "new",
      0o600,
    ]);
  });
});

test("writing warns of a file that is too large to be read back", async () => {
  const write = (_, { fileName }) => ({ content: new Uint8Array(Number.parseInt(fileName)), losses: [] });
  const format = { name: "sized", description: "Zeros", extensions: ["sized"], recognises: () => false, writes: true };
  const plugin = definePlugin({ name: "sized", formats: [{ ...format, load: async () => ({ write }) }] });
  const workbench = new Workbench({ plugins: [plugin] });
  const { net } = await workbench.read("decay.andl", decay());
  const lossesAt = async (bytes) => (await workbench.write(net, { fileName: `${bytes}.sized` })).losses;
  expect(await lossesAt(100 * 2 ** 20)).toEqual([]);
  expect(await lossesAt(100 * 2 ** 20 + 1)).toMatchObject([{ message: expect.stringContaining("100 MB") }]);
});
