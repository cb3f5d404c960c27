import { describe, expect, test } from "vitest";
import { run } from "./support.ts";

const lastOf = ({ column }, name) => column(name).at(-1);

describe("kinks", () => {
  test.each(["auto", "bdf", "adams", "odex"])("a triangle has its area under %s", async (solver) => {
    const net = { real: "Y = 0;", continuous: "dose : : [Y + 1] : max(0, 1 - abs(time - 50) / 10);" };
    expect(lastOf(await run(net, { points: 1, solver }), "Y")).toBeCloseTo(10, 3);
  });

  test("a max that keeps a root real still does so beyond its kink", async () => {
    const net = { real: "Y = 0;", continuous: "dose : : [Y + 1] : sqrt(max(0, 1 - (time - 50)^2));" };
    expect(lastOf(await run(net, { points: 1, rtol: 1e-8 }), "Y")).toBeCloseTo(Math.PI / 2, 5);
  });

  test("a narrow window around a kink is seen", async () => {
    const net = {
      real: "C = 1; Y = 0;",
      continuous: "grow : [C] : [C + 1] : 2 * sqrt(C); open : [C] : [Y + 1] : 500 * lt(abs(sqrt(C) - 37.3), 0.001);",
    };
    expect(lastOf(await run(net, { points: 1, rtol: 1e-8 }), "Y")).toBeCloseTo(1, 4);
  });

  test("a level that comes to rest on a kink costs few steps", async () => {
    const net = {
      real: "A = 1; B = 0; Moved = 0;",
      continuous: `there : : [A - 1] & [B + 1] : 1e4 * A; back : : [B - 1] & [A + 1] : 3e4 * B;
        note : [A] & [B] : [Moved + 1] : abs(1e4 * A - 3e4 * B);`,
    };
    const outcome = await run(net, { points: 1 });
    expect(lastOf(outcome, "Moved")).toBeCloseTo(0.25, 4);
    expect(outcome.report.steps).toBeLessThan(1000);
  });
});

describe("a switch with a lag", () => {
  const relay = (k, lags, use = "0.5 * X") => ({
    real: `X = 0; Fed = 0; ${lags.map((lag) => `${lag} = 0;`).join(" ")}`,
    continuous: `supply : [X < 1] : [${lags[0]} + 1] & [Fed + 1] : 2; use : : [X - 1] : ${use};
      ${lags.map((lag, i) => `pass${lag} : : [${lag} - 1] & [${lags[i + 1] ?? "X"} + 1] : ${k} * ${lag};`).join(" ")}`,
  });

  test.each([
    [100, "L"],
    [1e6, "L"],
    [1e6, "LM"],
    [1e7, "LMNOP"],
  ])("at the rate %d through %s holds its level in few steps", async (k, lags) => {
    const outcome = await run(relay(k, [...lags]), { points: 1, columns: ["X", "L", "supply"] });
    expect(lastOf(outcome, "X")).toBeCloseTo(1, 4);
    expect(k * lastOf(outcome, "L")).toBeCloseTo(0.5, 3);
    expect(lastOf(outcome, "supply")).toBeCloseTo(0.5, 2);
    expect(outcome.report.steps).toBeLessThan(5000);
  });

  test("lets go when the demand outgrows the supply", async () => {
    const outcome = await run(relay(1e6, ["L"], "max(time - 1, 0.5)"), { end: 4, points: 1 });
    expect(lastOf(outcome, "X")).toBeCloseTo(0.5, 3);
  });

  test("keeps swings that can be seen, even when they grow from nothing", async () => {
    const net = { ...relay(1, ["L", "M"]), real: "X = 1; Fed = 0; L = 0.5; M = 0.5;" };
    const late = (await run(net, { end: 60, start: 40, points: 50 })).column("X");
    expect(Math.max(...late) - Math.min(...late)).toBeGreaterThan(0.1);
  });

  test("is not averaged when a discrete transition has to see every swing", async () => {
    const net = { ...relay(1e6, ["L", "M"]), discrete: "N = 0;", stochastic: "note : [X >= 1] : [N + 1] : 1e-9;" };
    expect((await run(net, { end: 0.58, points: 1 })).report.counters.crossings).toBeGreaterThan(500);
  });
});

test.each([1e6, 1e9])("stiff sliding at the rate %d takes few steps", async (k) => {
  const net = {
    real: "X = 0; Y = 0; W = 0;",
    continuous: `fill : [X < 1] : [X + 1] & [W + 1] : 2 * ${k}; on : : [X - 1] & [Y + 1] : ${k} * X;
      off : : [Y - 1] & [X + 1] : ${k} * Y; use : : [Y - 1] : Y;`,
  };
  const outcome = await run(net, { points: 1 });
  expect(lastOf(outcome, "W")).toBeCloseTo(102, 2);
  expect(outcome.report.steps).toBeLessThan(2000);
});

describe("empty places", () => {
  const ring = (size, feed, exit) => ({
    real: `Out = 0; ${Array.from({ length: size }, (_, i) => `A${i} = 0;`).join(" ")}`,
    continuous: `feed : : [A0 + 1] : ${feed}; out : : [A${size - 1} - 1] & [Out + 1] : ${exit};
      ${Array.from({ length: size }, (_, i) => `t${i} : : [A${i} - 1] & [A${(i + 1) % size} + 1] : ${1 + i}e6;`).join(" ")}`,
  });

  test.each([
    [2, 1e-6],
    [3, 1e-13],
    [20, 0.01],
  ])("in a loop of %d pass on a feed of %d, and no more", async (size, feed) => {
    expect(lastOf(await run(ring(size, feed, 1), { end: 10, points: 1 }), "Out") / feed).toBeCloseTo(10, 6);
  });

  test("in a loop without an exit keep what they are fed", async () => {
    expect(lastOf(await run(ring(3, 1e-3, 0), { end: 10, points: 1 }), "A0")).toBeCloseTo(0.01, 6);
  });

  test("in a loop stop when nothing feeds them", async () => {
    const net = {
      real: "A = 0; B = 0; Turns = 0;",
      continuous: `feed : : [A + 1] : lt(time, 1); out : : [B - 1] : 4 * lt(time, 1);
        there : : [A - 1] & [B + 1] & [Turns + 1] : 9; back : : [B - 1] & [A + 1] : 4;`,
    };
    expect(lastOf(await run(net, { end: 10, points: 1 }), "Turns")).toBeCloseTo(2, 6);
  });

  test("do not feed themselves, until something else does", async () => {
    const net = {
      real: "A = 0; E = 0; P = 0;",
      continuous: "grow : : [A - 1] & [A + 2] : 1; turn : : [E - 1] & [E + 1] & [P + 1] : 1;",
      scheduled: "seed : : [A + 1] & [E + 1] : 6, 0, 6;",
    };
    const { column } = await run(net, { end: 10, points: 2 });
    expect([...column("A"), ...column("P")]).toEqual([0, 0, 5, 0, 0, 4].map((value) => expect.closeTo(value, 9)));
  });
});
