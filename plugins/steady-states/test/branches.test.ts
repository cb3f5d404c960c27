import { describe, expect, it } from "vitest";
import { steadyBranches } from "../src/index.ts";
import { BINDING, BRUSSELATOR, continuous, modelOf, SWITCH, THERMOSTAT } from "./nets.ts";

async function diagramOf(text, name, from, to, { log = false, set = {} } = {}) {
  const warnings = [];
  const model = await modelOf(text, { set, warn: ({ message }) => warnings.push(message) });
  const diagram = await steadyBranches(model, { name, from, to, log }, { starts: 80 });
  return { ...diagram, warnings, found: diagram.bifurcations.map(({ kind, value }) => [kind, value]) };
}

const at = (kind, value, digits = 7) => [kind, expect.closeTo(value, digits)];
/** Where r = x³ - 7 x² + 14 x is flat. */
const FOLDS = [1, -1].map((sign) => (7 + sign * Math.sqrt(7)) / 3).map((x) => at("fold", x ** 3 - 7 * x * x + 14 * x));

describe("branches", () => {
  it.each([
    [1, 15, {}],
    [0, 1000, { set: { u: 1e-12, v: 1e5 } }],
    [1e-3, 1e5, { log: true }],
  ])("turn back at the folds, for r from %d to %d", async (from, to, options) => {
    const { found, branches } = await diagramOf(SWITCH, "r", from, to, options);
    expect(found).toEqual(FOLDS);
    const stabilities = branches[0].map(({ stability }) => stability).filter((one, i, all) => one !== all[i - 1]);
    expect([branches.length, ...stabilities]).toEqual([1, "stable", "neutral", "unstable", "neutral", "stable"]);
  });

  it("are all found when their folds lie outside the range", async () => {
    const { found, branches } = await diagramOf(SWITCH, "r", 6, 8);
    expect([found, branches.length]).toEqual([[], 3]);
  });

  it("have a Hopf point with its period", async () => {
    const { found, bifurcations } = await diagramOf(BRUSSELATOR, "b", 1, 3);
    expect(found).toEqual([at("hopf", 2)]);
    expect(bifurcations[0].period).toBeCloseTo(2 * Math.PI, 6);
  });

  it("cross where a population can first live", async () => {
    const text = continuous("g = 1", "X = 1;", "grow : [X] : [X + 1] : g*X; die : : [X - 1] : X + X^2;");
    const { found, branches, warnings } = await diagramOf(text, "g", 0, 3);
    expect([found, branches.length, warnings]).toEqual([[at("branch", 1)], 2, []]);
  });

  it("do not take a pitchfork for a fold", async () => {
    const flows = ["XY", "YX"].map(
      ([a, b]) => `make${a} : [${b}] : [${a} + 1] : a/(1 + ${b}^2); lose${a} : : [${a} - 1] : ${a};`,
    );
    const { found, branches } = await diagramOf(continuous("a = 1", "X = 1; Y = 0;", flows.join(" ")), "a", 1, 4);
    expect([found, branches.length]).toEqual([[at("branch", 2, 5)], 2]);
  });

  it("may close on themselves", async () => {
    const text = continuous("p = 0", "X = 3;", "move : [X] : [X + 1] : 1 - (X - 3)^2 - (p - 2)^2;");
    const { found, branches } = await diagramOf(text, "p", 0, 4);
    expect([found, branches.filter(({ length }) => length > 101).length]).toEqual([[at("fold", 1), at("fold", 3)], 1]);
  });

  it("follow a marking that sets a conserved sum", async () => {
    const [branch] = (await diagramOf(BINDING, "B", 0, 10)).branches;
    expect([branch[0].value, branch.at(-1).value]).toEqual([0, 10]);
    for (const { value, marking } of branch)
      expect((2 - marking[2]) * (value - marking[2])).toBeCloseTo(marking[2] / 2, 9);
  });

  it("go on along a threshold", async () => {
    const { branches } = await diagramOf(THERMOSTAT, "leak", 0.5, 2);
    expect(branches.flat().filter(({ value }) => value < 0.99).length).toBeGreaterThan(30);
    for (const { value, marking } of branches.flat()) expect(marking[0]).toBeCloseTo(Math.min(1, 1 / value), 7);
  });

  it("tell where they go to infinity", async () => {
    const text = continuous("k = 0", "X = 0;", "feed : : [X + 1] : k; use : : [X - 1] : X/(1 + X);");
    expect((await diagramOf(text, "k", 0, 2)).warnings).toEqual([
      expect.stringContaining("without bound near k = 0.9"),
    ]);
  });
});
