import { describe, expect, test } from "vitest";
import { Workbench } from "../../standard/src/index.ts";
import { run } from "./support.ts";

const SOLVERS = new Workbench().registry.all("odeSolvers").map(({ name }) => name);
const off = (actual, expected) => Math.abs(actual / expected - 1);
const decay = (start) => ({ real: `X = ${start};`, continuous: "decay : : [X - 1] : MassAction(1);" });

describe.each(SOLVERS)("with no atol, %s", (solver) => {
  test.each([1e-40, 1e-12, 1, 1e20])("follows a decay from %d", async (start) => {
    const { column, warnings } = await run(decay(start), { solver, end: 20, points: 1 });
    expect(off(column("X")[1], start * Math.exp(-20))).toBeLessThan(2e-3);
    expect(warnings).toEqual([]);
  });

  test("follows a tiny place that starts empty beside a large one", async () => {
    const net = {
      real: "Large = 1000; X = 0; Y = 0;",
      continuous: `grow : : [Large + 1] : 1; make : : [X + 1] : 1e-21;
        pass : : [X - 1] & [Y + 1] : MassAction(1); lose : : [Y - 1] : MassAction(1);`,
    };
    const { column } = await run(net, { solver, end: 3, points: 1 });
    expect(off(column("Y")[1], 1e-21 * (1 - 4 * Math.exp(-3)))).toBeLessThan(1e-3);
  });

  test("brings a population back from e^-100 on time", async () => {
    const net = { real: "X = 1;", continuous: "breed : [X] : [X + 1] : 2 * time * X; die : : [X - 1] : 20 * X;" };
    const { column } = await run(net, { solver, end: 20, points: 1 });
    expect(off(column("X")[1], 1)).toBeLessThan(0.03);
  });

  test("does not chase the rounding of 1 + tanh", async () => {
    const net = { real: "X = 0;", continuous: "rise : : [X + 1] : 1 + tanh(time - 30);" };
    const { column, report } = await run(net, { solver, end: 40, points: 1 });
    expect(off(column("X")[1], 20)).toBeLessThan(1e-4);
    expect(report.steps).toBeLessThan(1500);
  });

  test("does not chase the rounding of a distance from the start", async () => {
    const net = { real: "X = 1; Y = 0;", continuous: "push : : [X + 1] : time^5; sum : [X] : [Y + 1] : X - 1;" };
    const { column, report } = await run(net, { solver, end: 2, points: 1 });
    expect(off(column("Y")[1], 2 ** 7 / 42)).toBeLessThan(1e-3);
    expect(report.steps).toBeLessThan(1500);
  });
});

describe("with no atol", () => {
  const enzyme = (start) => ({
    real: `X = ${start};`,
    continuous: "make : : [X + 1] : 0.001; use : : [X - 1] : 0.01 * X / (1e-9 + X);",
  });

  test.each([2e-10, 1])("a saturated enzyme settles at K v / (V - v) from %d", async (start) => {
    const { column, warnings } = await run(enzyme(start), { end: 200, points: 1, semantics: "bio" });
    expect(off(column("X")[1], 1e-9 / 9)).toBeLessThan(1e-4);
    expect(warnings).toEqual([]);
  });

  test.each([{ method: "exact" }, { method: "exact", solver: "bdf" }, { method: "hrssa" }, { method: "accelerated" }])(
    "a hazard that reads a nanomolar place gives its Poisson count: %o",
    async (options) => {
      const net = { ...decay(1e-9), discrete: "N = 0;", stochastic: "sense : [X] : [N + 1] : 5e9 * X;" };
      const { column } = await run(net, { ...options, end: 100, points: 1, runs: 300 });
      expect(Math.abs(column("N")[1] - 5)).toBeLessThan(4 * Math.sqrt(5 / 300));
    },
  );

  test("the places that a conserved sum leaves are followed", async () => {
    const net = { real: "A = 1e-15; B = 0;", continuous: "turn : : [A - 1] & [B + 1] : MassAction(1);" };
    const { column } = await run(net, { end: 5, points: 1, methodOptions: { reduceOdes: true } });
    expect(off(column("B")[1], 1e-15 * (1 - Math.exp(-5)))).toBeLessThan(1e-4);
  });

  test("a tiny marking that the equations take below 0 is shown so", async () => {
    const net = { real: "Large = 1; X = 0;", continuous: "grow : : [Large + 1] : 1; take : : [X - 1] : 1e-18;" };
    const { column } = await run(net, { end: 10, points: 1, semantics: "bio" });
    expect(off(column("X")[1], -1e-17)).toBeLessThan(1e-6);
  });

  test("a pathogen that has been wiped out does not return from round-off below 0", async () => {
    const net = {
      real: "P = 1;",
      continuous: "breed : [P] : [P + 1] : 4 * P; kill : : [P - 1] : 5 * P / (P + 0.01);",
    };
    const { column, warnings } = await run(net, { end: 100, points: 20, semantics: "bio" });
    expect(Math.max(...column("P").slice(1).map(Math.abs))).toBeLessThan(1e-30);
    expect(warnings).toEqual([]);
  });

  test("a vanished place beside large ones does not trouble the dense solver", async () => {
    const net = {
      real: "T = 1; A = 1e4;",
      continuous: `breed : [T] : [T + 1] : T; kill : [A] : [T - 1] : T * A;
        spend : [T] : [A - 1] : 50 * T * A; grow : [A] : [A + 1] : 0.1 * A;`,
    };
    const { report } = await run(net, { end: 50, points: 1, solver: "bdf", linearSolver: "dense" });
    expect(report.counters.convergenceFailures).toBeLessThan(10);
  });
});

describe("a given atol", () => {
  test.each(["auto", "hrssa"])(
    "is obeyed under %s, with a warning where a recorded place stays near it",
    async (method) => {
      const [given, free] = await Promise.all(
        [{ atol: 1e-10 }, {}].map((options) => run(decay(1e-12), { method, end: 20, ...options })),
      );
      expect(given.report.steps).toBeLessThan(free.report.steps / 2);
      expect(given.warnings).toEqual([expect.stringMatching(/"X" reaches only .* against an absolute tolerance/)]);
    },
  );

  test("brings no warning for a place that is large, empty or not recorded", async () => {
    const net = {
      real: "X = 1e-12; Y = 1; Z = 0;",
      continuous: "x : : [X - 1] : X; y : : [Y - 1] : Y; z : : [Z - 1] : Z;",
    };
    expect((await run(net, { atol: 1e-10, columns: ["Y", "Z"] })).warnings).toEqual([]);
  });
});

describe("auto", () => {
  /** At this atol B slips below 0, and runs away there. */
  const robertson = {
    real: "A = 1; B = 0; C = 0;",
    continuous: `r1 : : [A - 1] & [B + 1] : 0.04 * A; r2 : : [B - 1] & [C + 1] : 3e7 * B^2;
      r3 : [C] : [B - 1] & [A + 1] : 1e4 * B * C;`,
  };

  test("goes back and tries tighter tolerances before it gives up", async () => {
    const options = { end: 40, points: 1, atol: 1e-2, semantics: "bio" };
    const { column, warnings } = await run(robertson, options);
    expect(warnings.at(-1)).toContain("the run was repeated at tighter tolerances");
    expect(column("A")[1]).toBeCloseTo(0.7158270687, 6);
  });

  test("still reports a true explosion, and keeps the rows before it", async () => {
    const { error, column, warnings } = await run(
      { real: "X = 1;", continuous: "burn : [X] : [X + 1] : X^2;" },
      { end: 1.5, points: 2 },
    );
    expect(error.message).toMatch(/"X" grows without bound at time (1|0\.9999)/);
    expect(column("X").map(Math.round)).toEqual([1, 4]);
    expect(warnings).toEqual([]);
  });
});

test("a run that has all but stopped advancing says where and why", async () => {
  const net = {
    real: "X = 3; V = 2; Late = 0;",
    continuous: "move : [V] : [X + 1] : 1e7 * (V - 2); pull : [X] : [V + 1] : 1e7 * (2 - X); age : : [Late + 1] : 1;",
  };
  const { warnings } = await run(net, { end: 2, points: 1, stopWhen: "Late > 0.005" });
  expect(warnings).toEqual([
    expect.stringMatching(/all but stopped advancing .* "[XV]" changes very fast .* at time 0\.00/),
  ]);
});
