import { describe, expect, test } from "vitest";
import { run } from "./support.ts";

describe("a run that cannot go on stops with names, and keeps its rows", () => {
  test("endless immediate firing", async () => {
    const net = {
      discrete: "P = 0; Q = 0;",
      immediate: "ping : : [P - 1] & [Q + 1] : 1; pong : : [Q - 1] & [P + 1] : 1;",
      scheduled: "serve : : [P + 1] : 2.5, 0, 2.5;",
    };
    const { error, result } = await run(net, { end: 5, points: 5 });
    expect(error.message).toContain('the firings of "ping", "pong" never end at time 2.5');
    expect([...result.times]).toEqual([0, 1, 2]);
  });

  test("two tanks that share a hose, switching ever faster", async () => {
    const net = {
      discrete: "Left = 1; Right = 0;",
      real: "A = 2; B = 2;",
      continuous: "a : [Left >= 1] : [A + 1] : 3; b : [Right >= 1] : [B + 1] : 3; leak : : [A - 1] & [B - 1] : 2;",
      immediate: "toRight : [B < 1] : [Left - 1] & [Right + 1] : 1; toLeft : [A < 1] : [Right - 1] & [Left + 1] : 1;",
    };
    expect((await run(net, { end: 5 })).error.message).toMatch(/"toLeft", "toRight" .* time 2\b/);
  });

  test("a stochastic explosion", async () => {
    const { error } = await run({ discrete: "N = 10;", stochastic: "breed : [N] : [N + 1] : N^3;" }, { end: 5 });
    expect(error.message).toMatch(/"breed" .* time/);
  });
});

describe("options", () => {
  const DRAIN = { real: "S = 1;", continuous: "use : : [S - 1] : 1;" };

  test("bio semantics warns of a negative marking once, unless told not to", async () => {
    expect((await run(DRAIN, { end: 3, semantics: "bio" })).warnings).toEqual([
      expect.stringContaining('"S" is negative'),
    ]);
    expect((await run(DRAIN, { end: 3, semantics: "bio", methodOptions: { checkNegatives: false } })).warnings).toEqual(
      [],
    );
  });

  test("round-off below 0 is shown only on request", async () => {
    const net = { real: "S = 1e-9;", continuous: "use : : [S - 1] : 2e-9;" };
    const options = { end: 1, points: 1, semantics: "bio", atol: 1e-10 };
    expect((await run(net, options)).column("S")[1]).toBe(0);
    expect((await run(net, { ...options, methodOptions: { outputNoise: true } })).column("S")[1]).toBeCloseTo(
      -1e-9,
      15,
    );
  });

  test.each(["auto", "bdf", "rosenbrock"])(
    "reduced ODEs give the same curves with %s, also after a firing changes the sums",
    async (solver) => {
      const net = {
        real: "E = 1; S = 10; ES = 0; P = 0;",
        continuous: `bind : : [E - 1] & [S - 1] & [ES + 1] : 300 * E * S; free : : [ES - 1] & [E + 1] & [S + 1] : 900 * ES;
        turn : : [ES - 1] & [E + 1] & [P + 1] : 2 * ES;`,
        scheduled: "dose : : [S + 5] & [E + 1] : 2, 0, 2;",
      };
      const options = { end: 6, points: 6, rtol: 1e-9, solver };
      const [full, reduced] = [
        await run(net, options),
        await run(net, { ...options, methodOptions: { reduceOdes: true } }),
      ];
      for (const place of ["E", "S", "P"])
        reduced.column(place).forEach((value, row) => expect(value).toBeCloseTo(full.column(place)[row], 6));
      expect(reduced.column("S")[6] + reduced.column("ES")[6] + reduced.column("P")[6]).toBeCloseTo(15, 12);
    },
  );
});

test.each(["exact", "accelerated", "hrssa"])("%s warns once of a negative propensity", async (method) => {
  const net = {
    discrete: "N = 0;",
    real: "C = 0;",
    continuous: "tick : : [C + 1] : 1;",
    stochastic: "count : [C] : [N + 1] : 20 * (1 - C);",
  };
  const { warnings, column } = await run(net, { method, end: 3, points: 3, runs: 400 });
  expect(warnings).toEqual([expect.stringMatching(/"count" is negative/)]);
  expect(Math.abs(column("N")[3] - 10)).toBeLessThan(5 * Math.sqrt(10 / 400));
});

test("many empty places in a row still pass on exactly their inflow", async () => {
  const cells = Array.from({ length: 40 }, (_, i) => i);
  const net = {
    real: cells.map((i) => `A${i} = 1; S${i} = 0; P${i} = 0;`).join(" "),
    continuous: cells
      .map((i) => `in${i} : : [A${i} - 1] & [S${i} + 1] : A${i}; out${i} : : [S${i} - 1] & [P${i} + 1] : 5;`)
      .join(" "),
  };
  const { column } = await run(net, { end: 1, points: 1, rtol: 1e-8, solver: "bdf" });
  expect(column("P7")[1]).toBeCloseTo(1 - Math.exp(-1), 6);
});

test("a stop condition is located, and the rows after it repeat that marking", async () => {
  const { events, column } = await run(
    { real: "X = 1;", continuous: "grow : [X] : [X + 1] : X;" },
    { end: 3, points: 3, rtol: 1e-10, stopWhen: "X >= 4", record: ["runs"] },
  );
  expect(events.find(({ type }) => type === "run").stoppedAt).toBeCloseTo(Math.log(4), 8);
  expect(column("X").slice(2)).toEqual([4, 4]);
});

test("logging the firings does not change a run", async () => {
  const net = {
    discrete: "N = 5;",
    real: "X = 0;",
    stochastic: "come : [X] : [N + 1] : 9 / (1 + X); go : : [N - 1] : N;",
    continuous: "make : [N] : [X + 1] : N; decay : : [X - 1] : X;",
  };
  const [quiet, logged] = [await run(net, { end: 10 }), await run(net, { end: 10, record: ["firings"] })];
  expect(logged.column("X")).toEqual(quiet.column("X"));
  expect(logged.events.filter(({ type }) => type === "firings").flatMap(({ transitions }) => transitions)).toHaveLength(
    quiet.report.firings,
  );
});

test("straight lines and saturations in a clock place cost few steps", async () => {
  const net = {
    discrete: "N = 0;",
    real: "C = 0;",
    continuous: "tick : : [C + 1] : 1;",
    stochastic: "halve : : [C - C / 2] : 0.1; count : [C] : [N + 1] : 0.1 * C^2 / (1 + C^2);",
  };
  const { report } = await run(net, { end: 50, points: 1, runs: 20 });
  expect(report.steps / report.runs).toBeLessThan(200);
});

test("many transitions that test one pool each see it pass their own weight", async () => {
  const cells = Array.from({ length: 40 }, (_, i) => i);
  const net = {
    discrete: `Pool = 0; Sum = 0; Hits = 0; ${cells.map((i) => `A${i} = 1; B${i} = 1;`).join(" ")}`,
    deterministic: "fill : : [Pool + 1] : 1;",
    immediate: cells
      .map(
        (i) => `at${i} : [Pool = ${3 * i}] : [A${i} - 1] & [Hits + 1] : 1;
          from${i} : [Pool >= ${3 * i + 1}] : [B${i} - 1] & [Sum + 1] : 1;`,
      )
      .join(" "),
  };
  const { column } = await run(net, { end: 90, points: 90 });
  expect(column("Hits")).toEqual(column("Pool").map((pool) => Math.floor(pool / 3) + 1));
  expect(column("Sum")).toEqual(column("Pool").map((pool) => Math.ceil(pool / 3)));
});
