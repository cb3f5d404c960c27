import { lastResult, Workbench } from "@hypetri/standard";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.ts";
import { mratio } from "../src/mratio.ts";

const workbench = new Workbench({ plugins: [plugin] });
const block = (name, lines) => `begin ${name}\n${lines.map((line, i) => `${i + 1} ${line}\n`).join("")}end ${name}\n`;

/** The value of `x` at the start, in a network with two molecules of A, and what the reader said. */
async function valueOf(
  { parameters = [], functions = [], groups = ["Total 1"], rate = "1", after = "" },
  options = {},
) {
  const blocks = { parameters, species: ["A() 2"], functions, reactions: [`1 0 ${rate}`], groups };
  const text = Object.entries(blocks).map(([name, lines]) => block(name, lines));
  const { net, diagnostics } = await workbench.read("n.net", text.join("") + after);
  const result = await lastResult(workbench.simulate(net, { end: 1, points: 1, columns: ["x"], ...options }));
  const [value, last] = result.column("x").mean;
  return { value, last, codes: diagnostics.map(({ code }) => code) };
}

it.each([
  ["-2^2", 4, 1],
  ["2^3^2", 64, 1],
  ["2**3**2**2", 4096, 1],
  ["2^-1^2", 0.25, 1],
  ["3*-k^2", 27, 1],
  ["exp(-(k-2)^2)", Math.E, 1],
  ["-abs(k)^2 + 1e-1^2", 9.01, 1],
  ["1-k^2", -8, 0],
  ["-(k^2) + 2^(k^2) + (-k)^2 + 2^-1", 512.5, 0],
  ["~(k~=3)", 1, 0],
])("%s is %d, as in BioNetGen", async (formula, expected, warnings) => {
  const { value, codes } = await valueOf({ parameters: ["k 3", `x ${formula}`] });
  expect([value, codes]).toEqual([expect.closeTo(expected, 12), Array(warnings).fill("read/power")]);
});

describe("mratio", () => {
  // M(1, 2, z) = (exp(z) - 1) / z, and M(2, 3, z) is twice its derivative.
  const closed = (z) => 2 * (1 / (1 - Math.exp(-z)) - 1 / z);
  /** For a = -n and z < 0, M is a polynomial with positive terms. */
  function logOfM(n, b, z) {
    const logs = [0];
    for (let k = 0; k < n; k++) logs.push(logs[k] + Math.log(((k - n) * z) / ((b + k) * (k + 1))));
    const most = Math.max(...logs);
    return most + Math.log(logs.reduce((sum, log) => sum + Math.exp(log - most), 0));
  }
  const polynomial = (n, b, z) => Math.exp(logOfM(n - 1, b + 1, z) - logOfM(n, b, z));

  it("agrees with closed forms", () => {
    for (const z of [-1e6, -60, -3, 0.5, 7, 60, 5000]) expect(mratio(1, 2, z) / closed(z)).toBeCloseTo(1, 9);
    for (const z of [-1000, -20, 20]) expect(mratio(2.5, 2.5, z)).toBeCloseTo(1, 9);
    for (const z of [-1e9, -100, -0.01]) expect(mratio(-1000, 9001, z) / polynomial(1000, 9001, z)).toBeCloseTo(1, 9);
  });

  it("follows parameters and groups", async () => {
    expect((await valueOf({ parameters: ["x mratio(-1,2,-3)"] })).value).toBeCloseTo(0.4, 12);
    const followed = await valueOf({ parameters: ["z -3", "x mratio(1,2,z)"] }, { set: { z: 5 } });
    expect(followed).toMatchObject({ value: expect.closeTo(closed(5), 9), codes: [] });
    const moving = await valueOf({ functions: ["x() mratio(1,2,-Total)"] });
    expect(moving.last).toBeCloseTo(closed(-2 / Math.E), 4);
  });

  it("is a fault, never a wrong number, where a formula cannot follow", async () => {
    await expect(
      valueOf({ parameters: ["z -3", "x mratio(1,2,z)"], rate: "x" }, { set: { z: 500 } }),
    ).rejects.toThrow();
    const deep = { parameters: ["n 5000", "x mratio(-n,1,-100)"], rate: "x" };
    expect(await valueOf(deep)).toMatchObject({
      value: expect.closeTo(polynomial(5000, 1, -100), 12),
      codes: ["read/mratio"],
    });
    await expect(valueOf(deep, { set: { n: 10 } })).rejects.toThrow();
  });
});

it("a group may be named like a parameter, and keeps the column", async () => {
  const { last, codes } = await valueOf({
    parameters: ["x 0.2", "k 2*x"],
    functions: ["f() k+x"],
    rate: "f",
    groups: ["x 1"],
  });
  expect([last, codes]).toEqual([expect.closeTo(2 * Math.exp(-0.6), 4), ["read/renamed"]]);
  await expect(valueOf({ parameters: ["x 1"], groups: ["x 1", "x 1"] })).rejects.toThrow(/declared twice/);
});

it("what is not carried out or not BioNetGen's gets a warning", async () => {
  const after = 'substanceUnits("Number")\nsetConcentration("A()",5)\n';
  expect((await valueOf({ parameters: ["x log(2)"], after })).codes).toEqual(["read/ignored", "read/ambiguous"]);
});
