import { describe, expect, it } from "vitest";
import { analysed } from "./support.ts";

const { exp } = Math;
const CANVAS = { width: 800, height: 500, theme: "light" };
const TURNOVER = `spn [turnover] { constants: double make = 6; double lose = 2; int n = 1; places: X = 0;
  transitions: up : : [X + n] : make; down : : [X - 1] : MassAction(lose); }`;
const GRID = `colcpn [row] { constants: int N = 3; double k = 0.5; double top = 2; double start = 4;
  colorsets: C = {1..N}; variables: C : x; places: C P = start\`all;
  transitions: lose : [P >= {top\`x}] : [P - {x}] : k * P[x]; }`;

describe("the analysis", () => {
  it("gives each node the number of the strongest name that acts through it", async () => {
    const text = `cpn [chain] { constants: double a = 3; double b = 2; double twice = 2 * b; double c = 5; double total = 4;
      places: X = 0; E = total; transitions: up : [E] : [X + 1] : c * a^2 * E; down : : [X - 1] : twice * X; }`;
    const { shadings } = await analysed(text, { steady: true, by: ["c", "a", "b", "total", "X"] }, { columns: ["X"] });
    expect(shadings.map(({ title }) => title)).toEqual(["Effect on X"]);
    // X settles at c a² total / 2 b, wherever it starts.
    const shown = shadings[0].nodes().map(({ note, value }) => [note, +value.toFixed(9)]);
    expect(shown).toEqual([
      ["a", 2],
      ["b", -1],
      ["X", 0],
      ["total", 1],
    ]);
  });

  it("gives raw and scaled derivatives by all real constants", async () => {
    const experiment = { method: "continuous", times: [0, 1], rtol: 1e-9 };
    const raw = await analysed(TURNOVER, {}, experiment);
    expect(raw.table[0]).toEqual(["Time", "dX/dmake", "dX/dlose"]);
    expect(raw.table[2][1]).toBeCloseTo((1 - exp(-2)) / 2, 7);
    const scaled = await analysed(TURNOVER, { scaled: true, by: ["make"] }, experiment);
    expect(scaled.table).toEqual([
      ["Time", "dlnX/dlnmake"],
      [0, ""],
      [1, expect.closeTo(1, 7)],
    ]);
    for (const figure of ["ranking", "curves"])
      expect(JSON.stringify(await raw.draw(figure, CANVAS))).toContain("lose");
  });

  it("gives control coefficients, and says that it treats the net as ODEs", async () => {
    const { data, warnings } = await analysed(TURNOVER, { steady: true }, { columns: ["X", "down"] });
    const near = (value) => expect.closeTo(value, 8);
    expect(data.scaled).toEqual({ X: { make: near(1), lose: near(-1) }, down: { make: near(1), lose: near(0) } });
    expect(warnings).toEqual([expect.stringMatching(/treated as ODEs/)]);
  });

  it("takes a coloured net's thresholds, markings and instances", async () => {
    const by = ["top", "start", "P", "P_2"];
    const { table } = await analysed(GRID, { by }, { times: [1, 3], columns: ["P"], rtol: 1e-9 });
    const expected = [
      [1, 0, 3 * exp(-0.5), 3 * exp(-0.5), exp(-0.5)],
      [3, 3, 0, 0, 0],
    ];
    expect(table.slice(1)).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 6))));
  });

  it.each([
    [GRID, { by: ["N"] }, /by constant "N", which shapes the net/],
    [GRID, { by: ["kk"] }, /no constant or place "kk"/],
    [GRID, { by: ["k", "k"] }, /"k" twice/],
    [GRID, { samples: 8 }, /--samples needs --global/],
    [GRID, { global: true }, /no range to vary/],
    [GRID, { global: true, by: ["k"] }, /--by is for derivatives/],
    [
      "hpn [on] { places: discrete: On = 1; continuous: X = 0; transitions: continuous: t : [On] : [X + 1] : On; }",
      { by: ["On"] },
      /whole tokens/,
    ],
    [
      "cpn [root] { constants: double k = 0; places: X = 0; transitions: t : : [X + 1] : sqrt(k); }",
      {},
      /infinitely steep/,
    ],
  ])("refuses what has no answer (%#)", (text, options, message) =>
    expect(analysed(text, options)).rejects.toThrow(message),
  );

  it("warns of a marking that rests right at a read arc's weight", async () => {
    const text = "cpn [gate] { places: On = 1; X = 0; transitions: t : [On >= 1] : [X + 1] : 2; }";
    expect((await analysed(text, { by: ["On"] })).warnings).toEqual([
      expect.stringMatching(/least change switches "t"/),
    ]);
    expect((await analysed(text, { by: ["On"] }, { set: { On: 1.5 } })).warnings).toEqual([]);
  });

  it.each([
    ["abs(k - 1)", true],
    ["floor(k)", true],
    ["(k - 1)^2", false],
    ["exp(30*k)", false],
  ])("tells whether %s bends at 1", async (rate, bends) => {
    const text = `cpn [corner] { constants: double k = 1; places: X = 0; transitions: t : : [X + 1] : ${rate}; }`;
    expect((await analysed(text, {})).warnings).toEqual(bends ? [expect.stringMatching(/bends or jumps/)] : []);
  });
});
