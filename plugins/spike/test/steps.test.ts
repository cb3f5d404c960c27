import { expect, it } from "vitest";
import { DECAY, ODES, run } from "./harness.ts";

const onStep = (body, first = "") => `onStep: enabled: { ${first} do: { ${body} } }`;

it.each([ODES, ODES.replace("relTol", "reductResultingODE: true; iniStep: 0.1; relTol")])(
  "changes a constant, and what derives from it, from its row on: %s",
  async (type) => {
    const more = onStep(
      `if (simulation.step == 1) { constant.k = 0; } else if (simulation.time >= 2 && !done) { constant.k = 3; done = true; }
       else { LOG = "at " << simulation.step; }
       rate = constant.twice;`,
      "done: false; rate:observe: 0;",
    );
    const { table, files } = await run({ type, more, interval: "0:4:4" });
    [0, 0.5, 0.5, 3.5, 6.5].forEach((sum, row) => expect(table().A[row]).toBeCloseTo(100 * Math.exp(-sum), 5));
    expect(table().rate).toEqual([1, 0, 6, 6, 6]);
    expect(files["s.log"]).toBe("# out.csv\nrun 1: at 0\nrun 1: at 3\nrun 1: at 4\n");
  },
);

it("stays within its tolerance over hundreds of changes", async () => {
  const more = onStep("constant.k = simulation.step % 3 * 0.005;");
  const { A } = (await run({ type: "continuous: { solver: BDF: {} }", more, interval: "0:300:300" })).table();
  expect(A[300] / (100 * Math.exp(-1.5))).toBeCloseTo(1, 5);
});

it("follows a constant through a change of sign, and a place that is set", async () => {
  const net = "cpn [n] { constants: double v = 1; places: X = 10; Y = 0; transitions: t : : [X + 1] : v; }";
  const more = onStep(
    "if (place.X > 10.5) { constant.v = -2; place.Y = place.X; } if (place.X < 9.5) { constant.v = 4; }",
  );
  const { X, Y } = (await run({ more, interval: "0:3:3" }, net)).table();
  expect(X.map(Math.round)).toEqual([10, 11, 9, 13]);
  expect(Y.map(Math.round)).toEqual([0, 0, 11, 11]);
});

it("keeps the clock and the timers running", async () => {
  const net = `hpn [n] { constants: double k = 1; places: continuous: X = 0; discrete: Ticks = 0;
    transitions: continuous: t : : [X + 1] : k * _SimTime; deterministic: tick : : [Ticks + 1] : 1.5; }`;
  const type = "hybrid: { solver: static: { relTol: 1e-8; } }";
  const { X, Ticks } = (
    await run({ type, more: onStep("constant.k = simulation.step + 1;"), interval: "0:3:3" }, net)
  ).table();
  expect(Ticks).toEqual([0, 0, 1, 2]);
  expect(X[3]).toBeCloseTo(0.5 + 2 * 1.5 + 3 * 2.5, 5);
});

it("runs the statements outside do at time 0, where the rows begin later", async () => {
  const more = onStep("step = simulation.step;", "constant.k = 1; first:observe: place.A; step:observe: 9;");
  const { A, first, step } = (await run({ more, interval: "1:1:2" })).table();
  expect(A[0]).toBeCloseTo(100 / Math.E, 5);
  expect([first[0], step]).toEqual([100, [0, 1]]);
});

it.each(["stochastic: { solver: direct", "stochastic: { solver: tauLeaping"])(
  "gives each run its own variables and constants under %s",
  async (solver) => {
    const more = onStep(
      "if (place.A == 0) { gone = 1; } if (simulation.step == 1) { constant.k = 2; }",
      "gone:observe: 0;",
    );
    const type = `${solver}: { runs: 1000; seed: 1; } }`;
    const { A, gone } = (await run({ type, more, model: "places: { A: 1; }" })).table();
    expect(Math.abs(A[1] - Math.exp(-0.5))).toBeLessThan(4 * 0.0155);
    expect(Math.abs(A[2] - Math.exp(-2.5))).toBeLessThan(4 * 0.0087);
    expect(gone[2]).toBeCloseTo(1 - A[2], 12);
  },
);

it.each(["static", "staticAcc", "HRSSA", "dynamic"])("steers both sides of a hybrid net under %s", async (solver) => {
  const net = `hpn [n] { constants: double k = 1; double v = 1; places: continuous: X = 0; discrete: N = 0;
    transitions: continuous: grow : : [X + 1] : v; stochastic: count : [X] : [N + 1] : k * X; }`;
  const more = onStep("if (simulation.step == 1) { constant.k = 10; constant.v = 2; }");
  const { X, N } = (await run({ type: `hybrid: { solver: ${solver}: { runs: 200; seed: 1; } }`, more }, net)).table();
  expect(X[2]).toBeCloseTo(3, 4);
  expect(Math.abs(N[2] - 20.5)).toBeLessThan(4 * Math.sqrt(20.5 / 200));
});

it("leaves a disabled block out", async () => {
  const { table, said } = await run({ more: "onStep: disabled: { do: { constant.k = 0; } }" });
  expect([said, Math.round(table().A[2])]).toEqual(["", 37]);
});

it.each([
  ["constant.kk = 1;", /^s.spc:8:\d+: the net has no constant "kk".*Did you mean "k"/s],
  ["if (false) { x = A; }", /^s.spc:8:\d+: the script has no "A".*place.NAME/s],
  ["x = x + 1;", /"x" is read before it has a value/],
  ["constant.n = 2;", /shapes the net/],
  ["constant.k = 1 / 0;", /cannot be set to Infinity, at step 0/],
  ["place.A = -1;", /cannot be negative/],
  ["simulation.time = 1;", /cannot be set/],
])("refuses %s", async (body, message) => {
  const { said, paths } = await run({ more: onStep(body) }, DECAY);
  expect(said).toMatch(message);
  expect(paths).toEqual([]);
});

it("can be stopped in the middle of an ensemble", async () => {
  const stop = new AbortController();
  const parts = { type: "stochastic: { solver: direct: { runs: 1e9; } }", more: onStep("x = 1;") };
  const onEvent = ({ fraction }) => fraction > 0 && stop.abort(new Error("stopped"));
  await expect(run(parts, DECAY, { signal: stop.signal, onEvent })).rejects.toThrow("stopped");
});
