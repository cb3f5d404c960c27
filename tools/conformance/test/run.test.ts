import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { compartment, model, reaction, species } from "../../../packages/io-formats/test/sbml/build.ts";
import { runSuite } from "../src/run.ts";

const root = mkdtempSync(join(tmpdir(), "suite-"));
afterAll(() => rmSync(root, { recursive: true }));

const ARRIVALS = [compartment("cell", 2), species("X"), reaction("r", [], ["X"], 4)];
const SEMANTIC = "absolute: 1e-6\r\nrelative: 1e-6\r\nconcentration: X";
const STOCHASTIC = "meanRange: (-3, 3)\nsdRange: (-5, 5)";

function addCase(group, id, elements, settings, results) {
  const folder = join(root, "cases", group, id);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${id}-sbml-l3v2.xml`), model(elements));
  writeFileSync(join(folder, `${id}-settings.txt`), `start: 0\nduration: 4\nsteps: 4\nvariables: X\n${settings}`);
  writeFileSync(join(folder, `${id}-results.csv`), results);
}

const table = (header, row) => [header, ...[0, 1, 2, 3, 4].map((t) => [t, ...row(t)])].join("\n");
addCase(
  "semantic",
  "00001",
  ARRIVALS,
  SEMANTIC,
  table("time,X", (t) => [2 * t]),
);
addCase(
  "semantic",
  "00002",
  ARRIVALS,
  SEMANTIC,
  table("time,X", (t) => [2.001 * t]),
);
addCase(
  "semantic",
  "00003",
  [...ARRIVALS, reaction("flux", [], [], "LOWER_BOUND", { locals: '<localParameter id="LOWER_BOUND" value="0"/>' })],
  SEMANTIC,
  table("time,X", () => [0]),
);
addCase(
  "stochastic",
  "00001",
  ARRIVALS,
  STOCHASTIC,
  table("time,X-mean,X-sd", (t) => [4 * t, Math.sqrt(4 * t)]),
);
addCase(
  "stochastic",
  "00002",
  ARRIVALS,
  STOCHASTIC,
  table("time,X-mean,X-sd", (t) => [4 * t, Math.sqrt(6 * t)]),
);

async function run(...args) {
  const lines = [];
  return { passed: await runSuite(args, (line) => lines.push(line)), lines };
}

describe("the conformance runner", () => {
  it("counts what passes, what is refused and what is wrong", async () => {
    expect(await run(root, "--runs", "2000")).toEqual({
      passed: false,
      lines: [
        expect.stringMatching(/^failed: cases\/semantic\/00002.*X at time 1 is .*, expected 2.001$/),
        expect.stringMatching(/^failed: cases\/stochastic\/00002.*4 points are out of range/),
        "semantic: 1 of 3 passed, 1 refused by name, 1 failed",
        expect.stringMatching(/^ {2}1: this is a flux-balance model/),
        "stochastic: 1 of 2 passed, 0 refused by name, 1 failed",
        "in all: 2 of 5 passed, 1 refused by name, 2 failed",
      ],
    });
  });

  it("passes when no chosen case fails", async () => {
    expect((await run(root, "--only", "semantic/0000[13]", "--round-trip")).passed).toBe(true);
  });

  it("does not pass on a folder without cases", async () => {
    await expect(run(root, "--only", "nothing")).rejects.toThrow(/found no case/);
  });
});
