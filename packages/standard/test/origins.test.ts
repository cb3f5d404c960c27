import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lastResult, Workbench } from "../src/index.ts";

const workbench = new Workbench();
const TEXT = "spn [n] {\nplaces:\n  A = 1;\ntransitions:\n  // t : : [A - 1] : 1;\n}\n";

describe("what reading left out", () => {
  it("survives the native format", async () => {
    const stored = await workbench.write((await workbench.read("n.andl", TEXT)).net, { format: "native" });
    const { net } = await workbench.read("n.hypetri.json", stored.content);
    expect([stored.losses, await workbench.write(net, { format: "andl" })]).toEqual([
      [],
      { content: TEXT, losses: [] },
    ]);
  });

  it.each(["sbml", "pnml", "spn"])("is listed as lost in %s, and is not in the file", async (format) => {
    const { content, losses } = await workbench.write((await workbench.read("n.andl", TEXT)).net, { format });
    expect(losses.map(({ message }) => message).join()).toContain("comments that belong to no element (1)");
    expect(content).not.toContain("[A - 1]");
  });
});

it.each(["hypetri.json", "sbml", "pnml"])("opens and saves the first release's .%s whole", async (extension) => {
  const text = readFileSync(
    new URL(`../../io-formats/test/fixtures/earlier/basin.${extension}`, import.meta.url),
    "utf8",
  );
  const { net, diagnostics, format } = await workbench.read("basin", text);
  const result = await lastResult(workbench.simulate(net, { end: 9, points: 1, threads: 1, seed: 1 }));
  expect(diagnostics).toEqual([]);
  expect(net.places.find(({ name }) => name === "Open").comment).toBe("the tap");
  // It flows at 0.5 until the tap is shut at 4.
  expect(result.column("Water").mean.at(-1)).toBeCloseTo(2, 6);
  const { content } = await workbench.write(net, { format });
  expect((await workbench.read("basin", content)).net).toEqual(net);
});
