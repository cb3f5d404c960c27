import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diffusion, momentsOf, ring, run, workbench } from "./support.ts";

const { exp, floor, log, sqrt } = Math;
const near = (value, expected, part) => expect(Math.abs(value / expected - 1)).toBeLessThan(part);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const GENE = { discrete: "Cell On = 0`all; Cell Off = 1`all;" };
const switching = (on, off) => `up : : [On + {c}] & [Off - {c}] : ${on}; down : : [Off + {c}] & [On - {c}] : ${off};`;
const telegraph = (cells, flip, unit = 1, more = "") =>
  ring(cells, {
    ...GENE,
    real: `Cell P = ${10 * unit}\`all;`,
    stochastic: switching(`${flip} * Off`, `${flip} * On`),
    continuous: `make : [On >= {c}] : [P + {c}] : ${20 * unit}; decay : : [P - {c}] : P; ${more}`,
  });

describe("a gene's noise", () => {
  // P / 20 tends to Beta(flip, flip).
  test.each([0.2, 5, 50])("has the right spread when it flips %d times in a protein's life", async (flip) => {
    const { cells, report } = await run(telegraph(4000, flip), { end: 10 });
    const { mean, variance } = momentsOf(cells("P", 4000));
    near(variance, 100 / (1 + 2 * flip), 4 * sqrt(2 / 4000));
    expect(Math.abs(mean - 10 + (flip < 1 ? (10 * (exp(-4) - exp(-10))) / 0.6 : 0))).toBeLessThan(
      4 * sqrt(variance / 4000),
    );
    expect(report.steps).toBeLessThan(300);
  });

  test("is the same in any unit", async () => {
    const [plain, tiny] = await Promise.all(
      [1, 2 ** -60].map((unit) => run(telegraph(50, 1, unit), { end: 5, columns: ["P"] })),
    );
    near(tiny.last("P") * 2 ** 60, plain.last("P"), 1e-3);
  });

  test("is the same when the firings are taken in order, for a listener", async () => {
    const { cells, events, report } = await run(telegraph(2000, 1), { end: 8, record: ["firings"] });
    near(momentsOf(cells("P", 2000)).variance, 100 / 3, 4 * sqrt(1 / 2000));
    const times = events.filter(({ type }) => type === "firings").flatMap(({ times }) => [...times]);
    expect(times.length).toBe(report.firings);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
  });

  test("reaches a rate through a place that follows the gene at once", async () => {
    // C is 1 while the gene is on, so N counts half of the time.
    const net = ring(300, {
      discrete: "Cell On = 0`all; Cell Off = 1`all; Cell Count = 0`all;",
      real: "Cell C = 0`all;",
      stochastic: `${switching("Off", "On")} count : [C {c}] : [Count + {c}] : 20 * C^2;`,
      continuous: "rise : [On >= {c}] : [C + {c}] : 1000; fall : : [C - {c}] : 1000 * C;",
    });
    const { last, report } = await run(net, { end: 4, columns: ["Count"] });
    near(last("Count"), 300 * 20 * (2 - (1 - exp(-8)) / 4), (4 * 0.55) / sqrt(300));
    expect(report.algorithm).toBe("multirate");
  });
});

describe("thresholds in each cell", () => {
  const spiking = ring(40, {
    discrete: "Cell Count = 0`all;",
    real: "Cell V = 0`all; Cell Signal = 0`all;",
    immediate: "spike : : [V - {c}] & [Count + {c}] & [Signal + {c}] : 1;",
    continuous: `charge : : [V + {c}] : 1.2 + c / N; leak : : [V - {c}] : V; fade : : [Signal - {c}] : 0.5 * Signal; ${diffusion("Signal", 2)}`,
  });
  const periods = Array.from({ length: 40 }, (_, i) => log((1.2 + (i + 1) / 40) / (0.2 + (i + 1) / 40)));
  const signal = sum(
    periods.flatMap((period) =>
      Array.from({ length: floor(10 / period) }, (_, k) => exp(-0.5 * (10 - (k + 1) * period))),
    ),
  );

  test("are crossed at each cell's own times, more exactly as the tolerance falls", async () => {
    const errors = [];
    for (const rtol of [1e-5, 1e-7]) {
      const { cells } = await run(spiking, { end: 10, rtol });
      expect(cells("Count", 40)).toEqual(periods.map((period) => floor(10 / period)));
      errors.push(Math.abs(sum(cells("Signal", 40)) / signal - 1));
    }
    expect(errors[0]).toBeLessThan(1e-3);
    expect(errors[1]).toBeLessThan(2e-5);
  });

  test("hold each tank at its brim, and let it run dry, without losing a drop", async () => {
    const net = ring(30, {
      discrete: "Cell Open = 1`all;",
      real: "Cell Source = 100`all; Cell Tank = 0`all; Cell Used = 0`all;",
      deterministic: "shut : : [Open - {c}] : 2 + c / N;",
      continuous: `fill : [Open >= {c}] & [Tank < {c}] : [Source - {c}] & [Tank + {c}] : 2 + c / N;
        use : : [Tank - {c}] & [Used + {c}] : 1;`,
    });
    const { cells } = await run(net, { end: 5 });
    cells("Used", 30).forEach((used, i) => expect(used).toBeCloseTo(3 + (i + 1) / 30, 9));
    expect(sum([...cells("Source", 30), ...cells("Used", 30)])).toBeCloseTo(3000, 9);
  });

  test("are followed through the fast bursts of an oscillator", async () => {
    const net = ring(16, {
      discrete: "Cell Count = 0`all;",
      real: "Cell X = 1`all; Cell Y = 1`all;",
      immediate: "tip : : [X - 4`c] & [Count + {c}] & [Y + {c}] : 1;",
      continuous: `feed : : [X + {c}] : 1 + c / N; grow : [X {c}] : [X + {c}] & [Y - {c}] : X^2 * Y;
        store : : [X - {c}] & [Y + {c}] : 6 * X; lose : : [X - {c}] : X;`,
    });
    const [own, exact] = await Promise.all(["multirate", "exact"].map((method) => run(net, { method, end: 15 })));
    expect(own.cells("Count", 16)).toEqual(exact.cells("Count", 16));
    near(sum(own.cells("Y", 16)), sum(exact.cells("Y", 16)), 0.01);
  });

  test("stop the run where the condition first holds", async () => {
    const { result, last } = await run(spiking, { end: 10, stopWhen: "Count >= 3", columns: ["Count"] });
    expect(last("Count")).toBe(3);
    near(result.data.stopTimes.mean, periods[37], 1e-3);
  });
});

describe("stiffness", () => {
  const secreting = (rate) =>
    ring(200, {
      discrete: "Cell Full = 1`all;",
      real: "Cell X = 0`all; Cell Y = 0`all;",
      stochastic: "burst : : [Full - {c}] & [X + {c}] : 0.2;",
      continuous: diffusion("X", rate),
    });

  test.each([1, 1e4])("diffusion at a rate of %d keeps every token, and none is owed", async (rate) => {
    const { cells, report } = await run(secreting(rate), { end: 10, methodOptions: { outputNoise: true } });
    expect(sum([...cells("X", 200), ...cells("Full", 200)])).toBeCloseTo(200, 8);
    expect(Math.min(...cells("X", 200))).toBeGreaterThanOrEqual(0);
    // Explicit steps would be 20 times the rate.
    expect(report.steps).toBeLessThan(600);
  });

  test("an equilibrium that is far too fast for explicit stages goes to the implicit solver", async () => {
    const exchange = "bind : : [P - {c}] & [Q + {c}] : 1e10 * P; free : : [Q - {c}] & [P + {c}] : 1e10 * Q;";
    const net = telegraph(20, 0, 1, exchange).replace("Cell P = 10`all;", "Cell P = 10`all; Cell Q = 0`all;");
    const { last, report } = await run(net, { end: 4, columns: ["Q"] });
    near(last("Q"), 100 * exp(-2), 0.005);
    expect(report.steps).toBeLessThan(200);
  });

  test("a chosen solver takes the flows through the steps", async () => {
    const { last, report } = await run(telegraph(500, 5), { end: 6, solver: "bdf", columns: ["P"] });
    near(last("P"), 5000, (4 * 0.3) / sqrt(500));
    expect(report.counters.stiffSteps).toBe(report.steps);
  });
});

describe("what many cells share", () => {
  test("a pool is used up to the last token", async () => {
    const net = ring(3000, {
      discrete: "Dot Pool = 2000`dot; Cell On = 0`all;",
      real: "Cell P = 0`all;",
      stochastic: "bind : [On < {c}] : [Pool - {dot}] & [On + {c}] : Pool / 1000;",
      continuous: "make : [On >= {c}] : [P + {c}] : 1;",
    });
    const { result } = await run(net, { end: 30, times: [0.5, 30], columns: ["On"] });
    // The free cells F = 1000 + Pool, so F / Pool grows as 1.5 exp(t).
    near(result.column("On").mean[0], 2000 - 1000 / (1.5 * exp(0.5) - 1), 0.05);
    expect(result.column("On").mean[1]).toBe(2000);
  });

  test("a medium that all feed and all read", async () => {
    const net = ring(2000, {
      discrete: "Cell On = 0`all;",
      real: "Dot Medium = 0`dot;",
      stochastic: "wake : [On < {c}] & [Medium {dot}] : [On + {c}] : 1;",
      continuous: "secrete : [On >= {c}] : [Medium + {dot}] : 1 / N;",
    });
    near((await run(net, { method: "stepping", end: 3, columns: ["Medium"] })).last("Medium"), 2 + exp(-3), 0.04);
  });
});

test("other constants and markings need no new simulator to count", async () => {
  const net = ring(100, {
    constants: "double k = 1; double p = 1;",
    ...GENE,
    real: "Cell P = p`all;",
    stochastic: switching("0", "0"),
    continuous: "make : [On >= {c}] : [P + {c}] : 1; decay : : [P - {c}] : k * P;",
  });
  const model = await workbench.prepare((await workbench.read("a.candl", net)).net, {
    method: "multirate",
    rtol: 1e-6,
    end: 1,
    points: 1,
    columns: ["P"],
  });
  for (const [k, p] of [
    [1, 1],
    [1, 3],
    [2, 3],
  ]) {
    model.setValues({ set: { k, p } });
    near(model.run().column("P").mean[1], 100 * p * exp(-k), 1e-3);
  }
});

describe("auto", () => {
  test.each([
    [20, /^(exact|hrssa)/, []],
    [100, /^multirate$/, ["run/method-chosen"]],
  ])("runs %d cells as it should, and says when that is not exact", async (cells, algorithm, codes) => {
    const { report, warnings } = await run(telegraph(cells, 1), { method: "auto", end: 1 });
    expect(report.algorithm).toMatch(algorithm);
    expect(warnings.map(({ code }) => code)).toEqual(codes);
  });
});

test("random coloured nets have the distribution that the exact method gives", async () => {
  const rate = fc.constantFrom(0.5, 2);
  const nets = fc.record({
    on: fc.constantFrom("1", "0.2 + Q^2 / (1 + Q^2)", "1 + sin(3 * time)", "2 * lt(P, 1)"),
    off: fc.constantFrom("1", "0.5 * P"),
    use: fc.constantFrom("P", "P^2", "1.5", "P * (1 + On)"),
    other: fc.constantFrom(
      { stochastic: "hop {[beside(c,n)]} : [On < {n}] : [On - {c}] & [On + {n}] & [Off + {c}] & [Off - {n}] : 1;" },
      { stochastic: "burst : [On >= {c}] : [Q + {c}] : 2;" },
      { deterministic: "tire : : [On - {c}] & [Off + {c}] : 0.4;" },
      { immediate: "spill : : [Q - 1.5`c] & [P + {c}] : 1;" },
    ),
    speed: rate,
    spread: rate,
  });
  const [cells, runs, columns] = [8, 150, ["On", "P", "Q"]];
  const property = fc.asyncProperty(nets, async ({ on, off, use, other, speed, spread }) => {
    const net = ring(cells, {
      ...GENE,
      ...other,
      real: "Cell P = 0.5`all; Cell Q = 0`all;",
      stochastic: `${switching(`${speed} * (${on})`, `${speed} * ${off}`)} ${other.stochastic ?? ""}`
        .replace("up : :", "up : [P {c}] & [Q {c}] :")
        .replace("down : :", "down : [P {c}] :"),
      continuous: `make : [On >= {c}] : [P + {c}] : 3; use : [On {c}] : [P - {c}] & [Q + {c}] : ${use}; lose : : [Q - {c}] : Q; ${diffusion("Q", spread)}`,
    });
    const [own, exact] = await Promise.all(
      ["multirate", "exact"].map((method) => run(net, { method, end: 2, runs, columns })),
    );
    expect(own.report.algorithm).toBe("multirate");
    for (const column of columns) {
      const [a, b] = [own, exact].map(({ result }) => ({
        mean: result.column(column).mean[1],
        sd: result.column(column).sd[1],
      }));
      const error = sqrt((a.sd ** 2 + b.sd ** 2) / runs);
      expect(Math.abs(a.mean - b.mean), `the mean of ${column}`).toBeLessThanOrEqual(4 * error);
      expect(Math.abs(a.sd - b.sd), `the sd of ${column}`).toBeLessThanOrEqual(4 * error);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 6, endOnFailure: true });
});

test("a sum over all cells follows its members, through flows and through firings", async () => {
  const net = ring(500, {
    discrete: "Cell On = 0`all;",
    real: "Cell A = 1`all; Cell Seen = 0`all;",
    stochastic: "wake : [On < {c}] : [On + {c}] : 1;",
    continuous: "crowd : : [A - {c}] : A[c] * A[all] / N; see : : [Seen + {c}] : On[all] / N;",
  });
  const { last, report } = await run(net, { end: 3, columns: ["A", "Seen"] });
  expect(report.algorithm).toBe("multirate");
  near(last("A"), 500 / 4, 1e-3);
  near(last("Seen"), 500 * (2 + exp(-3)), (4 * 0.45) / sqrt(500));
});
