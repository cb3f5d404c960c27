import { expect, it } from "vitest";
import { DECAY, ODES, run, script } from "./harness.ts";

const COLOURED = `colspn [cells] {
  constants: all: int D = 2;
  colorsets: Cell = {1..D};
  variables: Cell : x;
  places: discrete: Cell P = 10\`all;
  transitions: t : : [P - {x}] : MassAction(1);
}`;

it("runs every combination of branches, under names built from their labels and digits", async () => {
  const { paths, table, said } = await run({
    model: "constants: { all: { k: [[1.0e-1, 3]]; } } places: [[few: { A: 10; }, many: { A: [[200, 300]]; }]];",
    file: '"./data/" << import.name << name << model << model.places << model.places.A << type << type.solver << "_" << configuration.model.constants.all.k << ".csv"',
  });
  expect(said).toBe("");
  expect(paths).toHaveLength(6);
  expect(table("data/decaytrialfew10continuousBDF_1.0e-1.csv").A[2]).toBeCloseTo(10 * Math.exp(-0.2), 5);
  expect(table("data/decaytrialmany300continuousBDF_3.csv").A[1]).toBeCloseTo(300 * Math.exp(-3), 5);
});

it.each([
  ['valueset: "Fast";', 2],
  ['valueset: "Fast"; all: { valueset: "Main"; }', 0.5],
  ['valueset: "Fast"; all: { k: (1 + 2) * 3 / 4 - -1; }', 3.25],
  ['all: { k: "n / 4.0"; }', 0.25],
  ['all: { half: 0.75; k: "2 * half"; }', 1.5],
  ["all: { k: 7; k: 1; }", 1],
])("takes the constants %s", async (constants, k) => {
  const { table } = await run({ model: `constants: { ${constants} }` });
  expect(table().A[1]).toBeCloseTo(100 * Math.exp(-k), 5);
});

it("marks and exports coloured nodes", async () => {
  const model = `constants: { all: { D: 3; M: "D - 1"; } } places: { P: "5\`M"; P_3: 7; }
    observers: { place: { ends: { function: "P_1 + P_3"; } } }`;
  const first = async (lists) =>
    Object.entries((await run({ model, lists }, COLOURED)).table())
      .map(([name, values]) => `${name}=${values[0]}`)
      .join(" ");
  expect(await first("places: []; observers: [];")).toBe("Time=0 P=12 P_1=0 P_2=5 P_3=7 ends=7");
  expect(await first('places:c: []; transitions:u: ["t"];')).toBe("Time=0 P=12 t_1=0 t_2=5 t_3=7");
  expect(await first('places: ["P_2", P]; transitions: [t];')).toBe("Time=0 P=12 P_2=5 t=12");
});

it.each([
  "stochastic: { solver: direct",
  "stochastic: { solver: tauLeaping",
  "hybrid: { solver: static",
  "hybrid: { solver: staticAcc",
  "hybrid: { solver: HRSSA",
  "hybrid: { solver: dynamic",
])("gives the binomial mean under %s", async (type) => {
  const { table, said } = await run({ type: `${type}: { threads: 1; runs: 100; seed: 3; } }` });
  expect(said).toBe("");
  expect(Math.abs(table().A[2] - 100 / Math.E)).toBeLessThan(4 * 0.483);
});

it("writes single runs beside their mean, and lets the user's seed overrule the script's", async () => {
  const type = (seed) => `stochastic: { solver: direct: { runs: 2; seed: ${seed}; } single: true; }`;
  const { table, files } = await run({ type: type(1) });
  expect(table().A[2]).toBe((table("out_1.csv").A[2] + table("out_2.csv").A[2]) / 2);
  expect((await run({ type: type(2) }, DECAY, { seed: 1 })).files).toEqual(files);
  expect((await run({ type: type(2) })).files).not.toEqual(files);
});

it("keeps a log, in which a name of nothing is left out with a warning", async () => {
  const { files, said } = await run({
    more: "mine: 2 * 3;",
    log: 'a.b: "x" << configuration.simulation.mine << no.such;',
  });
  expect(files["s.log"]).toBe("# out.csv\na.b: x6\n");
  expect(said).toMatch(/^s.spc:12:\d+: warning: the script has no "no.such"/);
  expect(said).not.toMatch(/not understood/);
});

it("looks for another machine's model beside the script, and writes below the output folder", async () => {
  const parts = { from: "C:\\Users\\x\\model\\net.andl", file: '"C:\\Users\\x\\results\\" << "a.csv"' };
  const { paths, said } = await run(parts, { "model/net.andl": DECAY, "net.andl": "not this one" });
  expect(paths).toEqual(["results/a.csv"]);
  expect(said).toMatch(/"model\/net.andl" beside the script is read/);
  expect((await run({ from: "/home/x/net.andl", file: '"/srv/a.csv"' })).paths).toEqual(["a.csv"]);
});

it.each([
  [{ from: "../net.andl" }, /^s.spc:1:17: .*outside/],
  [{ from: "https://example.invalid/net.andl" }, /^s.spc:1:17: .*URLs are not followed/],
  [{ from: "D:\\x\\gone.andl" }, /^s.spc:1:17: .*no such file/],
  [{ file: '"data/../../a.csv"' }, /^s.spc:9:\d+: .*outside the output folder/],
  [{ model: "places: { a: 1; }" }, /^s.spc:3:\d+: the net has no place "a"/],
  [{ model: "constants: { all: { n: 0.5; } }" }, /^s.spc:3:\d+: int constant "n" cannot be set to 0.5/],
  [{ model: 'constants: { all: { k: "nothing"; } }' }, /^s.spc:3:\d+: .*"nothing"/],
  [{ model: 'constants: { valueset: "Slow"; }' }, /no value set "Slow".*Main, Fast/s],
  [{ model: "constants: { all: { k: [1, 2]; } }" }, /takes one value.*\[\[1, 2\]\]/s],
  [{ type: "stochastic: { solver: fau: {} }" }, /^s.spc:6:33: "solver" cannot be "fau".*direct/s],
  [{ type: "stochastic: { solver: direct: { runs: 0; } }" }, /^s.spc:6:\d+: "runs"/],
  [{ type: "stochastic: { solver: direct: { runs: 1e6; } single: true; }" }, /limit of 100,000 files/],
  [{ interval: "5:10:5" }, /^s.spc:7:15: the interval has to end after its start/],
  [{ lists: 'places: ["C"];' }, /the net has no place "C"/],
  [{ more: "a: b; b: a;", file: "a" }, /refers to itself/],
  [{ more: "a: 1 b: 2;" }, /^s.spc:8:10: expected ";", and found "b"/],
  [{ more: `a: ${"(".repeat(5000)}` }, /nests deeper than the limit of 100/],
  [{ more: "/* open" }, /^s.spc:8:5: this comment has no end/],
  [{ more: Array.from({ length: 60 }, (_, i) => `a${i}: [[1, 2]];`).join(" ") }, /limit of 10,000 simulations/],
  [script().replace("interval", "intervall"), /^s.spc:7:5: the key "intervall" is not understood/],
])("refuses %j, and writes nothing", async (parts, message) => {
  const { said, paths, asked } = await run(parts);
  expect(said).toMatch(message);
  expect(paths).toEqual([]);
  expect(asked.filter((path) => /^\.\.|^\/|:/.test(path))).toEqual([]);
});

it("warns of a key that is not understood, at its line and column", async () => {
  const { said, paths } = await run({ type: ODES.replace("relTol", "relTool") });
  expect(said).toMatch(/^s.spc:6:40: warning: the key "relTool" is not understood.*Did you mean "relTol"/s);
  expect(paths).toEqual(["out.csv"]);
});

it.each(["continuous: { solver: RK4: {} }", "hybrid: { solver: other: { runs: 100; seed: 1; } }"])(
  "lets another solver stand in, with a warning, under %s",
  async (type) => {
    const { said, table } = await run({ type });
    expect(said).toMatch(/^s.spc:6:\d+: warning: the solvers here are .* runs in place of "(RK4|other)"/);
    expect(Math.abs(table().A[2] - 100 / Math.E)).toBeLessThan(4 * 0.483);
  },
);

it("goes on with the other branches when one fails", async () => {
  const { said, paths } = await run({ model: "places: { A: [[-1, 5]]; }", file: 'model.places.A << ".csv"' });
  expect(said).toMatch(/for "-1.csv": .*cannot be set to -1/);
  expect(paths).toEqual(["5.csv"]);
});
