import { describe, expect, test } from "vitest";
import { run } from "./support.ts";

describe("large counts", () => {
  test.each([1e12, 1e15 + 1, 2 ** 53 - 1])("weights that depend on a marking of %d are exact", async (tokens) => {
    const net = {
      discrete: `A = ${tokens}; All = 0; Half = 0; Once = 1;`,
      immediate: "move : : [Once - 1] & [A - A] & [All + A] & [Half + A / 2] : 1;",
    };
    const { column, warnings } = await run(net, { points: 1 });
    expect(["A", "All", "Half"].map((name) => column(name)[1])).toEqual([0, tokens, Math.floor(tokens / 2)]);
    expect(warnings).toEqual([]);
  });

  test.each(["", "fade : : [X - 1] : 1;"])("a threshold one token away is not reached (%s)", async (continuous) => {
    const net = {
      discrete: "N = 0;",
      real: "X = 1e13;",
      continuous,
      immediate: "note : [X >= 1e13 + 1] & [N < 1] : [N + 1] : 1;",
    };
    expect((await run(net, { end: 1, points: 1 })).column("N")[1]).toBe(0);
  });

  test.each(["deterministic", "stochastic"])("a %s transition that passes 2^53 warns, and goes on", async (kind) => {
    const { warnings, result } = await run({ discrete: `A = ${2 ** 53 - 2};`, [kind]: "add : : [A + 1] : 1;" });
    expect(warnings).toEqual([expect.stringMatching(/"A" has reached 2\^53/)]);
    expect(result.times.at(-1)).toBe(100);
  });

  test.each([1e308, 5e-324])("two weights of %d are drawn evenly", async (weight) => {
    const net = {
      discrete: "P = 4000; A = 0;",
      immediate: `a : : [P - 1] & [A + 1] : ${weight}; b : : [P - 1] : ${weight};`,
    };
    expect(Math.abs((await run(net, { points: 1 })).column("A")[1] - 2000)).toBeLessThan(5 * Math.sqrt(1000));
  });
});

describe("waits below the clock's resolution", () => {
  const gate = (closing, flow = "make : [B >= 1] : [X + 1] : 1e9;") => ({
    discrete: "A = 1; B = 0; N = 0;",
    real: "X = 0;",
    continuous: flow,
    stochastic: `open : : [A - 1] & [B + 1] : 1e-8; count : : [N + 1] : 1e-9; ${closing}`,
  });
  const CLOSE = "close : : [B - 1] & [A + 1] : 1e9;";
  const options = { end: 1e9, points: 1 };

  test.each(["auto", "hrssa", "accelerated", "dynamic"])(
    "are named by %s when a flow depends on them",
    async (method) => {
      const { warnings } = await run(gate(CLOSE), { ...options, method, solver: "bdf" });
      expect(warnings).toEqual([expect.stringMatching(/resolution at time .* "X"/)]);
    },
  );

  test("are followed by the fused loop", async () => {
    const { column, warnings } = await run(gate(CLOSE), { ...options, method: "exact", runs: 500 });
    expect(Math.abs(column("X")[1] - 10)).toBeLessThan(5 * Math.sqrt(20 / 500));
    expect(warnings).toEqual([]);
  });

  test("are no cause for a warning when the flows go on alike", async () => {
    const net = gate(CLOSE, "make : [A] & [B] : [X + 1] : A + B;");
    expect((await run(net, { ...options, method: "hrssa" })).warnings).toEqual([]);
  });

  test("are named when they are delays", async () => {
    const { warnings } = await run({ ...gate(""), deterministic: "close : : [B - 1] & [A + 1] : 1e-9;" }, options);
    expect(warnings).toEqual([expect.stringMatching(/delay of transition "close" \(1e-9\) .* resolution/)]);
  });
});
